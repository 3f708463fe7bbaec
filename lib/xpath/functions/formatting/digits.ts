// Patterns of decimal digits, such as "#,##0" (Functions and Operators 3.1, 4.6.1).

export interface DigitPattern {
  /** The code point of the zero of its family of digits. */
  readonly zero: number;
  /** How many digits it demands, and how many it has a sign for. */
  readonly mandatory: number;
  readonly signs: number;
  /** By the number of digits between each and the decimal point. */
  readonly separators: ReadonlyMap<number, string>;
}

export const DIGIT = /\p{Nd}/u;
const LEGAL = /^(?:#[^\p{N}\p{L}#]?)*\p{Nd}(?:[^\p{N}\p{L}#]?\p{Nd})*$/u;

export const reversed = (text: string): string => Array.from(text).reverse().join("");

/** Unicode gives each family ten places in a row, and some families follow each other directly. */
function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

/** Reads signs that end at the decimal point, and checks nothing. */
export function measureDigits(text: string, zero = 0x30): DigitPattern {
  const separators = new Map<number, string>();
  let [signs, mandatory] = [0, 0];
  for (const sign of reversed(text)) {
    if (DIGIT.test(sign)) mandatory++;
    if (DIGIT.test(sign) || sign === "#") signs++;
    else separators.set(signs, sign);
  }
  return { zero, mandatory, signs, separators };
}

/** Undefined if it is illegal. */
export function parseDigits(text: string): DigitPattern | undefined {
  const zeros = new Set(text.match(/\p{Nd}/gu)?.map(zeroOf));
  return LEGAL.test(text) && zeros.size === 1 ? measureDigits(text, [...zeros][0]) : undefined;
}

/** The size of the groups, if they are so regular that they go on beyond the pattern. */
function periodOf({ separators, signs }: DigitPattern): number | undefined {
  const places = [...separators.keys()];
  const [size] = places;
  const isRegular =
    new Set(separators.values()).size === 1 &&
    places.every((place, i) => place === size * (i + 1)) &&
    signs <= size * (places.length + 1);
  return isRegular ? size : undefined;
}

function write(
  digits: readonly string[],
  zero: number,
  separatorAt: (at: number) => string | undefined,
): string {
  return digits
    .map((digit, at) => ((at > 0 && separatorAt(at)) || "") + String.fromCodePoint(zero + Number(digit)))
    .join("");
}

/** Writes the ASCII digits of a whole number. */
export function writeWhole(digits: string, pattern: DigitPattern, least = pattern.mandatory): string {
  const { zero, separators } = pattern;
  const period = periodOf(pattern);
  const backwards = Array.from(digits.padStart(least, "0")).reverse();
  return reversed(write(backwards, zero, (at) => separators.get(period && at % period === 0 ? period : at)));
}

/** Writes the digits after a point, by a pattern that was read backwards. */
export function writeFraction(digits: string, { zero, separators }: DigitPattern, least: number): string {
  return write(Array.from(digits.padEnd(least, "0")), zero, (at) => separators.get(at));
}
