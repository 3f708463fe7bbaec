import { XPathError } from "./errors";

/** The work that evaluation may still do. A step is about the cost of visiting one node. */
export class Budget {
  private left: number;

  constructor(
    steps: number,
    /** The message of the refusal. */
    private readonly refusal = `The expression takes more than the limit of ${steps} steps`,
  ) {
    this.left = steps;
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) throw new XPathError("limit", this.refusal);
  }
}
