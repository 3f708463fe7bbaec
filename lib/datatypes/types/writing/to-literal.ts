// From JavaScript's values to literals. Nothing is rounded, shifted or guessed unless an option asks for it.
import { phraseOf } from "../../contracts/details";
import { attempt, valueError } from "../../contracts/errors";
import type { DatatypeValueError } from "../../contracts/errors";
import { numberToLiteral } from "../../contracts/params";
import { quote } from "../../text/quote";
import { normalizeSpace } from "../../text/whitespace";
import type { DateTimeValue } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import { Duration } from "../../values/duration";
import { nearestFloat, shortestDecimal } from "../../values/floating-point";
import type { DefinedType } from "../definition";
import { checkOptions } from "../options";
import type { WritingOptions } from "../simple-type";
import type { PrefixFor, Space } from "../spaces/space";
import { describeValue } from "../typed-values/equality";
import { dateTexts, plainText } from "./dates";
import { refuse, write } from "./writer";

/** Rounding starts at so many decimals at most. A double has fewer. */
const MOST_PLACES = 400;
/** What XML 1.0's production Char leaves out. */
const ILLEGAL = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** The number, and then with one decimal fewer at a time, until the type takes it. */
function* roundings(leaf: DefinedType, number: Decimal, rounds: boolean): Generator<Decimal> {
  yield number;
  const { fractionDigits = MOST_PLACES } = leaf.definition.facets;
  let places = Math.min(number.fractionDigits.length - 1, fractionDigits);
  while (rounds && places >= 0) yield number.roundedTo(places--);
}

function* numberDrafts(leaf: DefinedType, space: Space, value: unknown, rounds: boolean): Generator<string> {
  const bits = space.primitive === "float" ? 32 : 64;
  const isFloating = space.primitive !== "decimal";
  let exact: Decimal;
  if (typeof value === "number") {
    if (isFloating && Object.is(value, -0)) yield "-0";
    if (!Number.isFinite(value)) {
      if (isFloating) yield space.spell(value);
      return;
    }
    if (!isFloating && Math.abs(value) >= 2 ** 53) {
      refuse(leaf, "unsafe-integer", `The number ${value} may have lost digits; give a bigint or a string`);
    }
    exact = shortestDecimal(value, Math.fround(value) === value && !Number.isSafeInteger(value) ? bits : 64);
  } else if (typeof value === "bigint" || value instanceof Decimal) {
    exact = Decimal.fromLiteral(String(value));
  } else {
    return;
  }
  let held = space.present ? exact.roundedTo(0) : exact;
  if (isFloating) {
    const nearest = (bits === 32 ? nearestFloat : Number)(String(exact));
    if (!Number.isFinite(nearest)) return;
    if (numberToLiteral(nearest) !== String(exact)) held = shortestDecimal(nearest, bits);
  }
  if (!rounds && !held.equals(exact)) {
    refuse(leaf, "inexact", `${leaf.printedLabel} cannot hold ${describeValue(value)} exactly`);
  }
  for (const each of roundings(leaf, held, rounds)) yield String(isFloating ? each.toNumber() : each);
}

function* draftsOf(
  leaf: DefinedType,
  space: Space,
  value: unknown,
  prefixFor: PrefixFor,
  rounds: boolean,
  { timeZone }: WritingOptions,
): Generator<string> {
  const { primitive } = space;
  const reader = leaf.primitiveType as DefinedType;
  const text = typeof value === "string" ? value : plainText(leaf, primitive, value);
  if (text !== undefined) {
    const illegal = ILLEGAL.exec(text);
    if (illegal) refuse(leaf, "illegal-character", `XML cannot hold the character ${quote(illegal[0])}`);
    // For a type whose values are not strings, a string is a literal. It stays as it is spelt if it can.
    if (space.absorb(text) === undefined && !leaf.isContextDependent()) {
      if (!reader.isValid(text)) leaf.checkValid(text);
      yield normalizeSpace(text, "collapse");
      value = reader.evaluate(text);
    }
  }
  const own = space.absorb(value);
  if (leaf.isNumeric) {
    yield* numberDrafts(leaf, space, value, rounds);
  } else if (own instanceof Duration) {
    for (const seconds of roundings(leaf, own.seconds, rounds)) {
      yield space.spell(Duration.fromParts(own.months, seconds));
    }
  } else if (space.ordered && primitive !== "duration") {
    for (const draft of dateTexts(leaf, primitive, value, timeZone)) {
      const each = reader.isValid(draft) ? (reader.evaluate(draft) as DateTimeValue) : undefined;
      if (!each?.second) yield String(each ?? draft);
      else for (const second of roundings(leaf, each.second, rounds)) yield String(each.withSecond(second));
    }
  } else if (own !== undefined) {
    yield space.spell(own, prefixFor);
  }
}

export function toLiteral(type: DefinedType, value: unknown, given: WritingOptions): string {
  checkOptions(given, ["round", "timeZone", "prefixFor"]);
  const writeWith = (options: WritingOptions): string | DatatypeValueError =>
    attempt(() =>
      write(type, value, {
        ...options,
        converts: true,
        drafts: (...call) => draftsOf(...call, options),
      }),
    );
  const outcome = writeWith(given);
  if (typeof outcome === "string") return outcome;
  // An option is advised only if the value can be written with it, and not without.
  const ample = { ...given, round: true, timeZone: given.timeZone ?? "Z" };
  const suggestion = outcome.details.option ? outcome : writeWith(ample);
  if (typeof suggestion !== "string") throw outcome;
  const needed = (["round", "timeZone"] as const).filter(
    (option) => typeof writeWith({ ...ample, [option]: given[option] }) !== "string",
  );
  const words = [phraseOf(outcome), needed.map((option) => ["; ", { option }])];
  throw valueError(outcome.issue, words, {
    ...outcome.details,
    option: needed[0],
    ...(!needed.includes("timeZone") && { suggestion }),
  });
}
