// Reads a file in the XML syntax again, beside the validator's tree, for what that tree leaves out.
import { quote, XSD_DATATYPES_URI } from "../../datatypes/internal";
import {
  type Limits,
  readSchemaFile,
  RELAX_NG_NAMESPACE,
  type SchemaFile,
  type SchemaNode,
  type SchemaSource,
  tooDeep,
} from "../../validator/internal";
import {
  type Attribute,
  type Doctype,
  readWhole,
  type XmlHandler,
  type XmlName,
  XmlReader,
} from "../../xml/internal";
import {
  type Comment,
  type Foreign,
  type ForeignAttribute,
  type ForeignName,
  holdsDefinitions,
  holdsOnlyText,
  type Model,
  type Note,
  type Warn,
} from "../model";
import { isDocumentation, linesOf } from "../prose";
import { NoteTable, toPart } from "./parts";

export function readXml(source: SchemaSource, limits: Required<Limits>, warn: Warn): [Model, SchemaFile] {
  const file = readSchemaFile(source, limits);
  const { root } = file;
  const reader = new XmlReader(
    limits,
    { baseUri: source.uri },
    (self) => new Collector(self, root, limits, warn),
  );
  readWhole(source.content, reader);
  const { notes, prefixes, header } = reader.handler;
  return [{ root: toPart(root, notes), prefixes, defaultNs: root.scope.ns, header }, file];
}

/** An open element of RELAX NG. */
interface Frame {
  readonly node: SchemaNode;
  /** The child that comes next, and the one that came last. */
  next: SchemaNode | undefined;
  last: SchemaNode | undefined;
  /** Comments that are about whatever comes next. */
  readonly waiting: Comment[];
}

function copyName({ namespaceUri, written, localName }: XmlName): ForeignName {
  return { namespaceUri, prefix: written.slice(0, -localName.length - 1), localName };
}

function copyAttribute({ name, value }: Attribute): ForeignAttribute {
  const { namespaceUri, prefix, localName } = copyName(name);
  return { namespaceUri, prefix, localName, value };
}

class Collector implements XmlHandler {
  readonly notes = new NoteTable();
  /** For the whole file: the compact syntax binds a prefix once, so the first binding holds. */
  readonly prefixes = new Map<string, string>();
  readonly header: Comment[] = [];
  private readonly frames: Frame[] = [];
  private readonly openElements: Foreign[] = [];
  /** The line of the last tag, or 0 before the root. */
  private tagLine = 0;

  constructor(
    private readonly reader: XmlReader,
    private readonly root: SchemaNode,
    private readonly limits: Required<Limits>,
    private readonly warn: Warn,
  ) {}

  startElement(name: XmlName, given: readonly Attribute[], count: number): void {
    const { element, namespaces, line } = this.reader;
    this.tagLine = line;
    if (element.namespaceMark !== namespaces.mark) {
      for (const [prefix, uri] of namespaces.bindings) {
        if (prefix !== "" && !this.prefixes.has(prefix)) this.prefixes.set(prefix, uri);
      }
    }
    if (this.openElements.length === 0 && name.namespaceUri === RELAX_NG_NAMESPACE) {
      this.openPart(given, count);
      return;
    }
    const attributes = given.slice(0, count).map(copyAttribute);
    const foreign = { ...copyName(name), attributes, children: [] };
    for (const { value } of attributes) this.checkPrefixes(value);
    (this.openElements.at(-1)?.children ?? this.placeFor(foreign)).push(foreign);
    if (this.openElements.push(foreign) > this.limits.schemaDepth) throw tooDeep(this.limits, this.place);
  }

  text(source: string, start: number, end: number): void {
    const children = this.openElements.at(-1)?.children;
    if (children === undefined) return;
    const last = children.at(-1);
    if (typeof last === "string") children[children.length - 1] = last + source.slice(start, end);
    else children.push(source.slice(start, end));
  }

  endElement(): void {
    this.tagLine = this.reader.line;
    if (this.openElements.pop() !== undefined) return;
    const { node, waiting } = this.frames[this.frames.length - 1];
    if (node.kind === "value" && node.scope.library !== XSD_DATATYPES_URI && node.name !== "") {
      if (node.scope.library !== "") this.checkPrefixes(node.text);
    }
    if (waiting.length > 0) this.placeFor(undefined);
    this.frames.pop();
  }

  comment(text: string): void {
    const lines = linesOf(text);
    const comment = { lines, isTrailing: lines.length === 1 && this.reader.line === this.tagLine };
    const frame = this.frames.at(-1);
    if (this.openElements.length > 0) this.openElements.at(-1)?.children.push(comment);
    else if (frame === undefined) {
      (this.tagLine === 0 ? this.header : this.notes.of(this.root).after).push(comment);
    } else if (comment.isTrailing) this.placeFor(comment).push(comment);
    else frame.waiting.push(comment);
  }

  /** The rest of a DTD has had its effect already. */
  doctype({ internalSubset = "" }: Doctype): void {
    for (const [whole, text] of internalSubset.matchAll(/"[^"]*"|'[^']*'|<\?[^]*?\?>|<!--([^]*?)-->/g)) {
      if (whole.startsWith("<!--")) this.comment(text);
    }
  }

  instruction(target: string, data: string): void {
    const message = `The compact syntax has no processing instructions, so ${quote(target)} becomes a comment`;
    this.warn(message, this.place);
    this.comment(`<?${target} ${data}?>`);
  }

  private get place(): { uri: string | undefined; line: number; column: number } {
    return { uri: this.root.uri, line: this.reader.line, column: this.reader.column };
  }

  private openPart(attributes: readonly Attribute[], count: number): void {
    const outer = this.frames.at(-1);
    const node = outer?.next ?? this.root;
    if (outer !== undefined) {
      if (outer.waiting.length > 0) this.notes.of(node).before = outer.waiting.splice(0);
      outer.last = node;
      outer.next = node.next;
    }
    let next = node.first;
    for (let i = 0; i < count; i++) {
      const { namespaceUri, written } = attributes[i].name;
      if (written === "name" && (node.kind === "element" || node.kind === "attribute")) next = next?.next;
      // References have been resolved against xml:base already.
      if (namespaceUri !== "" && written !== "xml:base") {
        this.notes.of(node).attributes.push(copyAttribute(attributes[i]));
      }
    }
    this.frames.push({ node, next, last: undefined, waiting: [] });
  }

  /** The list in which a note belongs. The comments that wait go there first. */
  private placeFor(note: Note | undefined): Note[] {
    const { node, last, waiting } = this.frames[this.frames.length - 1];
    let list = this.notes.of(node).inner;
    if (last !== undefined) {
      const describes = note !== undefined && isDocumentation(note) && !holdsDefinitions(node);
      // DTD Compatibility, section 5: an element that can hold only text is followed by its documentation.
      if (last.kind === "param" || (describes && holdsOnlyText(last))) list = this.notes.of(last).inner;
      // Nothing can follow an exception in the compact syntax, so that goes to the parent.
      else if (!describes && last.kind !== "except") list = this.notes.of(last).after;
    }
    for (const comment of waiting.splice(0)) list.push(comment);
    return list;
  }

  /** A text may hold qualified names, as an XPath does, and those cannot be told from other words. */
  private checkPrefixes(text: string): void {
    if (!text.includes(":")) return;
    for (const [prefix, uri] of this.reader.namespaces.bindings) {
      if (prefix === "" || this.prefixes.get(prefix) === uri) continue;
      if (!text.split(/[^-.\p{L}\p{N}_:]+|::/u).some((word) => word.startsWith(`${prefix}:`))) continue;
      const problem = `The compact syntax binds the prefix ${quote(prefix)} once for the whole file`;
      this.warn(`${problem}, so in ${quote(text)} it no longer means ${quote(uri)}`, this.place);
    }
  }
}
