import { isLarge, type NodeKind, TreeNode } from "./node";

/** A test of a node's kind and name. What is undefined may be anything. */
export interface NodeTest {
  readonly kind?: NodeKind | "none";
  readonly uri?: string;
  readonly local?: string;
  /** For `document-node(element(…))`. */
  readonly rootElement?: NodeTest;
}

export function passes(node: TreeNode, test: NodeTest): boolean {
  const { kind, local, uri, rootElement } = test;
  if (kind !== undefined && kind !== node.kind) return false;
  if ((local !== undefined && local !== node.name.local) || (uri !== undefined && uri !== node.name.uri)) {
    return false;
  }
  if (rootElement === undefined) return true;
  const content = node.children.filter((child) => child.kind === "element" || child.kind === "text");
  return content.length === 1 && passes(content[0], rootElement);
}

/** Takes a node, and says whether to stop. */
export type Visit = (node: TreeNode) => boolean;

/** Visits in the axis's own direction. With `local`, it may pass over all but the elements of that name. */
type Walk = (from: TreeNode, visit: Visit, local: string | undefined) => boolean;

/** The place of the first member that passes a test, which all later ones pass too. */
export function firstWhere<Member>(list: readonly Member[], isPast: (member: Member) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The place of the first node whose order is at least this. */
export function firstFrom(nodes: readonly TreeNode[], order: number): number {
  return firstWhere(nodes, (node) => node.order >= order);
}

function backwards(nodes: readonly TreeNode[], from: TreeNode, visit: Visit): boolean {
  for (let at = firstFrom(nodes, from.order) - 1; at >= 0; at--) if (visit(nodes[at])) return true;
  return false;
}

/** The siblings with a local name, where there may be many others. */
function namedSiblings(
  { parent, isChild, tree }: TreeNode,
  local: string | undefined,
): readonly TreeNode[] | undefined {
  return local !== undefined && parent && isChild && isLarge(parent)
    ? tree.childrenNamed(parent, local)
    : undefined;
}

function forwards(
  from: TreeNode,
  start: number,
  end: number,
  visit: Visit,
  local: string | undefined,
  kind: NodeKind = "element",
): boolean {
  const nodes = local === undefined ? from.tree.nodes : from.tree.named(kind, local);
  let at = local === undefined ? start : firstFrom(nodes, start);
  for (; at < nodes.length && nodes[at].order <= end; at++) if (visit(nodes[at])) return true;
  return false;
}

function following(first: TreeNode | undefined, link: "next" | "previous" | "parent", visit: Visit): boolean {
  for (let node = first; node;) {
    if (visit(node)) return true;
    // A property that is named by a variable is several times as slow to read.
    if (link === "next") node = node.next;
    else node = link === "parent" ? node.parent : node.previous;
  }
  return false;
}

const namespaceNodes = new WeakMap<TreeNode, TreeNode[]>();

/** They are made when first asked for, and lie between the element and its attributes. */
function namespacesOf(element: TreeNode): TreeNode[] {
  if (element.kind !== "element") return [];
  const { tree, scope } = element;
  const nodes =
    namespaceNodes.get(element) ??
    Array.from(scope.namespaces, ([prefix, uri], i) => {
      const node = new TreeNode(
        tree,
        "namespace",
        { uri: "", local: prefix, written: prefix },
        uri,
        element,
        scope,
      );
      node.end = node.order = element.order + (i + 1) / (scope.namespaces.size + 1);
      return Object.assign(node, { line: element.line, column: element.column });
    });
  namespaceNodes.set(element, nodes);
  return nodes;
}

const descendant: Walk = (from, visit, local) =>
  from.end > from.order && forwards(from, from.order + 1, from.end, visit, local);

/** The walks over ranges also visit nodes that are not on their axis: `liesOn` tells them apart. */
export const AXES = {
  self: (from, visit) => visit(from),
  child: (from, visit, local) =>
    local !== undefined && isLarge(from)
      ? from.tree.childrenNamed(from, local).some(visit)
      : following(from.firstChild, "next", visit),
  parent: (from, visit) => from.parent !== undefined && visit(from.parent),
  ancestor: (from, visit) => following(from.parent, "parent", visit),
  "ancestor-or-self": (from, visit) => following(from, "parent", visit),
  "following-sibling": (from, visit, local) => {
    const nodes = namedSiblings(from, local);
    if (!nodes) return following(from.next, "next", visit);
    for (let at = firstFrom(nodes, from.end + 1); at < nodes.length; at++) if (visit(nodes[at])) return true;
    return false;
  },
  "preceding-sibling": (from, visit, local) => {
    const nodes = namedSiblings(from, local);
    return nodes ? backwards(nodes, from, visit) : following(from.previous, "previous", visit);
  },
  descendant,
  "descendant-or-self": (from, visit, local) => visit(from) || descendant(from, visit, local),
  following: (from, visit, local) => forwards(from, Math.floor(from.end) + 1, Infinity, visit, local),
  preceding: (from, visit, local) =>
    backwards(local === undefined ? from.tree.nodes : from.tree.named("element", local), from, visit),
  attribute: ({ tree: { nodes }, order, end }, visit) => {
    for (let at = order + 1; at <= end && nodes[at].kind === "attribute"; at++) {
      if (visit(nodes[at])) return true;
    }
    return false;
  },
  /** What `//@a` comes to. It cannot be written. */
  "inner-attribute": (from, visit, local) =>
    from.end > from.order && forwards(from, from.order + 1, from.end, visit, local, "attribute"),
  namespace: (from, visit) => namespacesOf(from).some(visit),
} satisfies Record<string, Walk>;

export type Axis = keyof typeof AXES;

/** Whether a node that the axis's walk has visited belongs to it. */
export function liesOn(axis: Axis, from: TreeNode, node: TreeNode): boolean {
  if (axis === "preceding") return node.kind !== "attribute" && node.end < Math.floor(from.order);
  if (axis === "inner-attribute") return node.kind === "attribute";
  return node.kind !== "attribute" || axis === "attribute" || node === from;
}

export function isReverse(axis: Axis): boolean {
  return axis.startsWith("ancestor") || axis.startsWith("preceding");
}
