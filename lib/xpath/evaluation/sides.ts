// A rule that looks at all earlier or later nodes from each node would take quadratic time. Here the nodes of
// both sides are found once and indexed, and a side is a range among them.
import { unlessItFails, XPathError } from "../errors";
import { contextNode, type Evaluator, expectNode, type Focus, focusOn, type Frame } from "../run";
import { asLookup, pathOf, stepsOf } from "../syntax/paths";
import {
  type Expression,
  type ExpressionOf,
  ignoresPlace,
  isClosed,
  make,
  usesPosition,
} from "../syntax/tree";
import { type Axis, firstFrom, firstWhere, isReverse, liesOn, type Visit } from "../tree/axes";
import { isLarge, type TreeNode } from "../tree/node";
import type { Compiler } from "./compiler";
import { indexOnReuse, merged, type Places } from "./key-index";
import { byItem, remembering } from "./memo";

type Step = ExpressionOf<"step">;

/** For the axes that look to one side, the axis that holds both. */
const BOTH_SIDES: Partial<Record<Axis, Axis>> = {
  preceding: "descendant",
  following: "descendant",
  "preceding-sibling": "child",
  "following-sibling": "child",
};

const FAILED: readonly TreeNode[] = [];

const isSideways = (step: Expression): step is Step => step.kind === "step" && step.axis in BOTH_SIDES;

/** Whether a predicate keeps the same nodes, wherever the step starts. */
const isSettled = (predicate: Expression): boolean => isClosed(predicate) && ignoresPlace(predicate);

/** Finds the nodes of both sides that pass the predicates. Undefined where a walk is as quick. */
function compileBothSides(
  step: Step,
  predicates: readonly Expression[],
  compiler: Compiler,
): (from: TreeNode, frame: Frame) => readonly TreeNode[] | undefined {
  const axis = BOTH_SIDES[step.axis] ?? step.axis;
  const select = compiler.value(make({ ...step, axis }, predicates));
  // A walk might never have come to the node at which a predicate fails.
  const all = remembering(
    (focus) => unlessItFails(() => select(focus)) ?? (focus.frame.budget.spend(XPathError.COST), FAILED),
    byItem,
  );
  return (from, frame) => {
    const top = axis === "child" ? from.isChild && from.parent : from.tree.root;
    const nodes = top && isLarge(top) ? all(focusOn(frame, top)) : FAILED;
    return nodes === FAILED ? undefined : (nodes as readonly TreeNode[]);
  };
}

/** Visits the nodes, or those at some places, that lie on the axis's side, the nearest first. */
function walkSide(
  axis: Axis,
  from: TreeNode,
  nodes: readonly TreeNode[],
  places: Places | undefined,
  visit: Visit,
): boolean {
  const isBack = isReverse(axis);
  const boundary = firstFrom(nodes, isBack ? from.order : Math.floor(from.end) + 1);
  const first = places ? firstWhere(places, (place) => place >= boundary) : boundary;
  for (let at = isBack ? first - 1 : first; at >= 0 && at < (places ?? nodes).length; at += isBack ? -1 : 1) {
    if (visit(nodes[places ? places[at] : at])) return true;
  }
  return false;
}

/**
 * For `preceding::a[@id = current()/@id]`: visits only the nodes that have the key, and says whether it could.
 * Of several such predicates, it goes by the one that leaves the fewest. For `preceding::a[@b]` it visits only those with `b`.
 */
export function compileSideLookup(
  step: Step,
  compiler: Compiler,
): ((focus: Focus, visit: Visit) => boolean) | undefined {
  const placed = step.operands.findIndex((predicate) => !ignoresPlace(predicate));
  const early = step.operands.slice(0, placed < 0 ? Infinity : placed);
  const lookups = early.flatMap((predicate) => asLookup(predicate) ?? []);
  const settled = early.filter(isSettled);
  if (!isSideways(step) || lookups.length + settled.length === 0) return undefined;
  const bothSides = compileBothSides(step, settled, compiler);
  const searches = lookups.map(({ key, wanted, isSingle }) => ({
    indexOf: indexOnReuse(compiler.value(key), isSingle, 1),
    wantedOf: compiler.value(wanted),
  }));
  return (focus, visit) => {
    const { frame } = focus;
    const from = contextNode(focus);
    const nodes = bothSides(from, frame);
    if (!nodes) return false;
    let fewest: Places | undefined;
    for (const { indexOf, wantedOf } of searches) {
      const index = indexOf(nodes, focus);
      const lists = index && unlessItFails(() => index.find(wantedOf(focus), frame));
      const places = lists && merged(lists, frame);
      if (places && places.length < (fewest?.length ?? Infinity)) fewest = places;
    }
    walkSide(step.axis, from, nodes, fewest, visit);
    return true;
  };
}

/** Whether a path has a value equal to one of those wanted. Undefined where only comparing them can tell. */
type SideSearch = (focus: Focus, wantedOf: Evaluator) => boolean | undefined;

function compileSideSearch(steps: readonly Expression[], compiler: Compiler): SideSearch | undefined {
  const step = steps.filter(isSideways).at(-1);
  const at = step ? steps.lastIndexOf(step) : 0;
  const after = steps.slice(at + 1);
  if (!step?.operands.every(isSettled) || !after.every(isClosed) || after.some(usesPosition)) {
    return undefined;
  }
  const originsOf =
    at > 0 ? compiler.value(pathOf(steps.slice(0, at))) : (focus: Focus) => [contextNode(focus)];
  const bothSides = compileBothSides(step, step.operands, compiler);
  const indexOf = indexOnReuse(after.length > 0 ? compiler.value(pathOf(after)) : undefined, false, 1);
  return (focus, wantedOf) => {
    const { frame } = focus;
    const origins = originsOf(focus);
    if (origins.length !== 1) return undefined;
    const from = expectNode(origins[0]);
    const nodes = bothSides(from, frame);
    if (!nodes) return undefined;
    if (nodes.length === 0) return false;
    const isOnAxis: Visit = (node) => (frame.budget.spend(1), liesOn(step.axis, from, node));
    const lists = indexOf(nodes, focus)?.find(wantedOf(focus), frame);
    return lists?.some((places) => walkSide(step.axis, from, nodes, places, isOnAxis));
  };
}

/** The paths whose values together are those of `a/b | c/d` or `(a | c)/b`. */
function branchesOf([first, ...rest]: readonly Expression[]): (readonly Expression[])[] {
  const isChoice = (first.kind === "union" || first.kind === "sequence") && !rest.some(usesPosition);
  return isChoice
    ? first.operands.flatMap((member) => branchesOf([...stepsOf(member), ...rest]))
    : [[first, ...rest]];
}

/** For an operand of "=" such as `preceding-sibling::a/@n`, given by its steps. */
export function compileSideComparison(
  steps: readonly Expression[],
  compiler: Compiler,
): SideSearch | undefined {
  const branches = branchesOf(steps);
  if (!branches.every((branch) => branch.some(isSideways))) return undefined;
  const searches = branches.map((branch) => compileSideSearch(branch, compiler));
  if (!searches.every((search) => search !== undefined)) return undefined;
  return (focus, wantedOf) => {
    const results = searches.map((search) => search(focus, wantedOf));
    return results.includes(undefined) ? undefined : results.includes(true);
  };
}

/** For `count(preceding-sibling::a)`. It gives undefined where a walk is as quick. */
export function compileSideCount(
  step: Expression,
  compiler: Compiler,
): ((focus: Focus) => number | undefined) | undefined {
  if (!isSideways(step) || !step.operands.every(isSettled)) return undefined;
  const bothSides = compileBothSides(step, step.operands, compiler);
  return (focus) => {
    const { frame } = focus;
    const from = contextNode(focus);
    const nodes = bothSides(from, frame);
    if (!nodes) return undefined;
    frame.budget.spend(8);
    if (!isReverse(step.axis)) return nodes.length - firstFrom(nodes, Math.floor(from.end) + 1);
    let count = firstFrom(nodes, from.order);
    for (let above = from.parent; above && step.axis === "preceding"; above = above.parent) {
      frame.budget.spend(4);
      if (nodes[firstFrom(nodes, above.order)] === above) count--;
    }
    return count;
  };
}
