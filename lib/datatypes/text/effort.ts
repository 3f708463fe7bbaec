// Counts the work that one literal causes, so that no product of sizes (places in a pattern, members of a
// union, rounds of an assertion, items of a list) can run on. A unit is about ten nanoseconds.

/** Thrown by `spend`, and caught by whoever set the allowance. */
export const EXHAUSTED = new RangeError("The limit literalWork has been passed");

export const effort = {
  /** What is left of the limit for the literal that is being checked; Infinity when none is. */
  left: Infinity,
  /** What its characters have brought, for routine work: that which any long literal needs, in proportion. */
  earned: 0,
  /** Its length so far, times the patterns, members and assertions that may look at a character. */
  load: 0,
  /** Whether these are so many that a character does not earn the routine work of them all. */
  isCrowded: false,
  /** What it has paid each automaton for. */
  receipts: null as Map<object, unknown> | null,
};

/** For work that is kept for later literals, which the one that happens to come first must not pay for. */
export function unmetered<Result>(work: () => Result): Result {
  const outer = { ...effort };
  Object.assign(effort, { left: Infinity, load: 0, receipts: null });
  try {
    return work();
  } finally {
    Object.assign(effort, outer);
  }
}

/** Up to `routine` of the units are paid from what has been earned, and the rest count against the limit. */
export function spend(units: number, routine = units): void {
  const covered = Math.min(units, routine, effort.earned);
  effort.earned -= covered;
  if ((effort.left -= units - covered) < 0) throw EXHAUSTED;
}
