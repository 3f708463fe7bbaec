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
  /** Unset once the document has ended. */
  isOpen = true;
  /** What it has paid for, and another document that is read at the same time has taken over. */
  private takenOver: WeakSet<Priced> | undefined = undefined;

  constructor(public work = 0) {}

  /** What is still to be paid for a transition whose last payer is another. */
  settle(transition: Priced): number {
    const { payer, cost } = transition;
    if (payer?.isOpen) (payer.takenOver ??= new WeakSet()).add(transition);
    transition.payer = this;
    return this.takenOver?.has(transition) ? 0 : cost;
  }
}
