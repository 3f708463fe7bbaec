import { pathToFileURL } from "node:url";
import { pastLimit } from "../../xml/internal";
import type { ListedDocument } from "../../node/internal";
import { Failure } from "../call/failure";
import { nameOf, readBytes } from "../io/input";

/** The command's own limits, for --limit. */
export const DEFAULT_COMMAND_LIMITS = Object.freeze({
  /** Bytes of a document that are held in memory: for rules, for a pointer into it, or to read a pipe again. */
  heldBytes: 100_000_000,
});

export type CommandLimits = Readonly<Record<keyof typeof DEFAULT_COMMAND_LIMITS, number>>;

/** A document's bytes, as often as they are needed. A file is read again; what comes from a pipe is held. */
export class DocumentSource {
  readonly name: string;
  /** Standard input counts as a file in the current folder. */
  readonly uri: string;
  readonly isPiped: boolean;
  private pipe: Generator<Uint8Array> | undefined;
  private readonly held: Uint8Array[] = [];
  private chunksRead = 0;
  private bytesRead = 0;

  constructor(
    readonly document: ListedDocument,
    private readonly limits: CommandLimits,
    private readonly isReadAgain: boolean,
  ) {
    this.isPiped = !document.isFile;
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
      if ((length += chunk.length) > this.limits.heldBytes) throw this.tooLarge();
      chunks.push(chunk);
    }
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  }

  close(): void {
    this.pipe?.return(undefined);
  }

  /** Several readers may be under way at once. Not for…of, which would close the pipe when one stops early. */
  private *readPipe(): Generator<Uint8Array> {
    const pipe = (this.pipe ??= readBytes(this.document.path));
    for (let i = 0; ; i++) {
      if (i < this.chunksRead) {
        if (i >= this.held.length) throw this.tooLarge();
        yield this.held[i];
        continue;
      }
      const next = pipe.next();
      if (next.done) return;
      this.chunksRead++;
      if ((this.bytesRead += next.value.length) <= this.limits.heldBytes) this.held.push(next.value);
      yield next.value;
    }
  }

  private tooLarge(): Failure {
    const message = pastLimit("The document is too large to hold in memory", "heldBytes", this.limits);
    return new Failure(message, { file: this.name });
  }
}
