import { XPathError } from "../errors";
import {
  append,
  checkLength,
  type Condition,
  contextNode,
  type Evaluator,
  expectNode,
  expectNodes,
  type Focus,
  focusOn,
} from "../run";
import { ANY_DEPTH, pathOf, stepsOf } from "../syntax/paths";
import {
  calledBy,
  type Expression,
  type ExpressionOf,
  isClosed,
  make,
  usesPosition,
  yieldsNodes,
} from "../syntax/tree";
import { isLarge, type TreeNode } from "../tree/node";
import { outermost, sortNodes } from "../tree/order";
import { EMPTY, isNode, type Item, type Sequence } from "../values/items";
import type { Compiler } from "./compiler";
import { compileDescent, descends, Found } from "./descents";
import { byItem, type Link, remembering, reusing } from "./memo";
import { compileStep } from "./steps";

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

function compileLink(step: Expression, compiler: Compiler): Link {
  const evaluate = compiler.value(step);
  const isSorted = isOrdered(step);
  // What lies inside a nested node has been found from the node around it.
  const goesDeep = step.kind === "step" && step.axis === "descendant" && step.operands.length === 0;
  return (items, focus) => {
    const nodes = expectNodes(items);
    const results = mapItems(goesDeep && nodes.length > 1 ? outermost(nodes) : nodes, evaluate, focus);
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

/** Where the end of a path begins that is worth remembering; its length if there is none. */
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

/** How many of the steps, from the first on, go to children or attributes. */
function descentLength(steps: readonly Expression[]): number {
  const other = steps.findIndex((step) => !descends(step));
  return other < 0 ? steps.length : other;
}

function compileLinks(steps: readonly Expression[], compiler: Compiler): Link[] {
  const links: Link[] = [];
  for (let at = 0; at < steps.length;) {
    const down = steps.slice(at, at + descentLength(steps.slice(at))).filter(descends);
    const descend = compileDescent(down, compiler);
    const link: Link = (items, { frame }) => {
      const found = new Found();
      for (const item of items) {
        descend(expectNode(item), frame, found);
        checkLength(found.nodes?.length ?? 0);
      }
      return found.nodes && items.length > 1 ? sortNodes(found.nodes, frame.budget) : (found.nodes ?? EMPTY);
    };
    const next = down.length > 0 ? link : compileLink(steps[at], compiler);
    const taken = steps.slice(at, (at += down.length || 1));
    links.push(taken.every(isClosed) ? reusing(next) : next);
  }
  return links;
}

/** The steps of a path, with `//@a` as one. Patterns need it as it is written. */
function stepsToFollow(path: Expression): readonly Expression[] {
  const isInner = (
    before: Expression | undefined,
    step: Expression | undefined,
  ): step is ExpressionOf<"step"> =>
    before === ANY_DEPTH && step !== undefined && descends(step) && step.axis === "attribute";
  return stepsOf(path).flatMap((step, i, steps) => {
    if (isInner(step, steps[i + 1])) return [];
    return isInner(steps[i - 1], step) ? make({ ...step, axis: "inner-attribute" }, step.operands) : step;
  });
}

/** Whether it stays in its tree and cannot fail. */
function isPlain({ kind, operands }: Expression): boolean {
  return kind === "union"
    ? operands.every(isPlain)
    : (kind === "step" || kind === "root") && operands.length === 0;
}

/**
 * Rules forbid hundreds of paths that a document has no name for, such as `not(Line/Item/Hazard)`. From a large
 * node, it is quicker to ask for the names than to follow the path.
 */
function compileDeadEnd(steps: readonly Expression[]): Condition | undefined {
  const other = steps.findIndex((step) => !isPlain(step));
  const names = steps.slice(1, other < 0 ? Infinity : other + 1).flatMap((step) => {
    const { kind, local } = step.kind === "step" ? step.test : {};
    return (kind === "element" || kind === "attribute") && local !== undefined ? { kind, local } : [];
  });
  if (names.length === 0) return undefined;
  const isAbsolute = steps[0].kind === "root";
  return ({ item, frame }) => {
    if (!isNode(item) || !isLarge(isAbsolute ? item.tree.root : item) || item.tree.root.kind !== "document") {
      return false;
    }
    frame.budget.spend(names.length);
    return names.some(({ kind, local }) => item.tree.named(kind, local).length === 0);
  };
}

/** The value of a path's first steps, and how many of them it takes. */
function compileStart(steps: readonly Expression[], compiler: Compiler): [Evaluator, number] {
  const [first] = steps;
  const length = descentLength(steps);
  if (length === 0) return [first.kind === "step" ? compileStep(first, compiler) : compiler.value(first), 1];
  const descend = compileDescent(steps.slice(0, length).filter(descends), compiler);
  const evaluate: Evaluator = (focus) => {
    const found = new Found();
    descend(contextNode(focus), focus.frame, found);
    return found.nodes ?? EMPTY;
  };
  return [evaluate, length];
}

/** For a path or a single step. */
export function compilePath(path: Expression, compiler: Compiler): Evaluator {
  const steps = stepsToFollow(path);
  // Values are taken from each node once, so their step stays outside what is remembered.
  const end = steps.length > 1 && !yieldsNodes(steps[steps.length - 1]) ? steps.length - 1 : steps.length;
  const from = startOfRemembered(steps.slice(0, end));
  const start = from < end ? from : steps.length;
  const [first, taken] = compileStart(steps.slice(0, start), compiler);
  const links = compileLinks(steps.slice(taken, start), compiler);
  if (start < steps.length) {
    const rest = remembering(compiler.value(pathOf(steps.slice(start, end))), byItem);
    const follow: Link = (items, focus) => {
      const results = mapItems(expectNodes(items), rest, focus);
      return items.length === 1 ? results : sortNodes(results as TreeNode[], focus.frame.budget);
    };
    links.push(reusing(follow), ...compileLinks(steps.slice(end), compiler));
  }
  const isDeadEnd = compileDeadEnd(steps);
  if (links.length === 0 && !isDeadEnd) return first;
  return (focus) => {
    if (isDeadEnd?.(focus)) return EMPTY;
    let items = first(focus);
    for (let i = 0; i < links.length && items.length > 0; i++) items = links[i](items, focus);
    return items;
  };
}

/** Whether the last steps of a path lead anywhere from the context item, and how many steps that is. */
function compileEnd(steps: readonly Expression[], compiler: Compiler): [Condition, number] {
  const last = steps[steps.length - 1];
  const length = descentLength([...steps].reverse());
  if (length > 0) {
    const descend = compileDescent(steps.slice(-length).filter(descends), compiler);
    return [(focus) => descend(contextNode(focus), focus.frame, undefined), length];
  }
  if (last.kind !== "step") return [compiler.condition(last), 1];
  const select = compileStep(last, compiler, 1);
  return [(focus) => select(focus).length > 0, 1];
}

/** Whether a path has any node, without finding them all; undefined where its value is remembered anyway. */
export function compilePathCondition(path: Expression, compiler: Compiler): Condition | undefined {
  const steps = stepsToFollow(path);
  const last = steps[steps.length - 1];
  const isRemembered = path.needs.item || !isClosed(path) ? startOfRemembered(steps) < steps.length : false;
  if (!yieldsNodes(last) || usesPosition(last) || isRemembered) return undefined;
  const [exists, taken] = compileEnd(steps, compiler);
  const before = taken < steps.length ? compiler.value(pathOf(steps.slice(0, -taken))) : undefined;
  const holds: Condition = before
    ? (focus) => before(focus).some((item) => exists(focusOn(focus.frame, expectNode(item))))
    : exists;
  const isDeadEnd = compileDeadEnd(steps);
  return isDeadEnd ? (focus) => !isDeadEnd(focus) && holds(focus) : holds;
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
