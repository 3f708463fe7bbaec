import { XPathError } from "../errors";

import { append, type Condition, contextItem, contextNode, type Evaluator, type Focus } from "../run";
import { type Expression, type ExpressionOf, isClosed, usesPosition, yieldsNodes } from "../syntax/tree";
import { EMPTY, FALSE, isTrue, type Item, TRUE } from "../values/items";
import { compileCall, compileCallCondition } from "./calls";
import {
  compileFilterCondition,
  compileGeneralComparison,
  compileNodeComparison,
  compileValueComparison,
} from "./comparisons";
import type { Compiler } from "./compiler";
import { byTree, remembering } from "./memo";
import { compileArithmetic, compileRange, compileSign, compileTypeOperator } from "./operators";
import { compilePath, compilePathCondition, compileSetOperation, mapItems } from "./paths";
import { compileFiltered } from "./predicates";

type Binding = ExpressionOf<"for" | "let" | "some" | "every">;

function compileRoot({ isImplied }: ExpressionOf<"root">): Evaluator {
  return (focus) => {
    const { root } = contextNode(focus, isImplied ? "XPTY0004" : undefined).tree;
    if (isImplied || root.kind === "document") return [root];
    throw new XPathError("XPDY0050", 'A path begins with "/" in a tree whose root is not a document');
  };
}

function compileLet({ slot, operands }: Binding): Evaluator {
  const [valueOf, body] = operands.map(value);
  return (focus) => {
    const { locals } = focus.frame;
    locals[slot] = () => {
      // The value's own variables use the slots from this one up, which the body may be using by now.
      const inUse = locals.slice(slot + 1);
      const items = valueOf(focus);
      locals.splice(slot, Infinity, items, ...inUse);
      return items;
    };
    return body(focus);
  };
}

/** Binds each value in turn, until `visit` says to stop. */
function compileLoop({ slot, operands }: Binding): (focus: Focus, visit: Condition) => boolean {
  const valuesOf = value(operands[0]);
  return (focus, visit) =>
    valuesOf(focus).some((item) => {
      focus.frame.budget.spend(2);
      focus.frame.locals[slot] = [item];
      return visit(focus);
    });
}

function compileFor(binding: Binding): Evaluator {
  const [loop, body] = [compileLoop(binding), value(binding.operands[1])];
  return (focus) => {
    const results: Item[] = [];
    loop(focus, () => {
      append(results, body(focus), focus.frame.budget);
      return false;
    });
    return results;
  };
}

function compileSequence({ operands }: Expression): Evaluator {
  const members = operands.map(value);
  return (focus) => {
    const items: Item[] = [];
    for (const member of members) append(items, member(focus), focus.frame.budget);
    return items;
  };
}

function compileValue(expression: Expression): Evaluator {
  const { operands } = expression;
  switch (expression.kind) {
    case "literal":
      return () => expression.items;
    case "context":
      return (focus) => [contextItem(focus)];
    case "root":
      return compileRoot(expression);
    case "outer":
      return ({ frame }) => frame.bindings?.(expression.variable as never) ?? EMPTY;
    case "local":
      return ({ frame }) => {
        const bound = frame.locals[expression.slot];
        return typeof bound === "function" ? bound() : bound;
      };
    case "let":
      return compileLet(expression);
    case "for":
      return compileFor(expression);
    case "sequence":
      return compileSequence(expression);
    case "if": {
      const [holds, consequence, alternative] = [
        condition(operands[0]),
        value(operands[1]),
        value(operands[2]),
      ];
      return (focus) => (holds(focus) ? consequence(focus) : alternative(focus));
    }
    case "step":
    case "path":
      return compilePath(expression, COMPILER);
    case "map": {
      const [first, ...rest] = operands.map(value);
      return (focus) => rest.reduce((items, next) => mapItems(items, next, focus), first(focus));
    }
    case "filter":
      return compileFiltered(expression, COMPILER);
    case "union":
    case "intersect":
    case "except":
      return compileSetOperation(expression, COMPILER);
    case "value":
      return compileValueComparison(expression, COMPILER);
    case "is":
    case "<<":
    case ">>":
      return compileNodeComparison(expression, COMPILER);
    case "arithmetic":
      return compileArithmetic(expression, COMPILER);
    case "negative":
    case "positive":
      return compileSign(expression, COMPILER);
    case "to":
      return compileRange(expression, COMPILER);
    case "instance":
    case "treat":
    case "cast":
    case "castable":
      return compileTypeOperator(expression, COMPILER);
    case "call":
      return compileCall(expression, COMPILER);
    case "or":
    case "and":
    case "some":
    case "every":
    case "general":
      return asValue(compileCondition(expression));
  }
}

function asValue(holds: Condition | undefined): Evaluator {
  return (focus) => (holds?.(focus) ? TRUE : FALSE);
}

/** Undefined where there is no quicker way than through the value. */
function compileCondition(expression: Expression): Condition | undefined {
  const { operands } = expression;
  switch (expression.kind) {
    case "union":
    case "or":
    case "and": {
      if (expression.kind === "union" && !operands.every(yieldsNodes)) return undefined;
      const members = operands.map(condition);
      const decisive = expression.kind !== "and";
      return (focus) => {
        focus.frame.budget.spend(members.length);
        for (const holds of members) if (holds(focus) === decisive) return decisive;
        return !decisive;
      };
    }
    case "some":
    case "every": {
      const [loop, holds] = [compileLoop(expression), condition(operands[1])];
      const fails: Condition = (focus) => !holds(focus);
      return expression.kind === "some" ? (focus) => loop(focus, holds) : (focus) => !loop(focus, fails);
    }
    case "general":
      return compileGeneralComparison(expression, COMPILER);
    case "filter":
      return compileFilterCondition(expression, COMPILER);
    case "step":
    case "path":
      return compilePathCondition(expression, COMPILER);
    case "call":
      return compileCallCondition(expression, COMPILER);
    default:
      return undefined;
  }
}

/** Whether it is worth keeping because only another document can change its value. */
function isInvariant(expression: Expression): boolean {
  const { operands, needs } = expression;
  return operands.length > 0 && isClosed(expression) && !needs.item && !usesPosition(expression);
}

function kept(evaluate: Evaluator, expression: Expression): Evaluator {
  return isInvariant(expression)
    ? remembering(evaluate, expression.needs.root ? byTree : () => undefined)
    : evaluate;
}

function value(expression: Expression): Evaluator {
  return kept(compileValue(expression), expression);
}

function condition(expression: Expression): Condition {
  const holds = compileCondition(expression);
  if (holds && !isInvariant(expression)) return holds;
  const evaluate = holds ? kept(asValue(holds), expression) : value(expression);
  return (focus) => isTrue(evaluate(focus));
}

export const COMPILER: Compiler = { value, condition };
