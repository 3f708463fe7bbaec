// XSLT's patterns, as a rule's context has them. A node is tested from the pattern's last step backwards.
import { type Focus, focusOn, type Frame } from "../run";
import { ANY_DEPTH, makePath } from "../syntax/paths";
import { type Expression, type ExpressionOf, ignoresPlace, isClosed, make } from "../syntax/tree";
import { passes } from "../tree/axes";
import { isLarge, type TreeNode } from "../tree/node";
import type { Item } from "../values/items";
import { COMPILER } from "./index";

/** Whether the pattern selects the node from some origin that `accepts` takes. */
type Matcher = (node: TreeNode, frame: Frame, accepts: (origin: TreeNode) => boolean) => boolean;

/** Whether an expression's value at an origin has the node. The last origin's value is kept. */
function compileMembership(expression: Expression): (node: TreeNode, origin: Focus) => boolean {
  const evaluate = COMPILER.value(expression);
  if (!isClosed(expression)) {
    return (node, origin) => {
      const items = evaluate(origin);
      origin.frame.budget.spend(items.length >> 2);
      return items.includes(node);
    };
  }
  const create = (): WeakMap<object, Set<Item>> => new WeakMap();
  return (node, origin) => {
    const values = origin.frame.run.memo(create);
    const items = values.get(origin.item as TreeNode) ?? new Set(evaluate(origin));
    values.set(origin.item as TreeNode, items);
    return items.has(node);
  };
}

/** In `order[line/@rush]/line`, the predicate is asked at the same order for each line. */
function compileCondition(predicate: Expression): (node: TreeNode, frame: Frame) => boolean {
  const holds = COMPILER.condition(predicate);
  const isSettled = isClosed(predicate);
  const create = (): Map<TreeNode, boolean> => new Map();
  return (node, frame) => {
    if (!isSettled || !isLarge(node)) return holds(focusOn(frame, node));
    const known = frame.run.memo(create);
    let answer = known.get(node);
    if (answer === undefined) {
      frame.budget.spend(10);
      known.set(node, (answer = holds(focusOn(frame, node))));
    }
    return answer;
  };
}

function compileStep(step: ExpressionOf<"step">): Matcher | undefined {
  // XSLT 2.0, 5.5.3: a document is nobody's child, so `document-node()` tests the node itself.
  if (step.axis === "child" && step.test.kind === "document") return compileStep({ ...step, axis: "self" });
  const { axis, test, operands } = step;
  const includesSelf = axis === "self" || axis === "descendant-or-self";
  const isDeep = axis.startsWith("descendant");
  if (!includesSelf && !isDeep && axis !== "child" && axis !== "attribute") return undefined;
  const conditions = operands.every(ignoresPlace) ? operands.map(compileCondition) : undefined;
  const selects = conditions ? undefined : compileMembership(step);
  return (node, frame, accepts) => {
    frame.budget.spend(2);
    const hasParent = axis === "attribute" ? node.kind === axis : node.isChild && axis !== "self";
    if (!passes(node, test) || !(hasParent || includesSelf)) return false;
    if (conditions?.some((holds) => !holds(node, frame))) return false;
    const isOrigin = (origin: TreeNode): boolean =>
      accepts(origin) && (selects?.(node, focusOn(frame, origin)) ?? true);
    if (includesSelf && isOrigin(node)) return true;
    for (
      let origin = hasParent ? node.parent : undefined;
      origin;
      origin = isDeep ? origin.parent : undefined
    ) {
      if (isOrigin(origin)) return true;
    }
    return false;
  };
}

/** Undefined for what cannot be followed backwards. */
function compileBackwards(pattern: Expression): Matcher | undefined {
  const { operands } = pattern;
  if (pattern.kind === "step") return compileStep(pattern);
  if (pattern.kind === "root") return (node, _, accepts) => node.kind === "document" && accepts(node);
  if (pattern.kind === "context") return (node, _, accepts) => accepts(node);
  if (pattern.kind === "filter" && ignoresPlace(operands[1])) {
    const [base, holds] = [compileBackwards(operands[0]), compileCondition(operands[1])];
    return base && ((node, frame, accepts) => base(node, frame, accepts) && holds(node, frame));
  }
  if (pattern.kind !== "path" && pattern.kind !== "union") return undefined;
  const parts = operands.map(compileBackwards);
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (pattern.kind === "union") {
    return (node, frame, accepts) => parts.some((part) => part(node, frame, accepts));
  }
  return parts.reduce(
    (left, right) => (node, frame, accepts) => right(node, frame, (origin) => left(origin, frame, accepts)),
  );
}

const anyOrigin = (): boolean => true;

export function compilePattern(pattern: Expression): (node: TreeNode, frame: Frame) => boolean {
  if (pattern.kind === "union") {
    const branches = pattern.operands.map(compilePattern);
    return (node, frame) => branches.some((matches) => matches(node, frame));
  }
  const matcher = compileBackwards(pattern);
  if (matcher) return (node, frame) => matcher(node, frame, anyOrigin);
  // XSLT 2.0, 5.5.3: a node matches if it is among `root(.)//(pattern)`.
  const selects = compileMembership(
    pattern.needs.item ? makePath([make({ kind: "root" }), ANY_DEPTH, pattern]) : pattern,
  );
  return (node, frame) => selects(node, focusOn(frame, node.tree.root));
}
