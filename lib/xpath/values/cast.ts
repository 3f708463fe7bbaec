// Functions and Operators 3.1, section 19. What is a valid literal is for our own types to say.
import { createContext, DEFAULT_XSD_LIMITS, nearestFloat, quote, trimSpace } from "../../datatypes/internal";
import { limitError, unlessItFails, XPathError } from "../errors";
import { Exact } from "./exact";
import {
  type Atomic,
  describe,
  type Dialect,
  Float,
  isNumeric,
  Lexical,
  type Numeric,
  QNameValue,
  shortestDouble,
  stringOf,
  textOf,
  toDouble,
  toFloat,
  typeError,
  typeOf,
  UNTYPED,
} from "./items";
import { builtInType, isSubtype } from "./types";

export type PrefixResolver = (prefix: string) => string | null | undefined;

const PLAIN_NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)$/;
const DOUBLE = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)$/;
const DATE_TIME = /^(-?\d+)-(\d\d)-(\d\d)(?:T([\d:.]+))?(.*)$/;
const DURATION = /^(-?)P((?:\d+Y)?(?:\d+M)?)(.*)$/;

/** A cast to ENTITY looks at the name alone. */
const ANY_ENTITY = { ...createContext(), isUnparsedEntity: () => true };
/** No shorter literal is refused for a limit. */
const LONGEST_SURE = DEFAULT_XSD_LIMITS.literalLength;

/** fn:number. XPath 1.0 knows no exponent and no plus sign. */
export function numberOf(value: Atomic | undefined, dialect: Dialect): number {
  if (value === undefined) return NaN;
  if (isNumeric(value)) return toDouble(value);
  if (typeof value === "boolean") return Number(value);
  if (dialect === "2.0" && typeOf(value) === "anyURI") return NaN;
  const text = trimSpace(textOf(value) ?? "");
  return (dialect === "1.0" ? PLAIN_NUMBER : DOUBLE).test(text)
    ? Number(text.replace("INF", "Infinity"))
    : NaN;
}

function invalid(literal: string, type: string, code = "FORG0001"): XPathError {
  return new XPathError(code, `${quote(literal)} is not a valid xs:${type}`);
}

export function parseQName(literal: string, resolvePrefix: PrefixResolver, code?: string): QNameValue {
  const parts = trimSpace(literal).split(":");
  if (
    parts.length > 2 ||
    !parts.every((part) => part === trimSpace(part) && builtInType("NCName")?.isValid(part))
  ) {
    throw invalid(literal, "QName", code);
  }
  const [prefix, local] = parts.length === 2 ? parts : ["", parts[0]];
  const uri = resolvePrefix(prefix) ?? "";
  if (uri === "" && prefix !== "") {
    throw new XPathError("FONS0004", `The prefix ${quote(prefix)} is not declared`);
  }
  return new QNameValue(uri, prefix, local);
}

function fromText(literal: string, name: string, resolvePrefix: PrefixResolver): Atomic {
  if (name === "QName") return parseQName(literal, resolvePrefix);
  const text = trimSpace(literal);
  if (name === "double" || name === "float") {
    const value = numberOf(text, "2.0");
    if (Number.isNaN(value) && text !== "NaN") throw invalid(literal, name);
    if (name === "double") return value;
    return new Float(/\d/.test(text) ? nearestFloat(text) : value);
  }
  if (name === "decimal" && text.length < 100 && PLAIN_NUMBER.test(text)) return Exact.parse(text);
  const type = builtInType(name);
  if (!type?.isValid(literal, ANY_ENTITY)) {
    const issue = literal.length > LONGEST_SURE ? type?.explain(literal, ANY_ENTITY) : null;
    throw issue?.code === "limit" ? limitError("literal-length", issue.message) : invalid(literal, name);
  }
  if (name === "boolean") return text === "true" || text === "1";
  if (type.isNumeric) return Exact.parse(text, name);
  // XSD 1.1's canonical forms are XPath's: they keep the time zone.
  return new Lexical(name, type.canonicalize(literal, ANY_ENTITY));
}

function toExact(value: Numeric): Exact {
  if (value instanceof Exact) return value;
  const double = value instanceof Float ? shortestDouble(value) : value;
  if (!Number.isFinite(double)) {
    throw new XPathError("FOCA0002", `${stringOf(value)} is not a decimal number`);
  }
  return Number.isInteger(toDouble(value))
    ? new Exact("decimal", BigInt(toDouble(value)))
    : Exact.parse(String(double));
}

function fromNumber(value: Numeric, name: string): Atomic | undefined {
  if (name === "boolean") return value instanceof Exact ? value.units !== 0n : Boolean(toDouble(value));
  if (name === "double") return toDouble(value);
  if (name === "float") return new Float(toFloat(value));
  if (!isSubtype(name, "decimal")) return undefined;
  const { units, scale } = name === "decimal" ? toExact(value) : toExact(value).rounded("truncate");
  if (name !== "decimal" && !builtInType(name)?.isValid(String(units))) throw invalid(String(units), name);
  return new Exact(name, units, scale);
}

/** The literal of another type that a date, a duration or bytes can be cast to. */
function convertedLiteral({ type, text }: Lexical, name: string): string | undefined {
  if (type === "date" || isSubtype(type, "dateTime")) {
    const [, year, month, day, time = "00:00:00", zone] = DATE_TIME.exec(text) ?? [];
    const dateTime = `${year}-${month}-${day}T${time}`;
    const forms: Partial<Record<string, string>> = {
      dateTime,
      dateTimeStamp: dateTime,
      date: `${year}-${month}-${day}`,
      time: type === "date" ? undefined : time,
      gYearMonth: `${year}-${month}`,
      gYear: year,
      gMonthDay: `--${month}-${day}`,
      gMonth: `--${month}`,
      gDay: `---${day}`,
    };
    return forms[name]?.concat(zone);
  }
  if (isSubtype(type, "duration") && isSubtype(name, "duration")) {
    const [, sign, months, rest] = DURATION.exec(text) ?? [];
    if (name === "duration") return text;
    return `${sign}P${name === "yearMonthDuration" ? months || "0M" : rest || "0D"}`;
  }
  const [from, to] = [builtInType(type), builtInType(name)];
  return from && type.endsWith("Binary") && name.endsWith("Binary")
    ? to?.format(from.evaluate(text))
    : undefined;
}

const noPrefixes = (): undefined => undefined;

/** `name` is the local name of a built-in atomic type. */
export function cast(value: Atomic, name: string, resolvePrefix: PrefixResolver = noPrefixes): Atomic {
  const type = typeOf(value);
  if (type === name) return value;
  if (name === "string") return stringOf(value);
  if (name === UNTYPED) return new Lexical(name, stringOf(value));
  if (name === "numeric") return isNumeric(value) ? value : cast(value, "double");
  if ((textOf(value) !== undefined && type !== "anyURI") || isSubtype(name, "string")) {
    return fromText(stringOf(value), name, resolvePrefix);
  }
  const number = typeof value === "boolean" ? new Exact("integer", BigInt(value)) : value;
  const converted = isNumeric(number) ? fromNumber(number, name) : undefined;
  if (converted !== undefined) return converted;
  const literal = value instanceof Lexical ? convertedLiteral(value, name) : undefined;
  if (literal !== undefined) return fromText(literal, name, resolvePrefix);
  throw typeError(`Cannot cast ${describe(value)} to xs:${name}`);
}

/** Undefined where `cast` would fail. */
export function tryCast(value: Atomic, name: string, resolvePrefix?: PrefixResolver): Atomic | undefined {
  return unlessItFails(() => cast(value, name, resolvePrefix));
}
