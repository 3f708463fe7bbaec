import { type Position, positionAfter } from "../../datatypes/internal";
import type { ChunkDecoder } from "./decoder";
import { EncodingError } from "./error";

const START: Position = { line: 1, column: 1 };

function advance(start: Position, text: string): Position {
  return positionAfter(start, text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);
}

/** An `EncodingError` with the place that `find` gives for the end of its `textBefore`; any other error as it is. */
export function placeError(error: unknown, find = (text: string): Position => advance(START, text)): unknown {
  if (!(error instanceof EncodingError)) return error;
  const { line, column } = find(error.textBefore);
  return new EncodingError(error.details.reason, error.reason, error.textBefore, line, column);
}

/** A decoder that counts lines and columns for its errors. */
export function withPlaces(decoder: ChunkDecoder): ChunkDecoder {
  let position = START;
  let afterReturn = false;
  function pass(text: string): Position {
    position = advance(position, afterReturn && text.startsWith("\n") ? text.slice(1) : text);
    if (text !== "") afterReturn = text.endsWith("\r");
    return position;
  }
  function count(decode: () => string): string {
    try {
      const text = decode();
      pass(text);
      return text;
    } catch (error) {
      throw placeError(error, pass);
    }
  }
  return { write: (chunk) => count(() => decoder.write(chunk)), end: () => count(() => decoder.end()) };
}
