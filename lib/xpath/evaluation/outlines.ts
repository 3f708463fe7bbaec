// What can be told of a pattern's matches beforehand, so that most nodes are never tested against it.
import { calledBy, type Expression, literalText } from "../syntax/tree";
import type { NodeTest } from "../tree/axes";
import type { NodeName, TreeNode } from "../tree/node";

/** What a node must be like to match: it passes the test, and has the attribute and the parent that are named. */
export interface Outline {
  readonly test: NodeTest;
  readonly attribute?: WantedAttribute;
  readonly parent?: NodeTest;
  /** For patterns such as `*[ends-with(name(), 'Amount')]`. */
  readonly takesName?: (name: NodeName) => boolean;
}

interface WantedAttribute {
  readonly uri: string;
  readonly local: string;
  /** What its value must hold, as in DITA's `*[contains(@class, ' topic/p ')]`. */
  readonly part: string;
}

const SEARCHES: Partial<Record<string, (text: string, part: string) => boolean>> = {
  contains: (text, part) => text.includes(part),
  "starts-with": (text, part) => text.startsWith(part),
  "ends-with": (text, part) => text.endsWith(part),
  eq: (text, part) => text === part,
};

function searchOf(predicate: Expression): ((text: string, part: string) => boolean) | undefined {
  return SEARCHES["relation" in predicate ? predicate.relation : calledBy(predicate)];
}

function requiredName(predicate: Expression): Outline["takesName"] {
  const { kind, operands } = predicate;
  if (kind === "and") return operands.map(requiredName).find(Boolean);
  if (kind === "or") {
    const tests = operands.map(requiredName);
    return tests.every((test) => test !== undefined) ? (name) => tests.some((test) => test(name)) : undefined;
  }
  const search = searchOf(predicate);
  const part = search && literalText(operands[1]);
  if (!search || part === undefined || operands[0].operands.at(0)?.kind !== "context") return undefined;
  if (calledBy(operands[0]) === "name") return ({ written }) => search(written, part);
  return calledBy(operands[0]) === "local-name" ? ({ local }) => search(local, part) : undefined;
}

/** What the parent of a path's nodes must be like. */
function requiredParent(steps: readonly Expression[]): NodeTest | undefined {
  const [before, last] = steps.slice(-2);
  if (last.kind !== "step" || (last.axis !== "child" && last.axis !== "attribute")) return undefined;
  if (before.kind === "root") return last.test.kind === "document" ? undefined : { kind: "document" };
  return before.kind === "step" && before.test.local !== undefined && last.test.kind !== "document"
    ? before.test
    : undefined;
}

function requiredAttribute(predicate: Expression): WantedAttribute | undefined {
  if (searchOf(predicate)) {
    const [subject, sought] = predicate.operands;
    const part = literalText(sought);
    const attribute = subject.kind === "step" ? requiredAttribute(subject) : undefined;
    return attribute && part ? { ...attribute, part } : undefined;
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
    case "step": {
      const [attribute, takesName] = [operands.map(requiredAttribute), operands.map(requiredName)];
      return [{ test: pattern.test, attribute: attribute.find(Boolean), takesName: takesName.find(Boolean) }];
    }
    case "union":
      return operands.flatMap(outlinesOf);
    case "path": {
      const parent = requiredParent(operands);
      return outlinesOf(operands[operands.length - 1]).map((outline) => ({ parent, ...outline }));
    }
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
