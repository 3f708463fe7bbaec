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
  const message = `A ${kind} can be compared only with another; get one from evaluate`;
  return valueError(kind, message, { reason: "wrong-kind" });
}
