import { XPathError } from "../errors";
import { convertArgument } from "../functions/arguments";
import { append, type Condition, contextItem, contextNode, type Evaluator, type Focus } from "../run";
import {
  calledBy,
  type Expression,
  type ExpressionOf,
  isClosed,
  usesPosition,
  yieldsNodes,
} from "../syntax/tree";
import { isTrue, type Item, type Sequence } from "../values/items";
import { compileGeneralComparison, compileNodeComparison, compileValueComparison } from "./comparisons";
import type { Compiler } from "./compiler";
import { byTree, remembering } from "./memo";
import { compileArithmetic, compileRange, compileSign, compileTypeOperator } from "./operators";
import { compilePath, compilePathCondition, compileSetOperation, mapItems } from "./paths";
import { compileFilter } from "./predicates";
import { compileStep } from "./steps";

type Binding = ExpressionOf<"for" | "let" | "some" | "every">;

const [TRUE, FALSE] = [[true], [false]];

function compileCall({ signature, operands }: ExpressionOf<"call">): Evaluator {
  const { name, parameters, run } = signature;
  const evaluators = operands.map(value);
  const callee = `${name}()`;
  return (focus) => {
    const { frame } = focus;
    frame.budget.spend(3 + evaluators.length);
    const values = evaluators.map((evaluate, i) =>
      convertArgument(evaluate(focus), parameters[Math.min(i, parameters.length - 1)], callee, frame),
    );
    const result = run(focus, ...(values as never[]));
    if (result === undefined) return [];
    return Array.isArray(result) ? (result as Sequence) : [result as Item];
  };
}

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
      return ({ frame }) => frame.bindings?.(expression.variable as never) ?? [];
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
      return compileStep(expression, COMPILER);
    case "path":
      return compilePath(expression, COMPILER);
    case "map": {
      const [first, ...rest] = operands.map(value);
      return (focus) => rest.reduce((items, next) => mapItems(items, next, focus), first(focus));
    }
    case "filter": {
      const [base, filter] = [value(operands[0]), compileFilter(operands[1], COMPILER)];
      return (focus) => filter(base(focus), focus);
    }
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
      return compileSpecialCall(expression) ?? compileCall(expression);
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

/** The functions that need only know whether their argument is true, or has a node. */
function callAsCondition(call: ExpressionOf<"call">): Condition | undefined {
  const [name, [operand]] = [calledBy(call), call.operands];
  const asksForNodes = (name === "exists" || name === "empty") && yieldsNodes(operand);
  if (name !== "not" && name !== "boolean" && !asksForNodes) return undefined;
  const holds = condition(operand);
  return name === "not" || name === "empty" ? (focus) => !holds(focus) : holds;
}

function compileSpecialCall(call: ExpressionOf<"call">): Evaluator | undefined {
  const holds = callAsCondition(call);
  return holds && asValue(holds);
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
      const method = expression.kind === "and" ? "every" : "some";
      return (focus) => {
        focus.frame.budget.spend(members.length);
        return members[method]((holds) => holds(focus));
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
    case "step": {
      const select = compileStep(expression, COMPILER, 1);
      return (focus) => select(focus).length > 0;
    }
    case "path":
      return compilePathCondition(expression, COMPILER);
    case "call":
      return callAsCondition(expression);
    default:
      return undefined;
  }
}

/** Whether it is worth keeping because only another document can change its value. */
function isInvariant(expression: Expression): boolean {
  const { operands, needs } = expression;
  return operands.length > 0 && isClosed(expression) && !needs.item && !usesPosition(expression);
}

function value(expression: Expression): Evaluator {
  const evaluate = compileValue(expression);
  if (!isInvariant(expression)) return evaluate;
  return remembering(evaluate, expression.needs.root ? byTree : () => undefined);
}

function condition(expression: Expression): Condition {
  const holds = isInvariant(expression) ? undefined : compileCondition(expression);
  if (holds) return holds;
  const evaluate = value(expression);
  return (focus) => isTrue(evaluate(focus));
}

export const COMPILER: Compiler = { value, condition };
