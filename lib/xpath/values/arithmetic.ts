import type { Budget } from "../budget";
import { XPathError } from "../errors";
import { cast, numberOf } from "./cast";
import { Exact } from "./exact";
import {
  type Atomic,
  describe,
  type Dialect,
  Float,
  isNotANumber,
  isNumeric,
  isTrue,
  isUntyped,
  type Lexical,
  type Numeric,
  textOf,
  toDouble,
  toFloat,
  typeError,
  typeOf,
} from "./items";
import { addDuration, durationOf, lengthOf, timeBetween } from "./moments";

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
/** The digits of a second that a divided duration keeps. */
const SECOND_DIGITS = 18;
const LARGE = 10n ** 40n;

const digitsIn = ({ units, scale, divisor }: Exact): number => (units * divisor).toString(16).length + scale;

/** An operand of arithmetic, converted as the dialect asks. */
export function asOperand(value: Atomic, dialect: Dialect): Atomic {
  if (dialect === "2.0") return isUntyped(value) ? cast(value, "double") : value;
  const isConverted = typeof value === "boolean" || textOf(value) !== undefined;
  return isConverted || (dialect === "1.0" && isNumeric(value)) ? numberOf(value, dialect) : value;
}

function onNumbers(
  operator: Operator,
  a: Numeric,
  b: Numeric,
  dialect: Dialect,
  budget: Budget,
  isExact: boolean,
): Atomic {
  const areExact = a instanceof Exact && b instanceof Exact;
  const divides = operator === "div" || operator === "mod" || operator === "idiv";
  const isByZero = divides && (b instanceof Exact ? b.units === 0n : toDouble(b) === 0);
  if (isByZero && (operator === "idiv" || (areExact && dialect === "2.0"))) {
    throw new XPathError("FOAR0001", "Division by zero");
  }
  if (areExact && !isByZero) {
    const isLong = [a, b].some(({ units, scale }) => scale > 40 || units > LARGE || units < -LARGE);
    budget.spend((isLong ? 50 : 1) * (divides ? 40 : 6));
    const makesFraction = isExact && operator === "div";
    // Reducing a fraction takes a round for every digit or so.
    if (makesFraction || a.divisor > 1n || b.divisor > 1n) budget.spend(20 * (digitsIn(a) + digitsIn(b)));
    return makesFraction ? a.over(b) : ON_EXACTS[operator](a, b);
  }
  const isFloat = !areExact && typeof a !== "number" && typeof b !== "number";
  const [x, y] = [a, b].map((value) => (isFloat ? toFloat(value) : toDouble(value)));
  const result = ON_DOUBLES[operator](x, y);
  budget.spend(3);
  const value = isFloat ? new Float(result) : result;
  if (operator !== "idiv") return value;
  if (Number.isFinite(toDouble(value))) return cast(value, "integer");
  throw new XPathError("FOAR0002", `Dividing ${describe(a)} by ${describe(b)} gives no integer`);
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

/** A duration that has an order is a number of months or of seconds. */
function onDuration(operator: Operator, a: Lexical, b: Atomic, budget: Budget, isExact: boolean): Atomic {
  const isInfinite = isNumeric(b) && !(b instanceof Exact) && Math.abs(toDouble(b)) === Infinity;
  if (isInfinite && operator === "div") return durationOf(a.type, new Exact("integer", 0n));
  if (isInfinite || isNotANumber(b) || (operator === "div" && isNumeric(b) && !isTrue([b]))) {
    const code = isNotANumber(b) ? "FOCA0005" : "FODT0002";
    throw new XPathError(
      code,
      `The operator "${operator}" makes no duration of ${describe(a)} and ${describe(b)}`,
    );
  }
  const operand = isNumeric(b) ? (cast(b, "decimal") as Exact) : lengthOf(b as Lexical);
  const result = onNumbers(operator, lengthOf(a), operand, "2.0", budget, isExact) as Exact;
  if (operator !== "div") return durationOf(a.type, result);
  return isNumeric(b)
    ? durationOf(a.type, isExact ? result : result.rounded("half-even", SECOND_DIGITS))
    : result;
}

function onTimes(
  operator: Operator,
  a: Atomic,
  b: Atomic,
  budget: Budget,
  isExact: boolean,
): Atomic | undefined {
  const operands = [a, b].map((value) =>
    typeOf(value) === "dateTimeStamp" ? cast(value, "dateTime") : value,
  );
  const [left, right] = operands.map((value) => (isNumeric(value) ? "double" : typeOf(value)));
  if (timeResultType(operator, left, right) === undefined) return undefined;
  const [first, second] = operands as Lexical[];
  budget.spend(MOMENT_COST + 10 * (first.text.length + (isNumeric(b) ? 0 : second.text.length)));
  if (left.endsWith("Duration")) return onDuration(operator, first, b, budget, isExact);
  return left === right ? timeBetween(first, second) : addDuration(first, second, operator === "+" ? 1 : -1);
}

export function calculate(
  operator: Operator,
  a: Atomic,
  b: Atomic,
  dialect: Dialect,
  budget: Budget,
  isExact = false,
): Atomic {
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b, dialect, budget, isExact);
  const commutes = operator === "+" || operator === "*";
  const result =
    onTimes(operator, a, b, budget, isExact) ??
    (commutes ? onTimes(operator, b, a, budget, isExact) : undefined);
  if (result !== undefined) return result;
  throw typeError(`The operator "${operator}" cannot take ${describe(a)} and ${describe(b)}`);
}

export function negate(value: Numeric): Numeric {
  if (value instanceof Exact) return value.negated();
  return value instanceof Float ? new Float(-value.value) : -value;
}
