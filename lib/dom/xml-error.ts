import { type ErrorDetails, escapeInvisible, withDetails } from "../datatypes/internal";
import { asFault, type XmlErrorCode, type XmlReader } from "../xml/internal";

/** A document cannot be read. */
export class XmlError extends Error {
  override name = "XmlError";
  readonly code: XmlErrorCode;
  /** The message without its place. */
  readonly reason: string;
  /** From 1; 0 for a DOM node that does not know its place. */
  readonly line: number;
  readonly column: number;
  /** Present when the fault lies in another file than the document. Line and column are then in that file. */
  declare readonly uri?: string;

  declare readonly details: ErrorDetails;

  constructor(code: XmlErrorCode, reason: string, place: { line: number; column: number; uri?: string }) {
    const { line, column, uri } = place;
    super(
      escapeInvisible(`${reason} (line ${line}, column ${column}${uri === undefined ? "" : ` of ${uri}`})`),
    );
    this.code = code;
    this.reason = escapeInvisible(reason);
    this.line = line;
    this.column = column;
    if (uri !== undefined) this.uri = uri;
    withDetails(this, { reason: code });
  }
}

/** Does work with a reader, and throws what stops it as an `XmlError`. */
export function withXmlErrors<Result>(reader: XmlReader, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const fault = asFault(error);
    if (fault === undefined) throw error;
    throw withDetails(new XmlError(fault.code, fault.message, reader.locate(fault)), fault.details);
  }
}
