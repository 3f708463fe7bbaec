// fn:matches, fn:replace and fn:tokenize. fontoxpath has no flags, and gives two of them to JavaScript's
// RegExp, which has other classes and can take exponential time.
import { quote } from "../../datatypes/internal";
import type { Budget } from "../budget";
import { XPathError } from "../errors";
import { parseRegex } from "./parser";
import { compileRegex, type Program } from "./program";
import { Search } from "./search";

/** For each character of a pattern. */
const COMPILING_COST = 150;
const MAX_CACHED_STEPS = 200_000;
const programs = new Map<string, Program>();
let cachedSteps = 0;

function programOf(pattern: string, flags: string, budget: Budget): Program {
  const key = `${flags.length} ${flags}${pattern}`;
  let program = programs.get(key);
  if (program) return program;
  budget.spend(COMPILING_COST * (pattern.length + 1));
  program = compileRegex(pattern, flags);
  budget.spend(4 * program.steps.length);
  cachedSteps += program.steps.length + pattern.length;
  if (cachedSteps > MAX_CACHED_STEPS) {
    programs.clear();
    cachedSteps = program.steps.length;
  }
  programs.set(key, program);
  return program;
}

function nonEmptyProgramOf(pattern: string, flags: string, budget: Budget): Program {
  const program = programOf(pattern, flags, budget);
  if (!new Search(program, "", budget).next()) return program;
  throw new XPathError("FORX0003", `The regular expression ${quote(pattern)} matches the empty string`);
}

export function matches(budget: Budget, input: string, pattern: string, flags = ""): boolean {
  return new Search(programOf(pattern, flags, budget), input, budget).next();
}

export function tokenize(budget: Budget, input: string, pattern: string, flags = ""): string[] {
  const search = new Search(nonEmptyProgramOf(pattern, flags, budget), input, budget);
  if (input === "") return [];
  const tokens: string[] = [];
  let from = 0;
  for (; search.next(); from = search.slots[1]) {
    budget.spend(16);
    tokens.push(input.slice(from, search.slots[0]));
  }
  tokens.push(input.slice(from));
  return tokens;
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

export function replace(
  budget: Budget,
  input: string,
  pattern: string,
  replacement: string,
  flags = "",
): string {
  const program = nonEmptyProgramOf(pattern, flags, budget);
  const parts = flags.includes("q") ? [replacement] : parseReplacement(replacement, program.groupCount);
  const search = new Search(program, input, budget);
  let result = "";
  let from = 0;
  for (; search.next(); from = search.slots[1]) {
    const inserted = parts.map((part) => (typeof part === "number" ? search.group(part) : part)).join("");
    budget.spend(parts.length + (inserted.length >> 3));
    result += input.slice(from, search.slots[0]) + inserted;
  }
  return result + input.slice(from);
}

/** Throws if the pattern or the flags are illegal. */
export function checkRegex(pattern: string, flags: string): void {
  parseRegex(pattern, flags);
}
