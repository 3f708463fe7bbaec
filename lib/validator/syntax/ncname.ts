import { NAME_CHARACTERS } from "../../datatypes/internal";

const ASCII_NAME = /[A-Za-z_][-.\w]*(?![-.\w\x80-\uFFFF])/y;
const COLON = 0x3a;
/** Whether each code unit met so far can be part of a name. */
const nameParts = new Map<number, boolean>();

/**
 * Where the NCName that begins at `start` ends, or -1 if none begins there. RELAX NG cites XML 1.0 before its
 * fifth edition widened names.
 */
export function endOfName(text: string, start: number): number {
  ASCII_NAME.lastIndex = start;
  if (ASCII_NAME.test(text)) return ASCII_NAME.lastIndex;
  let end = start;
  while (end < text.length && isNamePart(text.charCodeAt(end))) end++;
  return end > start && NAME_CHARACTERS.fourth.isStart(text.charCodeAt(start)) ? end : -1;
}

function isNamePart(code: number): boolean {
  let isPart = nameParts.get(code);
  if (isPart === undefined) {
    nameParts.set(code, (isPart = code !== COLON && NAME_CHARACTERS.fourth.isChar(code)));
  }
  return isPart;
}

export function isNcName(text: string): boolean {
  return endOfName(text, 0) === text.length;
}
