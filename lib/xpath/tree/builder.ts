import { type Position, trimSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { NO_NAME, type NodeKind, type NodeName, type Scope, Tree, TreeNode } from "./node";

const NOWHERE: Position = { line: 0, column: 0 };

/** Makes a tree from nodes given in document order. */
export class TreeBuilder {
  readonly tree: Tree;
  /** The open element, or the document. */
  parent: TreeNode;
  private elementCount = 0;
  private lastChild: TreeNode | undefined;
  private readonly names = new Map<string, Map<string, NodeName>>();

  constructor(uri: string | undefined) {
    this.tree = new Tree(uri);
    const scope = { file: undefined, baseUri: uri, namespaces: new Map([["xml", XML_NAMESPACE]]) };
    this.parent = new TreeNode(this.tree, "document", NO_NAME, "", undefined, scope);
    this.tree.nodes.push(this.parent);
  }

  nameOf(uri: string, written: string): NodeName {
    let inNamespace = this.names.get(uri);
    if (!inNamespace) this.names.set(uri, (inNamespace = new Map<string, NodeName>()));
    let name = inNamespace.get(written);
    if (!name) {
      inNamespace.set(written, (name = { uri, local: written.slice(written.indexOf(":") + 1), written }));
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

  /** Joins adjacent texts. An empty one makes no node. */
  text(value: string, scope = this.parent.scope, at = NOWHERE): TreeNode | undefined {
    if (this.lastChild?.kind === "text") this.lastChild.value += value;
    else if (value === "") return undefined;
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
    this.parent = this.parent.parent ?? this.parent;
  }

  private addChild(kind: NodeKind, name: NodeName, value: string, scope: Scope, at: Position): TreeNode {
    const node = this.add(kind, name, value, scope, at);
    node.previous = this.lastChild;
    return (this.lastChild = node);
  }

  private add(kind: NodeKind, name: NodeName, value: string, scope: Scope, at: Position): TreeNode {
    const node = new TreeNode(this.tree, kind, name, value, this.parent, scope);
    node.elementCount = kind === "element" ? ++this.elementCount : this.elementCount;
    node.line = at.line;
    node.column = at.column;
    this.tree.nodes.push(node);
    return node;
  }
}
