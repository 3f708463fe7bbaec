import { notWellFormed } from "./errors";
import { readDoctype } from "./doctype";
import { PREDEFINED_ENTITIES } from "./dtd";
import { XmlParser } from "./parser";
import type { XmlReader } from "./reader";

/** A document or an element of any DOM, such as a browser's or xmldom's. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** The members that are read, of whichever kind of node has them. */
interface AnyNode extends DomNode {
  readonly nodeValue: string | null;
  readonly namespaceURI?: string | null;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly attributes?: ArrayLike<AnyNode>;
  readonly parentNode: AnyNode | null;
  readonly firstChild: AnyNode | null;
  readonly nextSibling: AnyNode | null;
  readonly ownerDocument?: AnyNode | null;
  readonly documentElement?: AnyNode | null;
  readonly doctype?: { readonly internalSubset?: string | null } | null;
  readonly lineNumber?: number;
  readonly columnNumber?: number;
}

const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;
const DOCUMENT = 9;

const REFERENCE = /&([^\s&;]+);/g;

export function isDomNode(value: unknown): value is DomNode {
  const nodeType = (value as Partial<DomNode> | null | undefined)?.nodeType;
  return nodeType === ELEMENT || nodeType === DOCUMENT;
}

/** Tells a reader what a DOM holds. Throws `FatalError`. */
export function readDom(start: DomNode, reader: XmlReader): void {
  const node = start as AnyNode;
  const root = node.nodeType === DOCUMENT ? node.documentElement : node;
  reader.moveTo(0, 0);
  reader.namespaces.allowsUnbinding = true;
  if (!root) throw notWellFormed("The document has no root element");
  const subset = root.ownerDocument?.doctype?.internalSubset;
  if (subset) readDoctype(` root [${subset}]`, reader, reader.dtd);
  new DomWalker(reader).walk(root);
}

class DomWalker {
  private parser: XmlParser | undefined;

  constructor(private readonly reader: XmlReader) {}

  walk(root: AnyNode): void {
    const open: AnyNode[] = [];
    this.inheritNamespaces(root);
    for (let node: AnyNode | null = root; ;) {
      if (node === null) {
        const parent = open.pop() ?? root;
        this.moveTo(parent);
        if (parent.nodeType === ELEMENT) this.reader.closeElement();
        if (parent === root) return;
        node = parent.nextSibling;
      } else if (node.nodeType === TEXT || node.nodeType === CDATA) {
        this.readText(node);
        node = node.nextSibling;
      } else {
        // Comments and processing instructions have no children; an entity reference may have.
        if (node.nodeType === ELEMENT) this.openElement(node);
        open.push(node);
        node = node.firstChild;
      }
    }
  }

  private moveTo(node: AnyNode): void {
    this.reader.moveTo(node.lineNumber ?? 0, node.columnNumber ?? 0);
  }

  private inheritNamespaces(element: AnyNode): void {
    const ancestors: AnyNode[] = [];
    for (let node = element.parentNode; node?.nodeType === ELEMENT; node = node.parentNode) {
      ancestors.push(node);
    }
    for (const ancestor of ancestors.reverse()) {
      for (const [prefix, uri] of this.declarationsOf(ancestor)) {
        this.reader.namespaces.declare(prefix, uri, this.reader);
      }
    }
  }

  /** A DOM that was built by calls may lack the declarations that its names need. */
  private declarationsOf(element: AnyNode): Map<string, string> {
    const declarations = new Map<string, string>();
    for (const attribute of Array.from(element.attributes ?? [])) {
      const prefix = this.reader.names.get(attribute.nodeName).declares;
      if (prefix !== undefined) declarations.set(prefix, this.expand(attribute.nodeValue ?? ""));
    }
    const { prefix } = this.reader.names.get(element.nodeName);
    const uri = this.expand(element.namespaceURI ?? "");
    const inScope = declarations.get(prefix) ?? this.reader.namespaces.resolve(prefix);
    // A DTD may supply a namespace by default, which xmldom does not know of.
    const isTrusted = uri !== "" || (prefix === "" && this.reader.dtd.attributeLists.size === 0);
    if (uri !== inScope && isTrusted) declarations.set(prefix, uri);
    return declarations;
  }

  private openElement(element: AnyNode): void {
    const { reader } = this;
    this.moveTo(element);
    const declarations = this.declarationsOf(element);
    for (const attribute of Array.from(element.attributes ?? [])) {
      let name = reader.names.get(attribute.nodeName);
      if (name.declares !== undefined) continue;
      const uri = this.expand(attribute.namespaceURI ?? "");
      const inScope =
        name.prefix && (declarations.get(name.prefix) ?? reader.namespaces.resolve(name.prefix));
      if (uri !== "" && uri !== inScope) {
        const prefix = name.prefix !== "" && inScope === "" ? name.prefix : this.freePrefix(declarations);
        declarations.set(prefix, uri);
        name = reader.names.get(`${prefix}:${name.localName}`);
      }
      const { lineNumber = reader.line, columnNumber = reader.column } = attribute;
      reader.addAttribute(name, this.expand(attribute.nodeValue ?? ""), lineNumber, columnNumber);
    }
    for (const [prefix, uri] of declarations) {
      reader.addAttribute(
        reader.names.get(prefix ? `xmlns:${prefix}` : "xmlns"),
        uri,
        reader.line,
        reader.column,
      );
    }
    reader.dtd.credit(element.nodeName.length + "</>".length);
    reader.openElement(
      reader.names.get(element.localName && !element.prefix ? element.localName : element.nodeName),
    );
  }

  private freePrefix(declarations: ReadonlyMap<string, string>): string {
    for (let number = 1; ; number++) {
      const prefix = `ns${number}`;
      if (!declarations.has(prefix) && this.reader.namespaces.resolve(prefix) === "") return prefix;
    }
  }

  /** xmldom keeps the internal subset, but leaves references to its entities in the text as they were written. */
  private isUnexpanded(name: string): boolean {
    return this.reader.dtd.entities.has(name) && !PREDEFINED_ENTITIES.has(name);
  }

  private expand(value: string): string {
    const { dtd } = this.reader;
    if (dtd.entities.size === 0) return value;
    dtd.credit(value.length);
    return value.replace(REFERENCE, (match, name: string) =>
      this.isUnexpanded(name) ? dtd.expandInAttribute(name) : match,
    );
  }

  private readText(node: AnyNode): void {
    const { reader } = this;
    const text = node.nodeValue ?? "";
    let start = 0;
    this.moveTo(node);
    reader.dtd.credit(text.length);
    if (node.nodeType === TEXT && reader.dtd.entities.size > 0) {
      for (const { 0: reference, 1: name, index } of text.matchAll(REFERENCE)) {
        if (!this.isUnexpanded(name)) continue;
        reader.handler.text(text, start, index);
        (this.parser ??= new XmlParser(reader)).expandEntity(name);
        start = index + reference.length;
      }
    }
    reader.handler.text(text, start, text.length);
  }
}
