import type { Position } from "../text/position";

/** Why a document cannot be read. */
export type XmlErrorCode = "encoding" | "not-well-formed" | "external-entity" | "xinclude" | "limit";

/** A fault after which a document cannot be read further. It never leaves the package. */
export class FatalError extends Error {
  constructor(
    readonly code: XmlErrorCode,
    message: string,
    /** Left out when the fault lies at the tag or text being read. */
    readonly position?: Position,
  ) {
    super(message);
  }

  at(position: Position | undefined): FatalError {
    return new FatalError(this.code, this.message, position);
  }
}

export function notWellFormed(message: string, position?: Position): FatalError {
  return new FatalError("not-well-formed", message, position);
}
