// Not util.parseArgs, which would take the literals -5, -INF and --12-21 for options.
import { existsSync } from "node:fs";
import { didYouMean, quote } from "../../datatypes/internal";
import { Failure } from "./failure";

export const COMMANDS = ["check", "validate", "types", "generate", "diff", "convert", "lsp"] as const;
export type Command = (typeof COMMANDS)[number];

interface Option {
  readonly takes: "nothing" | "value" | "values";
  readonly only?: readonly Command[];
}

const WITH_TYPES = ["check", "validate", "types", "generate", "diff"] as const;

const OPTIONS = {
  param: { takes: "values", only: ["check", "validate", "types"] },
  ns: { takes: "values", only: ["check", "types"] },
  entity: { takes: "values", only: ["check"] },
  notation: { takes: "values", only: ["check"] },
  file: { takes: "value", only: ["check"] },
  lines: { takes: "value", only: ["check"] },
  encoding: { takes: "value", only: ["check"] },
  fields: { takes: "nothing", only: ["generate"] },
  "no-id-check": { takes: "nothing", only: ["validate"] },
  "external-entities": { takes: "nothing", only: ["validate"] },
  xinclude: { takes: "nothing", only: ["validate"] },
  allow: { takes: "values", only: ["validate"] },
  "xml-model": { takes: "nothing", only: ["validate"] },
  schematron: { takes: "nothing", only: ["validate"] },
  rules: { takes: "values", only: ["validate"] },
  phase: { takes: "value", only: ["validate"] },
  project: { takes: "value", only: ["validate"] },
  exclude: { takes: "values", only: ["validate"] },
  format: { takes: "value", only: ["validate"] },
  jobs: { takes: "value", only: ["validate"] },
  "max-errors": { takes: "value", only: ["check", "validate"] },
  "xsd-version": { takes: "value", only: WITH_TYPES },
  "lenient-escapes": { takes: "nothing", only: WITH_TYPES },
  limit: { takes: "values", only: [...WITH_TYPES, "convert"] },
  types: { takes: "values", only: WITH_TYPES },
  catalog: { takes: "values", only: [...WITH_TYPES, "convert"] },
  library: { takes: "values", only: ["check", "validate", "types"] },
  json: { takes: "nothing", only: ["check", "validate", "types", "diff"] },
  // Editors add these two when they start a language server.
  stdio: { takes: "nothing", only: ["lsp"] },
  clientProcessId: { takes: "value", only: ["lsp"] },
  help: { takes: "nothing" },
  version: { takes: "nothing" },
} satisfies Record<string, Option>;

type OptionName = keyof typeof OPTIONS;

/** Jing's options, which may be joined as in `-ci` or `-Ccatalog.xml`. */
const JING_OPTIONS = /^-(?=.)([ci]*)(?:(C)(.*))?$/s;

/** The words of one call. */
export class Arguments {
  readonly command: string | undefined;
  readonly operands: string[] = [];
  /** Whether -c says that the schema is in the compact syntax. */
  isCompact = false;
  private readonly options = new Map<OptionName, string[]>();

  constructor(words: readonly string[]) {
    const rest = words.map((word) => (word === "-h" ? "--help" : word)).reverse();
    for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
      if (word === "--") this.operands.push(...words.slice(words.length - rest.splice(0).length));
      else if (/^--[a-z]/i.test(word)) this.readOption(word, rest);
      else if (this.operands[0] === "validate" && /^-[a-z]/i.test(word)) this.readJingOptions(word, rest);
      else this.operands.push(word);
    }
    this.command = this.operands.shift();
  }

  has(name: OptionName): boolean {
    return this.options.has(name);
  }

  value(name: OptionName): string | undefined {
    return this.options.get(name)?.[0];
  }

  values(name: OptionName): string[] {
    return this.options.get(name) ?? [];
  }

  /** For options of the form NAME=VALUE. */
  pairs(name: OptionName): [string, string][] {
    return this.values(name).map((pair) => {
      const at = pair.indexOf("=");
      if (at < 0) throw new Failure(`--${name} takes NAME=VALUE, not ${quote(pair)}`);
      return [pair.slice(0, at), pair.slice(at + 1)];
    });
  }

  /** Refuses the options that belong to other commands. */
  checkFor(command: Command): void {
    for (const name of this.options.keys()) {
      const { only }: Option = OPTIONS[name];
      if (only && !only.includes(command)) {
        const others = only.join(", ").replace(/, (?=\w+$)/, " and ");
        throw new Failure(`--${name} is for ${others}, not ${command}`);
      }
    }
  }

  private readJingOptions(word: string, rest: string[]): void {
    const match = JING_OPTIONS.exec(word);
    if (match === null) {
      if (!existsSync(word)) {
        throw new Failure(`There is no option ${quote(word)}; of Jing's options, -c, -i and -C work here`);
      }
      this.operands.push(word);
      return;
    }
    const [, switches, hasCatalog, catalog] = match;
    this.isCompact ||= switches.includes("c");
    if (switches.includes("i")) this.readOption("--no-id-check", rest);
    if (!hasCatalog) return;
    if (catalog === "" && rest.length === 0) throw new Failure("-C needs a value");
    this.readOption(catalog === "" ? "--catalog" : `--catalog=${catalog}`, rest);
  }

  private readOption(word: string, rest: string[]): void {
    const at = word.indexOf("=");
    const flag = at < 0 ? word : word.slice(0, at);
    const name = flag.slice(2) as OptionName;
    if (!Object.hasOwn(OPTIONS, name)) {
      const advice = didYouMean(
        flag,
        Object.keys(OPTIONS).map((each) => `--${each}`),
      );
      throw new Failure(`There is no option ${quote(flag)}${advice || "; see --help"}`);
    }
    const { takes } = OPTIONS[name];
    if (takes === "nothing" && at >= 0) throw new Failure(`${flag} takes no value`);
    if (takes === "value" && this.has(name)) throw new Failure(`${flag} may be given only once`);
    let value: string | undefined = "";
    if (takes !== "nothing") value = at < 0 ? rest.pop() : word.slice(at + 1);
    if (value === undefined) throw new Failure(`${flag} needs a value`);
    this.options.set(name, [...this.values(name), value]);
  }
}

export function parseCount(what: string, text: string): number {
  if (/^0*[1-9]\d*$/.test(text) || text === "Infinity") return Number(text);
  throw new Failure(`${what} must be a whole number from 1 up, or Infinity, not ${quote(text)}`);
}
