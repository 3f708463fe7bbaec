// What can be told of a pattern's matches beforehand, so that most nodes are never tested against it.
import type { Expression } from "../syntax/tree";
import type { NodeTest } from "../tree/axes";
import type { TreeNode } from "../tree/node";

/** What a node must be like to match: it passes the test, and has the attribute if one is named. */
export interface Outline {
  readonly test: NodeTest;
  readonly attribute?: WantedAttribute;
}

interface WantedAttribute {
  readonly uri: string;
  readonly local: string;
  /** What its value must hold, as in DITA's `*[contains(@class, ' topic/p ')]`. */
  readonly part: string;
}

function seeksText(predicate: Expression): boolean {
  if (predicate.kind === "call") {
    return ["contains", "starts-with", "ends-with"].includes(predicate.signature.name);
  }
  return "relation" in predicate && predicate.relation === "eq";
}

function requiredAttribute(predicate: Expression): WantedAttribute | undefined {
  if (seeksText(predicate)) {
    const [subject, sought] = predicate.operands;
    const part = sought.kind === "literal" ? sought.items.at(0) : undefined;
    const attribute = subject.kind === "step" ? requiredAttribute(subject) : undefined;
    return attribute && typeof part === "string" && part !== "" ? { ...attribute, part } : undefined;
  }
  if (predicate.kind === "and") return predicate.operands.map(requiredAttribute).find(Boolean);
  if (predicate.kind !== "step" || predicate.axis !== "attribute") return undefined;
  const { uri, local } = predicate.test;
  return uri === undefined || local === undefined ? undefined : { uri, local, part: "" };
}

/** A node that fits none of these cannot match. */
export function outlinesOf(pattern: Expression): Outline[] {
  const { operands } = pattern;
  switch (pattern.kind) {
    case "root":
      return [{ test: { kind: "document" } }];
    case "step":
      return [{ test: pattern.test, attribute: operands.map(requiredAttribute).find(Boolean) }];
    case "union":
      return operands.flatMap(outlinesOf);
    case "path":
      return outlinesOf(operands[operands.length - 1]);
    case "filter":
    case "intersect":
    case "except":
      return outlinesOf(operands[0]);
    default:
      return [{ test: {} }];
  }
}

/** A longer value is left to the pattern itself, which pays for reading it. */
const SHORT = 200;

export function mayHaveAttribute(node: TreeNode, { uri, local, part }: WantedAttribute): boolean {
  const value = node.attribute(local, uri)?.value;
  return value !== undefined && (value.length > SHORT || value.includes(part));
}
