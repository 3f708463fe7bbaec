import { type Condition, type Evaluator, expectNode, type Focus, type Frame } from "../run";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { compareOrder } from "../tree/order";
import { comparePair, compareValues, readsAsBoolean, type Relation } from "../values/compare";
import { atomize, isTrue, type Item, type Sequence, typeError } from "../values/items";
import type { Compiler } from "./compiler";
import { INDEXED_LENGTH, onSecondUse, textsOf } from "./memo";

/** The one item of an operand, if it has any. */
export function atMostOne(items: Sequence, operator: string): Item | undefined {
  if (items.length > 1) throw typeError(`An operand of "${operator}" must be one item, not ${items.length}`);
  return items[0];
}

function isOneBoolean(items: Sequence): boolean {
  return items.length === 1 && typeof items[0] === "boolean";
}

/** In XPath 1.0 what is compared with a boolean becomes one. */
function besideBoolean(items: Sequence, other: Sequence, { settings, budget }: Frame): Sequence {
  if (settings.dialect === "2.0" || !isOneBoolean(other) || isOneBoolean(items)) return items;
  const isReadable =
    settings.dialect === "mixed" && items.every((item) => readsAsBoolean(atomize(item, budget)));
  return isReadable ? items : [isTrue(items)];
}

function anyPair(relation: Relation, left: Sequence, right: Sequence, frame: Frame): boolean {
  const { budget, settings } = frame;
  const [firsts, seconds] = [besideBoolean(left, right, frame), besideBoolean(right, left, frame)];
  if (firsts.length === 0) return false;
  budget.spend(seconds.length);
  const values = seconds.map((item) => atomize(item, budget));
  return firsts.some((item) => {
    const first = atomize(item, budget);
    return values.some((second) => comparePair(relation, first, second, settings.dialect, budget));
  });
}

function toTextSet(items: Sequence, { frame }: Focus): Set<string> | undefined {
  const texts = textsOf(items, frame.budget);
  frame.budget.spend(4 * items.length);
  return texts && new Set(texts);
}

export function compileGeneralComparison(
  { relation, operands }: ExpressionOf<"general" | "value">,
  compiler: Compiler,
): Condition {
  const [leftOf, rightOf] = operands.map((operand) => compiler.value(operand));
  const setOf = onSecondUse(toTextSet);
  return (focus) => {
    const [left, right] = [leftOf(focus), rightOf(focus)];
    if (relation === "eq" && Math.max(left.length, right.length) >= INDEXED_LENGTH) {
      const [short, long] = left.length < right.length ? [left, right] : [right, left];
      const set = setOf(long, focus) ?? (short.length >= INDEXED_LENGTH ? toTextSet(long, focus) : undefined);
      const texts = set && textsOf(short, focus.frame.budget);
      if (texts) return texts.some((text) => set.has(text));
    }
    return anyPair(relation, left, right, focus.frame);
  };
}

export function compileValueComparison(
  { relation, operands }: ExpressionOf<"general" | "value">,
  compiler: Compiler,
): Evaluator {
  const [leftOf, rightOf] = operands.map((operand) => compiler.value(operand));
  return (focus) => {
    const { budget } = focus.frame;
    const [a, b] = [atMostOne(leftOf(focus), relation), atMostOne(rightOf(focus), relation)];
    if (a === undefined || b === undefined) return [];
    return [compareValues(relation, atomize(a, budget), atomize(b, budget), budget)];
  };
}

export function compileNodeComparison({ kind, operands }: Expression, compiler: Compiler): Evaluator {
  const [leftOf, rightOf] = operands.map((operand) => compiler.value(operand));
  const wanted = ["<<", "is", ">>"].indexOf(kind) - 1;
  return (focus) => {
    const [a, b] = [atMostOne(leftOf(focus), kind), atMostOne(rightOf(focus), kind)];
    if (a === undefined || b === undefined) return [];
    return [Math.sign(compareOrder(expectNode(a, "XPTY0004"), expectNode(b, "XPTY0004"))) === wanted];
  };
}
