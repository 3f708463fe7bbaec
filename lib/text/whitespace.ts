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

export function trimSpace(text: string): string {
  const start = skipSpace(text, 0, text.length);
  return text.slice(start, skipSpaceBack(text, start, text.length));
}

export function splitOnSpace(text: string): string[] {
  const trimmed = trimSpace(text);
  return trimmed === "" ? [] : trimmed.split(/[ \t\n\r]+/);
}

export function normalizeSpace(text: string, mode: WhiteSpace): string {
  if (mode === "preserve") return text;
  if (mode === "replace") return text.replace(/[\t\n\r]/g, " ");
  const trimmed = trimSpace(text);
  return findSpace(trimmed, 0, trimmed.length) === trimmed.length
    ? trimmed
    : trimmed.replace(/[ \t\n\r]+/g, " ");
}
