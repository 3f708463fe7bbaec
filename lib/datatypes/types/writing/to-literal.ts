// From JavaScript's values to literals. Nothing is rounded, shifted or guessed unless an option asks for it.
import { phraseOf } from "../../contracts/details";
import type { Phrase } from "../../contracts/details";
import { DatatypeValueError, valueError } from "../../contracts/errors";
import type { IssueDetails } from "../../contracts/errors";
import { quote } from "../../text/quote";
import { didYouMean } from "../../text/suggest";
import { normalizeSpace } from "../../text/whitespace";
import { DateTimeValue } from "../../values/date-time";
import type { DateTimeKind } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import { Duration } from "../../values/duration";
import { nearestFloat, shortestDecimal } from "../../values/floating-point";
import type { DefinedType } from "../definition";
import type { WritingOptions } from "../simple-type";
import type { PrefixFor, Space } from "../spaces/space";
import { describeValue } from "../typed-values/equality";
import { instantReadings, plainText, readings } from "./dates";
import { refuse, Writer } from "./writer";

const OPTIONS = ["round", "timeZone", "prefixFor"];
/** Rounding starts at so many decimals at most. A double has fewer. */
const MOST_PLACES = 400;
/** What XML 1.0's production Char leaves out. */
const ILLEGAL = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** The number, and then with one decimal fewer at a time, until the type takes it. */
function* roundings(leaf: DefinedType, number: Decimal, rounds: boolean): Generator<Decimal> {
  yield number;
  const { fractionDigits = MOST_PLACES } = leaf.definition.facets;
  let places = rounds ? Math.min(number.fractionDigits.length - 1, fractionDigits, MOST_PLACES) : -1;
  for (; places >= 0; places--) yield number.roundedTo(places);
}

function* numberDrafts(leaf: DefinedType, space: Space, value: unknown, rounds: boolean): Generator<string> {
  const bits = space.primitive === "float" ? 32 : 64;
  const isFloating = space.primitive !== "decimal";
  let exact: Decimal;
  if (typeof value === "number") {
    if (!Number.isFinite(value)) {
      if (isFloating) yield space.spell(value);
      return;
    }
    if (isFloating && Object.is(value, -0)) yield "-0";
    if (!isFloating && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      const words = `The number ${value} may have lost digits; give a bigint or a string`;
      refuse(leaf, words, { reason: "unsafe-integer" });
    }
    exact = shortestDecimal(value, Math.fround(value) === value ? bits : 64);
  } else if (typeof value === "bigint" || value instanceof Decimal) {
    exact = Decimal.fromLiteral(String(value));
  } else {
    return;
  }
  let held = space.present ? exact.roundedTo(0) : exact;
  if (isFloating) {
    const nearest = (bits === 32 ? nearestFloat : Number)(String(exact));
    if (!Number.isFinite(nearest)) return;
    held = shortestDecimal(nearest, bits);
  }
  if (!rounds && !held.equals(exact)) {
    refuse(leaf, `${leaf.printedLabel} cannot hold ${describeValue(value)} exactly`, { reason: "inexact" });
  }
  for (const each of roundings(leaf, held, rounds)) yield String(isFloating ? each.toNumber() : each);
}

function* draftsOf(
  leaf: DefinedType,
  space: Space,
  given: unknown,
  prefixFor: PrefixFor,
  rounds: boolean,
  { timeZone }: WritingOptions,
): Generator<string> {
  const { primitive } = space;
  const text = typeof given === "string" ? given : plainText(leaf, primitive, given);
  let value = given;
  if (text !== undefined) {
    const [character] = ILLEGAL.exec(text) ?? [];
    if (character)
      refuse(leaf, `XML cannot hold the character ${quote(character)}`, { reason: "illegal-character" });
    // For a type whose values are not strings, a string is a literal. It stays as it is spelt if it can.
    if (space.absorb(text) === undefined) {
      const reader = leaf.primitiveType as DefinedType;
      if (!reader.isValid(text)) leaf.checkValid(text);
      yield normalizeSpace(text, "collapse");
      value = reader.evaluate(text);
    }
  }
  if (leaf.isNumeric) {
    yield* numberDrafts(leaf, space, value, rounds);
    return;
  }
  const own = space.absorb(value);
  if (own instanceof Duration) {
    for (const seconds of roundings(leaf, own.seconds, rounds))
      yield space.spell(Duration.fromParts(own.months, seconds));
  } else if (
    own instanceof DateTimeValue ||
    (own === undefined && space.ordered && primitive !== "duration")
  ) {
    const all = own
      ? readings(leaf, own, timeZone)
      : instantReadings(leaf, primitive as DateTimeKind, value, timeZone);
    for (const each of all) {
      if (!each.second) yield String(each);
      else for (const second of roundings(leaf, each.second, rounds)) yield String(each.withSecond(second));
    }
  } else if (own !== undefined) {
    yield space.spell(own, prefixFor);
  }
}

function writerFor(options: WritingOptions): Writer {
  return new Writer({
    ...options,
    takesLiterals: true,
    drafts: (...call) => draftsOf(...call, options),
    refuseKind: (type, value) =>
      refuse(type, `${type.printedLabel} cannot be written from ${describeValue(value)}`, {
        reason: "wrong-kind",
      }),
  });
}

/** What to set, in the order in which it is tried. */
const REMEDIES: readonly WritingOptions[] = [
  { round: true },
  { timeZone: "Z" },
  { round: true, timeZone: "Z" },
];

/** The refusal, with the advice to set an option if that would let the value be written. */
function advised(
  error: DatatypeValueError,
  type: DefinedType,
  value: unknown,
  options: WritingOptions,
): Error {
  for (const remedy of error.details.option ? [] : REMEDIES) {
    const names = Object.keys(remedy) as ("round" | "timeZone")[];
    if (names.some((name) => options[name])) continue;
    try {
      const literal = writerFor({ ...options, ...remedy }).write(type, value);
      const words: Phrase = [phraseOf(error), names.map((option, i) => [i ? ", and " : "; ", { option }])];
      const details: IssueDetails = {
        ...error.details,
        option: names[0],
        ...(!remedy.timeZone && { suggestion: literal }),
      };
      return valueError(error.issue, words, details);
    } catch (further) {
      if (!(further instanceof DatatypeValueError)) throw further;
    }
  }
  return error;
}

export function toLiteral(type: DefinedType, value: unknown, options: WritingOptions): string {
  for (const name of Object.keys(options)) {
    if (!OPTIONS.includes(name)) {
      refuse(type, `toLiteral has no option ${quote(name)}${didYouMean(name, OPTIONS)}`, {
        reason: "bad-option",
      });
    }
  }
  try {
    return writerFor(options).write(type, value);
  } catch (error) {
    throw error instanceof DatatypeValueError ? advised(error, type, value, options) : error;
  }
}
