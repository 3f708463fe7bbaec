import { statSync } from "node:fs";
import { createXmlDecoder } from "../xml/encoding";
import { escapeInvisible } from "../text/quote";
import { Failure } from "./failure";
import { readText } from "./input";

/** Characters shown on each side of the place. */
const MARGIN = 36;

interface Window {
  readonly line: number;
  readonly column: number;
  before: string;
  after: string;
}

/** East Asian wide characters and emoji take two cells of a terminal, and combining marks none. */
function widthOf(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{3ffff}]/gu;
  return Array.from(text.replace(/\p{M}/gu, "").replace(wide, "..")).length;
}

function draw({ line, column, before, after }: Window): string {
  const show = (text: string): string => escapeInvisible(text.replaceAll("\t", " "));
  const left = (column - 1 > MARGIN ? "…" : "") + show(before);
  const right = show(after.slice(0, MARGIN)) + (after.length > MARGIN ? "…" : "");
  const gutter = String(line).padStart(5);
  return `${gutter} | ${left}${right}\n${" ".repeat(gutter.length)} | ${" ".repeat(widthOf(left))}^\n`;
}

/** For each place, its line with a caret under it. The file is read again, in chunks, since it may be huge. */
export async function drawPlaces(
  path: string,
  places: readonly { line: number; column: number }[],
): Promise<string[]> {
  if (path === "-" || !statSync(path).isFile()) return [];
  const windows = places.map(({ line, column }): Window => ({ line, column, before: "", after: "" }));
  const byLine = new Map<number, Window[]>(windows.map(({ line }) => [line, []]));
  for (const window of windows) byLine.get(window.line)?.push(window);
  const lastLine = windows.reduce((last, window) => Math.max(last, window.line), 0);
  let [line, offset] = [1, 0];
  try {
    for await (const chunk of readText(path, createXmlDecoder())) {
      chunk.split("\n").forEach((part, i) => {
        if (i > 0) [line, offset] = [line + 1, 0];
        for (const window of byLine.get(line) ?? []) {
          const cut = (distance: number): number => Math.max(window.column - 1 - offset + distance, 0);
          window.before += part.slice(cut(-MARGIN), cut(0));
          window.after += part.slice(cut(0), cut(MARGIN + 1));
        }
        offset += part.length;
      });
      if (line > lastLine) break;
    }
  } catch (error) {
    // The validator has reported the bytes that cannot be decoded.
    if (!(error instanceof Failure)) throw error;
  }
  return windows.map((window) => (window.before + window.after === "" ? "" : draw(window)));
}
