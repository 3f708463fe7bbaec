// Counts the work that one literal causes, so that no product of sizes (places in a pattern, members of a
// union, rounds of an assertion, items of a list) can run on. A unit is about ten nanoseconds.

/** Thrown by `spend`, and caught by whoever set the allowance. */
export const EXHAUSTED = new RangeError("The limit literalWork has been passed");

export const effort = {
  /** What is left of the limit for the literal that is being checked; Infinity when none is. */
  left: Infinity,
  /** What its characters have brought, for routine work: that which any long literal needs, in proportion. */
  earned: 0,
};

/** Up to `routine` of the units are paid from what has been earned, and the rest count against the limit. */
export function spend(units: number, routine = units): void {
  const covered = Math.min(units, routine, effort.earned);
  effort.earned -= covered;
  if ((effort.left -= units - covered) < 0) throw EXHAUSTED;
}
