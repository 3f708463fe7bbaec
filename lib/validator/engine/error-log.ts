import type { Position } from "../../text/position";
import type { ValidationError, ValidationErrorCode, ValidationResult } from "../errors";
import { detach } from "../../text/strings";

/** Thrown to stop reading a document whose verdict is complete. */
export class LogIsFull extends Error {}

/** The errors of one document. */
export class ErrorLog {
  private readonly errors: ValidationError[] = [];
  private isTruncated = false;

  /** With a capacity of 0, only the verdict is kept. */
  constructor(private readonly capacity: number) {}

  get result(): ValidationResult {
    const { errors } = this;
    return this.isTruncated
      ? { valid: false, errors, truncated: true }
      : { valid: errors.length === 0, errors };
  }

  /** To be called as soon as there is an error, before any work on its message. Throws `LogIsFull`. */
  reserve(): void {
    if (this.errors.length < this.capacity) return;
    this.isTruncated = true;
    throw new LogIsFull();
  }

  /** Adds an error if there is room for it. */
  add(code: ValidationErrorCode, message: string, { line, column }: Position, path: string): void {
    if (this.errors.length >= this.capacity) this.isTruncated = true;
    else this.errors.push({ code, message: detach(message), line, column, path: path || "/" });
  }
}
