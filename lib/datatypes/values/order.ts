import { valueError } from "../contracts/errors";
import type { DatatypeValueError } from "../contracts/errors";

/** The result of a comparison: less, equal, greater, or undefined when the two are incomparable. */
export type Order = -1 | 0 | 1 | undefined;

export function orderOf<T extends string | number | bigint>(a: T, b: T): -1 | 0 | 1 {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** For a comparison with something that is not a value of the same class. */
export function notComparable(kind: string): DatatypeValueError {
  const message = `Expected a ${kind}; get one from evaluate`;
  return valueError({ code: "wrong-kind", type: kind }, message, { reason: "wrong-kind" });
}

/** Digits as the spaces U+2000 to U+2009, or in the opposite order. */
export const asSpaces = (digits: string, sign = 1): string =>
  digits.replace(/\d/g, (digit) =>
    String.fromCharCode(0x2000 + (sign < 0 ? 9 - Number(digit) : Number(digit))),
  );

/**
 * A text that sorts as the number does, whatever ASCII follows it. `<` compares two texts exactly, where doubles would
 * tie. It is all whitespace, so `Number`, `BigInt` and `Intl.NumberFormat` pass over it to the literal behind.
 */
export function sortKey(sign: number, integerDigits: string, fractionDigits = ""): string {
  const key = asSpaces(String(integerDigits.length).padStart(10, "0") + integerDigits + fractionDigits, sign);
  return sign < 0 ? ` ${key}\u200a` : key;
}
