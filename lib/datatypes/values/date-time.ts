import { DatatypeError } from "../contracts/errors";
import { dayNumber, daysInMonth, SECONDS_PER_DAY } from "./calendar";
import { Decimal } from "./decimal";
import { asSpaces, notComparable, orderOf, sortKey } from "./order";
import type { Order } from "./order";

/** The eight primitive types whose values are `DateTimeValue`s. */
export type DateTimeKind =
  "dateTime" | "date" | "time" | "gYearMonth" | "gYear" | "gMonthDay" | "gMonth" | "gDay";

export type DateTimeFields = Pick<
  DateTimeValue,
  "kind" | "version" | "year" | "month" | "day" | "hour" | "minute" | "second" | "timezoneOffset"
>;

/** A leap year stands in for a missing one, so that --02-29 exists. */
export const REFERENCE_YEAR = 1972;
/** The furthest that a time zone lies from UTC, in minutes. */
export const WIDEST_OFFSET = 14 * 60;

export const MINUTES_PER_DAY = 24 * 60;
const DAY = BigInt(SECONDS_PER_DAY);

const REFERENCE_NOON = "1972-01-01T12:00:00.000Z";

/** Where a kind's fields start and end in the text of `Date`, and the hyphens that stand for those before. */
const ISO_SPANS: Record<DateTimeKind, [start: number, end: number, hyphens?: string]> = {
  dateTime: [0, -5],
  date: [0, -14],
  time: [-13, -5],
  gYearMonth: [0, -17],
  gYear: [0, -20],
  gMonthDay: [-20, -14, "-"],
  gMonth: [-20, -17, "-"],
  gDay: [-17, -14, "--"],
};

/** The part of a `Date`'s text that is a literal of the kind, to whole seconds, and what stands around it. */
export function splitIso(kind: DateTimeKind, iso: string): [before: string, text: string, after: string] {
  const [start, end, hyphens = ""] = ISO_SPANS[kind];
  return [iso.slice(0, start), hyphens + iso.slice(start, end), iso.slice(end)];
}

const twoDigits = (value: number): string => String(value).padStart(2, "0");

export function zoneText(offset: number | undefined): string {
  if (!offset) return offset === 0 ? "Z" : "";
  const distance = Math.abs(offset);
  return `${offset < 0 ? "-" : "+"}${twoDigits(Math.floor(distance / 60))}:${twoDigits(distance % 60)}`;
}

/** An exact value of a date or time type. The fields that its kind lacks are undefined. Get one from `evaluate`. */
export class DateTimeValue {
  readonly kind: DateTimeKind;
  /** In XSD 1.0 the year before 1 is -1; in 1.1 it is 0. */
  readonly version: "1.0" | "1.1";
  readonly year?: bigint;
  readonly month?: number;
  readonly day?: number;
  /** From 0 to 23: 24:00:00 is read as the start of the next day. */
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: Decimal;
  /** Minutes ahead of UTC, or undefined with no time zone. */
  readonly timezoneOffset?: number;

  private constructor(fields: DateTimeFields) {
    this.kind = fields.kind;
    this.version = fields.version;
    Object.assign(this, fields);
  }

  /** @internal */
  static fromFields(fields: DateTimeFields): DateTimeValue {
    const value = new DateTimeValue(fields);
    return fields.hour === 24 ? value.shifted(0, fields.timezoneOffset) : value;
  }

  /** The spec's partial order. With and without a time zone, values within 14 hours are incomparable. */
  compare(other: DateTimeValue): Order {
    if (!(other instanceof DateTimeValue)) throw notComparable("DateTimeValue");
    if (this.kind !== other.kind) return undefined;
    const compareAt = (offset: number): Order =>
      orderOf(wholeSeconds(this, offset), wholeSeconds(other, offset)) ||
      orderOf(fractionOf(this), fractionOf(other));
    const order = compareAt(WIDEST_OFFSET);
    if (order !== compareAt(-WIDEST_OFFSET)) return undefined;
    return this.kind === "time" && this.key() === other.key() ? 0 : order;
  }

  equals(other: unknown): boolean {
    return other instanceof DateTimeValue && this.compare(other) === 0;
  }

  /**
   * The first instant of the value, cut to milliseconds. A value with no time zone is taken to have
   * `defaultOffset`, in minutes ahead of UTC. Throws for a kind with no year, or beyond the range of `Date`.
   */
  toDate(defaultOffset = 0): Date {
    if (this.year === undefined) {
      throw new DatatypeError(`A ${this.kind} has no year, so it is no Date`, { reason: "wrong-kind" });
    }
    const date = new Date(this.milliseconds(defaultOffset));
    if (Number.isNaN(date.getTime())) {
      throw new DatatypeError(`This ${this.kind} is beyond the range of Date`, { reason: "invalid-date" });
    }
    return date;
  }

  /** The shortest literal that keeps the time zone. */
  toString(): string {
    const { year, month, day, hour, minute = 0, second, timezoneOffset: offset } = this;
    let text = "";
    if (year !== undefined) {
      text = `${year < 0n ? "-" : ""}${String(year < 0n ? -year : year).padStart(4, "0")}`;
    }
    if (month !== undefined) text = `${text || "-"}-${twoDigits(month)}`;
    if (day !== undefined) text = `${text || "--"}-${twoDigits(day)}`;
    if (hour !== undefined && second) {
      const seconds = second.integerDigits.length < 2 ? `0${second.toString()}` : second.toString();
      text += `${text && "T"}${twoDigits(hour)}:${twoDigits(minute)}:${seconds}`;
    }
    return text + zoneText(offset);
  }

  toJSON(): string {
    return this.toString();
  }

  /**
   * `<` and `>` agree with `compare` wherever that gives an order, and set the value against a string as its text in
   * UTC. Anywhere else, the value counts as its text.
   */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    // Noon tells the day, month or year that lies nearest, whatever the time zone.
    const noon = new Date(this.milliseconds(0) + (this.second ? 0 : 43_200_000));
    const iso = noon.toJSON() || "";
    const [before, text, after] = splitIso(this.kind, iso);
    if (iso > "0001" && REFERENCE_NOON.startsWith(before)) {
      if (this.timezoneOffset === undefined) return this.toString();
      const side = this.second ? 0 : orderOf(after, REFERENCE_NOON.slice(-after.length));
      return text + (side < 0 ? "+" : "Z") + (side ? after : fractionOf(this));
    }
    // Beyond the years of four digits, or outside the reference day, month or year, the key sorts before or after all such texts.
    const whole = wholeSeconds(this, 0) - dayNumber(BigInt(REFERENCE_YEAR), 1, 1) * DAY;
    return (
      sortKey(Number(whole), String(whole).replace("-", "")) +
      asSpaces(fractionOf(this)) +
      (this.kind === "gYear" ? this.toString() : this.kind)
    );
  }

  /** @internal As `toDate`, but NaN beyond its range, and in the reference year for a kind with none. */
  milliseconds(defaultOffset: number): number {
    const date = new Date(0);
    const year = Number(this.year ?? REFERENCE_YEAR);
    date.setUTCFullYear(
      this.version === "1.0" && year < 0 ? year + 1 : year,
      (this.month ?? 1) - 1,
      this.day ?? 1,
    );
    const milliseconds = Number(fractionOf(this).slice(0, 3).padEnd(3, "0"));
    return date.getTime() + secondsIntoDay(this, defaultOffset) * 1000 + milliseconds;
  }

  /** @internal 60 is the start of the next minute. */
  withSecond(second: Decimal): DateTimeValue {
    const carry = Number(second.integerDigits === "60");
    const fields = { ...(this as DateTimeFields), second: carry ? Decimal.fromLiteral("0") : second };
    return new DateTimeValue(fields).shifted(carry, this.timezoneOffset);
  }

  /** @internal The same text for equal values of one kind. */
  key(): string {
    const seconds = wholeSeconds(this, 0);
    // In XSD 1.0 a time recurs every day (3.2.8), so 23:00:00-05:00 is 04:00:00Z.
    const instant = this.kind === "time" && this.version === "1.0" ? seconds % DAY : seconds;
    return `${instant.toString(16)}.${fractionOf(this)}${this.timezoneOffset === undefined ? "" : "Z"}`;
  }

  /** @internal XSD 1.0's canonical value: a time in UTC, a date with its "recoverable" time zone (3.2.9.2). */
  normalized(): DateTimeValue {
    const offset = this.timezoneOffset;
    if (offset === undefined) return this;
    if (this.hour !== undefined) return this.shifted(-offset, 0);
    if (this.kind !== "date" || (offset > -12 * 60 && offset <= 12 * 60)) return this;
    const change = offset > 0 ? -MINUTES_PER_DAY : MINUTES_PER_DAY;
    return this.shifted(change, offset + change);
  }

  /** @internal The fields moved by at most a day. */
  shifted(minutes: number, timezoneOffset: number | undefined): DateTimeValue {
    const clock = (this.hour ?? 0) * 60 + (this.minute ?? 0) + minutes;
    const days = Math.floor(clock / MINUTES_PER_DAY);
    const rest = clock - days * MINUTES_PER_DAY;
    const time = this.hour === undefined ? {} : { hour: Math.floor(rest / 60), minute: rest % 60 };
    return new DateTimeValue({
      ...(this as DateTimeFields),
      ...dateAfter(this, days),
      ...time,
      timezoneOffset,
    });
  }
}

const fractionOf = ({ second }: DateTimeValue): string => second?.fractionDigits ?? "";

function secondsIntoDay(
  { hour = 0, minute = 0, second, timezoneOffset }: DateTimeValue,
  defaultOffset: number,
): number {
  return (hour * 60 + minute - (timezoneOffset ?? defaultOffset)) * 60 + Number(second?.integerDigits ?? 0);
}

function wholeSeconds(value: DateTimeValue, defaultOffset: number): bigint {
  const { year = BigInt(REFERENCE_YEAR), month = 1, day = 1 } = value;
  const missingYearZero = value.version === "1.0" && year < 0n ? 366n : 0n;
  return (dayNumber(year, month, day) + missingYearZero) * DAY + BigInt(secondsIntoDay(value, defaultOffset));
}

function dateAfter({ version, year, month, day }: DateTimeValue, days: number): Partial<DateTimeFields> {
  if (year === undefined || month === undefined || day === undefined) return {};
  const lastDay = (of: number): number => daysInMonth(Number(year % 400n), of);
  if (day + days >= 1 && day + days <= lastDay(month)) return { day: day + days };
  if (month + days >= 1 && month + days <= 12) {
    return { month: month + days, day: days > 0 ? 1 : lastDay(month - 1) };
  }
  const step = BigInt(days);
  const next = year + step === 0n && version === "1.0" ? step : year + step;
  return days > 0 ? { year: next, month: 1, day: 1 } : { year: next, month: 12, day: 31 };
}
