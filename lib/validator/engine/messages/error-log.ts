import { detach, type Position, say, withDetails } from "../../../datatypes/internal";
import { type FatalError, type Statement, worded } from "../../../xml/internal";
import { errorOf, type ValidationErrorCode, type ValidationResult } from "../../errors";
import type { State } from "../automaton/automaton";
import { type Finding, notes, type Repair, type Span } from "./finding";

/** Thrown to stop reading a document whose verdict is complete. */
export class LogIsFull extends Error {}

/** Where a finding lies. A reader or an attribute will do. */
export interface Site extends Position, Partial<Span> {
  readonly uri?: string;
  readonly focus?: Span;
  readonly state?: State;
  /** The reader's `elementCount` there. */
  readonly order?: number;
}

/** The findings of one document, in the order of their places. */
export class ErrorLog {
  readonly findings: Finding[] = [];
  private isTruncated = false;

  /** With a capacity of 0, only the verdict is kept. */
  constructor(private readonly capacity: number) {}

  get result(): ValidationResult {
    const errors = this.findings.map(({ error }) => error);
    return this.isTruncated
      ? { valid: false, errors, truncated: true }
      : { valid: errors.length === 0, errors };
  }

  /** To be called as soon as there is an error, before any work on its message. Throws `LogIsFull`. */
  reserve(): void {
    if (this.findings.length < this.capacity) return;
    this.isTruncated = true;
    throw new LogIsFull();
  }

  /** Adds an error if there is room for it. */
  add(
    code: ValidationErrorCode,
    [words, details]: Statement,
    site: Site,
    path: string,
    repairs: Repair[] = [],
  ): Finding {
    const { state, order, start = 0, end = start, focus = { start, end } } = site;
    const error = errorOf({ code, words, details }, site, path);
    const finding = { error, start, end, focus, repairs, state };
    notes.set(error, { focus, order });
    if (this.findings.length < this.capacity) this.findings.push(finding);
    else this.isTruncated = true;
    return finding;
  }

  addFault({ code, words, details }: FatalError, site: Site, path: string): Finding {
    return this.add(code, [words, details], site, path);
  }

  /** For a finding that was added before its repair was known. */
  complete(finding: Finding, [words, details]: Statement, repairs: Repair[]): void {
    withDetails(Object.assign(finding.error, { message: detach(say(words)) }), worded(words, details));
    Object.assign(finding, { repairs });
  }

  /** For findings that another one's repair does away with. */
  withdraw(findings: readonly Finding[] = []): void {
    for (const finding of findings) {
      const index = this.findings.lastIndexOf(finding);
      if (index >= 0) this.findings.splice(index, 1);
    }
  }
}
