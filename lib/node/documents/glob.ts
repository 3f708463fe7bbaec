// Globs as bash reads them with globstar and extglob, one name of a path at a time.
import { basename, dirname, isAbsolute, parse, relative, resolve, sep } from "node:path";
import { parseNamePattern } from "./name-pattern";
import { ANY_DEPTH, type Route, type Step } from "./walk";

const MAX_ALTERNATIVES = 100_000;
/** The innermost braces that hold a list or a range. */
const BRACES =
  /(?<!\\)\{(?:(-?\d+|[a-z])\.\.(-?\d+|[a-z])|((?:\\.|\{[^{},]*\}|[^{},\\])*(?:,(?:\\.|\{[^{},]*\}|[^{},\\])*)+))\}/i;

function rangeOf(first: string, last: string): string[] {
  const isNumeric = /\d/.test(first);
  const [from, to] = [first, last].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
  const width = [first, last].some((end) => /^0\d/.test(end)) ? Math.max(first.length, last.length) : 0;
  return Array.from({ length: Math.min(Math.abs(to - from), MAX_ALTERNATIVES) + 1 }, (_, i) => {
    const value = from + i * Math.sign(to - from);
    return isNumeric ? String(value).padStart(width, "0") : String.fromCharCode(value);
  });
}

function expandBraces(glob: string): string[] {
  const all = new Set([glob]);
  const done: string[] = [];
  for (const each of all) {
    const match = BRACES.exec(each);
    if (match === null) {
      done.push(each);
      continue;
    }
    const [braces, first, last, list] = match;
    const [before, after] = [each.slice(0, match.index), each.slice(match.index + braces.length)];
    for (const item of list ? list.split(/(?<!\\),/) : rangeOf(first, last)) all.add(before + item + after);
    if (all.size > MAX_ALTERNATIVES) {
      throw new RangeError(`The braces of a glob stand for more than ${MAX_ALTERNATIVES} patterns`);
    }
  }
  return done;
}

function stepOf(name: string, takesHidden: boolean): Step {
  const step = name === "**" ? ANY_DEPTH : parseNamePattern(name);
  if (typeof step !== "function" || takesHidden || name.startsWith(".")) return step;
  return (entry) => !entry.startsWith(".") && step(entry);
}

export function parseGlob(glob: string, takesHidden = false): Route[] {
  return expandBraces(glob.replaceAll(sep, "/")).map((path) => {
    const start = isAbsolute(path) ? parse(path).root : "";
    const names = path.slice(start.length).split("/");
    const steps = names.filter((name) => name !== "").map((name) => stepOf(name, takesHidden));
    // A last `**` stands for every file below.
    if (steps.at(-1) === ANY_DEPTH) steps.push(stepOf("*", takesHidden));
    return { start, steps: steps.filter((step, i) => step !== ANY_DEPTH || steps[i + 1] !== ANY_DEPTH) };
  });
}

function follows(steps: readonly Step[], names: readonly string[]): boolean {
  /** How many of the names the steps so far can have taken. */
  let counts = [0];
  for (const step of steps) {
    if (counts.length === 0) break;
    const least = counts[0];
    counts =
      step === ANY_DEPTH
        ? Array.from({ length: names.length - least + 1 }, (_, i) => least + i)
        : counts
            .filter(
              (i) => i < names.length && (typeof step === "string" ? step === names[i] : step(names[i])),
            )
            .map((i) => i + 1);
  }
  return counts.includes(names.length);
}

/**
 * Tests paths against globs that start from `folder`. One without a slash is about the name alone, at any
 * depth. Hidden names match as others do.
 */
export function createGlobMatcher(globs: readonly string[], folder: string): (path: string) => boolean {
  const tests = globs.flatMap((glob) =>
    parseGlob(glob, true).map(({ start, steps }) => {
      if (!glob.includes("/") && !glob.includes(sep)) {
        return (path: string) => follows(steps, [basename(path)]);
      }
      const count = steps.findIndex((step) => typeof step !== "string");
      const fixed = (count < 0 ? steps : steps.slice(0, count)) as string[];
      const base = resolve(folder, start, ...fixed);
      return (path: string) => {
        const names = relative(base, path).split(sep);
        return names[0] !== ".." && follows(steps.slice(fixed.length), names[0] === "" ? [] : names);
      };
    }),
  );
  return (path) => tests.some((test) => test(resolve(folder, path)));
}

/** The same, but a glob that matches a folder also matches all that it holds. */
export function createExcluder(globs: readonly string[], folder: string): (path: string) => boolean {
  const matches = createGlobMatcher(globs, folder);
  const own = resolve(folder) + sep;
  return (path) => {
    // The folders around `folder` are not asked, or "drafts" would exclude a project that lies in one.
    for (let at = resolve(own, path); at !== dirname(at) && !own.startsWith(at + sep); at = dirname(at)) {
      if (matches(at)) return true;
    }
    return false;
  };
}
