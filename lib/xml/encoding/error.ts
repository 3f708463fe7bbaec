import { withDetails } from "../../datatypes/internal";
import { FatalError, type FaultDetails } from "../errors";

/** Bytes cannot be read as text: they do not fit their encoding, or the encoding is unknown. */
export class EncodingError extends Error {
  override name = "EncodingError";
  declare readonly details: FaultDetails;

  constructor(
    kind: string,
    /** The message without its place. */
    readonly reason: string,
    /** What the failed call decoded before it met the fault. */
    readonly textBefore = "",
    /** The place of the fault, from 1. */
    readonly line = 1,
    readonly column = 1,
  ) {
    super(`${reason} (line ${line}, column ${column})`);
    withDetails(this, { reason: kind });
  }

  /** As a fault of a document, at its own line and column in the file `uri`. */
  inFile(uri: string | undefined): FatalError {
    return new FatalError(
      "encoding",
      this.reason,
      { uri, line: this.line, column: this.column },
      this.details,
    );
  }
}
