// XPath's data model. A tree's nodes lie in one array in document order, so that order is a number and a
// subtree is a range.

export type NodeKind =
  "document" | "element" | "attribute" | "text" | "comment" | "processing-instruction" | "namespace";

/** One object serves all uses of a name in a tree. */
export interface NodeName {
  readonly uri: string;
  readonly local: string;
  readonly written: string;
}

export const NO_NAME: NodeName = { uri: "", local: "", written: "" };

/** What a node shares with those around it. */
export interface Scope {
  /** The file that the node lies in, unless that is the document itself. */
  readonly file: string | undefined;
  readonly baseUri: string | undefined;
  /** By prefix; "" for the default namespace. */
  readonly namespaces: ReadonlyMap<string, string>;
}

export class TreeNode {
  /** The node's place in `tree.nodes`. An element's attributes follow it there. */
  order: number;
  /** The place of the last node in its subtree. */
  end: number;
  previous: TreeNode | undefined = undefined;
  attributeCount = 0;
  /** The elements that have begun up to here, itself included. */
  elementCount = 0;
  line = 0;
  column = 0;

  constructor(
    readonly tree: Tree,
    readonly kind: NodeKind,
    readonly name: NodeName,
    /** "" for an element or a document. */
    public value: string,
    readonly parent: TreeNode | undefined,
    readonly scope: Scope,
  ) {
    this.end = this.order = tree.nodes.length;
  }

  get next(): TreeNode | undefined {
    const { parent } = this;
    return parent && this.isChild && this.end < parent.end ? this.tree.nodes[this.end + 1] : undefined;
  }

  get firstChild(): TreeNode | undefined {
    const at = this.order + this.attributeCount + 1;
    return at <= this.end ? this.tree.nodes[at] : undefined;
  }

  get children(): TreeNode[] {
    const children = [];
    for (let child = this.firstChild; child; child = child.next) children.push(child);
    return children;
  }

  get attributes(): TreeNode[] {
    return this.tree.nodes.slice(this.order + 1, this.order + this.attributeCount + 1);
  }

  /** Attributes and namespaces have a parent, but are not its children. */
  get isChild(): boolean {
    return this.kind !== "attribute" && this.kind !== "namespace" && this.kind !== "document";
  }

  attribute(local: string, uri = ""): TreeNode | undefined {
    const { nodes } = this.tree;
    for (let at = this.order + 1; at <= this.order + this.attributeCount; at++) {
      if (nodes[at].name.local === local && nodes[at].name.uri === uri) return nodes[at];
    }
    return undefined;
  }

  /** The string value. */
  get text(): string {
    if (this.kind !== "element" && this.kind !== "document") return this.value;
    const { nodes } = this.tree;
    let text = "";
    for (let at = this.order + 1; at <= this.end; at++) {
      if (nodes[at].kind === "text") text += nodes[at].value;
    }
    return text;
  }
}

let treeCount = 0;

export class Tree {
  /** Orders the nodes of different trees. */
  readonly number = ++treeCount;
  readonly nodes: TreeNode[] = [];
  /** The first element with each ID. */
  readonly ids = new Map<string, TreeNode>();
  /** The elements that the reader did not count by name, each with its number among all sibling elements. */
  readonly ordinals = new Map<TreeNode, number>();
  private byLocalName: Map<string, TreeNode[]> | undefined;

  constructor(readonly uri: string | undefined) {}

  get root(): TreeNode {
    return this.nodes[0];
  }

  /** In document order. */
  elementsNamed(local: string): readonly TreeNode[] {
    if (!this.byLocalName) {
      this.byLocalName = new Map();
      for (const node of this.nodes) {
        if (node.kind !== "element") continue;
        const named = this.byLocalName.get(node.name.local);
        if (named) named.push(node);
        else this.byLocalName.set(node.name.local, [node]);
      }
    }
    return this.byLocalName.get(local) ?? [];
  }
}

export function compareOrder(a: TreeNode, b: TreeNode): number {
  return a.tree === b.tree ? a.order - b.order : a.tree.number - b.tree.number;
}

/** In document order, each once. The array itself if it is so already. */
export function inDocumentOrder(nodes: readonly TreeNode[]): readonly TreeNode[] {
  if (nodes.every((node, i) => i === 0 || compareOrder(nodes[i - 1], node) < 0)) return nodes;
  return [...nodes].sort(compareOrder).filter((node, i, sorted) => i === 0 || sorted[i - 1] !== node);
}
