import {
  asFault,
  type DomNode,
  readDom,
  type ReaderOptions,
  readWhole,
  Waiting,
  XmlInput,
  XmlReader,
} from "../xml/internal";
import { type Automaton, ErrorLog, LogIsFull, Validator } from "./engine";
import { errorOf, type ValidationResult } from "./errors";
import type { Limits } from "./limits";

export interface RunSettings {
  readonly limits: Required<Limits>;
  readonly checkIds: boolean;
  /** 0 asks for the verdict only. */
  readonly maxErrors: number;
}

/** The validation of one document, from its input to its result. */
export class DocumentRun {
  /** Set when more input could not change the result. */
  private isOver = false;
  private readonly log: ErrorLog;
  private readonly reader: XmlReader<Validator>;
  private input: XmlInput | undefined;

  constructor(automaton: Automaton, { limits, checkIds, maxErrors }: RunSettings, options: ReaderOptions) {
    const log = (this.log = new ErrorLog(maxErrors));
    this.reader = new XmlReader(
      limits,
      options,
      (reader) => new Validator(reader, automaton, log, limits, checkIds),
    );
  }

  /** Reads a chunk, or without one the end of the stream. Tells whether to go on, once any files have come. */
  feed(...chunk: [unknown] | []): boolean | Promise<boolean> {
    const input = (this.input ??= new XmlInput(this.reader));
    return this.attempt(() => {
      if (chunk.length === 0) input.end();
      else input.write(chunk[0]);
    });
  }

  /** In place of `feed`. */
  read(document: string | Uint8Array | DomNode): this {
    void this.attempt(() => {
      if (typeof document === "string" || !("nodeType" in document)) readWhole(document, this.reader);
      else readDom(document, this.reader);
    });
    return this;
  }

  finish(): ValidationResult {
    void this.attempt(() => {
      this.reader.handler.endDocument();
    });
    const { reader, log } = this;
    const warnings = reader.warnings.map((each) => errorOf(each, each.range ?? reader, each.path));
    return warnings.length === 0
      ? log.result
      : Object.defineProperty(log.result, "warnings", { value: warnings });
  }

  private attempt(work: () => unknown): boolean | Promise<boolean> {
    if (this.isOver) return false;
    try {
      work();
      return true;
    } catch (error) {
      const { signal } = this.reader.options;
      if (error instanceof Waiting) {
        return error.answered.then(() => !signal?.aborted && this.attempt(() => this.reader.run()));
      }
      this.stop(error);
      return false;
    }
  }

  private stop(error: unknown): void {
    const { reader, log } = this;
    this.isOver = true;
    const fault = asFault(error);
    if (fault === undefined && !(error instanceof LogIsFull)) throw error;
    reader.handler.settle();
    if (fault !== undefined) log.addFault(fault, reader.locate(fault), reader.element.path);
  }
}
