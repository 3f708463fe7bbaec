import type { Position } from "../../../text/position";
import { detach } from "../../../text/strings";
import type { ValidationErrorCode, ValidationResult } from "../../errors";
import { type Finding, focusByError, type Repair, type Span } from "./finding";

/** Thrown to stop reading a document whose verdict is complete. */
export class LogIsFull extends Error {}

/** Where a finding lies. A reader or an attribute will do. */
export interface Site extends Position, Partial<Span> {
  readonly uri?: string;
  readonly focus?: Span;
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
  add(code: ValidationErrorCode, message: string, site: Site, path: string, repairs: Repair[] = []): void {
    if (this.findings.length >= this.capacity) {
      this.isTruncated = true;
      return;
    }
    const { line, column, uri, start = 0, end = start, focus = { start, end } } = site;
    const error = { code, message: detach(message), line, column, path: path || "/", ...(uri && { uri }) };
    focusByError.set(error, focus);
    this.findings.push({ error, start, end, focus, repairs });
  }
}
