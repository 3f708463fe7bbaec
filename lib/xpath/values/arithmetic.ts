import type { Budget } from "../budget";
import { XPathError } from "../errors";
import { cast, numberOf } from "./cast";
import { delegate } from "./delegate";
import { Exact } from "./exact";
import {
  type Atomic,
  describe,
  type Dialect,
  Float,
  isNumeric,
  isUntyped,
  type Lexical,
  type Numeric,
  textOf,
  toDouble,
  typeError,
  typeOf,
} from "./items";
import { addDuration, timeBetween } from "./moments";

export type Operator = "+" | "-" | "*" | "div" | "idiv" | "mod";

const ON_DOUBLES: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => a / b,
  mod: (a, b) => a % b,
};

const ON_EXACTS: Record<Operator, (a: Exact, b: Exact) => Exact> = {
  "+": (a, b) => a.plus(b),
  "-": (a, b) => a.minus(b),
  "*": (a, b) => a.times(b),
  div: (a, b) => a.dividedBy(b),
  idiv: (a, b) => a.wholeQuotient(b),
  mod: (a, b) => a.modulo(b),
};

const MOMENT_COST = 100;
const LARGE = 10n ** 40n;

/** An operand of arithmetic, converted as the dialect asks. */
export function asOperand(value: Atomic, dialect: Dialect): Atomic {
  if (dialect === "2.0") return isUntyped(value) ? cast(value, "double") : value;
  const isConverted = typeof value === "boolean" || textOf(value) !== undefined;
  return isConverted || (dialect === "1.0" && isNumeric(value)) ? numberOf(value, dialect) : value;
}

function onNumbers(operator: Operator, a: Numeric, b: Numeric, dialect: Dialect, budget: Budget): Atomic {
  const areExact = a instanceof Exact && b instanceof Exact;
  const divides = operator === "div" || operator === "mod" || operator === "idiv";
  const isByZero = divides && (b instanceof Exact ? b.units === 0n : toDouble(b) === 0);
  if (isByZero && (operator === "idiv" || (areExact && dialect === "2.0"))) {
    throw new XPathError("FOAR0001", "Division by zero");
  }
  if (areExact && !isByZero) {
    const isLong = [a, b].some(({ units, scale }) => scale > 40 || units > LARGE || units < -LARGE);
    budget.spend((isLong ? 50 : 1) * (divides ? 40 : 6));
    return ON_EXACTS[operator](a, b);
  }
  const isFloat = !areExact && typeof a !== "number" && typeof b !== "number";
  const [x, y] = [a, b].map((value) => (isFloat ? Math.fround(toDouble(value)) : toDouble(value)));
  const result = ON_DOUBLES[operator](x, y);
  budget.spend(3);
  const value = isFloat ? new Float(result) : result;
  return operator === "idiv" ? cast(value, "integer") : value;
}

/** XPath 2.0, appendix B.2: the type of a result, if the operator takes such dates, times or durations. */
function timeResultType(operator: Operator, a: string, b: string): string | undefined {
  const isDuration = (type: string): boolean => type === "dayTimeDuration" || type === "yearMonthDuration";
  const isMoment = a === "date" || a === "dateTime" || a === "time";
  if (operator === "+" || operator === "-") {
    if (a === b && isMoment) return operator === "-" ? "dayTimeDuration" : undefined;
    if (a === b) return isDuration(a) ? a : undefined;
    return isMoment && isDuration(b) && (a !== "time" || b === "dayTimeDuration") ? a : undefined;
  }
  if (!isDuration(a) || (operator !== "*" && operator !== "div")) return undefined;
  if (b === "double") return a;
  return operator === "div" && a === b ? "decimal" : undefined;
}

function onTimes(operator: Operator, a: Atomic, b: Atomic, budget: Budget): Atomic | undefined {
  const operands = [a, b].map((value) => {
    if (isNumeric(value)) return toDouble(value);
    return typeOf(value) === "dateTimeStamp" ? cast(value, "dateTime") : value;
  });
  const type = timeResultType(operator, typeOf(operands[0]), typeOf(operands[1]));
  if (type === undefined) return undefined;
  const [first, second] = operands as Lexical[];
  if (!first.type.endsWith("Duration")) {
    budget.spend(MOMENT_COST + 10 * (first.text.length + second.text.length));
    if (first.type === second.type) return timeBetween(first, second);
    return addDuration(first, second, operator === "+" ? 1 : -1);
  }
  const text = delegate((written) => written.join(` ${operator} `), operands, budget) ?? "";
  return cast(type === "decimal" ? cast(text, "double") : text, type);
}

export function calculate(
  operator: Operator,
  a: Atomic,
  b: Atomic,
  dialect: Dialect,
  budget: Budget,
): Atomic {
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b, dialect, budget);
  const commutes = operator === "+" || operator === "*";
  const result = onTimes(operator, a, b, budget) ?? (commutes ? onTimes(operator, b, a, budget) : undefined);
  if (result !== undefined) return result;
  throw typeError(`The operator "${operator}" cannot take ${describe(a)} and ${describe(b)}`);
}

export function negate(value: Numeric): Numeric {
  if (value instanceof Exact) return value.negated();
  return value instanceof Float ? new Float(-value.value) : -value;
}
