import { nearestFloat, quote } from "../../datatypes/internal";
import type { Budget } from "../budget";
import { XPathError } from "../errors";
import { TreeNode } from "../tree/node";
import { Exact } from "./exact";

/**
 * Which XPath an expression is written in. "mixed" is 2.0, but goes on as 1.0 does where 2.0 would fail
 * to convert a value, and orders two texts as numbers if both are numbers.
 */
export type Dialect = "1.0" | "2.0" | "mixed";

/** A value that is kept as its canonical text: untyped, a URI, a kind of string, a date, a duration or bytes. */
export class Lexical {
  constructor(
    readonly type: string,
    readonly text: string,
  ) {}
}

export class Float {
  readonly type = "float";
  readonly value: number;

  constructor(value: number) {
    this.value = Math.fround(value);
  }
}

export class QNameValue {
  constructor(
    readonly uri: string,
    readonly prefix: string,
    readonly local: string,
    readonly type: "QName" | "NOTATION" = "QName",
  ) {}
}

/** JavaScript's strings, booleans and numbers stand for xs:string, xs:boolean and xs:double. */
export type Numeric = number | Float | Exact;
export type Atomic = string | boolean | Numeric | Lexical | QNameValue;
export type Item = TreeNode | Atomic;
/** Sequences are shared, and so never changed. */
export type Sequence = readonly Item[];

export const EMPTY: Sequence = [];
export const TRUE: Sequence = [true];
export const FALSE: Sequence = [false];

export const UNTYPED = "untypedAtomic";

/** The local name of a value's type. */
export function typeOf(value: Atomic): string {
  if (typeof value === "object") return value.type;
  return typeof value === "number" ? "double" : typeof value;
}

export function isNode(item: Item | undefined): item is TreeNode {
  return item instanceof TreeNode;
}

export function isNumeric(item: Item | undefined): item is Numeric {
  return typeof item === "number" || item instanceof Exact || item instanceof Float;
}

export function isNotANumber(value: Atomic): boolean {
  return Number.isNaN(value instanceof Float ? value.value : value);
}

export function isUntyped(item: Item | undefined): item is Lexical & { type: typeof UNTYPED } {
  return item instanceof Lexical && item.type === UNTYPED;
}

const TEXT_TYPES = new Set(
  `anyURI normalizedString token language NMTOKEN Name NCName ID IDREF ENTITY`.split(" "),
);

/** The text of a value that compares as a string. */
export function textOf(value: Atomic): string | undefined {
  if (typeof value === "string") return value;
  return value instanceof Lexical && (value.type === UNTYPED || TEXT_TYPES.has(value.type))
    ? value.text
    : undefined;
}

export function toDouble(value: Numeric): number {
  if (typeof value === "number") return value;
  return value instanceof Float ? value.value : value.toNumber();
}

/** By way of a double, a decimal would be rounded twice. */
export function toFloat(value: Numeric): number {
  return value instanceof Exact ? nearestFloat(value.toNumeral()) : Math.fround(toDouble(value));
}

export function stringValue(node: TreeNode, budget: Budget): string {
  const { text } = node;
  budget.spend(1 + ((node.end - node.order) >> 1) + (text.length >> 5));
  return text;
}

export function atomize(item: Item, budget: Budget): Atomic {
  if (!isNode(item)) return item;
  const text = stringValue(item, budget);
  const isString =
    item.kind === "comment" || item.kind === "processing-instruction" || item.kind === "namespace";
  return isString ? text : new Lexical(UNTYPED, text);
}

/** The double with the fewest digits that stands for this float. */
export function shortestDouble({ value }: Float): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return value === 0 ? value : short;
  }
  return Number(value.toPrecision(9));
}

function formatDouble(value: number, dialect: Dialect): string {
  if (dialect !== "2.0") {
    return Number.isFinite(value) ? Exact.parse(String(value)).toString() : String(value);
  }
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  if (Object.is(value, -0)) return "-0";
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-6 && size < 1e6)) return String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa.includes(".") ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

export function stringOf(value: Atomic, dialect: Dialect = "2.0"): string {
  if (typeof value === "number") return formatDouble(value, dialect);
  if (value instanceof Lexical) return value.text;
  if (value instanceof Float) return formatDouble(shortestDouble(value), dialect);
  if (value instanceof QNameValue) return value.prefix ? `${value.prefix}:${value.local}` : value.local;
  return value.toString();
}

/** For messages. */
export function describe(item: Item): string {
  if (isNode(item)) return `a node (${item.kind}${item.name.written && ` ${quote(item.name.written)}`})`;
  return `${isUntyped(item) ? "the text" : `the xs:${typeOf(item)}`} ${quote(stringOf(item))}`;
}

export function typeError(message: string): XPathError {
  return new XPathError("XPTY0004", message);
}

/** The effective boolean value. */
export function isTrue(items: Sequence): boolean {
  if (items.length === 0) return false;
  const [first] = items;
  if (isNode(first)) return true;
  if (items.length > 1) {
    throw new XPathError("FORG0006", "A sequence of several values is neither true nor false");
  }
  if (typeof first === "boolean") return first;
  if (isNumeric(first)) return first instanceof Exact ? first.units !== 0n : Boolean(toDouble(first));
  const text = textOf(first);
  if (text === undefined) throw new XPathError("FORG0006", `Expected a condition, not ${describe(first)}`);
  return text !== "";
}
