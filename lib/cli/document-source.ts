import { pathToFileURL } from "node:url";
import { pastLimit } from "../xml/limits";
import type { ListedDocument } from "./documents";
import { Failure } from "./failure";
import { nameOf, readBytes } from "./input";

/** The command's own limits, for --limit. */
export const DEFAULT_COMMAND_LIMITS = Object.freeze({
  /** Bytes of a document that are held in memory: for rules, or to read a pipe a second time. */
  heldBytes: 100_000_000,
});

export type CommandLimits = Readonly<Record<keyof typeof DEFAULT_COMMAND_LIMITS, number>>;

/** A document's bytes, as often as they are needed. A file is read again; what comes from a pipe is held. */
export class DocumentSource {
  readonly name: string;
  /** Standard input counts as a file in the current folder. */
  readonly uri: string;
  private pipe: Generator<Uint8Array> | undefined;
  private readonly held: Uint8Array[] = [];
  private bytesRead = 0;

  constructor(
    readonly document: ListedDocument,
    private readonly limits: CommandLimits,
    private readonly isReadAgain: boolean,
  ) {
    this.name = nameOf(document.path);
    this.uri = pathToFileURL(this.name).href;
  }

  /** Throws `Failure`. */
  chunks(): Iterable<Uint8Array> {
    const { path, isFile } = this.document;
    return isFile || !this.isReadAgain ? readBytes(path) : this.readPipe();
  }

  /** As much of the document as can be had again without waiting for more input. */
  chunksReadSoFar(): Iterable<Uint8Array> {
    return this.document.isFile ? readBytes(this.document.path) : this.held;
  }

  /** Throws `Failure`. */
  whole(): Uint8Array {
    const chunks: Uint8Array[] = [];
    let length = 0;
    for (const chunk of this.chunks()) {
      if ((length += chunk.length) > this.limits.heldBytes) throw this.tooLarge("for rules");
      chunks.push(chunk);
    }
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  }

  close(): void {
    this.pipe?.return(undefined);
  }

  private *readPipe(): Generator<Uint8Array> {
    if (this.bytesRead > this.limits.heldBytes) throw this.tooLarge("to be read a second time");
    yield* this.held;
    const pipe = (this.pipe ??= readBytes(this.document.path));
    // Not for…of, which would close the pipe when a reader stops early.
    for (let next = pipe.next(); !next.done; next = pipe.next()) {
      if ((this.bytesRead += next.value.length) <= this.limits.heldBytes) this.held.push(next.value);
      yield next.value;
    }
  }

  private tooLarge(purpose: string): Failure {
    const message = pastLimit(
      `The document is too large to hold in memory ${purpose}`,
      "heldBytes",
      this.limits,
    );
    return new Failure(message, { file: this.name });
  }
}
