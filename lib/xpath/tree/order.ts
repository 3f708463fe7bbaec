import type { Budget } from "../budget";
import type { TreeNode } from "./node";

export function compareOrder(a: TreeNode, b: TreeNode): number {
  return a.tree === b.tree ? a.order - b.order : a.tree.number - b.tree.number;
}

/** In document order, each once. The array itself if it is so already. */
export function sortNodes(nodes: readonly TreeNode[], budget: Budget): readonly TreeNode[] {
  let at = 1;
  while (at < nodes.length && compareOrder(nodes[at - 1], nodes[at]) < 0) at++;
  budget.spend(
    at >= nodes.length ? nodes.length >> 1 : nodes.length * (2 + ((32 - Math.clz32(nodes.length)) >> 1)),
  );
  if (at >= nodes.length) return nodes;
  return [...nodes].sort(compareOrder).filter((node, i, sorted) => i === 0 || sorted[i - 1] !== node);
}

/** Whether a node is the other one, lies inside it, or is an attribute or a namespace there. */
export function liesIn(node: TreeNode, top: TreeNode): boolean {
  return (
    node === top ||
    (node.tree === top.tree &&
      node.order > top.order &&
      Math.floor(node.order) <= top.end &&
      top.kind !== "namespace")
  );
}

/** The nodes that lie inside none of the others, of nodes in document order. */
export function outermost(nodes: readonly TreeNode[]): TreeNode[] {
  let last: TreeNode | undefined;
  return nodes.filter((node) => {
    if (last && liesIn(node, last)) return false;
    last = node;
    return true;
  });
}
