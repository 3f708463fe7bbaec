// Dates, Temporal's values and our own, as values of a date or time type.
import { DateTimeValue } from "../../values/date-time";
import type { DateTimeFields, DateTimeKind } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import { classOf } from "../../values/value";
import { quote } from "../../text/quote";
import type { DefinedType } from "../definition";
import { refuse } from "./writer";

/** An offset, as text or in minutes ahead of UTC, or an IANA name. */
export type TimeZone = string | number;

/** The members of a Date or a Temporal value that are read. */
interface Foreign {
  readonly epochMilliseconds: number;
  readonly offsetNanoseconds?: number;
  toString(options?: object): string;
}

const MINUTE = 60_000;
const DAY = 86_400_000;

/** XSD 1.0 has no year 0. */
const yearIn = (leaf: DefinedType, isoYear: number): bigint =>
  BigInt(isoYear <= 0 && leaf.definition.dialect.version === "1.0" ? isoYear - 1 : isoYear);

/** The literal for a Temporal value with no time zone, if it is of this primitive type. */
export function plainText(leaf: DefinedType, primitive: string, value: unknown): string | undefined {
  const kind = classOf(value);
  if (/^Temporal\.(?:Plain)?(.*)/.exec(kind)?.[1].toLowerCase() !== primitive.replace(/^g/, "").toLowerCase())
    return undefined;
  return (value as Foreign)
    .toString({ calendarName: "never" })
    .replace(
      /(\d+)W(?:(\d+)D)?/,
      (_, weeks: string, days?: string) => `${7 * Number(weeks) + Number(days ?? 0)}D`,
    )
    .replace(/^\d\d-/, "--$&")
    .replace(/^[+-]?\d{4,}/, (digits) => {
      const year = yearIn(leaf, Number(digits));
      return String(year).replace(/\d+/, (size) => size.padStart(4, "0"));
    });
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds ahead of UTC. Only a fixed offset does without an instant. */
function offsetAt(leaf: DefinedType, zone: TimeZone, instant: number): number {
  if (typeof zone === "number") return zone * MINUTE;
  let text = zone;
  if (!/^(Z|UTC|[+-]\d\d(:?[0-5]\d)?)$/.test(zone)) {
    try {
      const format =
        formats.get(zone) ?? new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" });
      formats.set(zone, format);
      text = format.format(instant);
    } catch {
      const words = formats.has(zone)
        ? "has no known offset for this value; give one"
        : "is not an offset or an IANA name";
      refuse(leaf, `The timeZone ${quote(String(zone))} ${words}`, {
        reason: "unknown-time-zone",
        option: "timeZone",
      });
    }
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+\u2212-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) + 0;
}

/** An offset with seconds, as towns had before standard time, has no literal. */
function withOffset(leaf: DefinedType, value: DateTimeValue, offset: number): DateTimeValue {
  if (offset % MINUTE !== 0 || Math.abs(offset) > 14 * 60 * MINUTE) {
    const words = "The offset is not in whole minutes from -14:00 to +14:00";
    refuse(leaf, words, { reason: "timezone-out-of-range" });
  }
  return value.shifted(0, offset / MINUTE);
}

/** What a clock in the zone shows, with the offset and without, in the order that the kind prefers. */
function* shownIn(
  leaf: DefinedType,
  kind: DateTimeKind,
  instant: number,
  offset: number,
  fraction: string,
  mayDropOffset: boolean,
): Generator<DateTimeValue> {
  const local = new Date(instant + offset);
  if (Number.isNaN(local.getTime())) {
    refuse(leaf, "The date is invalid, or beyond the range of Date", { reason: "invalid-date" });
  }
  const hasTime = /ime/.test(kind);
  const fields: DateTimeFields = {
    kind,
    version: leaf.definition.dialect.version,
    ...(/date|Year/.test(kind) && { year: yearIn(leaf, local.getUTCFullYear()) }),
    ...(/date|Month/.test(kind) && { month: local.getUTCMonth() + 1 }),
    ...(/date|Day/.test(kind) && { day: local.getUTCDate() }),
    ...(hasTime && {
      hour: local.getUTCHours(),
      minute: local.getUTCMinutes(),
      second: Decimal.fromLiteral(`${local.getUTCSeconds()}${fraction}`),
    }),
  };
  const value = DateTimeValue.fromFields(fields);
  if (!hasTime) yield value;
  yield withOffset(leaf, value, offset);
  if (hasTime && mayDropOffset) yield value;
}

/** For a Date, an Instant or a ZonedDateTime; nothing for anything else. */
export function* instantReadings(
  leaf: DefinedType,
  kind: DateTimeKind,
  value: unknown,
  zone: TimeZone | undefined,
): Generator<DateTimeValue> {
  const isDate = classOf(value) === "Date";
  const { epochMilliseconds, offsetNanoseconds } = Object(value) as Partial<Foreign>;
  const instant = isDate ? (value as Date).getTime() : epochMilliseconds;
  if (typeof instant !== "number") return;
  const [fraction = ""] = /\.\d+/.exec(isDate ? String((value as Date).toJSON()) : String(value)) ?? [];
  const show = (offset: number, mayDropOffset: boolean): Iterable<DateTimeValue> =>
    shownIn(leaf, kind, instant, offset, fraction, mayDropOffset);
  if (offsetNanoseconds !== undefined) {
    const offset = offsetNanoseconds / 1e6;
    if (zone === undefined || (/ime/.test(kind) && offset % MINUTE === 0)) yield* show(offset, false);
  } else if (zone === undefined) {
    if (kind !== "dateTime" && !Number.isNaN(instant)) {
      const words = [
        `The ${kind} of an instant depends on the place; `,
        { option: "timeZone", value: "a zone" },
      ];
      refuse(leaf, words, { reason: "missing-time-zone", option: "timeZone" });
    }
    yield* show(0, false);
  }
  if (zone !== undefined) yield* show(Number.isNaN(instant) ? 0 : offsetAt(leaf, zone, instant), true);
}

/** The value as it is; and then in the zone, for a type that refuses it so. */
export function* readings(
  leaf: DefinedType,
  value: DateTimeValue,
  zone: TimeZone | undefined,
): Generator<DateTimeValue> {
  yield value;
  if (zone === undefined) return;
  const { hour, timezoneOffset } = value;
  const instant = value.epochMilliseconds(0);
  if (timezoneOffset === undefined) {
    // The offset is that of the day before or of the day after, whichever holds at the instant that it gives.
    const near = [-DAY, DAY].map((distance) => offsetAt(leaf, zone, instant + distance));
    const fitting = [...new Set(near)].filter((offset) => offsetAt(leaf, zone, instant - offset) === offset);
    if (fitting.length !== 1 && hour !== undefined) {
      const words = `In ${quote(String(zone))}, clocks show ${String(value)} twice or never; give timeZone as an offset`;
      refuse(leaf, words, { reason: "ambiguous-time", option: "timeZone" });
    }
    yield withOffset(leaf, value, fitting[0] ?? near[1]);
  } else if (hour !== undefined) {
    const offset = offsetAt(leaf, zone, instant);
    const { timezoneOffset: minutes = 0 } = withOffset(leaf, value, offset);
    const moved = value.shifted(-timezoneOffset, 0).shifted(minutes, minutes);
    yield* [moved, moved.shifted(0, undefined)];
  }
}
