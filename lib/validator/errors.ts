import { escapeInvisible, type Position } from "../datatypes/internal";

/** A position in one of a schema's files. */
export interface Place extends Position {
  readonly uri: string | undefined;
}

/** A schema cannot be read or is not legal RELAX NG. */
export class SchemaError extends Error {
  override name = "SchemaError";
  /** The message without its place. */
  readonly reason: string;
  /** The file at fault, if its URI is known. */
  readonly uri: string | undefined;
  /** From 1. Undefined when the file itself could not be read. */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(reason: string, place: { uri?: string; line?: number; column?: number } = {}, cause?: unknown) {
    const { uri, line, column } = place;
    const where = [uri ?? "schema", line, column].filter((part) => part !== undefined).join(":");
    super(escapeInvisible(`${where}: ${reason}`), cause === undefined ? undefined : { cause });
    this.reason = escapeInvisible(reason);
    this.uri = uri;
    this.line = line;
    this.column = column;
  }
}

/** The kind of a fault in a document. More codes may be added. */
export type ValidationErrorCode =
  | "encoding"
  | "not-well-formed"
  | "external-entity"
  | "limit"
  | "unexpected-element"
  | "unexpected-attribute"
  | "unexpected-text"
  | "missing-element"
  | "missing-attribute"
  | "invalid-value"
  | "duplicate-id"
  | "dangling-idref"
  | "xinclude"
  | "rule";

/** One fault in a document. */
export interface ValidationError {
  readonly code: ValidationErrorCode;
  /** One line, without control characters. */
  readonly message: string;
  /** From 1; 0 for a DOM node that does not know its place. */
  readonly line: number;
  readonly column: number;
  /** An XPath with the document's own prefixes, such as `/order/item[2]/@price`. */
  readonly path: string;
  /** Present when the error lies in another file than the document. Line and column are then in that file. */
  readonly uri?: string;
}

/** The verdict on a document. */
export interface ValidationResult {
  readonly valid: boolean;
  readonly errors: ValidationError[];
  /** Present when the document has more errors than `maxErrors`. */
  readonly truncated?: true;
}
