// Literals at and near a type's bounds and enumerated values, for the facets that automata cannot follow exactly.
// They need not be valid.
import { numberToLiteral } from "../../contracts/params";
import { DateTimeValue, WIDEST_OFFSET, zoneText } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import { Duration } from "../../values/duration";
import { scientificForm } from "../../values/floating-point";
import type { XsdValue } from "../../values/value";
import type { DefinedType } from "../definition";
import { lengthRange } from "../facets/facets";
import { spellingsOf } from "../writing/spellings";
import { clausesOf } from "./clauses";
import { DAY, movedLiteral } from "./dates";
import { isFloating, spaceOf } from "./forms";
import { judgeOf } from "./judging";
import { nextFloat } from "./numerals";

/** The number itself, and then its neighbours in so many decimal places. */
function around(number: Decimal, places: readonly number[]): string[] {
  const neighbours = places.flatMap((place) => {
    const scale = Math.max(place, number.fractionDigits.length);
    const unit = 10n ** BigInt(scale - place);
    const cut = (number.scaledBy(scale) / unit) * unit;
    return [cut + unit, cut - unit, cut].map((scaled) => {
      const digits = String(scaled < 0n ? -scaled : scaled).padStart(scale + 1, "0");
      const point = digits.length - scale;
      return `${scaled < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`;
    });
  });
  return [number, ...neighbours.map((each) => Decimal.fromLiteral(each))].map(String);
}

const finerThan = ({ fractionDigits }: Decimal): number[] => [0, 1, 3, fractionDigits.length + 1, 20];

function nearFloat(number: number, primitive: string): string[] {
  if (Number.isNaN(number)) return ["NaN"];
  const bits = primitive === "float" ? 32 : 64;
  const neighbours = [number, ...[1, -1].map((direction) => nextFloat(number, direction, primitive))];
  const [own, ...others] = neighbours.map((each) => scientificForm(each, bits));
  if (!Number.isFinite(number)) return [own, ...others];
  const plain = Decimal.fromLiteral(numberToLiteral(Number(own)));
  const plainOnes = plain.toString().length > 25 ? [] : around(plain, [0, 1, 3, 7, 10, 20]);
  const tiny = number === 0 ? ["-0", "1E-99", "-1E-99", "1E-999", "-1E-999"] : [];
  return [
    ...plainOnes,
    own,
    ...others,
    ...[0.1, 10].map((factor) => (number * factor).toExponential(0).replace("+", "")),
    ...tiny,
  ];
}

function nearDuration({ months, seconds }: Duration): string[] {
  const write = (count: bigint, time: string): string => {
    const isNegative = count < 0n || time.startsWith("-");
    const value = Duration.fromParts(count, Decimal.fromLiteral(time));
    return isNegative && (count > 0n || Number(time) > 0) ? "" : value.toString().replace(/^PT0S$/, "P0D");
  };
  const days = [28n, 30n, 31n].map((length) =>
    String(
      months * length * BigInt(DAY) +
        seconds.scaledBy(seconds.fractionDigits.length) / 10n ** BigInt(seconds.fractionDigits.length),
    ),
  );
  const years = BigInt(Math.round(Math.min(seconds.toNumber() / (30.4 * DAY), 1e15))) + months;
  return [
    ...around(seconds, finerThan(seconds)).map((time) => write(months, time)),
    ...[1n, -1n].map((step) => write(months + step, seconds.toString())),
    ...[0n, 1n, -1n].map((step) => write(years + step, "0").replace("P0D", "P0M")),
    ...days.map((time) => write(0n, time)),
    `${months < 0n || seconds.sign < 0 ? "-" : ""}P0Y${String(months < 0n ? -months : months)}M0DT0H0M${seconds.toString().replace("-", "")}S`,
  ];
}

const MOST_ZONES = 4;

/** The offsets that the type's patterns spell out, in minutes. */
function zonesOf(type: DefinedType): number[] {
  const sources = type.definition.facets.patterns.map(({ source }) => source).join(" ");
  const sizes = Array.from(
    sources.matchAll(/[+\-\]](0\d|1[0-4]):([0-5]\d)/g),
    ([, hours, minutes]) => 60 * Number(hours) + Number(minutes),
  );
  return sizes.slice(0, MOST_ZONES).flatMap((size) => [size, -size]);
}

function* nearDate(value: DateTimeValue, zones: readonly number[]): Generator<string> {
  const { second, day, month, timezoneOffset: own } = value;
  const hours = [1, 3600, 14 * 3600, 14 * 3600 + 1];
  const steps = [0, ...(second ? hours : []), ...(day === undefined ? [] : [DAY, 2 * DAY])].flatMap(
    (step) => [step, -step],
  );
  const months =
    second || day !== undefined ? [] : [1, -1].map((step) => step * (month === undefined ? 12 : 1));
  const clocks = new Set([
    ...steps.map((step) => movedLiteral(value, step)),
    ...months.map((step) => movedLiteral(value, 0, step)),
  ]);
  if (second) {
    const [here, earlier] = [0, -1].map((step) => movedLiteral(value, step).replace(/\.\d*$/, ""));
    const fractions = around(Decimal.fromLiteral(`1.${second.fractionDigits}`), finerThan(second));
    for (const [whole, fraction] of fractions.map((each) => each.split("."))) {
      if (whole !== "2") clocks.add((whole === "1" ? here : earlier) + (fraction ? `.${fraction}` : ""));
    }
    if (here.endsWith("00:00:00")) clocks.add(earlier.replace(/23:59:59$/, "24:00:00"));
  }
  const offsets = [
    own,
    undefined,
    0,
    WIDEST_OFFSET,
    -WIDEST_OFFSET,
    ...[1, -1].map((step) => (own ?? 0) + step),
    ...zones,
  ];
  for (const offset of new Set(offsets)) for (const clock of clocks) yield clock + zoneText(offset);
  // The same instant on other clocks.
  for (const offset of offsets) {
    if (own !== undefined && offset !== undefined) {
      yield movedLiteral(value, 60 * (offset - own)) + zoneText(offset);
    }
  }
}

function near(type: DefinedType, value: XsdValue): Iterable<string> {
  const { totalDigits = 0, fractionDigits = 0 } = type.definition.facets;
  const primitive = spaceOf(type)?.primitive ?? "";
  if (value instanceof DateTimeValue) return nearDate(value, zonesOf(type));
  if (value instanceof Duration) return nearDuration(value);
  if (isFloating(primitive)) return nearFloat(value as number, primitive);
  if (!(value instanceof Decimal)) return [];
  const finest = [fractionDigits, totalDigits - value.integerDigits.length].filter(
    (place) => place > 0 && place <= 1000,
  );
  return around(value, [...finest, ...finerThan(value)]);
}

/** For each bound: its own literal, then the nearest ones. */
export function nearBounds(type: DefinedType): string[][] {
  const { lower, upper } = type.definition.facets;
  return [lower, upper].flatMap((bound) =>
    bound ? [[...new Set([bound.literal, ...near(type, bound.value)])]] : [],
  );
}

const MOST_RESPELT = 8;

/** The literals, with the first few that are values of the type also as its patterns would have them. */
export function* withSpellings(type: DefinedType, literals: readonly string[]): Generator<string> {
  const { patterns } = type.definition.facets;
  const ofValue = clausesOf(type).filter(({ kind }) => kind !== "pattern");
  let respelt = patterns.length > 0 ? 0 : MOST_RESPELT;
  for (const literal of literals) {
    yield literal;
    if (
      respelt === MOST_RESPELT ||
      type.isValid(literal) ||
      !ofValue.every((clause) => judgeOf(clause)(literal))
    ) {
      continue;
    }
    respelt++;
    for (const spelling of spellingsOf([type, patterns], literal, undefined)) {
      if (!type.isValid(spelling)) continue;
      yield spelling;
      break;
    }
  }
}

const MOST_NEIGHBOURED = 20;

export function nearValues(type: DefinedType): string[] {
  const { literals = [], values = [] } = type.definition.facets.enumeration ?? {};
  return [...literals, ...values.slice(0, MOST_NEIGHBOURED).flatMap((value) => [...near(type, value)])];
}

const DATES = ["2000-01-01", "2024-02-29", "0001-01-01", "9999-12-31", "-0001-12-31", "10000-01-01"];
const zoned = (literals: string[]): string[] => [
  ...literals,
  ...["Z", "+14:00", "-14:00"].map((zone) => literals[0] + zone),
];
const FLOATS = ["0", "1", "-1", "-0", "INF", "-INF", "NaN", "1.5", "1E9", "-1E9"];

/** By primitive. The first is the plainest. */
const LANDMARKS: Partial<Record<string, readonly string[]>> = {
  boolean: ["true", "false", "1", "0"],
  decimal: ["0", "1", "-1", "0.1", "-0.1"],
  float: [...FLOATS, "3.4028235E38", "-3.4028235E38", "1.0E-45"],
  double: [...FLOATS, "1.7976931348623157E308", "-1.7976931348623157E308", "5.0E-324"],
  duration: ["P0D", "P0M", "P1D", "P1M", "-P1D", "-P1M", "PT0.001S", "P1Y2M3DT4H5M6.7S", "P9999Y", "-P9999Y"],
  dateTime: zoned([
    ...DATES.map((date) => `${date}T00:00:00`),
    "1999-12-31T23:59:59.999",
    "1999-12-31T24:00:00",
  ]),
  date: zoned(DATES),
  time: zoned(["00:00:00", "12:00:00", "23:59:59.999", "24:00:00"]),
  gYearMonth: zoned(DATES.map((date) => date.slice(0, -3))),
  gYear: zoned(DATES.map((date) => date.slice(0, -6))),
  gMonthDay: zoned(["--01-01", "--02-29", "--12-31"]),
  gMonth: zoned(["--01", "--12"]),
  gDay: zoned(["---01", "---31"]),
};

const MOST_DIGITS = 10_000;

/** The edges of the built-in type, and the largest and smallest numbers that the counts of digits allow. */
export function landmarksOf(type: DefinedType): string[] {
  const { totalDigits, fractionDigits = totalDigits } = type.definition.facets;
  const [total, places] = [totalDigits, fractionDigits].map((count = 0) => (count > MOST_DIGITS ? 0 : count));
  const extremes = [
    ...(total > 0 ? ["9".repeat(total)] : []),
    ...(total > places && places > 0 ? [`${"9".repeat(total - places)}.${"9".repeat(places)}`] : []),
    ...(places > 0 ? [`0.${"1".padStart(places, "0")}`] : []),
  ];
  const [first = [], ...others] = LANDMARKS[spaceOf(type)?.primitive ?? ""] ?? [];
  return [first, extremes.flatMap((number) => [number, `-${number}`]), others].flat();
}

const LONGEST_LIST = 1_000_000;

/** The item, as often as a list type needs. */
export function listWith(list: DefinedType, item: string): string {
  const { min } = lengthRange(list.definition.facets);
  return item + ` ${item}`.repeat(min * item.length > LONGEST_LIST ? 0 : Math.max(min - 1, 0));
}

export function edgesOf(type: DefinedType): string[] {
  const { itemType, memberTypes } = type;
  return [
    ...nearValues(type),
    ...nearBounds(type).flat(),
    ...landmarksOf(type),
    ...(itemType ? edgesOf(itemType).map((item) => listWith(type, item)) : []),
    ...[...new Set(memberTypes)].flatMap(edgesOf),
  ];
}
