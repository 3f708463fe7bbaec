// Counts the work that one literal causes, so that no product of sizes (places in a pattern, members of a
// union, rounds of an assertion, items of a list) can run on. A unit is about as much as one comparison.

/** Thrown by `spend`, and caught by whoever set the allowance. */
export const EXHAUSTED = new RangeError("The limit literalWork has been passed");

/** What is left for the literal that is being checked; Infinity when none is. */
export const effort = { left: Infinity };

export function spend(units: number): void {
  if ((effort.left -= units) < 0) throw EXHAUSTED;
}
