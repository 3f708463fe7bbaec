// Most of what rules evaluate is steps to children and attributes, as in `a[b]/c/@d`. A run of such steps is
// followed depth first, which gives document order with no list on the way.
import { type Condition, focusOn, type Frame } from "../run";
import { type Expression, type ExpressionOf, ignoresPlace } from "../syntax/tree";
import { passes } from "../tree/axes";
import { isLarge, type TreeNode } from "../tree/node";
import type { Compiler } from "./compiler";

/** The nodes of a descent. Most have one, and an array that grows makes room for seventeen. */
export class Found {
  nodes: TreeNode[] | undefined = undefined;

  add(node: TreeNode): void {
    if (this.nodes) this.nodes.push(node);
    else this.nodes = [node];
  }
}

/** Adds the nodes to `found`. Without that, it stops at the first, and says whether there is one. */
export type Descent = (from: TreeNode, frame: Frame, found: Found | undefined) => boolean;

export function descends(step: Expression): step is ExpressionOf<"step"> {
  if (step.kind !== "step") return false;
  return (step.axis === "child" || step.axis === "attribute") && step.operands.every(ignoresPlace);
}

const arrive: Descent = (node, { budget }, found) => {
  budget.spend(1);
  found?.add(node);
  return !found;
};

function guarded(next: Descent, holds: Condition): Descent {
  return (node, frame, found) => holds(focusOn(frame, node)) && next(node, frame, found);
}

function compileLevel({ axis, test }: ExpressionOf<"step">, next: Descent): Descent {
  const isAttribute = axis === "attribute";
  const local = test.kind === "element" && !isAttribute ? test.local : undefined;
  return (from, frame, found) => {
    const { tree, order, attributeCount } = from;
    if (local !== undefined && isLarge(from)) {
      frame.budget.spend(3);
      return tree.childrenNamed(from, local).some((node) => {
        frame.budget.spend(1);
        return passes(node, test) && next(node, frame, found);
      });
    }
    const { nodes } = tree;
    const end = isAttribute ? order + attributeCount : from.end;
    let visited = 0;
    let isDone = false;
    for (let at = order + 1 + (isAttribute ? 0 : attributeCount); at <= end && !isDone; visited++) {
      const node = nodes[at];
      isDone =
        (local === undefined || node.name.local === local) && passes(node, test) && next(node, frame, found);
      at = node.end + 1;
    }
    frame.budget.spend(1 + (visited >> 1));
    return isDone;
  };
}

export function compileDescent(steps: readonly ExpressionOf<"step">[], compiler: Compiler): Descent {
  return steps.reduceRight((rest, step) => {
    const conditions = step.operands.map((predicate) => compiler.condition(predicate));
    return compileLevel(step, conditions.reduceRight(guarded, rest));
  }, arrive);
}
