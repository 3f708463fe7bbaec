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

/** The same text. Engines keep one copy of each property's name, and compare two of those by their addresses. */
export function interned(text: string): string {
  return Object.keys({ [text]: true })[0];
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
    if (this.end === this.order + this.attributeCount + 1 && nodes[this.end].kind === "text") {
      return nodes[this.end].value;
    }
    let text = "";
    for (let at = this.order + 1; at <= this.end; at++) {
      if (nodes[at].kind === "text") text += nodes[at].value;
    }
    return text;
  }
}

/** Whether so many nodes lie in it that an index may pay. */
export function isLarge({ order, end }: TreeNode): boolean {
  return end - order > 100;
}

const NO_NODES: readonly TreeNode[] = [];

function byLocalName(nodes: readonly TreeNode[], kind: NodeKind): Map<string, TreeNode[]> {
  const index = new Map<string, TreeNode[]>();
  for (const node of nodes) {
    if (node.kind !== kind) continue;
    const named = index.get(node.name.local);
    if (named) named.push(node);
    else index.set(node.name.local, [node]);
  }
  return index;
}

/** Rules make many trees of one node, which need none of these. */
type Notes = Pick<Tree, "ids" | "references">;

const createNotes = (): Notes => ({ ids: new Map(), references: new Map() });

let treeCount = 0;

/** Its indexes are made when first needed, once it is whole. No budget pays for them: each takes one pass. */

export class Tree {
  /** Orders the nodes of different trees. */
  number = ++treeCount;
  readonly nodes: TreeNode[] = [];
  private notes: Notes | undefined;
  private readonly byName: Partial<Record<NodeKind, Map<string, TreeNode[]>>> = {};
  private childrenByName: Map<TreeNode, Map<string, TreeNode[]>> | undefined;

  constructor(readonly uri: string | undefined) {}

  /** The first element with each ID. */
  get ids(): Map<string, TreeNode> {
    return (this.notes ??= createNotes()).ids;
  }

  /** The attributes that a DTD declares as IDREF or IDREFS, by each ID that they name. */
  get references(): Map<string, TreeNode[]> {
    return (this.notes ??= createNotes()).references;
  }

  /** Puts it after all other trees, as if it had just been read. */
  renumber(): void {
    this.number = ++treeCount;
  }

  /** A document, unless the tree was made without one. */
  get root(): TreeNode {
    return this.nodes[0];
  }

  /** In document order. */
  named(kind: NodeKind, local: string): readonly TreeNode[] {
    return (this.byName[kind] ??= byLocalName(this.nodes, kind)).get(local) ?? NO_NODES;
  }

  /** The child elements with a local name. For a small parent it is quicker to go through its children. */
  childrenNamed(parent: TreeNode, local: string): readonly TreeNode[] {
    let index = (this.childrenByName ??= new Map<TreeNode, Map<string, TreeNode[]>>()).get(parent);
    if (!index) this.childrenByName.set(parent, (index = byLocalName(parent.children, "element")));
    return index.get(local) ?? NO_NODES;
  }
}
