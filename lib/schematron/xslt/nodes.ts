// XSLT 2.0, 5.7: how a sequence becomes the content of a node.
import {
  atomize,
  type Budget,
  type Dialect,
  isNode,
  type Item,
  NODE_COST,
  type Sequence,
  stringOf,
  TreeBuilder,
  type TreeNode,
} from "../../xpath/internal";
import type { RuleRun } from "./run";

/** What a tree of its own costs besides its nodes. */
const TREE_COST = 2 * NODE_COST;

/** A node that has no parent, or with `isDocument` a document, that `fill` adds to. */
export function build(
  baseUri: string | undefined,
  run: RuleRun,
  fill: (builder: TreeBuilder) => unknown,
  isDocument = false,
): TreeNode {
  run.budget.spend(TREE_COST);
  const builder = new TreeBuilder(baseUri, isDocument);
  fill(builder);
  if (isDocument) builder.close();
  run.hold(3 + builder.tree.root.attributeCount);
  return builder.tree.root;
}

export function addCopy(builder: TreeBuilder, node: TreeNode, run: RuleRun): void {
  run.hold(1 + node.end - node.order);
  builder.copy(node, run.budget);
}

/** Nodes are copied, and values that follow each other get a space between them. */
export function addContent(builder: TreeBuilder, items: Sequence, run: RuleRun): void {
  items.forEach((item, i) => {
    if (isNode(item)) addCopy(builder, item, run);
    else builder.text(spaced(items, i, run.budget));
  });
}

function textOf(item: Item, budget: Budget, dialect?: Dialect): string {
  const text = stringOf(atomize(item, budget), dialect);
  budget.spend(3 + (text.length >> 1));
  return text;
}

function spaced(items: Sequence, i: number, budget: Budget, dialect?: Dialect): string {
  const followsValue = i > 0 && !isNode(items[i]) && !isNode(items[i - 1]);
  return (followsValue ? " " : "") + textOf(items[i], budget, dialect);
}

/** The text that the items would have as an element's content, with attributes as their values. */
export function contentText(items: Sequence, budget: Budget, dialect: Dialect): string {
  return items.map((_, i) => spaced(items, i, budget, dialect)).join("");
}

const isText = (item: Item | undefined): item is TreeNode => isNode(item) && item.kind === "text";

/** For an attribute or a text node. Text nodes that follow each other count as one. */
export function joinedText(all: Sequence, separator: string, budget: Budget, dialect: Dialect): string {
  const items = all.filter((item) => !isText(item) || item.value !== "");
  budget.spend((items.length * separator.length) >> 1);
  const gapBefore = (i: number): string =>
    i === 0 || (isText(items[i]) && isText(items[i - 1])) ? "" : separator;
  return items.map((item, i) => gapBefore(i) + textOf(item, budget, dialect)).join("");
}
