// What the server shows in a document, and where.
import { fileNamed, type Phrase, phrase, type Position } from "../datatypes/internal";
import type { Fix, Range } from "../editor/internal";
import type { Problem, Severity } from "../project/internal";

export interface Mark extends Range {
  readonly severity: Severity;
  readonly code: string;
  readonly reason: string;
  readonly words: Phrase;
  readonly fixes?: readonly Fix[];
  /** Of a rule's assertion. */
  readonly id?: string;
  readonly see?: string;
  /** The place in another file where the cause lies. */
  readonly cause?: Position & { readonly uri: string };
}

export const isXml11 = (text: string): boolean => /^\uFEFF?<\?xml\s+version\s*=\s*["']1\.1["']/.test(text);

/** Finds places that are given by line and column. XML 1.1 has two more line ends than the protocol. */
export class Lines {
  private readonly starts: number[];

  constructor(
    private readonly text: string,
    hasMoreLineEnds: boolean = isXml11(text),
  ) {
    const ends = text.matchAll(hasMoreLineEnds ? /\r[\n\x85]?|[\n\x85\u2028]/g : /\r\n?|\n/g);
    this.starts = [
      text.startsWith("\uFEFF") ? 1 : 0,
      ...Array.from(ends, (end) => end.index + end[0].length),
    ];
  }

  offsetAt({ line = 1, column = 1 }: Partial<Position>): number {
    const { length } = this.text;
    return Math.min((this.starts.at(Math.max(line - 1, 0)) ?? length) + Math.max(column - 1, 0), length);
  }

  /** The name of the tag or attribute there, or else the token. */
  wordAt(position: Partial<Position>): Range {
    const start = this.offsetAt(position);
    const [, opening = "", word = ""] =
      /^(<[/?]?)?("[^"\n]*"|[^\s<>=/{}(),|]+|\S)?/.exec(this.text.slice(start, start + 200)) ?? [];
    return { from: start + opening.length, to: start + opening.length + word.length };
  }
}

/** Where to show what concerns a whole document. */
export function firstWord(text: string): Range {
  return new Lines(text.slice(0, 200)).wordAt({});
}

/** Where a text names another file, or else its first word. */
export function mentionOf(text: string, uri: string): Range {
  const name = uri.slice(uri.lastIndexOf("/") + 1) || uri;
  const from = text.indexOf(name);
  return from < 0 ? firstWord(text) : { from, to: from + name.length };
}

/** What was found in another file, shown at the range that leads there. */
export function elsewhere(mark: Mark, uri: string, { line, column = 1 }: Partial<Position>, lead = ""): Mark {
  if (line === undefined) return { ...mark, words: phrase`${fileNamed(uri)}: ${mark.words}` };
  const words = phrase`${lead}${fileNamed(uri)}:${line}:${column}: ${mark.words}`;
  return { ...mark, words, cause: { uri, line, column } };
}

/** For the file `own`, with the range that the problem has in it or that leads to the problem's file. */
export function markOf(problem: Problem, own: string, range: Range): Mark {
  const { severity, reason, words, uri = own, association, isPartial } = problem;
  const mark = { ...range, severity, code: association ? "schema" : reason, reason, words };
  const isBroken = association !== undefined && severity === "error" && !isPartial;
  return uri === own ? mark : elsewhere(mark, uri, problem, isBroken ? "The schema has an error at " : "");
}

/** Moves marks along with an edit, and drops those that it touches. */
export function afterEdit(marks: readonly Mark[], before: string, after: string): Mark[] {
  if (marks.length === 0 || before === after) return [...marks];
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let kept = 0;
  while (kept < shorter - start && before[before.length - 1 - kept] === after[after.length - 1 - kept]) {
    kept++;
  }
  const shift = after.length - before.length;
  return marks.flatMap((mark) => {
    if (mark.to <= start) return mark;
    return mark.from < before.length - kept ? [] : { ...mark, from: mark.from + shift, to: mark.to + shift };
  });
}
