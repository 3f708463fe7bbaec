import type { Run } from "../run";
import { compareOrFail } from "./compare";
import { type Atomic, isNotANumber } from "./items";

/** The order of xsl:sort and fn:sort: that of `lt`, with NaN first. Throws if the two have none. */
export function compareForSort(a: Atomic, b: Atomic, { budget }: Run): number {
  const order = compareOrFail(a, b, true, budget);
  return Number.isNaN(order) ? Number(isNotANumber(b)) - Number(isNotANumber(a)) : order;
}
