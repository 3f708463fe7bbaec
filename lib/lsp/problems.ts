import type { Fix, Range } from "../editor/internal";
import { CATALOG_ADVICE, FOLDER_ADVICE } from "../node/internal";
import type { Position } from "../datatypes/internal";

/** What the server shows in a document, in offsets. */
export interface Problem extends Range {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly fixes?: readonly Fix[];
  /** The place in another file where the cause lies. */
  readonly cause?: Position & { readonly uri: string };
}

/** The library's advice names its options, which here are settings. */
export function withSettings(message: string): string {
  return message
    .replace(FOLDER_ADVICE, "add its folder to the workspace, or map it in a catalog")
    .replace(CATALOG_ADVICE, "a catalog (the setting relaxng.catalogs)")
    .replace(/the options? (externalEntities|xinclude)( and load)?/, "the setting relaxng.$1");
}

/** Finds ranges for errors that have only a line and a column. */
export class Words {
  private readonly lineStarts: number[];

  constructor(private readonly text: string) {
    const breaks = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
    this.lineStarts = [text.startsWith("\uFEFF") ? 1 : 0, ...breaks];
  }

  /** The name of the tag or attribute there, or else the token. */
  at({ line = 1, column = 1 }: Partial<Position>): Range {
    const { text } = this;
    const start = Math.min(
      (this.lineStarts.at(Math.max(line - 1, 0)) ?? text.length) + Math.max(column - 1, 0),
      text.length,
    );
    const [, opening = "", word = ""] =
      /^(<[/?]?)?("[^"\n]*"|[^\s<>=/{}(),|]+|\S)?/.exec(text.slice(start, start + 200)) ?? [];
    return { from: start + opening.length, to: start + opening.length + word.length };
  }
}

/** Where to show what concerns a whole document. */
export function firstWord(text: string): Range {
  return new Words(text.slice(0, 200)).at({});
}

/** Where a text names another file, or else its first word. */
export function mentionOf(text: string, name: string): Range {
  const from = text.indexOf(name);
  return from < 0 ? firstWord(text) : { from, to: from + name.length };
}

/** Moves problems along with an edit, and drops those that it touches. */
export function afterEdit(problems: readonly Problem[], before: string, after: string): Problem[] {
  if (problems.length === 0 || before === after) return [...problems];
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let kept = 0;
  while (kept < shorter - start && before[before.length - 1 - kept] === after[after.length - 1 - kept]) {
    kept++;
  }
  const shift = after.length - before.length;
  return problems.flatMap((problem) => {
    if (problem.to <= start) return problem;
    return problem.from < before.length - kept
      ? []
      : { ...problem, from: problem.from + shift, to: problem.to + shift };
  });
}
