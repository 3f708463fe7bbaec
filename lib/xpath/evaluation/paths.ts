import { XPathError } from "../errors";
import { append, type Condition, type Evaluator, expectNode, expectNodes, type Focus, focusOn } from "../run";
import { pathOf } from "../syntax/paths";
import { calledBy, type Expression, isClosed, usesPosition, yieldsNodes } from "../syntax/tree";
import type { TreeNode } from "../tree/node";
import { outermost, sortNodes } from "../tree/order";
import { isNode, type Item, type Sequence } from "../values/items";
import type { Compiler } from "./compiler";
import { byItem, remembering } from "./memo";

const UPWARD = ["parent", "ancestor", "ancestor-or-self"];

/** Evaluates at each of the items, and joins the results. */
export function mapItems(items: Sequence, evaluate: Evaluator, { frame }: Focus): Sequence {
  if (items.length === 1) return evaluate(focusOn(frame, items[0]));
  const results: Item[] = [];
  items.forEach((item, i) => {
    append(results, evaluate(focusOn(frame, item, i + 1, items.length)), frame.budget);
  });
  return results;
}

/** Whether its nodes come in document order, each once. */
function isOrdered(expression: Expression): boolean {
  return expression.kind === "filter" ? isOrdered(expression.operands[0]) : yieldsNodes(expression);
}

function compileLink(step: Expression, compiler: Compiler): (items: Sequence, focus: Focus) => Sequence {
  const evaluate = compiler.value(step);
  const isSorted = isOrdered(step);
  // What lies inside a nested node has been found from the node around it.
  const descends = step.kind === "step" && step.axis === "descendant" && step.operands.length === 0;
  return (items, focus) => {
    const nodes = expectNodes(items);
    const results = mapItems(descends && nodes.length > 1 ? outermost(nodes) : nodes, evaluate, focus);
    if (isSorted && nodes.length === 1) return results;
    if (results.every(isNode)) return sortNodes(results, focus.frame.budget);
    if (results.some(isNode)) throw new XPathError("XPTY0018", "A path gives both nodes and other values");
    return results;
  };
}

/** Whether many context nodes are likely to give it the same nodes. */
function converges(step: Expression): boolean {
  if (step.kind === "step") return UPWARD.includes(step.axis);
  return !step.needs.item || calledBy(step) === "root";
}

/** Where the part of a path begins that is worth remembering; its length if there is none. */
function startOfRemembered(steps: readonly Expression[]): number {
  let start = steps.length;
  while (
    start > 1 &&
    isClosed(steps[start - 1]) &&
    yieldsNodes(steps[start - 1]) &&
    !converges(steps[start - 1])
  ) {
    if (usesPosition(steps[start - 1])) return steps.length;
    start--;
  }
  const isCheap = steps.slice(start).every((step) => step.kind === "step" && step.axis === "attribute");
  return converges(steps[start - 1]) && !isCheap ? start : steps.length;
}

export function compilePath({ operands: steps }: Expression, compiler: Compiler): Evaluator {
  const start = startOfRemembered(steps);
  const first = compiler.value(steps[0]);
  const links = steps.slice(1, start).map((step) => compileLink(step, compiler));
  if (start < steps.length) {
    const rest = remembering(compiler.value(pathOf(steps.slice(start))), byItem);
    links.push((items, focus) => {
      const results = mapItems(expectNodes(items), rest, focus);
      return items.length === 1 ? results : sortNodes(results as TreeNode[], focus.frame.budget);
    });
  }
  return (focus) => links.reduce((items, link) => link(items, focus), first(focus));
}

/** Whether a path has any node, without finding them all; undefined where its value is remembered anyway. */
export function compilePathCondition(path: Expression, compiler: Compiler): Condition | undefined {
  const steps = path.operands;
  const last = steps[steps.length - 1];
  if (!yieldsNodes(last) || usesPosition(last) || startOfRemembered(steps) < steps.length) return undefined;
  const before = compiler.value(pathOf(steps.slice(0, -1)));
  const exists = compiler.condition(last);
  return (focus) => before(focus).some((item) => exists(focusOn(focus.frame, expectNode(item))));
}

export function compileSetOperation({ kind, operands }: Expression, compiler: Compiler): Evaluator {
  const members = operands.map((operand) => compiler.value(operand));
  return (focus) => {
    const { budget } = focus.frame;
    const values = members.map((member) => expectNodes(member(focus), "XPTY0004"));
    if (kind === "union") {
      const nodes: TreeNode[] = [];
      for (const value of values) append(nodes, value, budget);
      return sortNodes(nodes, budget);
    }
    budget.spend(values[0].length + 3 * values[1].length);
    const others = new Set(values[1]);
    return sortNodes(
      values[0].filter((node) => others.has(node) === (kind === "intersect")),
      budget,
    );
  };
}
