import { isBytes, withDetails } from "../../datatypes/internal";
import { type ChunkDecoder, createXmlDecoder, EncodingError } from "../encoding";
import type { OpenedFile } from "./files";
import type { Source, XmlReader } from "../reader";
import { LESS } from "../syntax/characters";
import type { Tokenizer } from "../syntax/tokenizer";

/** Larger input is cut up, so that a whole document costs no more memory than a stream of it. */
const PIECE_LENGTH = 1 << 16;
/** A cut unit that is longer than this waits until its text has doubled, so that it is not read too often. */
const SHORT_UNIT = 256;

/** Feeds a tokenizer from the chunks of one file, which are text or bytes. */
export class FileSource implements Source {
  private chunk: string | Uint8Array = "";
  private at = 0;
  private rest: Iterator<Uint8Array, undefined> | undefined;
  private hasEnded = false;
  private hasText = false;
  private decoder: ChunkDecoder | undefined;
  private badBytes: EncodingError | undefined;
  private pieces: string[] = [];
  private piecesLength = 0;
  /** Set when the tokenizer has read all that it can of the text that it has. */
  private isStarved = true;

  constructor(
    private readonly reader: XmlReader,
    private readonly tokenizer: Tokenizer,
  ) {}

  /** The last chunk must have been read by now. */
  write(chunk: unknown): this {
    if (typeof chunk === "string" && this.decoder === undefined) {
      // The ranges of a text count its byte-order mark, so that they are offsets in the caller's string.
      this.at = !this.hasText && chunk.startsWith("\uFEFF") ? (this.tokenizer.scanner.offset = 1) : 0;
      this.hasText ||= chunk !== "";
    } else if (isBytes(chunk) && !this.hasText) {
      this.decoder ??= createXmlDecoder();
      this.at = 0;
    } else {
      throw withDetails(new TypeError("The chunks of a document must be all strings or all Uint8Arrays"), {
        reason: "bad-argument",
      });
    }
    this.chunk = chunk;
    return this;
  }

  /** In place of `write` and `end`. */
  writeFile(file: OpenedFile): this {
    this.rest = file.pieces?.[Symbol.iterator]();
    return this.rest ? this : this.write(file.content).end();
  }

  end(): this {
    this.hasEnded = true;
    return this;
  }

  read(): boolean {
    while (!this.isStarved || this.feed()) {
      this.isStarved = false;
      if (this.tokenizer.read()) return true;
      if (this.reader.source !== this) return false;
      this.isStarved = true;
    }
    return false;
  }

  /** Gives the tokenizer more text, if there is enough to be worth a try. */
  private feed(): boolean {
    const { scanner } = this.tokenizer;
    if (this.badBytes !== undefined) {
      scanner.skipTo(scanner.text.length);
      throw this.badBytes.inFile(undefined).at(scanner.here());
    }
    const held = scanner.text.length - scanner.at;
    const wanted =
      held <= SHORT_UNIT ? 1 : Math.min(held, Math.max(this.reader.limits.markupLength + 1 - held, 1));
    try {
      while (this.piecesLength < wanted && this.hasMore()) this.add(this.nextPiece());
      if (this.hasEnded && this.at >= this.chunk.length) {
        this.add(this.decoder?.end() ?? "");
        scanner.isComplete = true;
      } else if (this.piecesLength < wanted) {
        return false;
      }
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      this.add(error.textBefore);
      this.badBytes = error;
    }
    scanner.append(this.pieces, this.decoder !== undefined);
    this.pieces = [];
    this.piecesLength = 0;
    return true;
  }

  private hasMore(): boolean {
    while (this.rest !== undefined && !this.hasEnded && this.at >= this.chunk.length) {
      const { value } = this.rest.next();
      if (value === undefined) this.end();
      else this.write(value);
    }
    return this.at < this.chunk.length;
  }

  private nextPiece(): string {
    const { chunk, at } = this;
    // To get past a fault, the tokenizer looks as far ahead as it can.
    let end = this.reader.options.onFault ? chunk.length : at + PIECE_LENGTH;
    // After a cut before a "<", there is mostly no rest to which the next piece must be joined.
    if (typeof chunk !== "string" && end < chunk.length) {
      end -= SHORT_UNIT - chunk.subarray(end - SHORT_UNIT, end).indexOf(LESS);
    }
    this.at = end;
    return typeof chunk === "string"
      ? chunk.slice(at, end)
      : (this.decoder?.write(chunk.subarray(at, end)) ?? "");
  }

  private add(piece: string): void {
    this.pieces.push(piece);
    this.piecesLength += piece.length;
  }
}
