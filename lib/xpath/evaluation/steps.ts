import { contextNode, type Evaluator, focusOn } from "../run";
import type { ExpressionOf } from "../syntax/tree";
import { AXES, isReverse, liesOn, passes } from "../tree/axes";
import type { TreeNode } from "../tree/node";
import type { Compiler } from "./compiler";
import { compileFilter, compilePredicate, fixedPosition } from "./predicates";
import { compileSideLookup } from "./sides";

const NAMESPACE_COST = 80;

/**
 * Tests each node as it is met, until a predicate needs to know how many there are. With `wanted`, it gives at
 * least that many of the step's nodes, if there are so many.
 */
export function compileStep(step: ExpressionOf<"step">, compiler: Compiler, wanted = Infinity): Evaluator {
  const { axis, test, operands } = step;
  const firstSized = operands.findIndex(({ needs }) => needs.size);
  const early = firstSized < 0 ? operands : operands.slice(0, firstSized);
  const conditions = early.map((predicate) => compilePredicate(predicate, compiler));
  const lastPositions = early.map((predicate) => fixedPosition(predicate) ?? Infinity);
  const filters = operands.slice(early.length).map((predicate) => compileFilter(predicate, compiler));
  const enough = filters.length > 0 ? Infinity : wanted;
  const walk = AXES[axis];
  const walkByKey = compileSideLookup(step, compiler);
  const local = test.kind === (axis === "inner-attribute" ? "attribute" : "element") ? test.local : undefined;
  const isBack = isReverse(axis);
  return (focus) => {
    const { frame } = focus;
    const from = contextNode(focus);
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
    if (axis === "namespace") frame.budget.spend(NAMESPACE_COST * from.scope.namespaces.size);
    if (!walkByKey?.(focus, visit)) walk(from, visit, local);
    frame.budget.spend(3 + (visited >> 1) + found.length);
    if (filters.length === 0) return isBack ? found.reverse() : found;
    const kept = filters.reduce((nodes, filter) => filter(nodes, focus) as TreeNode[], found);
    return isBack ? [...kept].reverse() : kept;
  };
}
