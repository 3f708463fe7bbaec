/** From the mildest to the strongest. */
export const WHITE_SPACE_MODES = ["preserve", "replace", "collapse"] as const;

/** The values of XSD's whiteSpace facet. */
export type WhiteSpace = (typeof WHITE_SPACE_MODES)[number];

/** XML's whitespace: space, tab, line feed and carriage return, and never U+00A0 as in `String.trim`. */
export function isSpace(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d);
}

/** The first offset in the range that holds no whitespace, or `end`. */
export function skipSpace(text: string, start: number, end: number): number {
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  return start;
}

/** Where the range ends without its trailing whitespace. */
export function skipSpaceBack(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

/** The first offset in the range that holds whitespace, or `end`. */
export function findSpace(text: string, start: number, end: number): number {
  while (start < end && !isSpace(text.charCodeAt(start))) start++;
  return start;
}

export function isBlank(text: string): boolean {
  return skipSpace(text, 0, text.length) === text.length;
}

export function isTrimmed(text: string): boolean {
  return !isSpace(text.charCodeAt(0)) && !isSpace(text.charCodeAt(text.length - 1));
}

export function trimSpace(text: string): string {
  const start = skipSpace(text, 0, text.length);
  return text.slice(start, skipSpaceBack(text, start, text.length));
}

export function splitOnSpace(text: string): string[] {
  const trimmed = trimSpace(text);
  return trimmed === "" ? [] : trimmed.split(/[ \t\n\r]+/);
}

/** Replacing takes memory for each match, so a long text is done in slices. */
const SLICE_LENGTH = 1 << 16;

/** Replaces each match of a pattern for whitespace by one space. */
export function replaceSpace(text: string, pattern: RegExp): string {
  let replaced = "";
  for (let start = 0, end; start < text.length; start = end) {
    end = skipSpace(text, Math.min(start + SLICE_LENGTH, text.length), text.length);
    replaced += text.slice(start, end).split(pattern).join(" ");
  }
  return replaced;
}

export function normalizeSpace(text: string, mode: WhiteSpace): string {
  if (mode === "preserve") return text;
  if (mode === "replace") return replaceSpace(text, /[\t\n\r]/);
  const trimmed = trimSpace(text);
  return findSpace(trimmed, 0, trimmed.length) === trimmed.length
    ? trimmed
    : replaceSpace(trimmed, /[ \t\n\r]+/);
}
