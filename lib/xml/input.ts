import { createFileSource } from "./sources/entities";
import type { FileSource } from "./sources/file-source";
import type { XmlReader } from "./reader";
import { Includer } from "./xinclude/includer";

/** Takes one document as chunks of text or of bytes. Throws `FatalError`; after `Waiting`, call `reader.run`. */
export class XmlInput {
  private readonly source: FileSource;

  constructor(private readonly reader: XmlReader) {
    this.source = createFileSource(reader, "document");
    if (reader.options.xinclude) reader.stage = new Includer(reader);
    reader.enter(this.source);
  }

  write(chunk: unknown): void {
    this.source.write(chunk);
    this.reader.run();
  }

  end(): void {
    this.source.end();
    this.reader.run();
  }
}

/** Reads a document that is at hand in one piece. Throws `FatalError`. */
export function readWhole(content: string | Uint8Array, reader: XmlReader): void {
  if (reader.options.xinclude) reader.stage = new Includer(reader, content);
  reader.enter(createFileSource(reader, "document").write(content).end());
  reader.run();
}
