import { quote } from "../../datatypes/internal";
import { type Codec, concatBytes, findCodec } from "./codecs";
import type { Detection, Detector } from "./detect";
import { EncodingError } from "./error";

/** Turns bytes into text, wherever the chunks are cut. Both methods throw `EncodingError`. */
export interface ChunkDecoder {
  write(chunk: Uint8Array): string;
  end(): string;
}

/** Bounds the cost of replaying a block to find a fault. */
const BLOCK_SIZE = 1 << 16;

const ADVICE: Record<Detection["source"], string> = {
  mark: "which the file's byte-order mark announces",
  layout: "in which the file begins",
  named: "the encoding named for the file",
  default: "which is assumed when no encoding is named; save the file as UTF-8 or name its encoding",
};

/** Counts no lines: an error's place follows from the text that came before it. */
export class DetectingDecoder implements ChunkDecoder {
  private head = new Uint8Array(0);
  private chosen: { detection: Detection; codec: Codec } | undefined;
  private atStart = true;

  constructor(
    private readonly detect: Detector,
    /** Whether a NUL, in text that is only assumed to be UTF-8, is taken as a sign of UTF-16. */
    private readonly refusesNul: boolean,
  ) {}

  write(chunk: Uint8Array): string {
    return this.decode(chunk, false);
  }

  end(): string {
    return this.decode(new Uint8Array(0), true);
  }

  /** Decodes the next bytes, which are the file's last if `isLast`. */
  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = chunk;
    if (this.chosen === undefined) {
      bytes = concatBytes(this.head, chunk);
      const detection = this.detect(bytes, isLast);
      if (detection === undefined) {
        this.head = new Uint8Array(bytes);
        return "";
      }
      const codec = findCodec(detection.name);
      if (codec === undefined) {
        throw new EncodingError(
          "unsupported-encoding",
          `The encoding ${quote(detection.name)} is not supported`,
        );
      }
      this.chosen = { detection, codec };
    }
    const { detection, codec } = this.chosen;
    let result = "";
    for (let start = 0; start === 0 || start < bytes.length; start += BLOCK_SIZE) {
      const end = start + BLOCK_SIZE;
      const { text, failed } = codec(bytes.subarray(start, end), isLast && end >= bytes.length);
      const nul = this.refusesNul && detection.source === "default" ? text.indexOf("\0") : -1;
      result += this.withoutMark(nul < 0 ? text : text.slice(0, nul));
      if (nul < 0 && !failed) continue;
      const reason =
        nul < 0
          ? `The bytes here are not valid ${detection.name}, ${ADVICE[detection.source]}`
          : "There is a zero byte here: the file is binary, or UTF-16 without a byte-order mark";
      throw new EncodingError(nul < 0 ? "bad-bytes" : "not-text", reason, result);
    }
    return result;
  }

  /** Only the first U+FEFF of a file is a byte-order mark. */
  private withoutMark(text: string): string {
    const hasMark = this.atStart && text.startsWith("\uFEFF");
    this.atStart &&= text === "";
    return hasMark ? text.slice(1) : text;
  }
}
