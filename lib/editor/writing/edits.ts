// Edits that keep a document's layout.
import { skipSpace, skipSpaceBack } from "../../datatypes/internal";
import type { Span } from "../../validator/internal";
import type { Range } from "../results";

export interface Edit extends Range {
  readonly insert: string;
}

export function insertion(at: number, insert: string): Edit {
  return { from: at, to: at, insert };
}

/** The line break and the indentation before an offset, if nothing else precedes it on its line; else "". */
export function marginAt(text: string, offset: number): string {
  return (
    /\r?\n[ \t]*$/.exec(text.slice(Math.max(skipSpaceBack(text, 0, offset), offset - 200), offset))?.[0] ?? ""
  );
}

/** What has a line to itself takes the line with it. */
export function removal(text: string, { start, end }: Span): Edit {
  const endsLine = /^[ \t]*[\r\n]/.test(text.slice(end, end + 200));
  return { from: endsLine ? start - marginAt(text, start).length : start, to: end, insert: "" };
}

/** Puts markup among an element's children, on a line of its own where they have theirs. */
export function childInsertion(text: string, at: number, markup: string): Edit {
  const from = skipSpaceBack(text, 0, at);
  const next = skipSpace(text, at, text.length);
  const margin = marginAt(text, next);
  if (margin === "" || text[from - 1] !== ">") return insertion(at, markup);
  if (!text.startsWith("</", next)) return insertion(from, margin + markup);
  const previous = marginAt(text, text.lastIndexOf("\n", from - 1) + 1 + indentOfLine(text, from).length);
  return insertion(from, (previous.length > margin.length ? previous : `${margin}  `) + markup);
}

function indentOfLine(text: string, offset: number): string {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  return /^[ \t]*/.exec(text.slice(start, start + 200))?.[0] ?? "";
}

/** One edit that does the work of several, or undefined if they overlap. Those at one place keep their order. */
export function combine(text: string, edits: readonly Edit[]): Edit | undefined {
  const [first, ...rest] = [...edits].sort((a, b) => a.from - b.from || a.to - b.to);
  let { to, insert } = first;
  for (const edit of rest) {
    if (edit.from < to) return undefined;
    insert += text.slice(to, edit.from) + edit.insert;
    ({ to } = edit);
  }
  return { from: first.from, to, insert };
}
