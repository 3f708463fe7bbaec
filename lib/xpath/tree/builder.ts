import { type Position, splitOnSpace, trimSpace, XML_NAMESPACE } from "../../datatypes/internal";
import type { Budget } from "../budget";
import { XPathError } from "../errors";
import { interned, NO_NAME, type NodeKind, type NodeName, type Scope, Tree, TreeNode } from "./node";

const ONLY_XML = new Map([["xml", XML_NAMESPACE]]);
const NOWHERE: Position = { line: 0, column: 0 };

/** The steps for making a node, which stand for its memory too. */
export const NODE_COST = 40;

/** Makes a tree from nodes given in document order. */
export class TreeBuilder {
  readonly tree: Tree;
  /** The open element, or the document. */
  parent: TreeNode;
  private readonly document: TreeNode;
  private elementCount = 0;
  private lastChild: TreeNode | undefined;
  private names: Map<string, Map<string, NodeName>> | undefined;

  /** Without a document, a tree takes one node of any other kind, which is its root. */
  constructor(
    uri: string | undefined,
    private readonly hasDocument = true,
  ) {
    this.tree = new Tree(uri);
    const scope = { file: undefined, baseUri: uri, namespaces: ONLY_XML };
    this.parent = this.document = new TreeNode(this.tree, "document", NO_NAME, "", undefined, scope);
    if (hasDocument) this.tree.nodes.push(this.parent);
  }

  nameOf(uri: string, written: string): NodeName {
    let inNamespace = (this.names ??= new Map<string, Map<string, NodeName>>()).get(uri);
    if (!inNamespace) this.names.set(uri, (inNamespace = new Map<string, NodeName>()));
    let name = inNamespace.get(written);
    if (!name) {
      const local = interned(written.slice(written.indexOf(":") + 1));
      inNamespace.set(written, (name = { uri: interned(uri), local, written }));
    }
    return name;
  }

  open(name: NodeName, scope = this.parent.scope, at = NOWHERE): TreeNode {
    this.parent = this.addChild("element", name, "", scope, at);
    this.lastChild = undefined;
    return this.parent;
  }

  /** Must come before the open element's children. */
  attribute(name: NodeName, value: string, isId = false, at = NOWHERE): TreeNode {
    if (isId || (name.local === "id" && name.uri === XML_NAMESPACE)) {
      const id = trimSpace(value);
      if (!this.tree.ids.has(id)) this.tree.ids.set(id, this.parent);
    }
    this.parent.attributeCount++;
    return this.add("attribute", name, value, this.parent.scope, at);
  }

  /** As XSLT adds an attribute: it replaces one of the same name. */
  setAttribute(name: NodeName, value: string, budget: Budget): void {
    const { parent } = this;
    if (this.lastChild || (parent === this.document && this.hasDocument)) {
      const place = this.lastChild ? "after an element's children" : "outside an element";
      throw new XPathError("XTDE0410", `The attribute "${name.written}" cannot be added ${place}`, {
        reason: "misplaced-attribute",
      });
    }
    budget.spend(NODE_COST + (parent.attributeCount >> 2));
    const earlier = parent.attribute(name.local, name.uri);
    if (earlier) earlier.value = value;
    else this.attribute(name, value);
  }

  /** Notes that a DTD declares the attribute as IDREF or IDREFS. */
  refer(attribute: TreeNode): void {
    const { references } = this.tree;
    for (const id of splitOnSpace(attribute.value)) {
      if (references.get(id)?.push(attribute) === undefined) references.set(id, [attribute]);
    }
  }

  /** Adds a copy of a node and all that is in it; of a document, its children. A namespace node adds nothing. */
  copy(top: TreeNode, budget: Budget): void {
    if (top.kind === "namespace") return;
    const open: TreeNode[] = [];
    for (let at = top.order; at <= top.end; at++) {
      const node = top.tree.nodes[at];
      const { kind, name, value, scope } = node;
      budget.spend(NODE_COST + (value.length >> 5));
      if (kind === "text") this.text(value);
      else if (node === top && kind === "attribute") this.setAttribute(name, value, budget);
      else if (kind === "attribute") this.attribute(name, value);
      else if (kind !== "element" && kind !== "document") this.addChild(kind, name, value, scope, NOWHERE);
      if (kind === "element") {
        this.open(name, scope);
        open.push(node);
      }
      for (; open.at(-1)?.end === at; open.pop()) this.close();
    }
  }

  /** Joins adjacent texts. An empty one makes no node, unless it is the root. */
  text(value: string, scope = this.parent.scope, at = NOWHERE): TreeNode | undefined {
    if (this.lastChild?.kind === "text") this.lastChild.value += value;
    else if (value === "" && this.tree.nodes.length > 0) return undefined;
    else this.addChild("text", NO_NAME, value, scope, at);
    return this.lastChild;
  }

  comment(value: string, scope = this.parent.scope, at = NOWHERE): TreeNode {
    return this.addChild("comment", NO_NAME, value, scope, at);
  }

  instruction(target: string, value: string, scope = this.parent.scope, at = NOWHERE): TreeNode {
    return this.addChild("processing-instruction", this.nameOf("", target), value, scope, at);
  }

  /** Closes the open element or, last of all, the document. */
  close(): void {
    this.parent.end = this.tree.nodes.length - 1;
    this.lastChild = this.parent;
    this.parent = this.parent.parent ?? this.document;
  }

  private addChild(kind: NodeKind, name: NodeName, value: string, scope: Scope, at: Position): TreeNode {
    const node = this.add(kind, name, value, scope, at);
    node.previous = this.lastChild;
    return (this.lastChild = node);
  }

  private add(kind: NodeKind, name: NodeName, value: string, scope: Scope, at: Position): TreeNode {
    const parent = this.tree.nodes.length === 0 ? undefined : this.parent;
    const node = new TreeNode(this.tree, kind, name, value, parent, scope);
    node.elementCount = kind === "element" ? ++this.elementCount : this.elementCount;
    node.line = at.line;
    node.column = at.column;
    this.tree.nodes.push(node);
    return node;
  }
}
