import { type ChunkDecoder, DetectingDecoder } from "./decoder";
import { detectXml, textDetector } from "./detect";
import { placeError, withPlaces } from "./places";

export type { ChunkDecoder } from "./decoder";
export { EncodingError } from "./error";

function decodeWhole(source: string | Uint8Array, decoder: DetectingDecoder): string {
  if (typeof source === "string") return source.startsWith("\uFEFF") ? source.slice(1) : source;
  try {
    return decoder.decode(source, true);
  } catch (error) {
    throw placeError(error);
  }
}

/** The text of an XML file, by its byte-order mark or declaration, else as UTF-8. Throws `EncodingError`. */
export function decodeXml(source: string | Uint8Array): string {
  return decodeWhole(source, new DetectingDecoder(detectXml, false));
}

/** Plain text, by its byte-order mark or the named encoding, else as UTF-8. Throws `EncodingError`. */
export function decodeText(source: string | Uint8Array, encoding?: string): string {
  return decodeWhole(source, new DetectingDecoder(textDetector(encoding), true));
}

/** `decodeXml` for bytes that arrive in chunks. It counts no lines: a fault lies at the end of its `textBefore`. */
export function createXmlDecoder(): ChunkDecoder {
  return new DetectingDecoder(detectXml, false);
}

/** `decodeText` for bytes that arrive in chunks. */
export function createTextDecoder(encoding?: string): ChunkDecoder {
  return withPlaces(new DetectingDecoder(textDetector(encoding), true));
}
