import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { EncodingError } from "../xml/encoding";
import type { ChunkDecoder } from "../xml/encoding";
import { causeOf } from "../node/files";
import { Failure } from "./failure";
import { eraseProgress, startProgress } from "./progress";

const CHUNK_BYTES = 64 * 1024;

export const nameOf = (path: string): string => (path === "-" ? "<stdin>" : path);

/** Not a read stream, which takes longer to load than a small file takes to validate. */
function* readDescriptor(descriptor: number): Generator<Uint8Array> {
  for (;;) {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(descriptor, buffer);
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

/** The bytes of a file, or of standard input for "-". Throws `Failure`. */
export async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const report = startProgress(nameOf(path), fstatSync(descriptor ?? 0).size);
    const chunks =
      descriptor === undefined ? (process.stdin as AsyncIterable<Buffer>) : readDescriptor(descriptor);
    for await (const chunk of chunks) {
      report(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw new Failure(`Cannot read the file: ${causeOf(error)}`, { file: nameOf(path) });
  } finally {
    eraseProgress();
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The text of a file, with CRLF and CR read as LF, as an XML parser would hand it over. */
export async function* readText(path: string, decoder: ChunkDecoder): AsyncGenerator<string> {
  let afterReturn = false;
  const unifyLineEnds = (text: string): string => {
    if (text === "") return text;
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    afterReturn = text.endsWith("\r");
    return rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  };
  try {
    for await (const bytes of readBytes(path)) yield unifyLineEnds(decoder.write(bytes));
    yield unifyLineEnds(decoder.end());
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new Failure(error.reason, { file: nameOf(path), line: error.line, column: error.column });
  }
}
