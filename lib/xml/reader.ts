import type { ValidationContext } from "../contracts/context";
import { quote } from "../text/quote";
import type { Position } from "../text/position";
import { FatalError, notWellFormed } from "./errors";
import { type XmlLimits, pastLimit } from "./limits";
import { resolveUri } from "./uri";
import { Dtd, normalizeTokens } from "./dtd";
import { NameTable, type WrittenName, XmlName } from "./names";
import { Namespaces } from "./namespaces";
import { OpenElement } from "./open-element";

/** An attribute of the tag being read. The object is used again for the next tag. */
export interface Attribute {
  written: WrittenName;
  name: XmlName;
  value: string;
  line: number;
  column: number;
  /** Offsets in the file's text: of the name, of the value after its opening quote, and past the closing quote. */
  start: number;
  valueStart: number;
  end: number;
}

/** Takes a document's content. It finds the place and the context of each event in the `XmlReader`. */
export interface XmlHandler {
  /** The first `count` attributes belong to the element; namespace declarations are not among them. */
  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void;
  /** One of any number of pieces of a text. */
  text(source: string, start: number, end: number): void;
  endElement(): void;
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
}

const UNRESOLVED = new XmlName("", "", "");

/**
 * Stands between a source of tags, parser or DOM, and a handler. It applies the DTD and namespaces, and
 * knows where in the document the current event lies.
 */
export class XmlReader<Handler extends XmlHandler = XmlHandler> implements ValidationContext, Position {
  /** Where the current tag or piece of text begins. */
  line = 1;
  column = 1;
  /** The file in which it lies, unless that is the document itself. */
  uri: string | undefined = undefined;
  /** Its range in that file's text, in UTF-16 code units. For `<a/>` both events have the whole tag. */
  start = 0;
  end = 0;
  depth = 0;
  element = new OpenElement();
  readonly names = new NameTable();
  readonly namespaces = new Namespaces();
  readonly dtd: Dtd;
  readonly handler: Handler;
  private readonly attributes: Attribute[] = [];
  private attributeCount = 0;
  private tagNumber = 0;

  constructor(
    readonly limits: XmlLimits,
    private readonly baseUri: string | undefined,
    createHandler: (reader: XmlReader) => Handler,
  ) {
    this.dtd = new Dtd(limits);
    this.handler = createHandler(this);
  }

  /** What an entity holds is placed at the reference to it. */
  moveTo(line: number, column: number): void {
    if (this.dtd.openEntities.length > 0) return;
    this.line = line;
    this.column = column;
  }

  /** Adds an attribute for the next `openElement`. */
  addAttribute(written: WrittenName, value: string, line: number, column: number): void {
    if (this.attributeCount === this.attributes.length) {
      if (this.attributeCount >= this.limits.attributeCount) {
        throw new FatalError("limit", pastLimit("Too many attributes", "attributeCount", this.limits));
      }
      this.attributes.push({
        written,
        name: UNRESOLVED,
        value,
        line,
        column,
        start: 0,
        valueStart: 0,
        end: 0,
      });
    }
    const attribute = this.attributes[this.attributeCount++];
    const inEntity = this.dtd.openEntities.length > 0;
    attribute.written = written;
    attribute.value = value;
    attribute.line = inEntity ? this.line : line;
    attribute.column = inEntity ? this.column : column;
  }

  dropAttributes(): void {
    this.attributeCount = 0;
  }

  openElement(written: WrittenName): void {
    if (++this.depth > this.limits.documentDepth) {
      throw new FatalError(
        "limit",
        pastLimit("Elements are nested too deeply", "documentDepth", this.limits),
      );
    }
    const element = (this.element = this.element.openChild(written, !this.names.hasForgotten));
    element.line = this.line;
    element.namespaceMark = this.namespaces.mark;
    if (this.dtd.attributeLists.size > 0) this.applyAttributeList(written);
    const count = this.attributeCount === 0 ? 0 : this.resolveAttributes();
    const uri = written.prefix === "" ? this.namespaces.defaultUri : this.resolvePrefix(written, this);
    this.attributeCount = 0;
    this.names.trim();
    this.handler.startElement(written.inNamespace(uri), this.attributes, count);
  }

  closeElement(): void {
    this.handler.endElement();
    const { element } = this;
    this.namespaces.restore(element.namespaceMark);
    this.element = element.parent ?? element;
    this.depth--;
  }

  resolveNamespacePrefix(prefix: string): string | null {
    return this.namespaces.resolve(prefix) || null;
  }

  getBaseUri(): string | null {
    const bases: string[] = [];
    for (let element = this.element; element.parent !== undefined; element = element.parent) {
      if (element.base !== undefined) bases.push(element.base);
    }
    return bases.reduceRight((base, next) => resolveUri(next, base) ?? next, this.baseUri) ?? null;
  }

  isUnparsedEntity(name: string): boolean {
    return this.dtd.entities.get(name)?.kind === "unparsed";
  }

  isNotation(name: string): boolean {
    return this.dtd.notations.has(name);
  }

  private applyAttributeList(element: WrittenName): void {
    const list = this.dtd.attributeLists.get(element.text);
    if (list === undefined) return;
    const given = new Set<string>();
    for (const attribute of this.attributes.slice(0, this.attributeCount)) {
      given.add(attribute.written.text);
      if (list.isTokenized.get(attribute.written.text)) attribute.value = normalizeTokens(attribute.value);
    }
    for (const [name, value] of list.defaults) {
      if (given.has(name)) continue;
      this.dtd.charge(name.length + value.length);
      this.addAttribute(this.names.get(name), value, this.line, this.column);
    }
  }

  /** Takes the namespace declarations out of the attributes, names the rest, and counts them. */
  private resolveAttributes(): number {
    const { attributes } = this;
    const tag = ++this.tagNumber;
    let count = 0;
    for (let i = 0; i < this.attributeCount; i++) {
      const attribute = attributes[i];
      const { written } = attribute;
      if (written.lastTag === tag) throw repeated(attribute);
      written.lastTag = tag;
      if (written.declares === undefined) {
        attributes[i] = attributes[count];
        attributes[count++] = attribute;
      } else {
        this.namespaces.declare(written.declares, attribute.value, attribute);
      }
    }
    let prefixed = 0;
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      const { written } = attribute;
      attribute.name = written.inNamespace(
        written.prefix === "" ? "" : this.resolvePrefix(written, attribute),
      );
      if (written.prefix === "") continue;
      if (written.prefix !== "xml") prefixed++;
      else if (written.localName === "base") this.element.base = attribute.value;
    }
    if (prefixed > 1) checkDistinct(attributes.slice(0, count));
    return count;
  }

  private resolvePrefix({ prefix, text }: WrittenName, position: Position): string {
    const uri = this.namespaces.resolve(prefix);
    if (uri !== "") return uri;
    throw notWellFormed(`The prefix ${quote(prefix)} of ${quote(text)} is not declared`, position);
  }
}

function repeated(attribute: Attribute): FatalError {
  return notWellFormed(`Attribute ${quote(attribute.written.text)} is given twice`, attribute);
}

/** Two prefixes may stand for one namespace. */
function checkDistinct(attributes: readonly Attribute[]): void {
  const seen = new Set<string>();
  for (const attribute of attributes) {
    const key = `${attribute.name.localName} ${attribute.name.namespaceUri}`;
    if (seen.has(key)) throw repeated(attribute);
    seen.add(key);
  }
}
