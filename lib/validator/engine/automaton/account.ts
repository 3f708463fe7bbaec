/** A transition with the work that it took to find. */
export interface Priced {
  cost: number;
  /** The last document that has paid for it. */
  payer: Account | undefined;
}

/**
 * The work that one document has caused and not earned, in the units of the limit `matchingWork`. It pays once
 * for each transition that it takes, even if an earlier document has left that in the memo, so that its
 * verdict is the same whatever came before it.
 */
export class Account {
  /** Set once the document has filled the memo. */
  hasOverflowed = false;
  private readonly paid = new WeakSet<Priced>();

  constructor(public work = 0) {}

  /** What is still to be paid for a transition. */
  settle(transition: Priced): number {
    transition.payer = this;
    if (transition.cost === 0 || this.paid.has(transition)) return 0;
    this.paid.add(transition);
    return transition.cost;
  }
}
