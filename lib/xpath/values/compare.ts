import type { DateTimeValue, Duration } from "../../datatypes/internal";
import type { Budget } from "../budget";
import type { Frame, Settings } from "../run";
import { cast, numberOf, tryCast } from "./cast";
import { Exact } from "./exact";
import {
  type Atomic,
  describe,
  type Dialect,
  isNumeric,
  isUntyped,
  Lexical,
  type Numeric,
  QNameValue,
  stringOf,
  textOf,
  toDouble,
  toFloat,
  typeError,
  typeOf,
} from "./items";
import { ZONE } from "./moments";
import { builtInType } from "./types";

/** Each takes an order: negative, zero, positive, or NaN for values that are unequal and have none. */
export const RELATIONS = {
  eq: (order: number): boolean => order === 0,
  ne: (order: number): boolean => order !== 0,
  lt: (order: number): boolean => order < 0,
  le: (order: number): boolean => order <= 0,
  gt: (order: number): boolean => order > 0,
  ge: (order: number): boolean => order >= 0,
};

export type Relation = keyof typeof RELATIONS;

const ORDERED_TYPES = ["dateTime", "date", "time", "yearMonthDuration", "dayTimeDuration"];
/** Steps for reading a date or a duration from its text. */
export const PARSING_COST = 60;

/** By code points: in UTF-16 the surrogates come before U+E000. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

function compareNumbers(a: Numeric, b: Numeric): number {
  if (a instanceof Exact && b instanceof Exact) return a.compare(b);
  const isFloat = typeof a !== "number" && typeof b !== "number";
  const x = isFloat ? toFloat(a) : toDouble(a);
  const y = isFloat ? toFloat(b) : toDouble(b);
  return x === y ? 0 : x - y;
}

function primitiveOf({ type }: Lexical): string {
  return builtInType(type)?.primitiveType?.name ?? type;
}

/** The implicit time zone is UTC. */
function timeValueOf(value: Lexical): DateTimeValue | Duration {
  const primitive = primitiveOf(value);
  const isWhole = primitive === "duration" || ZONE.test(value.text);
  return builtInType(primitive)?.evaluate(isWhole ? value.text : `${value.text}Z`) as
    DateTimeValue | Duration;
}

const hexOf = (bytes: Lexical): string => stringOf(cast(bytes, "hexBinary"));

function compareLexical(a: Lexical, b: Lexical, needsOrder: boolean): number | undefined {
  const primitive = primitiveOf(a);
  if (primitive !== primitiveOf(b)) return undefined;
  if (primitive.endsWith("Binary")) return compareStrings(hexOf(a), hexOf(b));
  const hasOrder = ORDERED_TYPES.includes(primitive) || (a.type === b.type && ORDERED_TYPES.includes(a.type));
  if (needsOrder && !hasOrder) return undefined;
  return timeValueOf(a).compare(timeValueOf(b) as never) ?? NaN;
}

/** The order of two values as `RELATIONS` takes it, or undefined if their types cannot be compared. */
export function tryCompare(a: Atomic, b: Atomic, needsOrder: boolean, budget: Budget): number | undefined {
  const [first, second] = [textOf(a), textOf(b)];
  if (first !== undefined && second !== undefined) {
    budget.spend(1 + (Math.min(first.length, second.length) >> 4));
    return needsOrder ? compareStrings(first, second) : Number(first !== second);
  }
  budget.spend(3);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (a instanceof QNameValue && b instanceof QNameValue && !needsOrder) {
    return Number(a.uri !== b.uri || a.local !== b.local);
  }
  if (!(a instanceof Lexical && b instanceof Lexical)) return undefined;
  budget.spend(2 * PARSING_COST + a.text.length + b.text.length);
  return compareLexical(a, b, needsOrder);
}

export function compareOrFail(a: Atomic, b: Atomic, needsOrder: boolean, budget: Budget): number {
  const order = tryCompare(a, b, needsOrder, budget);
  if (order !== undefined) return order;
  throw typeError(`Cannot ${needsOrder ? "order" : "compare"} ${describe(a)} and ${describe(b)}`);
}

/** `eq`, `lt` and their like. */
export function compareValues(relation: Relation, a: Atomic, b: Atomic, budget: Budget): boolean {
  return RELATIONS[relation](compareOrFail(a, b, relation !== "eq" && relation !== "ne", budget));
}

/** Whether XPath 1.0 has such a value. */
function isPlain(value: Atomic): boolean {
  return typeof value === "boolean" || isNumeric(value) || textOf(value) !== undefined;
}

/** Where XPath 1.0 compares two values as numbers and the dialect follows it, their order. */
function orderAsNumbers(a: Atomic, b: Atomic, needsOrder: boolean, dialect: Dialect): number | undefined {
  if (dialect === "2.0" || !isPlain(a) || !isPlain(b) || (isNumeric(a) && isNumeric(b))) return undefined;
  const hasNumber = isNumeric(a) || isNumeric(b);
  if (!hasNumber && !needsOrder) return undefined;
  const order = compareNumbers(numberOf(a, dialect), numberOf(b, dialect));
  return hasNumber || dialect === "1.0" || !Number.isNaN(order) ? order : undefined;
}

/** XPath 2.0, 3.5.2: an untyped value takes the type of the other one. */
function adapt(value: Atomic, other: Atomic, { dialect, resolvePrefix }: Settings): Atomic {
  if (!isUntyped(value)) return value;
  const type = typeOf(other);
  if (textOf(other) !== undefined && (type !== "anyURI" || dialect !== "2.0")) return value;
  if (isNumeric(other)) return cast(value, "double");
  return cast(value, type === "dateTimeStamp" ? "dateTime" : type, resolvePrefix);
}

/** One pair of the values of `=`, `<` and their like. */
export function comparePair(relation: Relation, a: Atomic, b: Atomic, { settings, budget }: Frame): boolean {
  const order = orderAsNumbers(a, b, relation !== "eq" && relation !== "ne", settings.dialect);
  if (order === undefined) {
    return compareValues(relation, adapt(a, b, settings), adapt(b, a, settings), budget);
  }
  budget.spend(4);
  return RELATIONS[relation](order);
}

/** Whether XPath 2.0 can compare the value with a boolean. */
export function readsAsBoolean(value: Atomic): boolean {
  return typeof value === "boolean" || (isUntyped(value) && tryCast(value, "boolean") !== undefined);
}

/** The same text for values that are equal. Unequal numbers may share one, if floats or doubles are about. */
export function hashOf(value: Atomic, hasFloating = true): string {
  const text = textOf(value);
  if (text !== undefined) return text;
  if (value instanceof Exact && !hasFloating) return `\0${value.toNumeral()}`;
  if (isNumeric(value)) return `\0${Math.fround(toDouble(value))}`;
  if (value instanceof QNameValue) return `\0${value.local}`;
  if (!(value instanceof Lexical) || value.type.endsWith("Binary")) return `\0${stringOf(value)}`;
  const time = timeValueOf(value);
  return `\0${"key" in time ? time.key() : time.toString()}`;
}
