import { type ChunkDecoder, createXmlDecoder, EncodingError } from "./encoding";
import { isBytes } from "../text/chunks";
import { FatalError } from "./errors";
import { XmlParser } from "./parser";
import type { XmlReader } from "./reader";

/** Larger input is cut up, so that a whole document costs no more memory than a stream of it. */
const PIECE_LENGTH = 1 << 16;

/** Takes one document as chunks of text or of bytes. Throws `FatalError`. */
export class XmlInput {
  private readonly parser: XmlParser;
  private decoder: ChunkDecoder | undefined;
  private hasText = false;

  constructor(reader: XmlReader) {
    this.parser = new XmlParser(reader);
  }

  write(chunk: unknown): void {
    if (typeof chunk === "string" && this.decoder === undefined) {
      const start = !this.hasText && chunk.startsWith("\uFEFF") ? 1 : 0;
      this.hasText ||= chunk !== "";
      for (let at = start; at < chunk.length; at += PIECE_LENGTH) {
        this.parser.feed(chunk.slice(at, at + PIECE_LENGTH));
      }
    } else if (isBytes(chunk) && !this.hasText) {
      const decoder = (this.decoder ??= createXmlDecoder());
      for (let at = 0; at < chunk.length; at += PIECE_LENGTH) {
        this.feedDecoded(decoder, chunk.subarray(at, at + PIECE_LENGTH));
      }
    } else {
      throw new TypeError("The chunks of a document must be all strings or all Uint8Arrays");
    }
  }

  end(): void {
    if (this.decoder !== undefined) this.feedDecoded(this.decoder, undefined);
    this.parser.close();
  }

  private feedDecoded(decoder: ChunkDecoder, bytes: Uint8Array | undefined): void {
    let text: string;
    try {
      text = bytes === undefined ? decoder.end() : decoder.write(bytes);
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      this.parser.feed(error.textBefore);
      throw new FatalError("encoding", error.reason, error);
    }
    this.parser.feed(text);
  }
}
