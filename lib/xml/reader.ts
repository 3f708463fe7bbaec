import type { ValidationContext } from "../datatypes/internal";
import { type Attribute, Attributes } from "./elements/attributes";
import { Budget } from "./budget";
import { Dtd } from "./dtd/dtd";
import { type FatalError, fault, type Location, MOST_WARNINGS, type Range } from "./errors";
import { Files } from "./sources/files";
import { limitError, type XmlLimits } from "./limits";
import type { ReadingOptions } from "./sources/loading";
import { NameTable, type WrittenName, type XmlName } from "./elements/names";
import { Namespaces } from "./elements/namespaces";
import { OpenElement } from "./elements/open-element";
import { Scope } from "./elements/scope";
import type { Scanner } from "./syntax/scanner";

export type { Attribute } from "./elements/attributes";

export interface Doctype {
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  readonly internalSubset?: string;
}

/** Takes a document's content. It finds the place and the context of each event in the `XmlReader`. */
export interface XmlHandler {
  /** While it is set, white space before markup may go unreported. */
  readonly skipsSpace?: boolean;
  /** The first `count` attributes belong to the element; namespace declarations are not among them. */
  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void;
  /** One of any number of pieces of a text. */
  text(source: string, start: number, end: number): void;
  endElement(): void;
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
  doctype?(doctype: Doctype): void;
}

/** Where content comes from: a file, an entity, an inclusion or a DOM. */
export interface Source {
  /** Goes on until it is done, which gives true; or has entered another source, or needs more input. */
  read(): boolean;
}

/** Stands before the handler, and may keep elements from it. */
export interface Stage {
  /** Each tells whether it has taken the tag. */
  startElement(name: XmlName, count: number): boolean;
  endElement(): boolean;
  /** May change the attributes of a tag that it has not taken, and gives their new number. */
  amend(count: number): number;
  /** Whether the element being read is an outermost one of what has been included. */
  readonly isInclusionRoot: boolean;
}

export interface ReaderOptions extends ReadingOptions<unknown> {
  /** Whether `load` may answer with a promise; reading then throws `Waiting`. */
  readonly canWait?: boolean;
  /** Whether `entityExpansion` is all that entities may add, however long the document is. */
  readonly isBudgetFixed?: boolean;
  readonly signal?: AbortSignal;
  /** Is told of each fault but a limit and bad bytes, with its `range`. The reader then goes on. */
  readonly onFault?: (error: FatalError) => void;
}

/** What a source may set for as long as it is being read. */
type Surroundings = Pick<
  XmlReader,
  | "source"
  | "line"
  | "column"
  | "start"
  | "end"
  | "uri"
  | "isPinned"
  | "isCopy"
  | "scope"
  | "namespaces"
  | "dtd"
>;

/**
 * Stands between the sources of a document and a handler. It applies the DTD and namespaces, and knows
 * where the current event lies.
 */
export class XmlReader<Handler extends XmlHandler = XmlHandler> implements ValidationContext, Location {
  /** Where the current tag or piece of text begins. */
  line = 1;
  column = 1;
  /** The file in which it lies, unless that is the document itself. */
  uri: string | undefined = undefined;
  /** Its range in that file's text, in UTF-16 code units. For `<a/>` both events have the whole tag. */
  start = 0;
  end = 0;
  /** Set within an internal entity, whose content is placed at the reference to it. */
  isPinned = false;
  /** Set within an internal entity or a file that was read before. */
  isCopy = false;
  depth = 0;
  /** The elements that the handler has been told of, which orders places across files. */
  elementCount = 0;
  element = new OpenElement();
  scope: Scope;
  namespaces = new Namespaces();
  dtd: Dtd;
  source: Source | undefined = undefined;
  stage: Stage | undefined = undefined;
  /** Where text, comments and instructions go: to the handler, unless the stage keeps them from it. */
  sink: Omit<XmlHandler, "startElement" | "endElement">;
  /** Throws the error, unless the reader is to go on after faults. */
  readonly fault = this.report.bind(this);
  readonly names = new NameTable();
  readonly attributes: Attributes;
  readonly budget: Budget;
  readonly files: Files;
  /** What was asked for and not done, and yet is no fault. Each has its `range` and `path`. */
  readonly warnings: FatalError[];
  readonly handler: Handler;
  private readonly suspended: { outer: Surroundings; onEnd: (() => void) | undefined }[] = [];

  constructor(
    readonly limits: XmlLimits,
    readonly options: ReaderOptions,
    createHandler: (reader: XmlReader) => Handler,
    /** What this one shares with a reader of the same document. */
    owner?: Pick<XmlReader, "budget" | "files" | "warnings" | "dtd">,
  ) {
    const { baseUri, load, canWait = false } = this.options;
    this.scope = new Scope(baseUri);
    this.attributes = new Attributes(this.fault);
    this.budget = owner?.budget ?? new Budget(limits, this.options.isBudgetFixed);
    this.files = owner?.files ?? new Files(load, canWait);
    this.warnings = owner?.warnings ?? [];
    this.dtd = new Dtd(this.budget, owner?.dtd);
    this.sink = this.handler = createHandler(this);
  }

  /** The place of an error, or else of the current event. */
  locate(error?: FatalError): Location {
    const position = error?.position;
    const { line, column, start = this.start, end = this.end } = position ?? this;
    return { line, column, start, end, uri: position && "uri" in position ? position.uri : this.uri };
  }

  /** Text that is read several times gets each of its warnings once. */
  warn(warning: FatalError): void {
    const { warnings } = this;
    if (warnings.length > MOST_WARNINGS) return;
    const { line, column, uri } = (warning.range = this.locate(warning));
    warning.path = this.element.path;
    const isSame = ({ range, message }: FatalError): boolean =>
      range?.line === line && range.column === column && range.uri === uri && message === warning.message;
    if (warnings.some(isSame)) return;
    if (warnings.length < MOST_WARNINGS) return void warnings.push(warning);
    const message = `There are more than ${MOST_WARNINGS} warnings, and the rest are not shown`;
    const last = fault(warning.code, message, { reason: "more-warnings" });
    warnings.push(Object.assign(last, { range: warning.range, path: warning.path }));
  }

  /** The range in the document's own text of the current event, or of the reference that has led to it. */
  get origin(): Range {
    const { start, end } = this.uri === undefined ? this : (this.suspended[1]?.outer ?? this);
    return { start, end };
  }

  /** Reads a source before the rest of the current one. What it changes of the surroundings ends with it. */
  enter(inner: Source, changes?: Partial<Surroundings>, onEnd?: () => void): void {
    const { source, line, column, start, end, uri, isPinned, isCopy, scope, namespaces, dtd } = this;
    const outer = { source, line, column, start, end, uri, isPinned, isCopy, scope, namespaces, dtd };
    this.suspended.push({ outer, onEnd });
    Object.assign(this, changes);
    this.source = inner;
  }

  /** Reads as far as the input goes, and tells whether that was to the end. Throws `FatalError` and `Waiting`. */
  run(): boolean {
    for (let { source } = this; source !== undefined; { source } = this) {
      if (source.read()) this.leave();
      else if (this.source === source) return false;
    }
    return true;
  }

  beginAt(scanner: Scanner): void {
    if (this.isPinned) return;
    this.line = scanner.line;
    this.column = scanner.at - scanner.margin;
    this.start = this.end = scanner.offset + scanner.at;
  }

  endAt(scanner: Scanner): void {
    if (!this.isPinned) this.end = scanner.offset + scanner.at;
  }

  /** Adds an attribute for the next `openElement`, at the place of the tag. */
  addAttribute(written: WrittenName, value: string): Attribute {
    if (this.attributes.length >= this.limits.attributeCount) {
      throw limitError("Too many attributes", "attributeCount", this.limits);
    }
    const attribute = this.attributes.add(written);
    attribute.value = value;
    attribute.line = this.line;
    attribute.column = this.column;
    attribute.start = attribute.valueStart = this.start;
    attribute.end = this.end;
    return attribute;
  }

  /** Changes an opened tag that has `count` attributes, and gives their new number. Without a value, one is removed. */
  setAttribute(name: string, value: string | undefined, count: number): number {
    const { attributes, namespaces } = this;
    const { list } = attributes;
    const index = list.slice(0, count).findIndex(({ written }) => written.text === name);
    if (index >= 0) {
      list.push(...list.splice(index, 1));
      attributes.length--;
      count--;
    }
    if (value === undefined) return count;
    const added = this.addAttribute(this.names.get(name), value);
    const { prefix } = added.written;
    added.name = added.written.inNamespace(prefix && namespaces.resolve(prefix));
    list.splice(count, 0, ...list.splice(attributes.length - 1, 1));
    return count + 1;
  }

  openElement(written: WrittenName): void {
    if (++this.depth > this.limits.documentDepth) {
      throw limitError("Elements are nested too deeply", "documentDepth", this.limits);
    }
    const parent = this.element;
    const element = (this.element = parent.openChild(written, !this.names.hasForgotten));
    element.line = this.line;
    element.namespaceMark = this.namespaces.mark;
    element.outerScope = this.scope;
    const { namespaces, attributes } = this;
    const count = attributes.length > 0 || this.dtd.hasAttributeLists ? this.applyAttributes(written) : 0;
    const name = written.inNamespace(
      written.prefix === "" ? namespaces.defaultUri : attributes.resolvePrefix(written, namespaces),
    );
    this.names.trim();
    if (this.stage?.startElement(name, count)) {
      parent.forgetChild(element);
      this.element = parent;
      this.depth--;
    } else {
      this.elementCount++;
      this.handler.startElement(name, attributes.list, this.stage?.amend(count) ?? count);
    }
  }

  closeElement(): void {
    if (this.stage?.endElement()) return;
    this.handler.endElement();
    const { element } = this;
    this.namespaces.restore(element.namespaceMark);
    this.scope = element.outerScope;
    this.element = element.parent ?? element;
    this.depth--;
  }

  /**
   * Adds the defaults for an element, and enters the namespaces, base URI and language that its attributes
   * set. Gives the number of those that are no declarations.
   */
  applyAttributes(element: WrittenName): number {
    const { attributes } = this;
    if (this.dtd.hasAttributeLists) this.applyDeclarations(element);
    if (attributes.length === 0) return 0;
    const count = attributes.resolve(this.namespaces);
    for (let i = 0; i < count; i++) {
      const { written, value } = attributes.list[i];
      if (written.prefix !== "xml") continue;
      const { scope } = this;
      if (written.localName === "lang") this.scope = new Scope(undefined, value, scope);
      if (written.localName === "base") {
        this.scope = new Scope((this.element.base = value), scope.language, scope);
      }
    }
    return count;
  }

  resolveNamespacePrefix(prefix: string): string | null {
    return this.namespaces.resolve(prefix) || null;
  }

  getBaseUri(): string | null {
    return this.scope.baseUri ?? null;
  }

  isUnparsedEntity(name: string): boolean {
    return this.dtd.entities.get(name)?.isUnparsed ?? false;
  }

  isNotation(name: string): boolean {
    return this.dtd.notations.has(name);
  }

  private report(error: FatalError): void {
    const { onFault } = this.options;
    if (onFault === undefined || error.code === "limit") throw error;
    error.range = this.locate(error);
    onFault(error);
  }

  private applyDeclarations(element: WrittenName): void {
    const declared = this.dtd.attributeList(element.text);
    if (declared === undefined) return;
    for (const { name, type, value = "" } of this.attributes.applyTypes(
      declared.byName,
      declared.defaulted,
    )) {
      this.budget.charge(name.length + value.length);
      this.addAttribute(this.names.get(name), value).declareAs(type);
    }
  }

  private leave(): void {
    const left = this.suspended.pop();
    // The outermost source leaves its place and its DTD, for those who look at them afterwards.
    if (this.suspended.length === 0) this.source = undefined;
    else Object.assign(this, left?.outer);
    left?.onEnd?.();
  }
}
