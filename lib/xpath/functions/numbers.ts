import { XPathError } from "../errors";
import type { Focus } from "../run";
import { asOperand, calculate, negate } from "../values/arithmetic";
import { cast, numberOf } from "../values/cast";
import { tryCompare } from "../values/compare";

import { Exact, integer, type Rounding } from "../values/exact";
import {
  type Atomic,
  describe,
  Float,
  isNotANumber,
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
  const kindOf = (value: Atomic): string => (isNumeric(value) ? "" : typeOf(value));
  const odd = operands.find(
    (value) => !/^$|Duration$/.test(kindOf(value)) || kindOf(value) !== kindOf(operands[0]),
  );
  if (odd !== undefined) {
    const others = odd === operands[0] ? "" : `${describe(operands[0])} and `;
    throw new XPathError("FORG0006", `Cannot add up ${others}${describe(odd)}`);
  }
  return operands.reduce((sum, value) => calculate("+", sum, value, settings.dialect, budget));
}

function extreme(sign: number): Implementation {
  return ({ frame: { budget, settings } }, given: Atomic[]) => {
    if (given.length === 0) return undefined;
    const values = given.map((value) => (isUntyped(value) ? asOperand(value, settings.dialect) : value));
    // The first is compared with itself, since even one value must be of a type that has an order.
    const best = values.reduce((a, b) => {
      const order = tryCompare(a, b, true, budget);
      if (order === undefined) {
        throw new XPathError(
          "FORG0006",
          `Cannot order ${describe(a)}${a === b ? "" : ` and ${describe(b)}`}`,
        );
      }
      return isNotANumber(b) || order * sign < 0 ? b : a;
    }, values[0]);
    if (typeOf(best) === "anyURI" && values.some((value) => typeOf(value) !== "anyURI")) {
      return cast(best, "string");
    }
    const widest = ["double", "float"].find((type) => values.some((value) => typeOf(value) === type));
    return widest ? cast(best, widest) : best;
  };
}

/** IEEE 754's, which unlike JavaScript's gives 1 for 1 to any power, and for -1 to an infinite one. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // Engines miss the nearest double for some powers of ten.
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

function math(compute: (value: number, second: number) => number): Implementation {
  return (_, value: number | undefined, second: number) =>
    value === undefined ? undefined : compute(value, second);
}

const ONE_ARGUMENT = ["sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan"] as const;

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
  "sum(atomic*, [atomic?])": (focus, values: Atomic[], ...zero: (Atomic | undefined)[]) => {
    if (values.length > 0) return total(focus, values);
    return zero.length > 0 ? zero[0] : integer(0);
  },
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
  "math:pi()": () => Math.PI,
  "math:pow(double?, double)": math(power),
  "math:exp10(double?)": math((exponent) => power(10, exponent)),
  "math:atan2(double, double)": math(Math.atan2),
  ...Object.fromEntries(
    ONE_ARGUMENT.map((name) => [`math:${name}(double?)`, math((value) => Math[name](value))]),
  ),
};
