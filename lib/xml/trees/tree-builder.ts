import type { Attribute } from "../elements/attributes";
import type { Location } from "../errors";
import type { XmlName } from "../elements/names";
import { Namespaces, XMLNS_NAMESPACE } from "../elements/namespaces";
import { COMMENT, INSTRUCTION, type Provenance, TEXT } from "./nodes";
import type { XmlHandler, XmlReader } from "../reader";
import type { Scope } from "../elements/scope";
import { TextBuffer } from "../syntax/text-buffer";

/** Makes the nodes of one kind of tree. Each function adds a node to a parent, and gives it. */
export interface NodeFactory<Node> {
  element(parent: Node, name: XmlName): Node;
  attribute(element: Node, written: string, namespaceUri: string, value: string): Node;
  leaf(parent: Node, nodeType: number, data: string, target: string): Node;
}

/** A node takes as much memory as hundreds of characters, so copies of nodes are charged by these weights. */
const WEIGHT_IN_ENTITY = 50;
const WEIGHT_IN_REPEATED_FILE = 1000;

/** Builds a tree from a reader's events. Adjacent text makes one node. */
export class TreeBuilder<Node extends Provenance> implements XmlHandler {
  protected parent: {
    node: Node;
    scope: Scope;
    namespaces?: Namespaces;
    readerMark: number;
    ownMark: number;
  };
  private readonly outer: (typeof this.parent)[] = [];
  /** The prefixes that the tree declares, which lack those of elements that XInclude has taken away. */
  private readonly declared = new Namespaces();
  private readonly pendingText = new TextBuffer();
  private textPlace: Location | undefined;
  /** A tree may grow to twice its size before copies are charged. */
  private freeCopies = 0;

  constructor(
    protected readonly reader: XmlReader,
    readonly document: Node,
    private readonly factory: NodeFactory<Node>,
  ) {
    this.parent = { node: document, scope: reader.scope, readerMark: 0, ownMark: 0 };
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { reader, factory, parent } = this;
    const { namespaces, element, scope } = reader;
    this.endText();
    const node = this.placed(factory.element(parent.node, name), reader);
    if (element.outerScope !== parent.scope) node.outerScope = element.outerScope;
    this.outer.push(parent);
    this.parent = { node, scope, namespaces, readerMark: namespaces.mark, ownMark: this.declared.mark };
    for (let i = count; i < reader.attributes.length; i++) {
      const { declares } = attributes[i].written;
      if (declares !== undefined) this.declare(declares, attributes[i].value, attributes[i]);
    }
    if (namespaces !== parent.namespaces || element.namespaceMark !== parent.readerMark) {
      for (const prefix of [
        "",
        ...namespaces.declaredSince(namespaces === parent.namespaces ? parent.readerMark : 0),
      ]) {
        const uri = namespaces.resolve(prefix);
        if (this.declared.resolve(prefix) !== uri) this.declare(prefix, uri, reader);
      }
    }
    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      const { written, namespaceUri } = attribute.name;
      const added = this.placed(factory.attribute(node, written, namespaceUri, attribute.value), attribute);
      if (attribute.isId) added.isId = true;
      if (attribute.isIdRef) added.isIdRef = true;
    }
  }

  text(source: string, start: number, end: number): void {
    this.textPlace ??= this.reader.locate();
    this.pendingText.add(source.slice(start, end));
  }

  endElement(): void {
    this.endText();

    this.declared.restore(this.parent.ownMark);
    this.parent = this.outer.pop() ?? this.parent;
  }

  comment(text: string): void {
    this.endText();
    this.placed(this.factory.leaf(this.parent.node, COMMENT, text, ""), this.reader);
  }

  instruction(target: string, data: string): void {
    this.endText();
    this.placed(this.factory.leaf(this.parent.node, INSTRUCTION, data, target), this.reader);
  }

  private declare(prefix: string, uri: string, place: Location | Attribute): void {
    const written = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
    this.declared.declare(prefix, uri);
    this.placed(this.factory.attribute(this.parent.node, written, XMLNS_NAMESPACE, uri), place);
  }

  private endText(): void {
    const { textPlace } = this;
    if (textPlace === undefined) return;
    const text = this.pendingText.take();
    if (text !== "") this.placed(this.factory.leaf(this.parent.node, TEXT, text, ""), textPlace);
    this.textPlace = undefined;
  }

  private placed(node: Node, place: Location | Attribute): Node {
    const { reader } = this;
    const uri = "uri" in place ? place.uri : reader.uri;
    node.lineNumber = place.line;
    node.columnNumber = place.column;
    if (uri !== undefined) node.sourceUri = uri;

    if (reader.isPinned) reader.budget.charge(WEIGHT_IN_ENTITY);
    else if (!reader.isCopy) this.freeCopies++;
    else if (this.freeCopies > 0) this.freeCopies--;
    else reader.budget.chargeRepeat(WEIGHT_IN_REPEATED_FILE);
    return node;
  }
}
