import {
  detach,
  type ErrorDetails,
  escapeInvisible,
  type Phrase,
  type Position,
  say,
  withDetails,
} from "../datatypes/internal";
import { type FaultDetails, worded } from "../xml/internal";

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
  declare readonly details: ErrorDetails;

  constructor(reason: string, place: { uri?: string; line?: number; column?: number } = {}, cause?: unknown) {
    const { uri, line, column } = place;
    const where = [uri ?? "schema", line, column].filter((part) => part !== undefined).join(":");
    super(escapeInvisible(`${where}: ${reason}`), cause === undefined ? undefined : { cause });
    this.reason = escapeInvisible(reason);
    this.uri = uri;
    this.line = line;
    this.column = column;
    withDetails(this, { reason: "illegal-schema" });
  }
}

export function schemaError(
  reason: string | FaultDetails,
  words: Phrase,
  place?: Partial<Place>,
  cause?: unknown,
): SchemaError {
  const details = worded(words, typeof reason === "string" ? { reason } : reason);
  return withDetails(new SchemaError(say(words), place, cause), details);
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
  /** Not enumerable. */
  readonly details: ErrorDetails;
}

/** Any fault as an error of a result. */
export function errorOf(
  { code, words, details }: { code: ValidationErrorCode; words: Phrase; details: FaultDetails },
  { line, column, uri }: Position & { readonly uri?: string },
  path: string,
): ValidationError {
  const message = detach(escapeInvisible(say(words)));
  return withDetails(
    { code, message, line, column, path: path || "/", ...(uri && { uri }) },
    worded(words, details),
  );
}

/** The verdict on a document. */
export interface ValidationResult {
  readonly valid: boolean;
  readonly errors: ValidationError[];
  /** Present when the document has more errors than `maxErrors`. */
  readonly truncated?: true;
  /** @internal What was asked for and not done, and yet is no error. Not enumerable. */
  readonly warnings?: readonly ValidationError[];
}

/** What a datatype's issue or error says of its cause. A library of someone else's may say nothing. */
export function detailsFrom(source: unknown, otherwise: string): ErrorDetails {
  const { details } = Object(source) as { details?: Partial<ErrorDetails> | null };
  const { reason = otherwise, expected, suggestion } = details ?? {};
  return {
    reason,
    ...(expected !== undefined && { expected }),
    ...(suggestion !== undefined && { suggestion }),
  };
}
