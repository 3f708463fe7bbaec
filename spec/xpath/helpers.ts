import { readWhole } from "../../lib/xml/input";
import { DEFAULT_XML_LIMITS } from "../../lib/xml/limits";
import { XmlReader } from "../../lib/xml/reader";
import { Budget } from "../../lib/xpath/budget";
import { compileExpression } from "../../lib/xpath/compile";
import { Run } from "../../lib/xpath/run";
import type { TreeNode } from "../../lib/xpath/tree/node";
import { TreeHandler } from "../../lib/xpath/tree/read";
import { type Dialect, isNode, stringOf } from "../../lib/xpath/values/items";

export const resolvePrefix = (prefix: string) => (prefix === "n" ? "urn:n" : undefined);

/** The items of a value: a node by its name or else its text, and any other item as its string. */
export function evaluate(
  source: string,
  node?: TreeNode,
  dialect: Dialect = "2.0",
  steps = 2_000_000,
): string[] {
  return compileExpression(source, { dialect, resolvePrefix })
    .evaluate(new Run(new Budget(steps)), node)
    .map((item) => (isNode(item) ? item.name.written || item.value || "/" : stringOf(item, dialect)));
}

/** The root element of a document. */
export function rootOf(xml: string): TreeNode {
  const reader = new XmlReader(DEFAULT_XML_LIMITS, {}, (own) => new TreeHandler(own, () => {}));
  readWhole(xml, reader);
  reader.handler.builder.close();
  return reader.handler.builder.tree.nodes.find(({ kind }) => kind === "element")!;
}
