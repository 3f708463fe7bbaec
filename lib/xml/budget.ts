import type { FatalError } from "./errors";
import { limitError, type XmlLimits } from "./limits";
import { identityOf, lengthOf, type OpenedFile } from "./sources/files";

/** A long document may use entities in proportion to its length. */
const EXPANSION_PER_CHARACTER = 10;

/** What opening a file again is reckoned to cost, in characters. */
const OPENING_COST = 2000;

function includedTooOften(limits: XmlLimits): FatalError {
  return limitError("The same files are included too many times over", "includeRepeats", limits);
}

/** Keeps a small document from growing into a huge one, through entities or through files used many times. */
export class Budget {
  /** Characters that entities and attribute defaults have added. */
  spent = 0;
  private earned = 0;
  private repeated = 0;
  /** The files that have been read, and the parts of DTDs. */
  private readonly used = new Set<unknown>();
  private knownSecond: Budget | undefined;

  constructor(
    readonly limits: XmlLimits,
    /** Whether a long document gets no more than a short one. */
    private readonly isFixed = false,
    private readonly first?: Budget,
  ) {}

  /** A pointer has the document read once more. That is no repeat, and its entities are not counted twice. */
  get second(): Budget {
    return this.first ? this : (this.knownSecond ??= new Budget(this.limits, this.isFixed, this));
  }

  /** Tells whether this has been noted before. */
  isRepeat(key: unknown): boolean {
    return this.used.size === this.used.add(key).size;
  }

  /** To be called as a file's content enters the document. Tells whether it has before, and charges for that. */
  noteUse(file: OpenedFile, refusal = includedTooOften): boolean {
    const isRepeat = this.isRepeat(identityOf(file));
    if (isRepeat) this.chargeRepeat(lengthOf(file) + OPENING_COST, refusal);
    return isRepeat;
  }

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
  chargeRepeat(length: number, refusal = includedTooOften): void {
    if (((this.first ?? this).repeated += length) <= this.limits.includeRepeats) return;
    throw refusal(this.limits);
  }
}
