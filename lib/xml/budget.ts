import { limitError, type XmlLimits } from "./limits";

/** A long document may use entities in proportion to its length. */
const EXPANSION_PER_CHARACTER = 10;

/** Keeps a small document from growing into a huge one, through entities or through files used many times. */
export class Budget {
  /** Characters that entities and attribute defaults have added. */
  spent = 0;
  private earned = 0;
  private repeated = 0;

  constructor(
    readonly limits: XmlLimits,
    /** Whether a long document gets no more than a short one. */
    private readonly isFixed = false,
  ) {}

  /** Counts characters of the document itself. */
  credit(length: number): void {
    if (!this.isFixed) this.earned += length * EXPANSION_PER_CHARACTER;
  }

  /** Counts characters that the DTD adds to the document. */
  charge(length: number): void {
    if ((this.spent += length) <= this.earned + this.limits.entityExpansion) return;
    throw limitError(
      "Entities and attribute defaults expand to too much text",
      "entityExpansion",
      this.limits,
    );
  }

  /** Counts characters that have been read before. */
  chargeRepeat(length: number): void {
    if ((this.repeated += length) <= this.limits.includeRepeats) return;
    throw limitError("The same files are included too many times over", "includeRepeats", this.limits);
  }
}
