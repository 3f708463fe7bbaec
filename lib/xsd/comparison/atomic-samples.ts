// Literals near the edges of an atomic type. They need not be valid: each is checked before it is shown.
import type { Facets, XsdType } from "../../datatypes/internal";
import { LONGEST_SAMPLE } from "./pattern-samples";

const NUMBERS = [
  "1",
  "0",
  "-1",
  "0.5",
  "-0.5",
  "100",
  "1000000",
  "-1000000",
  "9".repeat(40),
  `-${"9".repeat(40)}`,
];
const FLOATS = [...NUMBERS, "1E0", "1E30", "-1E30", "1E300", "INF", "-INF", "NaN"];
const DATES = ["2000-01-01", "2024-12-31", "0001-01-01", "9999-12-31", "-9999-01-01", "99999-01-01"];
const DAY_TIMES = ["P1D", "PT0S", "PT0.5S", "-P1D", "P999999D", "-P999999D"];

/** By primitive type. */
const SEEDS: Partial<Record<string, readonly string[]>> = {
  string: [
    "a",
    "A",
    "1",
    "",
    "a b",
    "a:b",
    "a-b",
    "a.b",
    "_",
    "-",
    "en-GB",
    "é",
    "%",
    "#a#",
    "<",
    " a ",
    "a\tb",
    " ",
  ],
  anyURI: ["a", "", "urn:a", "a/b?c#d", "a b"],
  boolean: ["true", "false", "1", "0"],
  decimal: NUMBERS,
  float: FLOATS,
  double: FLOATS,
  duration: [...DAY_TIMES, "P1M", "P0M", "-P1M", "P9999Y", "-P9999Y", "P1Y1M1DT1H"],
  dateTime: DATES.flatMap((date) => [`${date}T00:00:00`, `${date}T23:59:59.5`]),
  date: DATES,
  time: ["12:00:00", "00:00:00", "23:59:59.5", "24:00:00"],
  gYearMonth: DATES.map((date) => date.slice(0, -3)),
  gYear: DATES.map((date) => date.slice(0, -6)),
  gMonthDay: ["--01-01", "--02-29", "--12-31"],
  gDay: ["---01", "---15", "---31"],
  gMonth: ["--01", "--06", "--12"],
  hexBinary: ["00", "", "FF", "ff"],
  base64Binary: ["AAAA", "", "AA==", "AA AA", "+/+/"],
  QName: ["a", "xml:lang"],
  NOTATION: ["a"],
};

const ZONE = /(Z|[+-]\d\d:\d\d)$/;

const isSize = (size: number | undefined): size is number =>
  size !== undefined && size >= 0 && size <= LONGEST_SAMPLE;

/** The lengths just outside the new facets, and at the edge of the old ones. */
export function edgeLengths(before: Facets, afters: readonly Facets[]): number[] {
  const outside = afters.flatMap(({ length, minLength = length, maxLength = length }) => [
    (maxLength ?? NaN) + 1,
    (minLength ?? NaN) - 1,
  ]);
  return [...new Set([...outside, before.length, before.minLength, before.maxLength].filter(isSize))];
}

function ofLength(primitive: string, length: number): string[] {
  if (primitive === "hexBinary") return ["00".repeat(length)];
  if (primitive === "base64Binary") return [Buffer.alloc(length).toString("base64")];
  const letters = "a".repeat(length);
  // The third is for a language tag, whose parts are short; the last is too short once whitespace is collapsed.
  return [letters, "1".repeat(length), letters.replace(/aa(?=a)/g, "a-"), letters.replace(/a$/, " ")];
}

/** The literal with each of its numbers in turn one higher and one lower, from the last to the first. */
function* neighboursOf(literal: string): Generator<string> {
  if (literal === "0") yield "-1";
  for (const { 0: digits, index } of [...literal.matchAll(/\d+/g)].slice(-12).reverse()) {
    for (const next of [BigInt(digits) + 1n, BigInt(digits) - 1n].filter((each) => each >= 0n)) {
      const [start, end] = [literal.slice(0, index), literal.slice(index + digits.length)];
      yield start + String(next).padStart(digits.length, "0") + end;
      yield start + String(next) + end;
    }
  }
}

/** The number with a last digit at each of these places of its fraction. */
function* withFractions(literal: string, places: readonly number[]): Generator<string> {
  const [, whole, fraction = ""] = /^([+-]?\d*)(?:\.(\d*))?$/.exec(literal) ?? [];
  if (!whole && !fraction) return;
  for (const place of places.filter((each) => each > fraction.length)) {
    yield `${whole}.${fraction.padEnd(place - 1, "0")}1`;
    yield `${whole}.${fraction.padEnd(place, "9")}`;
  }
}

/** Other ways to write the same value, or nearly, which a new pattern or timezone rule may refuse. */
export function spellingsOf(literal: string): string[] {
  const zoneless = literal.replace(ZONE, "");
  const zoned = [zoneless, `${zoneless}Z`, `${zoneless}+14:00`, `${zoneless}-14:00`];
  const numbers = [`+${literal}`, `0${literal}`, `${literal}.0`, `${literal}E0`];
  return [...zoned, ...numbers, literal.toLowerCase(), ` ${literal} `, literal.replace(" ", "  ")];
}

export function* atomicSamples(before: XsdType, afters: readonly Facets[]): Generator<string> {
  const { facets } = before.definition;
  const primitive = before.primitiveType?.name ?? "string";
  const bounds = [...afters, facets].flatMap(({ lower, upper }) => [
    lower?.literal ?? [],
    upper?.literal ?? [],
  ]);
  const edges = bounds.flat().flatMap((bound) => [bound, ...neighboursOf(bound)]);
  yield* edges;
  for (const length of edgeLengths(facets, afters)) yield* ofLength(primitive, length);
  if (before.isNumeric) {
    const digits = afters.flatMap(({ totalDigits, fractionDigits }) => [totalDigits, fractionDigits]);
    const counts = digits.filter(isSize).map((most) => most + 1);
    const wholes = counts.flatMap((count) => ["1".padEnd(count, "0"), "-1".padEnd(count + 1, "0")]);
    yield* wholes;
    for (const start of [...edges, "1", "0", "-0"]) {
      yield* withFractions(start, [...counts, 1, 2, 3, ...counts.map((count) => count - 1), 6, 20]);
    }
  } else {
    for (const edge of edges) yield edge.replace(/(:\d\d:\d\d)(?![.\d])/, "$1.5");
  }
  yield* SEEDS[primitive] ?? [];
}
