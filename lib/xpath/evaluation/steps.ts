import { contextNode, type Evaluator, expectNodes, type Focus, focusOn } from "../run";
import { asLookup } from "../syntax/paths";
import { type ExpressionOf, ignoresPlace, isClosed, make } from "../syntax/tree";
import { AXES, type Axis, isReverse, liesOn, passes } from "../tree/axes";
import type { TreeNode } from "../tree/node";
import type { Sequence } from "../values/items";
import type { Compiler } from "./compiler";
import { byItem, remembering } from "./memo";
import { compileFilter, compileLookup, compilePredicate, fixedPosition } from "./predicates";

type Step = ExpressionOf<"step">;
/** Finds a step's nodes in the axis's direction. It may stop once it has `wanted` of them. */
type Selector = (focus: Focus, wanted: number) => readonly TreeNode[];

const COMMON = 32;
const NEW_NODE_COST = 80;

/** For the axes that look to one side: the axis that holds both sides, and the node that it starts from. */
const BOTH_SIDES: Partial<Record<Axis, [Axis, (node: TreeNode) => TreeNode | undefined]>> = {
  preceding: ["descendant", (node) => node.tree.root],
  following: ["descendant", (node) => node.tree.root],
  "preceding-sibling": ["child", (node) => (node.isChild ? node.parent : undefined)],
  "following-sibling": ["child", (node) => (node.isChild ? node.parent : undefined)],
};

/** Tests each node as it is met, until a predicate needs to know how many there are. */
function compileWalk({ axis, test, operands }: Step, compiler: Compiler): Selector {
  const firstSized = operands.findIndex(({ needs }) => needs.size);
  const early = firstSized < 0 ? operands : operands.slice(0, firstSized);
  const conditions = early.map((predicate) => compilePredicate(predicate, compiler));
  const lastPositions = early.map((predicate) => fixedPosition(predicate) ?? Infinity);
  const filters = operands.slice(early.length).map((predicate) => compileFilter(predicate, compiler));
  const walk = AXES[axis];
  const local = test.kind === "element" ? test.local : undefined;
  return (focus, wanted) => {
    const { frame } = focus;
    const from = contextNode(focus);
    const enough = filters.length > 0 ? Infinity : wanted;
    const positions = conditions.map(() => 0);
    const found: TreeNode[] = [];
    let visited = 0;
    const visit = (node: TreeNode): boolean => {
      visited++;
      if (!passes(node, test) || !liesOn(axis, from, node)) return false;
      let isLast = false;
      for (let i = 0; i < conditions.length; i++) {
        if (++positions[i] >= lastPositions[i]) isLast = true;
        if (!conditions[i](focusOn(frame, node, positions[i]))) return isLast;
      }
      return found.push(node) >= enough || isLast;
    };
    if (axis === "namespace") frame.budget.spend(NEW_NODE_COST * from.scope.namespaces.size);
    walk(from, visit, local);
    frame.budget.spend(3 + (visited >> 1) + found.length);
    return filters.reduce((nodes, filter) => filter(nodes, focus) as TreeNode[], found);
  };
}

/** `preceding::a[@id = current()/@id]`, the usual test for uniqueness, looks in one index of all `a`. */
function compileSideLookup(
  step: Step,
  compiler: Compiler,
  wanted: number,
): ((focus: Focus) => Sequence | undefined) | undefined {
  const { axis, operands } = step;
  const sides = BOTH_SIDES[axis];
  const at = operands.findIndex((predicate) => !isClosed(predicate) || !ignoresPlace(predicate));
  const lookup = at < 0 ? undefined : asLookup(operands[at]);
  if (!sides || !lookup) return undefined;
  const everywhere = remembering(
    compiler.value(make({ ...step, axis: sides[0] }, operands.slice(0, at))),
    byItem,
  );
  const filters = operands.slice(at + 1).map((predicate) => compileFilter(predicate, compiler));
  // Where a key is common, a walk that may stop early soon meets one.
  const lookUp = compileLookup(
    lookup,
    compiler,
    wanted === Infinity && filters.length === 0 ? Infinity : COMMON,
  );
  return (focus) => {
    const from = contextNode(focus);
    const start = sides[1](from);
    const found = start && lookUp(everywhere(focusOn(focus.frame, start)), focus);
    if (!found) return undefined;
    const nodes = isReverse(axis)
      ? expectNodes(found)
          .filter((node) => node.end < Math.floor(from.order))
          .reverse()
      : expectNodes(found).filter((node) => node.order > from.end);
    return filters.reduce<Sequence>((kept, filter) => filter(kept, focus), nodes);
  };
}

/** With `wanted`, it gives at least that many of the step's nodes, if there are so many. */
export function compileStep(step: Step, compiler: Compiler, wanted = Infinity): Evaluator {
  const { axis, test, operands } = step;
  const { local, uri } = test;
  if (
    axis === "attribute" &&
    test.kind === axis &&
    local !== undefined &&
    uri !== undefined &&
    operands.length === 0
  ) {
    return (focus) => {
      const element = contextNode(focus);
      const attribute = element.attribute(local, uri);
      focus.frame.budget.spend(1 + (element.attributeCount >> 2));
      return attribute ? [attribute] : [];
    };
  }
  const select = compileWalk(step, compiler);
  const lookUp = compileSideLookup(step, compiler, wanted);
  if (!isReverse(axis)) return (focus) => lookUp?.(focus) ?? select(focus, wanted);
  return (focus) => [...(lookUp?.(focus) ?? select(focus, wanted))].reverse();
}
