// The units that the length facets count.
import { isHighSurrogate, isLowSurrogate } from "../../text/strings";
import { isSpace } from "../../text/whitespace";
import { SPACE } from "../spaces/characters";

const PADDING = 0x3d;
/** Two code units are whitespace only if their bits together are at most this. */
const SPACE_BITS = 0x2f;
const FIRST_LOW_SURROGATE = 0xdc00;

/** In place of a code unit, before the first. */
export const NOTHING = 0;

/** Code points, where a run of whitespace is one if it `collapses`. `previous` is the code unit before the range. */
export function countCharacters(
  text: string,
  start: number,
  end: number,
  previous: number,
  collapses: boolean,
): number {
  let silent = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if ((code | previous) <= SPACE_BITS) {
      if (collapses && isSpace(code) && isSpace(previous)) silent++;
    } else if (code >= FIRST_LOW_SURROGATE && isLowSurrogate(code) && isHighSurrogate(previous)) {
      silent++;
    }
    previous = code;
  }
  return end - start - silent;
}

/** For the well-formed text of a binary type. */
export function countDigits(text: string, start: number, end: number): number {
  let digits = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > SPACE && code !== PADDING) digits++;
  }
  return digits;
}

/** For text with no control character but whitespace. It has no branch, since word lengths cannot be predicted. */
export function countWords(text: string, start: number, end: number): number {
  let words = 0;
  for (let wasSpace = 1; start < end; start++) {
    const isSpaceBit = (text.charCodeAt(start) - 0x21) >>> 31;
    words = (words + (wasSpace & ~isSpaceBit)) | 0;
    wasSpace = isSpaceBit;
  }
  return words;
}
