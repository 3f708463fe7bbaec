import {
  ErrorLog,
  internalsOf,
  LogIsFull,
  Lookahead,
  NOT_ALLOWED,
  type Pattern,
  type Schema,
  type State,
  Validator,
} from "../../validator/internal";
import {
  type Attribute,
  FatalError,
  isStackOverflow,
  type Load,
  type Loaded,
  type LoadedFile,
  type ReadingOptions,
  readWhole,
  toLoadedFile,
  type XmlHandler,
  type XmlName,
  XmlReader,
} from "../../xml/internal";

/** The text being edited. */
export interface Source {
  readonly text: string;
  readonly options: ReadingOptions;
  /** A document that includes this one. It is read in its stead, with `text` for the file `options.baseUri`. */
  readonly book?: LoadedFile;
  /** For a chapter that is read alone: what the rest of its book answers for. */
  readonly isIdElsewhere?: (id: string) => boolean;
  readonly isExcused?: (fault: FatalError) => boolean;
}

export function sourceOf(text: string, options: ReadingOptions = {}): Source {
  if (typeof text !== "string") throw new TypeError("The text of a document must be a string");
  return { text, options };
}

/** An editor's offset may lag behind its text, so one that lies outside is taken for the nearest end. */
export function clampOffset({ text }: Source, offset: number): number {
  if (!Number.isInteger(offset)) throw new TypeError("An offset must be a whole number");
  return Math.max(0, Math.min(offset, text.length));
}

/** The reader parses a DTD once for each `load`, so a book's stays the same function while its text changes. */
const overlays = new WeakMap<Load, { source: Source; readonly load: Load }>();

function readingOptionsOf(source: Source): ReadingOptions {
  const { options, book } = source;
  const { load } = options;
  if (book === undefined || load === undefined) return options;
  const overlay = overlays.get(load) ?? {
    source,
    load(uri, hints): Loaded {
      const answer = load(uri, hints);
      const file = toLoadedFile(answer, uri);
      const { text, options } = overlay.source;
      return file !== undefined && file.uri === options.baseUri ? { uri: file.uri, content: text } : answer;
    },
  };
  overlay.source = source;
  overlays.set(load, overlay);
  return { ...options, baseUri: book.uri, load: overlay.load };
}

/** Recovering from an error costs as much as reading hundreds of tags. */
const MOST_RECOVERIES = 2000;

const STOP = new Error("The walk has found what it was for");

/** One reading of a document by the validator, which goes on after faults. Subclasses watch its events. */
export class Walk implements XmlHandler {
  protected readonly reader: XmlReader;
  protected readonly ahead: Lookahead;
  protected readonly log: ErrorLog;
  private readonly validator: Validator;
  /** Set once the validator is told no more. The elements that follow are known by their names alone. */
  private isLost = false;

  /** Without `reports`, errors do not end the walk, and none is kept. */
  constructor(
    protected readonly schema: Schema,
    protected readonly source: Source,
    reports = false,
  ) {
    const { automaton, settings } = internalsOf(schema);
    const { limits } = settings;
    const onFault = (fault: FatalError): void => {
      this.fault(fault);
    };
    this.log = reports ? new ErrorLog(settings.maxErrors) : new SilentLog();
    this.reader = new XmlReader(limits, { ...readingOptionsOf(source), onFault }, () => this);
    this.validator = new Validator(this.reader, automaton, this.log, limits, reports && settings.checkIds);
    this.ahead = new Lookahead(automaton, this.reader, limits);
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    this.isLost ||= this.log instanceof SilentLog && this.log.count > MOST_RECOVERIES;
    if (!this.isLost) this.validator.startElement(name, attributes, count);
  }

  text(source: string, start: number, end: number): void {
    if (!this.isLost) this.validator.text(source, start, end);
  }

  endElement(): void {
    if (!this.isLost) this.validator.endElement();
  }

  /** The state of the last start tag before its attributes; undefined if nothing is known of the element. */
  protected get opened(): State | undefined {
    return this.isLost ? undefined : this.validator.opened;
  }

  /** The final state of the element that ended last. */
  protected get ended(): Pattern {
    return (this.isLost ? undefined : this.validator.ended?.pattern) ?? NOT_ALLOWED;
  }

  /** What may follow in the open element's content. */
  protected get rest(): Pattern {
    return this.isLost ? NOT_ALLOWED : this.validator.stateInContent().pattern;
  }

  /** The `uri` that the reader gives for the text being edited. */
  protected get ownUri(): string | undefined {
    return this.source.book && this.source.options.baseUri;
  }

  /** Whether the current event lies in that text. */
  protected get isHere(): boolean {
    return this.reader.uri === this.ownUri;
  }

  protected read(): void {
    this.attempt(() => {
      readWhole(this.source.book?.content ?? this.source.text, this.reader);
      this.validator.endDocument(this.source.isIdElsewhere);
    });
  }

  protected attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error === STOP) return;
      this.validator.settle();
      if (error instanceof FatalError) this.report(error);
      else if (isStackOverflow(error)) this.report(new FatalError("limit", TOO_DEEP));
      else if (!(error instanceof LogIsFull)) throw error;
    }
  }

  protected stop(): never {
    throw STOP;
  }

  /** For one that the reader goes on after. */
  protected fault(fault: FatalError): void {
    if (this.log instanceof SilentLog || this.source.isExcused?.(fault)) return;
    this.log.reserve();
    this.report(fault);
  }

  protected report(fault: FatalError): void {
    this.log.addFault(fault, fault.range ?? this.reader.locate(fault), "");
  }
}

const TOO_DEEP = "Patterns or entities are nested beyond the limit of the call stack";

/** It counts errors but keeps none, and is never full. */
class SilentLog extends ErrorLog {
  count = 0;

  constructor() {
    super(0);
  }

  override reserve(): void {
    this.count++;
  }
}
