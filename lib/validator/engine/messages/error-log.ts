import { detach, type Position } from "../../../datatypes/internal";
import type { ValidationErrorCode, ValidationResult } from "../../errors";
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
  add(code: ValidationErrorCode, message: string, site: Site, path: string, repairs: Repair[] = []): Finding {
    const { line, column, uri, state, order, start = 0, end = start, focus = { start, end } } = site;
    const error = { code, message: detach(message), line, column, path: path || "/", ...(uri && { uri }) };
    const finding = { error, start, end, focus, repairs, state };
    notes.set(error, { focus, order });
    if (this.findings.length < this.capacity) this.findings.push(finding);
    else this.isTruncated = true;
    return finding;
  }

  /** For a finding that was added before its repair was known. */
  complete(finding: Finding, message: string, repairs: Repair[]): void {
    Object.assign(finding.error, { message: detach(message) });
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
