// fn:matches and its kin. JavaScript's RegExp has other classes, and can take exponential time.
import { quote } from "../../datatypes/internal";
import { XPathError } from "../errors";
import { checkLength, checkStringLength, type Run } from "../run";
import { parseRegex } from "./parser";
import { compileRegex, type Program } from "./program";
import { Search } from "./search";

/** For each character of a pattern. */
const COMPILING_COST = 150;
/** A pattern that stands in an expression counts towards the size of the schema, and this much of it is free. */
const FREE_STEPS = 2_000;
const MAX_CACHED_STEPS = 200_000;
const programs = new Map<string, Program>();
let cachedSteps = 0;

function cachedProgram(pattern: string, flags: string): Program {
  const key = `${flags.length} ${flags}${pattern}`;
  let program = programs.get(key);
  if (program) return program;
  program = compileRegex(pattern, flags);
  cachedSteps += program.steps.length + pattern.length;
  if (cachedSteps > MAX_CACHED_STEPS) {
    programs.clear();
    cachedSteps = program.steps.length;
  }
  programs.set(key, program);
  return program;
}

const createPaidPrograms = (): Map<string, Map<string, Program>> => new Map();

/** A part of a text. One that the pattern matches has its groups, of which the first is the whole. */
export interface Segment {
  readonly text: string;
  readonly groups?: readonly string[];
}

/** A regular expression, for use within one run. */
export class Regex {
  private readonly program: Program;

  /** Each run pays for a pattern once, whether or not an earlier run has compiled it. */
  constructor(
    private readonly run: Run,
    private readonly pattern: string,
    private readonly flags = "",
    isLiteral = false,
  ) {
    const byFlags = run.memo(createPaidPrograms);
    let paid = byFlags.get(flags);
    if (!paid) byFlags.set(flags, (paid = new Map<string, Program>()));
    let program = paid.get(pattern);
    if (!program) {
      if (!isLiteral) run.budget.spend(COMPILING_COST * (pattern.length + 1));
      paid.set(pattern, (program = cachedProgram(pattern, flags)));
      run.budget.spend(4 * Math.max(0, program.steps.length - (isLiteral ? FREE_STEPS : 0)));
    }
    this.program = program;
  }

  matches(input: string): boolean {
    return new Search(this.program, input, this.run.budget).next();
  }

  tokenize(input: string): string[] {
    const search = this.searchIn(input);
    if (input === "") return [];
    const tokens: string[] = [];
    let from = 0;
    for (; search.next(); from = search.slots[1]) {
      this.run.budget.spend(16);
      checkLength(tokens.push(input.slice(from, search.slots[0])));
    }
    tokens.push(input.slice(from));
    return tokens;
  }

  replace(input: string, replacement: string): string {
    const search = this.searchIn(input);
    const parts = this.flags.includes("q")
      ? [replacement]
      : parseReplacement(replacement, this.program.groupCount);
    let result = "";
    let from = 0;
    for (; search.next(); from = search.slots[1]) {
      const inserted = parts.map((part) => (typeof part === "number" ? search.group(part) : part)).join("");
      this.run.budget.spend(parts.length + (inserted.length >> 3));
      result += input.slice(from, search.slots[0]) + inserted;
      checkStringLength(result.length);
    }
    return result + input.slice(from);
  }

  /** The matches and what lies between them, as xsl:analyze-string takes them. None is empty. */
  analyze(input: string): Segment[] {
    const search = this.searchIn(input);
    const length = this.program.groupCount + 1;
    const segments: Segment[] = [];
    let from = 0;
    for (; search.next(); from = search.slots[1]) {
      this.run.budget.spend(16 * (length + 2));
      if (search.slots[0] > from) segments.push({ text: input.slice(from, search.slots[0]) });
      const groups = Array.from({ length }, (_, number) => search.group(number));
      checkLength(segments.push({ text: groups[0], groups }));
    }
    if (from < input.length) segments.push({ text: input.slice(from) });
    return segments;
  }

  /** For each group, the one that it lies in. */
  get parents(): readonly number[] {
    return this.program.parents;
  }

  /** For going through all matches, of which none may be empty. */
  searchIn(input: string): Search {
    if (!this.matches("")) return new Search(this.program, input, this.run.budget);
    throw new XPathError(
      "FORX0003",
      `The regular expression ${quote(this.pattern)} matches the empty string`,
    );
  }
}

/** Literal texts, and the numbers of groups. */
function parseReplacement(replacement: string, groupCount: number): (string | number)[] {
  return Array.from(replacement.matchAll(/\\[\\$]|\$\d+|[^\\$]+|[^]/g), ([part]) => {
    if (part === "\\" || part === "$") {
      const reason = `write \\${part} for the character ${part}`;
      throw new XPathError("FORX0004", `The replacement ${quote(replacement)} is illegal: ${reason}`);
    }
    if (!part.startsWith("$")) return [part.startsWith("\\") ? part[1] : part];
    let end = Math.min(part.length, 12);
    while (Number(part.slice(1, end)) > Math.max(groupCount, 9)) end--;
    const group = Number(part.slice(1, end));
    return [group > groupCount ? "" : group, part.slice(end)];
  }).flat();
}

/** Throws if the pattern or the flags are illegal. */
export function checkRegex(pattern: string, flags: string): void {
  parseRegex(pattern, flags);
}

/** For xsl:analyze-string. */
export function analyzeString(run: Run, input: string, pattern: string, flags?: string): Segment[] {
  return new Regex(run, pattern, flags).analyze(input);
}
