/** Bytes cannot be read as text: they do not fit their encoding, or the encoding is unknown. */
export class EncodingError extends Error {
  override name = "EncodingError";

  constructor(
    /** The message without its place. */
    readonly reason: string,
    /** What the failed call decoded before it met the fault. */
    readonly textBefore = "",
    /** The place of the fault, from 1. */
    readonly line = 1,
    readonly column = 1,
  ) {
    super(`${reason} (line ${line}, column ${column})`);
  }
}
