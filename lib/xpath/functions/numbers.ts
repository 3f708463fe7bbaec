import { XPathError } from "../errors";
import type { Focus } from "../run";
import { asOperand, calculate, negate } from "../values/arithmetic";
import { cast, numberOf } from "../values/cast";
import { compareOrFail } from "../values/compare";
import { delegate } from "../values/delegate";
import { Exact, integer, type Rounding } from "../values/exact";
import {
  type Atomic,
  describe,
  Float,
  isNumeric,
  isUntyped,
  type Numeric,
  toDouble,
  typeOf,
} from "../values/items";
import type { FunctionTable, Implementation } from "./signature";

const ON_DOUBLES: Partial<Record<Rounding, (value: number) => number>> = {
  floor: Math.floor,
  ceiling: Math.ceil,
  "half-up": Math.round,
};

function roundDouble(value: number, rounding: Rounding, precision: number): number {
  const direct = precision === 0 ? ON_DOUBLES[rounding] : undefined;
  if (direct) return direct(value);
  if (!Number.isFinite(value) || value === 0) return value;
  // All its digits count: 1.005e0 is a little less than 1.005.
  const rounded = Exact.parse(value.toPrecision(100)).rounded(rounding, precision).toNumber();
  return rounded === 0 && value < 0 ? -0 : rounded;
}

function rounder(rounding: Rounding): Implementation {
  return ({ frame }, value?: Numeric, digits?: Exact) => {
    if (value === undefined) return undefined;
    const precision = digits?.toNumber() ?? 0;
    frame.budget.spend(digits ? 100 : 5);
    if (value instanceof Exact) return value.rounded(rounding, precision);
    const rounded = roundDouble(toDouble(value), rounding, precision);
    return value instanceof Float ? new Float(rounded) : rounded;
  };
}

function total({ frame: { budget, settings } }: Focus, values: readonly Atomic[]): Atomic {
  const operands = values.map((value) => asOperand(value, settings.dialect));
  const odd = operands.find((value) => !isNumeric(value) && !typeOf(value).endsWith("Duration"));
  if (odd !== undefined) throw new XPathError("FORG0006", `Cannot add up ${describe(odd)}`);
  return operands.reduce((sum, value) => calculate("+", sum, value, settings.dialect, budget));
}

function extreme(sign: number): Implementation {
  return ({ frame: { budget, settings } }, given: Atomic[]) => {
    if (given.length === 0) return undefined;
    const values = given.map((value) => (isUntyped(value) ? asOperand(value, settings.dialect) : value));
    const best = values.reduce((a, b) => {
      const order = compareOrFail(a, b, true, budget);
      if (Number.isNaN(order)) return Number.isNaN(numberOf(a, "2.0")) ? a : b;
      return order * sign < 0 ? b : a;
    });
    const widest = ["double", "float"].find((type) => values.some((value) => typeOf(value) === type));
    return widest ? cast(best, widest) : best;
  };
}

function math(name: string): Implementation {
  return ({ frame }, ...values: (number | undefined)[]) => {
    const text = delegate((operands) => `math:${name}(${operands.join()})`, values, frame.budget);
    return text === undefined ? undefined : Number(text.replace("INF", "Infinity"));
  };
}

const ONE_ARGUMENT = "sqrt exp exp10 log log10 sin cos tan asin acos atan".split(" ");

export const NUMBER_FUNCTIONS: FunctionTable = {
  "number(atomic? = .)": ({ frame }, value?: Atomic) => numberOf(value, frame.settings.dialect),
  "abs(numeric?)": (_, value?: Numeric) => {
    if (value instanceof Exact) return value.units < 0n ? negate(value) : value.rounded("floor", Infinity);
    if (value === undefined) return undefined;
    return value instanceof Float ? new Float(Math.abs(value.value)) : Math.abs(value);
  },
  "floor(numeric?)": rounder("floor"),
  "ceiling(numeric?)": rounder("ceiling"),
  "round(numeric?, [integer])": rounder("half-up"),
  "round-half-to-even(numeric?, [integer])": rounder("half-even"),
  "sum(atomic*, [atomic*])": (focus, values: Atomic[], zero?: Atomic[]) =>
    values.length === 0 ? (zero ?? integer(0)) : total(focus, values),
  "avg(atomic*)": (focus, values: Atomic[]) => {
    if (values.length === 0) return undefined;
    return calculate(
      "div",
      total(focus, values),
      integer(values.length),
      "2.0",
      focus.frame.budget,
      focus.frame.settings.isExact,
    );
  },
  "min(atomic*, [collation])": extreme(-1),
  "max(atomic*, [collation])": extreme(1),
  "math:pi()": math("pi"),
  "math:pow(double?, double)": math("pow"),
  "math:atan2(double, double)": math("atan2"),
  ...Object.fromEntries(ONE_ARGUMENT.map((name) => [`math:${name}(double?)`, math(name)])),
};
