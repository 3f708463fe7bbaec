import { COMBINING_CHAR, DIGIT, EXTENDER, LETTER } from "xmlchars/xml/1.0/ed4";

const ASCII_NAME = /[A-Za-z_][-.\w]*(?![-.\w\x80-\uFFFF])/y;
/** Made only for a schema that needs it, since it takes a millisecond to compile. */
let anyName: RegExp | undefined;

/**
 * Where the NCName that begins at `start` ends, or -1 if none begins there. RELAX NG cites XML 1.0 before its
 * fifth edition widened names.
 */
export function endOfName(text: string, start: number): number {
  ASCII_NAME.lastIndex = start;
  if (ASCII_NAME.test(text)) return ASCII_NAME.lastIndex;
  anyName ??= new RegExp(`[${LETTER}_][-._${LETTER}${DIGIT}${COMBINING_CHAR}${EXTENDER}]*`, "y");
  anyName.lastIndex = start;
  return anyName.test(text) ? anyName.lastIndex : -1;
}

export function isNcName(text: string): boolean {
  return endOfName(text, 0) === text.length;
}
