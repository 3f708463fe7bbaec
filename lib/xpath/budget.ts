import { limitError } from "./errors";

/**
 * The work that evaluation may still do. A step is about the cost of visiting one node. The count depends on
 * the expressions and the documents alone, never on what an earlier run has left in a cache.
 */
export class Budget {
  private left: number;

  constructor(
    steps: number,
    /** The message of the refusal. */
    private readonly refusal = `The expression takes more than the limit of ${steps} steps`,
  ) {
    this.left = steps;
  }

  get remaining(): number {
    return this.left;
  }

  /** Allows more, as for a further document. */
  grant(steps: number): void {
    this.left += steps;
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) throw limitError("steps", this.refusal);
  }
}
