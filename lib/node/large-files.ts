import { accessSync, closeSync, constants, openSync, readFileSync, readSync, type Stats } from "node:fs";
import { withPlainCause } from "./files";

/** A file of more bytes than this is offered in pieces, so that an included one is streamed. */
export const LARGE_BYTES = 2_000_000;
const PIECE_BYTES = 256 * 1024;

/** The file is opened for each piece, since a reader may stop midway without a word. */
function readPiece(path: string, position: number): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(PIECE_BYTES);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, PIECE_BYTES, position));
  } finally {
    closeSync(descriptor);
  }
}

export interface LargeFile {
  readonly uri: string;
  /** Read only if it is asked for. */
  readonly content: Uint8Array;
  /** `identity` is the same for every URI that leads to this file. */
  readonly pieces: Iterable<Uint8Array> & { readonly length: number; readonly identity: string };
}

export function openLargeFile(uri: string, path: string, { size, dev, ino }: Stats): LargeFile {
  accessSync(path, constants.R_OK);
  let content: Uint8Array | undefined;
  return {
    uri,
    get content() {
      return (content ??= withPlainCause(() => readFileSync(path)));
    },
    pieces: {
      length: size,
      identity: `${dev} ${ino}`,
      *[Symbol.iterator]() {
        for (let position = 0; position < size;) {
          const piece = withPlainCause(() => readPiece(path, position));
          if (piece.length === 0) return;
          position += piece.length;
          yield piece;
        }
      },
    },
  };
}

/** Without reading a large file. */
export function sizeOf(
  file: { readonly content: string | Uint8Array } & Pick<Partial<LargeFile>, "pieces">,
): number {
  return (file.pieces ?? file.content).length;
}
