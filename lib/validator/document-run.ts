import { FatalError } from "../xml/errors";
import { type ValidationResult } from "./errors";
import { isStackOverflow, type Limits } from "./limits";
import { type DomNode, readDom } from "../xml/dom";
import { XmlInput } from "../xml/input";
import { XmlReader } from "../xml/reader";
import type { Automaton } from "./engine/automaton";
import { ErrorLog, LogIsFull } from "./engine/error-log";
import { Validator } from "./engine/validator";

export interface RunSettings {
  readonly limits: Limits;
  readonly checkIds: boolean;
  /** 0 asks for the verdict only. */
  readonly maxErrors: number;
  readonly baseUri?: string;
}

/** The validation of one document, from its input to its result. */
export class DocumentRun {
  /** Set when more input could not change the result. */
  isOver = false;
  private readonly log: ErrorLog;
  private readonly reader: XmlReader<Validator>;
  private input: XmlInput | undefined;

  constructor(automaton: Automaton, { limits, checkIds, maxErrors, baseUri }: RunSettings) {
    const log = (this.log = new ErrorLog(maxErrors));
    this.reader = new XmlReader(
      limits,
      baseUri,
      (reader) => new Validator(reader, automaton, log, limits, checkIds),
    );
  }

  write(chunk: unknown): void {
    this.attempt(() => {
      (this.input ??= new XmlInput(this.reader)).write(chunk);
    });
  }

  end(): ValidationResult {
    return this.finish(() => {
      (this.input ?? new XmlInput(this.reader)).end();
    });
  }

  /** In place of `write` and `end`. */
  readDom(node: DomNode): ValidationResult {
    return this.finish(() => {
      readDom(node, this.reader);
    });
  }

  private finish(readRest: () => void): ValidationResult {
    this.attempt(() => {
      readRest();
      this.reader.handler.endDocument();
    });
    return this.log.result;
  }

  private attempt(work: () => void): void {
    if (this.isOver) return;
    const { reader, log } = this;
    try {
      work();
    } catch (error) {
      this.isOver = true;
      if (error instanceof FatalError) {
        log.add(error.code, error.message, error.position ?? reader, reader.element.path);
      } else if (isStackOverflow(error)) {
        log.add(
          "limit",
          "Patterns or entities are nested beyond the limit of the call stack",
          reader,
          reader.element.path,
        );
      } else if (!(error instanceof LogIsFull)) {
        throw error;
      }
    }
  }
}
