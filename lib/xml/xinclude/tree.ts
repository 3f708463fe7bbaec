// The tree of a document that a pointer selects from. It has as much of the DOM as XPath needs.
import { normalizeSpace } from "../../datatypes/internal";
import { type AnyNode, ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, type Provenance } from "../trees/nodes";
import type { XmlReader } from "../reader";
import { type NodeFactory, TreeBuilder } from "../trees/tree-builder";

export class TreeNode implements AnyNode {
  readonly localName: string;
  readonly prefix: string | null;
  readonly childNodes: TreeNode[] = [];
  readonly attributes: TreeNode[] = [];
  readonly ownerDocument: TreeNode | null;
  readonly ownerElement: TreeNode | null = null;
  readonly parentNode: TreeNode | null = null;
  readonly previousSibling: TreeNode | null = null;
  nextSibling: TreeNode | null = null;
  declare isId?: boolean;
  declare appliedDtd?: Provenance["appliedDtd"];
  private elements: TreeNode[] | undefined;
  private ids: Map<string, TreeNode> | undefined;

  constructor(
    owner: TreeNode | null,
    readonly nodeType: number,
    readonly nodeName: string,
    readonly namespaceURI: string | null = null,
    readonly data = "",
  ) {
    const colon = nodeName.indexOf(":");
    this.prefix = colon < 0 ? null : nodeName.slice(0, colon);
    this.localName = nodeName.slice(colon + 1);
    this.ownerDocument = owner?.ownerDocument ?? owner;
    if (nodeType === ATTRIBUTE) {
      (this.ownerElement = owner)?.attributes.push(this);
    } else if (owner !== null) {
      this.previousSibling = owner.lastChild;
      if (this.previousSibling !== null) this.previousSibling.nextSibling = this;
      (this.parentNode = owner).childNodes.push(this);
    }
  }

  get firstChild(): TreeNode | null {
    return this.childNodes.at(0) ?? null;
  }

  get lastChild(): TreeNode | null {
    return this.childNodes.at(-1) ?? null;
  }

  get children(): readonly TreeNode[] {
    return (this.elements ??= this.childNodes.filter(({ nodeType }) => nodeType === ELEMENT));
  }

  get value(): string {
    return this.data;
  }

  get name(): string {
    return this.nodeName;
  }

  get target(): string {
    return this.nodeName;
  }

  getAttribute(name: string): string | null {
    return this.attributes.find(({ nodeName }) => nodeName === name)?.data ?? null;
  }

  /** The first element with an xml:id, or an attribute that the DTD declares as an ID, of this value. */
  getElementById(id: string): TreeNode | undefined {
    if (this.ids === undefined) {
      this.ids = new Map();
      // In reverse document order, so that the first of two stays.
      const nodes: TreeNode[] = [];
      for (const stack: TreeNode[] = [this]; stack.length > 0;) {
        const [node] = stack.splice(-1);
        nodes.push(node);
        for (let child = node.lastChild; child; child = child.previousSibling) stack.push(child);
      }
      for (const node of nodes.reverse()) {
        for (const { isId, nodeName, data } of node.attributes) {
          if (isId || nodeName === "xml:id") this.ids.set(normalizeSpace(data, "collapse"), node);
        }
      }
    }
    return this.ids.get(id);
  }
}

const FACTORY: NodeFactory<TreeNode & Provenance> = {
  element: (parent, name) => new TreeNode(parent, ELEMENT, name.written, name.namespaceUri || null),
  attribute: (element, written, uri, value) => new TreeNode(element, ATTRIBUTE, written, uri || null, value),
  leaf: (parent, nodeType, data, target) =>
    new TreeNode(parent, nodeType, target || (nodeType === COMMENT ? "#comment" : "#text"), null, data),
  place(node, place, isEnd) {
    const { line, column, start, end } = place;
    if (isEnd) node.endPlace = { line, column, start, end, uri: node.sourceUri };
    else node.place = "valueStart" in place ? { start, end, valueStart: place.valueStart } : { start, end };
  },
};

export function createTreeBuilder(reader: XmlReader): TreeBuilder<TreeNode> {
  const document = new TreeNode(null, DOCUMENT, "#document");
  document.appliedDtd = reader.dtd;
  return new TreeBuilder<TreeNode & Provenance>(reader, document, FACTORY);
}
