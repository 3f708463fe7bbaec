import type { Position } from "../datatypes/internal";

/** Why a document cannot be read. */
export type XmlErrorCode = "encoding" | "not-well-formed" | "external-entity" | "xinclude" | "limit";

/** Offsets in a file's text, in UTF-16 code units. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Position, Range {
  /** Undefined in the document itself. */
  readonly uri: string | undefined;
}

/** A fault after which a document cannot be read further. It never leaves the package. */
export class FatalError extends Error {
  /** Set for `onFault`. */
  range: Location | undefined;

  constructor(
    readonly code: XmlErrorCode,
    message: string,
    /** What is left out is as for the tag or text being read. */
    readonly position?: Position & Partial<Location>,
  ) {
    super(message);
  }

  at(position: FatalError["position"]): FatalError {
    return new FatalError(this.code, this.message, position);
  }
}

export function notWellFormed(message: string, position?: FatalError["position"]): FatalError {
  return new FatalError("not-well-formed", message, position);
}
