import { createXmlDecoder, EncodingError } from "../../../xml/internal";
import { escapeInvisible } from "../../../datatypes/internal";
import { Failure } from "../../call/failure";
import type { Severity } from "../../io/output";
import { stdout } from "../../io/streams";

/** Characters shown on each side of what is underlined. */
const MARGIN = 36;
const LONGEST_UNDERLINE = 120;
const MOST_AFTER = LONGEST_UNDERLINE + MARGIN + 1;

/** What to underline: a range of the file's text, or else the name that stands at a line and column. */
export interface Mark {
  readonly line: number;
  readonly column: number;
  readonly range?: { readonly start: number; readonly end: number };
  readonly severity: Severity;
}

/** The part of a line around a mark. */
interface Window {
  readonly line: number;
  readonly before: string;
  after: string;
}

/** A line, or as much of it as one chunk holds. */
interface Piece {
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

function* decode(chunks: Iterable<Uint8Array>): Generator<string> {
  const decoder = createXmlDecoder();
  try {
    for (const bytes of chunks) yield decoder.write(bytes);
    yield decoder.end();
  } catch (error) {
    // The validator has reported such bytes, and a file that has gone since is not drawn.
    if (error instanceof EncodingError) yield error.textBefore;
    else if (!(error instanceof Failure)) throw error;
  }
}

function* piecesOf(texts: Iterable<string>): Generator<Piece> {
  let [line, column, offset, afterReturn] = [1, 1, 0, false];
  for (const text of texts) {
    let start = afterReturn && text.startsWith("\n") ? 1 : 0;
    for (const { 0: lineEnd, index } of text.matchAll(/\r\n?|\n/g)) {
      if (index < start) continue;
      yield { text: text.slice(start, index), line, column, offset: offset + start };
      [line, column, start] = [line + 1, 1, index + lineEnd.length];
    }
    yield { text: text.slice(start), line, column, offset: offset + start };
    column += text.length - start;
    offset += text.length;
    if (text !== "") afterReturn = text.endsWith("\r");
  }
}

/** Where a mark begins in a piece; undefined if it lies further on. */
function indexIn(piece: Piece, { line, column, range }: Mark): number | undefined {
  if (range === undefined && line !== piece.line) return line < piece.line ? 0 : undefined;
  const index = range ? range.start - piece.offset : column - piece.column;
  return index <= piece.text.length ? Math.max(index, 0) : undefined;
}

function findWindows(pieces: Iterable<Piece>, marks: readonly Mark[]): Map<Mark, Window> {
  const windows = new Map<Mark, Window>();
  // Each queue has its next mark at its end.
  const queues = [
    marks.filter(({ range }) => range).sort((a, b) => (b.range?.start ?? 0) - (a.range?.start ?? 0)),
    marks.filter(({ range, line }) => !range && line).sort((a, b) => b.line - a.line || b.column - a.column),
  ];
  let open: Window[] = [];
  let recent = "";
  for (const piece of pieces) {
    if (piece.column === 1) recent = "";
    open = open.filter((window) => window.line === piece.line && window.after.length < MOST_AFTER);
    if (open.length === 0 && queues.every((queue) => queue.length === 0)) break;
    for (const window of open) window.after += piece.text.slice(0, MOST_AFTER);
    for (const queue of queues) {
      for (let mark = queue.at(-1); mark; queue.pop(), mark = queue.at(-1)) {
        const at = indexIn(piece, mark);
        if (at === undefined) break;
        const before = (recent + piece.text.slice(Math.max(at - MARGIN - 1, 0), at)).slice(-MARGIN - 1);
        const window = { line: piece.line, before, after: piece.text.slice(at, at + MOST_AFTER) };
        windows.set(mark, window);
        open.push(window);
      }
    }
    recent = (recent + piece.text.slice(-MARGIN - 1)).slice(-MARGIN - 1);
  }
  return windows;
}

/** East Asian wide characters and emoji take two cells of a terminal, and combining marks none. */
function widthOf(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3ffff}]/gu;
  return Array.from(text.replace(/\p{M}/gu, "").replace(wide, "..")).length;
}

/** The part of the text after a mark that is underlined. */
function focusOf({ range }: Mark, after: string): [from: number, to: number] {
  if (range) return [0, range.end - range.start];
  const name = /^(<\/?)?(&[^\s;<&]+;|[^\s<>&=/"']+)/.exec(after);
  return name ? [name[0].length - name[2].length, name[0].length] : [0, 1];
}

function draw(mark: Mark, { line, before, after }: Window): string {
  // A cut may have left half of a surrogate pair at either end.
  const show = (text: string): string =>
    escapeInvisible(text.replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "").replaceAll("\t", " "));
  const [from, end] = focusOf(mark, after);
  const to = Math.min(end, LONGEST_UNDERLINE);
  const left = (before.length > MARGIN ? "…" : "") + show(before.slice(-MARGIN) + after.slice(0, from));
  const right = show(after.slice(from, to + MARGIN)) + (after.length > to + MARGIN ? "…" : "");
  const carets = "^".repeat(Math.max(widthOf(show(after.slice(from, to))), 1));
  const number = String(line).padStart(5);
  const [gutter, blank] = [number, " ".repeat(number.length)].map((text) =>
    stdout.paint("gutter", `${text} |`),
  );
  return `${gutter} ${left}${right}\n${blank} ${" ".repeat(widthOf(left))}${stdout.paint(mark.severity, carets)}\n`;
}

/** For each mark, its line with carets under it. The file is read in chunks, since it may be huge. */
export function drawMarks(chunks: Iterable<Uint8Array>, marks: readonly Mark[]): string[] {
  const windows = findWindows(piecesOf(decode(chunks)), marks);
  return marks.map((mark) => {
    const window = windows.get(mark);
    return window && window.before + window.after !== "" ? draw(mark, window) : "";
  });
}
