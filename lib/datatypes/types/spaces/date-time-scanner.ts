import type { DateTimeField } from "../../contracts/reasons";
import { spend } from "../../text/effort";
import { daysInMonth, daysSinceYearZero, SECONDS_PER_DAY } from "../../values/calendar";
import { DateTimeValue, REFERENCE_YEAR, WIDEST_OFFSET } from "../../values/date-time";
import type { DateTimeKind } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import {
  bigintCost,
  codeAt,
  COLON,
  isDigit,
  LETTER_T,
  LETTER_Z,
  MINUS,
  PLUS,
  POINT,
  skipDigits,
  skipWord,
  skipZeros,
  ZERO,
} from "./characters";
import { faultAt } from "./fault";
import type { Fault, Rule } from "./fault";
import { Scanner } from "./space";

const NO_SEPARATOR = -1;
const ZONES = "-14:00 to +14:00";

/** The number that two digits spell, or -1. */
function pairAt(text: string, at: number, end: number): number {
  if (at + 2 > end) return -1;
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1;
}

/** The number that follows a separator, or -1. */
function fieldAt(text: string, at: number, end: number, separator: number): number {
  return at < end && text.charCodeAt(at) === separator ? pairAt(text, at + 1, end) : -1;
}

/** Reads all eight date and time types: each has some of year, month, day and time, and may have a time zone. */
export class DateTimeScanner extends Scanner<DateTimeValue> {
  readonly #hasDate: boolean;
  readonly #hasYear: boolean;
  readonly #hasMonth: boolean;
  readonly #hasDay: boolean;
  readonly #hasTime: boolean;

  /** Where the part that was read last ends. */
  #at = 0;
  #yearEnd = 0;
  /** The last four digits of the year, which decide whether it is a leap year. */
  #shortYear = REFERENCE_YEAR;
  #month = 1;
  #day = 1;
  #hour = 0;
  #minute = 0;
  #second = 0;
  #secondStart = 0;
  #secondEnd = 0;
  #offset = 0;
  readonly #kind: DateTimeKind;
  readonly #version: "1.0" | "1.1";

  constructor(malformed: Rule, kind: DateTimeKind, version: "1.0" | "1.1") {
    super(malformed);
    this.#kind = kind;
    this.#version = version;
    const isFullDate = kind.startsWith("date");
    this.#hasDate = kind !== "time";
    this.#hasYear = isFullDate || kind.includes("Year");
    this.#hasMonth = isFullDate || kind.includes("Month");
    this.#hasDay = isFullDate || kind.includes("Day");
    this.#hasTime = kind === "dateTime" || kind === "time";
  }

  scan(text: string, start: number, end: number): Fault | null {
    this.#at = start;
    return (
      (this.#hasDate ? this.#scanDate(text, start, end) : null) ??
      (this.#hasTime ? this.#scanTime(text, this.#at, end) : null) ??
      this.#scanTimezone(text, this.#at, end)
    );
  }

  #scanDate(text: string, at: number, end: number): Fault | null {
    const fault = this.#hasYear ? this.#scanYear(text, at, end) : this.#scanDashes(text, at, end);
    if (fault) return fault;
    at = this.#at;
    if (this.#hasMonth) {
      const month = fieldAt(text, at, end, MINUS);
      if (month < 1 || month > 12) return this.#badField(text, at, end, MINUS, "month", "01 to 12");
      this.#month = month;
      at += 3;
    }
    if (this.#hasDay) {
      const day = fieldAt(text, at, end, MINUS);
      if (day < 1 || (day > 28 && day > daysInMonth(this.#shortYear, this.#month))) {
        return this.#badDay(text, at, end);
      }
      this.#day = day;
      at += 3;
    }
    this.#at = at;
    return null;
  }

  /** One dash stands for each field that is left out in front. */
  #scanDashes(text: string, at: number, end: number): Fault | null {
    const dashes = this.#hasMonth ? "-" : "--";
    this.#at = skipWord(text, at, end, dashes);
    return this.#at === at + dashes.length ? null : faultAt(this.malformed, text, this.#at, end);
  }

  #scanYear(text: string, start: number, end: number): Fault | null {
    const century = pairAt(text, start, end);
    const rest = pairAt(text, start + 2, end);
    if (century <= 0 || rest < 0 || isDigit(codeAt(text, start + 4, end))) {
      return this.#scanAnyYear(text, start, end);
    }
    this.#at = this.#yearEnd = start + 4;
    this.#shortYear = century * 100 + rest;
    return null;
  }

  #scanAnyYear(text: string, start: number, end: number): Fault | null {
    const first = codeAt(text, start, end) === MINUS ? start + 1 : start;
    const stop = skipDigits(text, first, end);
    if (stop - first < 4) return faultAt(this.malformed, text, stop, end);
    this.#at = this.#yearEnd = stop;
    this.#shortYear = pairAt(text, stop - 4, end) * 100 + pairAt(text, stop - 2, end);
    if (stop - first > 4) {
      return text[first] === "0"
        ? this.#outOfRange(first, "year", "a year of over four digits may not start with 0")
        : null;
    }
    return this.#shortYear === 0 && this.#version === "1.0"
      ? this.#outOfRange(first, "year", "XSD 1.0 has no year 0000")
      : null;
  }

  #scanTime(text: string, at: number, end: number): Fault | null {
    const separator = this.#hasDay ? LETTER_T : NO_SEPARATOR;
    const hour = this.#hasDay ? fieldAt(text, at, end, LETTER_T) : pairAt(text, at, end);
    if (hour < 0 || hour > 24) return this.#badField(text, at, end, separator, "hour", "00 to 23");
    at += this.#hasDay ? 3 : 2;
    const minute = fieldAt(text, at, end, COLON);
    if (minute < 0 || minute > 59) return this.#badField(text, at, end, COLON, "minute", "00 to 59");
    const second = fieldAt(text, at + 3, end, COLON);
    if (second < 0 || second > 59) {
      return this.#badField(text, at + 3, end, COLON, "second", "00 to 59");
    }
    let stop = at + 6;
    if (codeAt(text, stop, end) === POINT) {
      stop = skipDigits(text, at + 7, end);
      if (stop === at + 7) return faultAt(this.malformed, text, stop, end);
    }
    if (hour === 24 && (minute > 0 || second > 0 || skipZeros(text, at + 7, stop) < stop)) {
      return this.#outOfRange(at - 2, "hour", "the hour 24 is only for 24:00:00");
    }
    this.#hour = hour;
    this.#minute = minute;
    this.#second = second;
    this.#secondStart = at + 4;
    this.#at = this.#secondEnd = stop;
    return null;
  }

  #scanTimezone(text: string, at: number, end: number): Fault | null {
    this.#offset = 0;
    this.hasTimezone = at < end;
    if (at === end) return null;
    const sign = text.charCodeAt(at);
    if (sign === LETTER_Z) return at + 1 === end ? null : faultAt(this.malformed, text, at + 1, end);
    if (sign !== PLUS && sign !== MINUS) return faultAt(this.malformed, text, at, end);
    const hours = pairAt(text, at + 1, end);
    // In 2020-02-30, read as a year and month, "-30" was hardly meant for a time zone.
    if (hours > 14 && at + 3 === end) return faultAt(this.malformed, text, at, end);
    if (hours < 0 || hours > 14) return this.#badField(text, at, end, sign, "timezone", ZONES);
    const minutes = fieldAt(text, at + 3, end, COLON);
    if (minutes < 0 || minutes > 59) {
      return this.#badField(text, at + 3, end, COLON, "timezone", "whole hours and 00 to 59 minutes");
    }
    const distance = hours * 60 + minutes;
    if (distance > WIDEST_OFFSET) return this.#badField(text, at, end, sign, "timezone", ZONES);
    this.#offset = sign === MINUS ? 0 - distance : distance;
    return at + 6 === end ? null : faultAt(this.malformed, text, at + 6, end);
  }

  /** A field is either misspelt or, if its separator and two digits are there, out of range. */
  #badField(
    text: string,
    at: number,
    end: number,
    separator: number,
    field: DateTimeField,
    range: string,
  ): Fault {
    if (separator !== NO_SEPARATOR && codeAt(text, at++, end) !== separator) {
      return faultAt(this.malformed, text, at - 1, end);
    }
    const stop = skipDigits(text, at, end);
    if (stop < at + 2) return faultAt(this.malformed, text, stop, end);
    return this.#outOfRange(at, field, `the ${field.replace("zone", " zone")} must be ${range}`);
  }

  #badDay(text: string, at: number, end: number): Fault {
    return this.#badField(text, at, end, MINUS, "day", `01 to ${daysInMonth(this.#shortYear, this.#month)}`);
  }

  #outOfRange(index: number, ...range: [DateTimeField, string]): Fault {
    return { rule: this.malformed, index, found: "", range };
  }

  override measure(text: string, start: number): void {
    const hasPlainYear = !this.#hasYear || this.#yearEnd - start === 4;
    // A time has no next day for 24:00:00 to reach, and in XSD 1.0 it equals the same time of another day.
    const isPlainTime = this.#hasDay || !this.#hasTime || (this.#hour < 24 && !this.hasTimezone);
    const days = daysSinceYearZero(this.#shortYear, this.#month, this.#day);
    const seconds =
      days * SECONDS_PER_DAY + (this.#hour * 60 + this.#minute - this.#offset) * 60 + this.#second;
    this.estimate = hasPlainYear && isPlainTime ? seconds : NaN;
    this.error =
      (this.hasTimezone ? 0 : WIDEST_OFFSET * 60) + (this.#secondEnd - this.#secondStart > 2 ? 1 : 0);
  }

  value(text: string, start: number): DateTimeValue {
    spend(bigintCost(this.#at - start));
    const second = Decimal.fromLiteral(text.slice(this.#secondStart, this.#secondEnd));
    return DateTimeValue.fromFields({
      kind: this.#kind,
      version: this.#version,
      year: this.#hasYear ? BigInt(text.slice(start, this.#yearEnd)) : undefined,
      month: this.#hasMonth ? this.#month : undefined,
      day: this.#hasDay ? this.#day : undefined,
      ...(this.#hasTime && { hour: this.#hour, minute: this.#minute, second }),
      timezoneOffset: this.hasTimezone ? this.#offset : undefined,
    });
  }
}
