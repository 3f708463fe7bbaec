import type { Advice } from "../contracts/details";
import { refuseDefinition } from "../contracts/errors";
import type { XPathEngine } from "../contracts/xpath";
import type { NameRules } from "../patterns/char-set";
import { quote } from "../text/quote";
import { didYouMean } from "../text/suggest";

/** Bounds on what a literal or a definition may cost. Past one, the refusal names it. */
export interface XsdLimits {
  /** Characters in a number, date, duration, boolean, QName or entity name, or in a literal with an assertion to meet. */
  readonly literalLength: number;
  /** Steps that patterns, unions and assertions may take for one literal, beyond twenty for each character. */
  readonly literalWork: number;
  /** Steps that `findNarrowings` may take for two types, and `samplesOf` for one. Past it, the answer is "undecided". */
  readonly searchWork?: number;
  /** Nesting of groups and class subtractions in a pattern. */
  readonly patternDepth: number;
  /** Separate ranges of counts that a pattern's counted repeats may have to follow at once. */
  readonly patternCounts: number;
  /** The size of one pattern's cache of states, in cells of about four bytes. A full cache is emptied. */
  readonly patternCache: number;
  /** Patterns in force on one type, its own and those it inherits. */
  readonly typePatterns: number;
  /** Nesting of unions in unions, and of definitions or included documents in a schema document. */
  readonly typeDepth: number;
  /** Members of a union, counting the members of its members. */
  readonly unionMembers: number;
}

/** Which reading of XML Schema the types follow. */
export interface XsdOptions {
  /** "1.0" (the default) or "1.1". */
  readonly version?: "1.0" | "1.1";
  /** The edition of XML 1.0 whose names apply: by default the fourth for XSD 1.0 and the fifth for 1.1. */
  readonly nameRules?: NameRules;
  /** Accept `\$` and `\/` in patterns, which the spec does not. */
  readonly lenientEscapes?: boolean;
  /** The engine from `relaxng-datatypes/xpath`, which XSD 1.1's assertion facet needs. */
  readonly xpath?: XPathEngine;
  readonly limits?: Partial<XsdLimits>;
}

/** Options with nothing left out. There is one object for each distinct set of them. */
export interface Dialect extends Required<Omit<XsdOptions, "xpath">> {
  readonly xpath?: XPathEngine;
  readonly limits: Required<XsdLimits>;
}

export const DEFAULT_XSD_LIMITS: Required<XsdLimits> = {
  literalLength: 1_000_000,
  literalWork: 250_000_000,
  searchWork: 200_000_000,
  patternDepth: 250,
  patternCounts: 256,
  patternCache: 1_000_000,
  typePatterns: 1000,
  typeDepth: 200,
  unionMembers: 10_000,
};

export const NEW_VERSION: Advice = { option: "version", value: '"1.1"' };

/** The code that these bound is recursive, so the call stack caps them. */
const HIGHEST_LIMITS: Partial<Record<string, number>> = { patternDepth: 750, typeDepth: 500 };

const CHOICES: Record<string, readonly unknown[]> = {
  version: ["1.0", "1.1"],
  nameRules: ["fourth", "fifth"],
  lenientEscapes: [false, true],
};

function refuse(message: string): never {
  refuseDefinition("bad-option", message);
}

export function checkOptions(given: object, known: readonly string[], kind = "option"): void {
  for (const name of Object.keys(given)) {
    if (!known.includes(name)) refuse(`There is no ${kind} ${quote(name)}${didYouMean(name, known)}`);
  }
}

function resolveLimits(given: Readonly<Record<string, number | undefined>>): Required<XsdLimits> {
  checkOptions(given, Object.keys(DEFAULT_XSD_LIMITS), "limit");
  const limits = { ...DEFAULT_XSD_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const highest = HIGHEST_LIMITS[name] ?? Infinity;
    if (typeof value !== "number" || !(value >= 1)) refuse(`The limit ${name} must be a number from 1 up`);
    if (value > highest) refuse(`The limit ${name} can be ${highest} at most`);
    limits[name as keyof XsdLimits] = Math.floor(value);
  }
  return limits;
}

const dialectsByEngine = new Map<XPathEngine | undefined, Map<string, Dialect>>();

/** The same for dialects that read literals alike: the engine makes no difference. */
export function dialectKey({ version, nameRules, lenientEscapes, limits }: Dialect): string {
  return JSON.stringify([version, nameRules, lenientEscapes, limits]);
}

export function resolveDialect(options: XsdOptions = {}): Dialect {
  if (typeof options !== "object") refuse('The options must be an object, such as { version: "1.1" }');
  checkOptions(options, [...Object.keys(CHOICES), "xpath", "limits"]);
  for (const [name, value] of Object.entries(options)) {
    if (name in CHOICES && value !== undefined && !CHOICES[name].includes(value)) {
      refuse(
        `The option ${name} must be ${CHOICES[name].map((choice) => JSON.stringify(choice)).join(" or ")}`,
      );
    }
  }
  const {
    version = "1.0",
    nameRules = version === "1.0" ? "fourth" : "fifth",
    lenientEscapes = false,
    xpath,
  } = options;
  if (xpath !== undefined && !("compileAssertion" in Object(xpath))) {
    refuse('The option xpath must be the export xpath of "relaxng-datatypes/xpath"');
  }
  const fresh = { version, nameRules, lenientEscapes, xpath, limits: resolveLimits(options.limits ?? {}) };
  const key = dialectKey(fresh);
  const dialects = dialectsByEngine.get(xpath) ?? new Map<string, Dialect>();
  const dialect = dialects.get(key) ?? fresh;
  dialectsByEngine.set(xpath, dialects.set(key, dialect));
  return dialect;
}
