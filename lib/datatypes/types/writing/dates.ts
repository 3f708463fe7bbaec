// Dates, Temporal's values and our own, as literals of a date or time type.
import { quote } from "../../text/quote";
import { DateTimeValue, splitIso, WIDEST_OFFSET, zoneText } from "../../values/date-time";
import type { DateTimeKind } from "../../values/date-time";
import { classOf } from "../../values/value";
import type { DefinedType } from "../definition";
import { refuse } from "./writer";

/** The members of a Temporal value that are read. */
interface Temporal {
  readonly epochMilliseconds?: number;
  readonly offsetNanoseconds?: number;
  toString(options: object): string;
}

const DAY = 86_400_000;

/** ISO 8601 signs and pads a long year, and has a year 0, which XSD 1.0 has not. */
function withXsdYear(leaf: DefinedType, iso: string): string {
  return iso.replace(/^[+-]?\d{4,}/, (digits) => {
    const year = Number(digits) - Number(Number(digits) < 1 && leaf.definition.dialect.version === "1.0");
    return String(year).replace(/\d+/, (size) => size.padStart(4, "0"));
  });
}

/** The literal for a Temporal value with no time zone, if it is of this primitive type. */
export function plainText(leaf: DefinedType, primitive: string, value: unknown): string | undefined {
  if (!new RegExp(`^Temporal.(Plain)?${primitive.replace(/^g/, "")}$`, "i").test(classOf(value))) {
    return undefined;
  }
  return withXsdYear(leaf, (value as Temporal).toString({ calendarName: "never" }))
    .replace(/(\d+)W(?:(\d+)D)?/, (_, weeks: string, days = 0) => `${7 * Number(weeks) + Number(days)}D`)
    .replace(/^\d\d-/, "--$&");
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds ahead of UTC. Only a fixed offset does without an instant. */
function offsetAt(leaf: DefinedType, zone: string | number, instant: number): number {
  if (typeof zone === "number" && Math.abs(zone) <= WIDEST_OFFSET) return zone * 60_000;
  const timeZone = String(zone);
  let text = timeZone;
  try {
    if (!/^(Z|UTC|[+-][01]\d(:?[0-5]\d)?)$/.test(timeZone)) {
      const format =
        formats.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
      formats.set(timeZone, format);
      text = format.format(instant);
    }
  } catch {
    refuse(
      leaf,
      "unknown-time-zone",
      `The timeZone ${quote(timeZone)} is unknown, or has no offset for this value`,
      "timeZone",
    );
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+\u2212-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** An offset with seconds, as towns had before standard time, has no literal. */
function offsetText(leaf: DefinedType, offset: number): string {
  if (offset % 60_000 || Math.abs(offset) > WIDEST_OFFSET * 60_000) {
    refuse(leaf, "timezone-out-of-range", "The time zone must be -14:00 to +14:00, in whole minutes");
  }
  return zoneText(offset / 60_000);
}

/** The offset for a value that has none: that of the day before or the day after, whichever holds at the instant it gives. */
function offsetOfLocal(
  leaf: DefinedType,
  value: DateTimeValue,
  zone: string | number,
  clock: number,
): number {
  const near = [DAY, -DAY].map((distance) => offsetAt(leaf, zone, clock + distance));
  const fitting = [...new Set(near)].filter((offset) => offsetAt(leaf, zone, clock - offset) === offset);
  if (fitting.length !== 1 && value.second) {
    refuse(
      leaf,
      "ambiguous-time",
      `${String(value)} comes twice or never in this timeZone; give an offset`,
      "timeZone",
    );
  }
  return fitting.at(-1) ?? near[0];
}

/**
 * The texts for a value of a date or time type, a Date, an Instant or a ZonedDateTime, the most faithful first. A value's
 * own offset, or lack of one, comes before the zone. A day is without an offset before it is with one.
 */
export function* dateTexts(
  leaf: DefinedType,
  kind: string,
  value: unknown,
  zone: string | number | undefined,
): Generator<string> {
  const hasTime = kind.endsWith("ime");
  const isDate = classOf(value) === "Date";
  const { epochMilliseconds, offsetNanoseconds } = Object(value) as Temporal;
  let instant = isDate ? Number(value) : epochMilliseconds;
  let dated = instant;
  if (value instanceof DateTimeValue && value.kind === kind) {
    yield String(value);
    instant = value.milliseconds(0);
    dated = value.year === undefined ? NaN : instant;
    if (zone === undefined) return;
    if (value.timezoneOffset === undefined) {
      yield String(value) + offsetText(leaf, offsetOfLocal(leaf, value, zone, dated));
    }
    if (value.timezoneOffset === undefined || !hasTime) return;
  }
  if (typeof instant !== "number") return;
  const [fraction = ""] = /\.\d+/.exec(String(isDate ? (value as Date).toJSON() : value)) ?? [];
  function* shownAt(offset: number, mayDropOffset?: boolean): Generator<string> {
    const iso =
      new Date((instant as number) + offset).toJSON() ||
      refuse(leaf, "invalid-date", "The date is invalid, or beyond the range of Date");
    const text = withXsdYear(leaf, splitIso(kind as DateTimeKind, iso)[1]) + (hasTime ? fraction : "");
    if (!hasTime) yield text;
    yield text + offsetText(leaf, offset);
    if (mayDropOffset) yield text;
  }
  const own = (offsetNanoseconds ?? 0) / 1e6;
  if (zone === undefined || Number.isNaN(instant)) {
    if (kind !== "dateTime" && offsetNanoseconds === undefined && !Number.isNaN(instant)) {
      const words = [`The ${kind} of an instant depends on the place; `, { option: "timeZone" }];
      refuse(leaf, "missing-time-zone", words, "timeZone");
    }
    yield* shownAt(own);
  } else {
    if (hasTime && offsetNanoseconds !== undefined && own % 60_000 === 0) yield* shownAt(own);
    yield* shownAt(offsetAt(leaf, zone, dated as number), true);
    // The instant stays the same.
    if (kind === "dateTime") yield* shownAt(0);
  }
}
