// The one way in which a caller's DOM is read. It tells a reader what parsing the DOM's serialisation would.
import { quote } from "../../datatypes/internal";
import { DoctypeReader } from "../dtd/doctype";
import { normalizeTokens } from "../dtd/dtd";
import { expandEntity } from "../sources/entities";
import { notWellFormed } from "../errors";
import type { WrittenName } from "../elements/names";
import { Namespaces } from "../elements/namespaces";
import {
  ancestorsOf,
  type AnyNode,
  CDATA,
  COMMENT,
  DOCUMENT,
  documentOf,
  ELEMENT,
  INSTRUCTION,
  TEXT,
  valueOf,
} from "./nodes";
import type { Source, XmlReader } from "../reader";
import { Scope } from "../elements/scope";
import { findIllegalCharacter } from "../syntax/characters";
import { expandInAttribute, PREDEFINED_ENTITIES } from "../syntax/references";
import { Scanner } from "../syntax/scanner";

const REFERENCE = /&([^\s&;%][^\s&;]*);/g;

/** xmldom keeps the quotes of an identifier, and other DOMs drop them. */
function quoted(id: string): string {
  if (/^(["']).*\1$/s.test(id)) return id;
  return id.includes('"') ? `'${id}'` : `"${id}"`;
}

/** Gives a reader the XML version and the DTD of a node's document. Throws `FatalError`. */
export function readDomProlog(node: AnyNode, reader: XmlReader): void {
  const { appliedDtd, doctype, firstChild: first, xmlVersion } = documentOf(node) ?? {};
  const { dtd } = reader;
  if (appliedDtd !== undefined) {
    const { entities, notations, isXml11, hasUnreadParts } = appliedDtd;
    dtd.share({ entities, notations, isXml11, hasUnreadParts });
    return;
  }
  // xmldom takes the XML declaration for an instruction.
  dtd.isXml11 =
    xmlVersion === "1.1" || (first?.nodeName === "xml" && /^version\s*=\s*.1\.1\D/.test(valueOf(first)));
  if (!doctype) return;
  const { publicId, systemId, internalSubset } = doctype;
  const id = systemId ? `${publicId ? `PUBLIC ${quoted(publicId)}` : "SYSTEM"} ${quoted(systemId)}` : "";
  const scanner = new Scanner(
    ` ${doctype.name || "root"} ${id}${internalSubset ? `[${internalSubset}]` : ""}>`,
    true,
    dtd.isXml11,
    true,
  );
  reader.budget.credit(scanner.text.length);
  const declaration = new DoctypeReader(scanner, reader);
  while (!declaration.readUnit());
}

export class DomWalker implements Source {
  /** Is told of each child before it is read, and with null of the end of its parent. */
  reach: ((parent: AnyNode, next: AnyNode | null) => void) | undefined;
  private next: AnyNode | null;
  private readonly open: { node: AnyNode; mark: number; scope: Scope }[] = [];
  /** How much of the next node's text has been read. */
  private textAt = 0;
  /** The prefixes as the DOM knows them, which is without those that a DTD supplies. */
  private readonly known = new Namespaces();
  private readonly hasReferences: boolean;

  /** The reader must have read the prolog. */
  constructor(
    private readonly root: AnyNode,
    private readonly reader: XmlReader,
  ) {
    this.next = root;
    // xmldom keeps the internal subset, but leaves references to its entities as they were written.
    this.hasReferences = documentOf(root)?.appliedDtd === undefined && reader.dtd.entities.size > 0;
    reader.namespaces.allowsUnbinding = true;
  }

  /** Enters the namespaces, base URI and language of the elements around the root and, if asked, of itself. */
  inherit(includesRoot = false): this {
    const { reader, root } = this;
    const elements = ancestorsOf(root);
    if (includesRoot && root.nodeType === ELEMENT) elements.push(root);
    for (const element of elements) reader.applyAttributes(this.readTag(element));
    return this;
  }

  read(): boolean {
    const { reader, open } = this;
    while (reader.source === this) {
      const { next } = this;
      const parent = open.at(-1);
      if (parent === undefined && next === null) return true;
      if (parent !== undefined && this.textAt === 0) this.reach?.(parent.node, next);
      if (next !== null) {
        this.readNode(next, parent?.node.nodeType === DOCUMENT);
      } else if (parent !== undefined) {
        this.moveTo(parent.node);
        if (parent.node.nodeType === ELEMENT) reader.closeElement();
        reader.scope = parent.scope;
        this.known.restore(parent.mark);
        open.pop();
        this.pass(parent.node);
      }
    }
    return false;
  }

  /** In place of `read`, for a root that is an attribute. */
  attributeValue(): string {
    const { root } = this;
    const value = this.expand(valueOf(root));
    const list = this.reader.dtd.attributeList(root.ownerElement?.nodeName ?? "");
    return (list?.byName.get(root.nodeName)?.type ?? "CDATA") === "CDATA" ? value : normalizeTokens(value);
  }

  private expand(value: string): string {
    const { dtd, budget } = this.reader;
    budget.credit(value.length);
    this.checkCharacters(value);
    if (!this.hasReferences) return value;
    return value.replace(REFERENCE, (match, name: string) =>
      this.isUnexpanded(name) ? expandInAttribute(name, dtd) : match,
    );
  }

  private readNode(node: AnyNode, isOutsideRoot: boolean): void {
    const { reader } = this;
    const { nodeType, nodeName } = node;
    this.moveTo(node);

    if (nodeType === TEXT || nodeType === CDATA) {
      if (isOutsideRoot || this.readText(node)) this.pass(node);
    } else if (nodeType === COMMENT || nodeType === INSTRUCTION) {
      if (nodeType === COMMENT) reader.sink.comment?.(valueOf(node));
      else if (nodeName !== "xml") reader.sink.instruction?.(nodeName, valueOf(node));
      this.pass(node);
    } else {
      // A document and an entity reference stand for their children.
      this.open.push({ node, mark: this.known.mark, scope: reader.scope });
      this.next = node.firstChild;
      if (nodeType === ELEMENT) reader.openElement(this.readTag(node));
    }
  }

  private pass(node: AnyNode): void {
    this.next = node === this.root ? null : node.nextSibling;
    this.textAt = 0;
  }

  private moveTo({ lineNumber = 0, columnNumber = 0, sourceUri }: AnyNode): void {
    const { reader } = this;
    reader.line = lineNumber;
    reader.column = columnNumber;
    reader.uri = sourceUri;
  }

  /** Gives the reader an element's attributes, with the declarations that a DOM built by calls may lack. */
  private readTag(element: AnyNode): WrittenName {
    const { reader, known } = this;
    const { names } = reader;
    const { outerScope, localName, nodeName } = element;
    const attributes = Array.from(element.attributes ?? []);
    const name = names.get(localName && !element.prefix ? localName : nodeName);
    const uri = element.namespaceURI ?? "";
    const declarations = new Map<string, string>();
    const declare = (prefix: string, value: string): void => {
      declarations.set(prefix, value);
      known.declare(prefix, value);
    };
    if (outerScope !== undefined) reader.scope = new Scope(outerScope.baseUri, outerScope.language);
    reader.budget.credit(nodeName.length + "</>".length);
    for (const attribute of attributes) {
      const prefix = names.get(attribute.nodeName).declares;
      if (prefix === undefined) continue;
      // A serialiser writes an xmlns that is a mere attribute to it, whatever the element's namespace. To
      // xmldom's, whose attributes have a nodeValue of their own, every xmlns is one.
      const isMere = !attribute.namespaceURI || Object.hasOwn(attribute, "nodeValue");
      if (isMere && prefix === "" && name.prefix === "" && uri === "") {
        declarations.set("", valueOf(attribute));
      } else declare(prefix, valueOf(attribute));
    }
    if (uri !== known.resolve(name.prefix) && (uri !== "" || name.prefix === "")) {
      declare(name.prefix, uri || (declarations.get("") ?? ""));
      known.declare(name.prefix, uri);
    }
    reader.attributes.clear();
    for (const attribute of attributes) {
      let written = names.get(attribute.nodeName);
      if (written.declares !== undefined) continue;
      const { namespaceURI, lineNumber = reader.line, columnNumber = reader.column } = attribute;
      if (namespaceURI && namespaceURI !== (written.prefix && known.resolve(written.prefix))) {
        const prefix = this.prefixFor(namespaceURI, written.prefix);
        declare(prefix, namespaceURI);
        written = names.get(`${prefix}:${written.localName}`);
      }
      const added = reader.addAttribute(written, this.expand(valueOf(attribute)));
      added.isId = attribute.isId === true;
      added.isIdRef = attribute.isIdRef === true;
      added.line = lineNumber;
      added.column = columnNumber;
    }
    for (const [prefix, value] of declarations) {
      reader.addAttribute(names.get(prefix ? `xmlns:${prefix}` : "xmlns"), this.expand(value));
    }
    return name;
  }

  private prefixFor(uri: string, wanted: string): string {
    const { known } = this;
    if (uri === known.resolve("xml")) return "xml";
    let prefix = wanted;
    for (let number = 1; prefix === "" || known.resolve(prefix) !== ""; number++) prefix = `ns${number}`;
    return prefix;
  }

  /** Reads up to and with the next reference, and tells whether the text has ended. */
  private readText(node: AnyNode): boolean {
    const { reader, textAt } = this;
    const text = valueOf(node);
    if (textAt === 0) {
      this.checkCharacters(text);
      reader.budget.credit(text.length);
    }
    REFERENCE.lastIndex = textAt;
    let match = this.hasReferences && node.nodeType === TEXT ? REFERENCE.exec(text) : null;
    while (match !== null && !this.isUnexpanded(match[1])) match = REFERENCE.exec(text);
    const end = match?.index ?? text.length;
    if (end > textAt) reader.sink.text(text, textAt, end);
    if (match === null) return true;
    this.textAt = end + match[0].length;
    expandEntity(reader, match[1]);
    return false;
  }

  private isUnexpanded(name: string): boolean {
    return this.reader.dtd.entities.has(name) && !PREDEFINED_ENTITIES.has(name);
  }

  private checkCharacters(text: string): void {
    // A tree of our own may hold text from files of both versions.
    const at = findIllegalCharacter(text, this.reader.dtd.isXml11 || this.reader.uri !== undefined);
    if (at >= 0) {
      this.reader.fault(
        notWellFormed("illegal-character", `The character ${quote(text[at])} is not allowed in XML`),
      );
    }
  }
}
