// Each reader takes the end of its range, since a list item is scanned inside the list's text.

export const SPACE = 0x20;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
const NINE = 0x39;
export const COLON = 0x3a;
export const LETTER_T = 0x54;
export const LETTER_Z = 0x5a;

/** The work of reading so many digits into bigints, which grows faster than their number. */
export function bigintCost(digits: number): number {
  return digits * (15 + (digits >> 14));
}

/** -1 at the end. */
export function codeAt(text: string, at: number, end: number): number {
  return at < end ? text.charCodeAt(at) : -1;
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

export function skipDigits(text: string, at: number, end: number): number {
  while (at < end && isDigit(text.charCodeAt(at))) at++;
  return at;
}

export function skipZeros(text: string, at: number, end: number): number {
  while (at < end && text.charCodeAt(at) === ZERO) at++;
  return at;
}

/** Skips as much of `word` as stands there. */
export function skipWord(text: string, at: number, end: number, word: string): number {
  for (let i = 0; i < word.length && at < end && text.charCodeAt(at) === word.charCodeAt(i); i++) at++;
  return at;
}
