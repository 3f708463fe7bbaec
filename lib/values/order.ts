/** The result of a comparison: less, equal, greater, or undefined when the two are incomparable. */
export type Order = -1 | 0 | 1 | undefined;

export function orderOf<T extends string | number | bigint>(a: T, b: T): -1 | 0 | 1 {
  return a < b ? -1 : a > b ? 1 : 0;
}
