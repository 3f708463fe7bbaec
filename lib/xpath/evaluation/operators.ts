import { splitOnSpace } from "../../datatypes/internal";
import { unlessItFails, XPathError } from "../errors";
import { convertArgument } from "../functions/arguments";
import { checkLength, type Evaluator, type Focus } from "../run";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { asOperand, calculate, negate } from "../values/arithmetic";
import { cast, type PrefixResolver } from "../values/cast";
import { PARSING_COST } from "../values/compare";
import { Exact } from "../values/exact";
import {
  type Atomic,
  atomize,
  describe,
  isNumeric,
  stringOf,
  textOf,
  typeError,
  typeOf,
} from "../values/items";
import { isInstance, type SequenceType } from "../values/types";
import { atMostOne } from "./comparisons";
import type { Compiler } from "./compiler";

function compileOperand(
  operand: Expression,
  sign: string,
  compiler: Compiler,
): (focus: Focus) => Atomic | undefined {
  const evaluate = compiler.value(operand);
  return (focus) => {
    const { budget, settings } = focus.frame;
    const items = evaluate(focus);
    const item = settings.dialect === "2.0" ? atMostOne(items, sign) : items.at(0);
    if (item === undefined) return settings.dialect === "1.0" ? NaN : undefined;
    return asOperand(atomize(item, budget), settings.dialect);
  };
}

export function compileArithmetic(
  { operator, operands }: ExpressionOf<"arithmetic">,
  compiler: Compiler,
): Evaluator {
  const [leftOf, rightOf] = operands.map((operand) => compileOperand(operand, operator, compiler));
  return (focus) => {
    const { budget, settings } = focus.frame;
    const [a, b] = [leftOf(focus), rightOf(focus)];
    return a === undefined || b === undefined
      ? []
      : [calculate(operator, a, b, settings.dialect, budget, settings.isExact)];
  };
}

export function compileSign({ kind, operands }: Expression, compiler: Compiler): Evaluator {
  const operandOf = compileOperand(operands[0], kind === "negative" ? "-" : "+", compiler);
  return (focus) => {
    const value = operandOf(focus);
    if (value === undefined) return [];
    if (!isNumeric(value)) throw typeError(`Expected a number after the sign, not ${describe(value)}`);
    return [kind === "negative" ? negate(value) : value];
  };
}

export function compileRange({ operands }: Expression, compiler: Compiler): Evaluator {
  const bounds = operands.map((operand) => compiler.value(operand));
  return (focus) => {
    const { frame } = focus;
    const [from, to] = bounds.map((bound) =>
      convertArgument(bound(focus), { type: "integer", count: "?" }, '"to"', frame),
    );
    if (!(from instanceof Exact && to instanceof Exact)) return [];
    const length = Math.max(0, Number(to.units - from.units) + 1);
    checkLength(length);
    frame.budget.spend(length * (String(to.units).length + 20));
    return Array.from({ length }, (_, i) => new Exact("integer", from.units + BigInt(i)));
  };
}

function castTo({ atomic = "", max }: SequenceType, value: Atomic, resolvePrefix: PrefixResolver): Atomic[] {
  if (max === 1) return [cast(value, atomic, resolvePrefix)];
  const text = typeOf(value) === "anyURI" ? undefined : textOf(value);
  if (text === undefined) throw typeError(`Cannot cast ${describe(value)} to a list of xs:${atomic}`);
  // The built-in lists need an item, so a blank text fails as one.
  const words = splitOnSpace(text);
  return (words.length > 0 ? words : [text]).map((word) => cast(word, atomic));
}

export function compileTypeOperator(
  { kind, type, operands }: ExpressionOf<"instance" | "treat" | "cast" | "castable">,
  compiler: Compiler,
): Evaluator {
  const evaluate = compiler.value(operands[0]);
  const { atomic = "", min } = type;
  return (focus) => {
    const { budget, settings } = focus.frame;
    const items = evaluate(focus);
    if (kind === "instance" || kind === "treat") {
      budget.spend(4 * items.length);
      const fits = isInstance(items, type);
      if (kind === "treat" && !fits) {
        throw new XPathError("XPDY0050", 'A value is not of the type after "treat as"');
      }
      return kind === "treat" ? items : [fits];
    }
    if (items.length !== 1) {
      const isAllowed = items.length === 0 && min === 0;
      if (kind === "castable") return [isAllowed];
      if (isAllowed) return items;
      throw typeError(`Only one item can be cast to xs:${atomic}, not ${items.length}`);
    }
    const value = atomize(items[0], budget);
    budget.spend(PARSING_COST + (value instanceof Exact ? value.toNumeral() : stringOf(value)).length);
    const { resolvePrefix } = settings;
    if (kind === "cast") return castTo(type, value, resolvePrefix);
    const isCastable = unlessItFails(() => castTo(type, value, resolvePrefix)) !== undefined;
    if (!isCastable) budget.spend(XPathError.COST / 2);
    return [isCastable];
  };
}
