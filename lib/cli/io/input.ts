import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type ChunkDecoder, EncodingError } from "../../xml/internal";
import { causeOf } from "../../node/internal";
import { Failure } from "../call/failure";
import { expectInput } from "./optimizer";
import { startProgress } from "./progress";
import { descriptors, whenReady } from "./streams";

const CHUNK_BYTES = 64 * 1024;

export const nameOf = (path: string): string => (path === "-" ? "<stdin>" : path);

function readSome(descriptor: number, buffer: Uint8Array): number {
  try {
    return whenReady(() => readSync(descriptor, buffer));
  } catch (error) {
    // So Windows tells of a pipe's end.
    if ((error as NodeJS.ErrnoException).code === "EOF") return 0;
    throw error;
  }
}

/**
 * The bytes of a file, or of standard input for "-". Throws `Failure`. Not a read stream, which takes longer to
 * load than a small file takes to validate, and which takes a folder on standard input for an empty file.
 */
export function* readBytes(path: string): Generator<Uint8Array> {
  let descriptor = descriptors.stdin;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const stats = fstatSync(descriptor);
    const size = stats.isFile() ? stats.size : 0;
    expectInput(size);
    const report = startProgress(nameOf(path), size);
    let buffer = Buffer.allocUnsafe(size > 0 && size < CHUNK_BYTES ? size + 1 : CHUNK_BYTES);
    for (let length = readSome(descriptor, buffer); length > 0; length = readSome(descriptor, buffer)) {
      report(length);
      if (size === 0) expectInput(length);
      yield buffer.subarray(0, length);
      buffer = length < buffer.length ? buffer.subarray(length) : Buffer.allocUnsafe(CHUNK_BYTES);
    }
  } catch (error) {
    throw new Failure(`Cannot read the file: ${causeOf(error)}`, { file: nameOf(path) });
  } finally {
    if (descriptor !== descriptors.stdin) closeSync(descriptor);
  }
}

/** The text of a file, with CRLF and CR read as LF, as an XML parser would hand it over. */
// eslint-disable-next-line @typescript-eslint/require-await -- its callers take any source of text
export async function* readText(path: string, decoder: ChunkDecoder): AsyncGenerator<string> {
  let afterReturn = false;
  const unifyLineEnds = (text: string): string => {
    if (text === "") return text;
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    afterReturn = text.endsWith("\r");
    return rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  };
  try {
    for (const bytes of readBytes(path)) yield unifyLineEnds(decoder.write(bytes));
    yield unifyLineEnds(decoder.end());
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new Failure(error.reason, { file: nameOf(path), line: error.line, column: error.column });
  }
}
