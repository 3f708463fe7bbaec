import { type Condition, type Evaluator, expectNode, type Frame } from "../run";
import { asLookup, stepsOf } from "../syntax/paths";
import { type Expression, type ExpressionOf, isClosed, yieldsNodes } from "../syntax/tree";
import { compareOrder } from "../tree/order";
import { comparePair, compareValues, readsAsBoolean, type Relation } from "../values/compare";
import { atomize, EMPTY, FALSE, isTrue, type Item, type Sequence, TRUE, typeError } from "../values/items";
import type { Compiler } from "./compiler";
import { INDEXED_LENGTH, indexOnReuse, KeyIndex } from "./key-index";
import { rememberingAtLarge } from "./memo";
import { compileFiltered } from "./predicates";
import { compileSideComparison } from "./sides";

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
  const { budget } = frame;
  const firsts = besideBoolean(left, right, frame);
  const seconds = besideBoolean(right, left, frame);
  if (firsts.length === 0) return false;
  budget.spend(seconds.length);
  if (firsts.length === 1 && seconds.length === 1) {
    return comparePair(relation, atomize(firsts[0], budget), atomize(seconds[0], budget), frame);
  }
  const values = seconds.map((item) => atomize(item, budget));
  return firsts.some((item) => {
    const first = atomize(item, budget);
    return values.some((second) => comparePair(relation, first, second, frame));
  });
}

export function compileGeneralComparison(
  { relation, operands }: ExpressionOf<"general" | "value">,
  compiler: Compiler,
): Condition {
  const [leftOf, rightOf] = operands.map((operand) =>
    operands.every(isClosed) ? compiler.value(operand) : rememberingAtLarge(compiler.value(operand), operand),
  );
  if (relation !== "eq") return (focus) => anyPair(relation, leftOf(focus), rightOf(focus), focus.frame);
  const indexOf = indexOnReuse();
  const compare: Condition = (focus) => {
    const left = leftOf(focus);
    const right = rightOf(focus);
    if (
      left.length === 1 &&
      right.length === 1 &&
      typeof left[0] === "string" &&
      typeof right[0] === "string"
    ) {
      focus.frame.budget.spend(2 + (Math.min(left[0].length, right[0].length) >> 4));
      return left[0] === right[0];
    }
    if (left.length >= INDEXED_LENGTH || right.length >= INDEXED_LENGTH) {
      const [short, long] = left.length < right.length ? [left, right] : [right, left];
      const index =
        indexOf(long, focus) ?? (short.length >= INDEXED_LENGTH ? new KeyIndex(long, undefined) : undefined);
      const lists = index?.find(short, focus.frame);
      if (lists) return lists.some((places) => places.length > 0);
    }
    return anyPair(relation, left, right, focus.frame);
  };
  const inRight = compileSideComparison(stepsOf(operands[1]), compiler);
  const search = inRight ?? compileSideComparison(stepsOf(operands[0]), compiler);
  return search ? (focus) => search(focus, inRight ? leftOf : rightOf) ?? compare(focus) : compare;
}

/** `preceding::a/b[@n = $n]` has a node if `preceding::a/b/@n = $n`. Undefined for filters that are no lookups. */
export function compileFilterCondition(filter: Expression, compiler: Compiler): Condition | undefined {
  const [base, predicate] = filter.operands;
  const lookup = yieldsNodes(base) ? asLookup(predicate) : undefined;
  if (!lookup) return undefined;
  const evaluate = compileFiltered(filter, compiler, true);
  const search = lookup.isSingle
    ? undefined
    : compileSideComparison([...stepsOf(base), lookup.key], compiler);
  const wantedOf = compiler.value(lookup.wanted);
  return (focus) => search?.(focus, wantedOf) ?? evaluate(focus).length > 0;
}

export function compileValueComparison(
  { relation, operands }: ExpressionOf<"general" | "value">,
  compiler: Compiler,
): Evaluator {
  const [leftOf, rightOf] = operands.map((operand) => compiler.value(operand));
  return (focus) => {
    const { budget } = focus.frame;
    const [a, b] = [atMostOne(leftOf(focus), relation), atMostOne(rightOf(focus), relation)];
    if (a === undefined || b === undefined) return EMPTY;
    return compareValues(relation, atomize(a, budget), atomize(b, budget), budget) ? TRUE : FALSE;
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
