import { escapeInvisible } from "../datatypes/internal";
import { FatalError, isStackOverflow, type XmlErrorCode, type XmlReader } from "../xml/internal";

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
  }
}

/** Does work with a reader, and throws what stops it as an `XmlError`. */
export function withXmlErrors<Result>(reader: XmlReader, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof FatalError) throw new XmlError(error.code, error.message, reader.locate(error));
    if (!isStackOverflow(error)) throw error;
    throw new XmlError("limit", "Entities are nested beyond the limit of the call stack", reader.locate());
  }
}
