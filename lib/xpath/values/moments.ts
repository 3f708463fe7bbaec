// Arithmetic on dates and times, exact for any year and any fraction of a second.
import {
  type DateTimeValue,
  dayNumber,
  daysInMonth,
  type Duration,
  floorDivide,
  SECONDS_PER_DAY,
} from "../../datatypes/internal";
import { cast } from "./cast";
import { Exact, integer } from "./exact";
import type { Atomic, Lexical } from "./items";
import { builtInType } from "./types";

/** The Gregorian calendar repeats itself every 400 years. */
const DAYS_PER_CYCLE = 146_097n;
export const ZONE = /(Z|[+-]\d\d:\d\d)$/;

export const fieldsOf = ({ type, text }: Lexical): unknown => builtInType(type)?.evaluate(text);

/** The seconds that its own clock and calendar show, some months later. A time lies on a day of no account. */
function localSeconds(moment: DateTimeValue, months = 0n): Exact {
  const { year = 2000n, month = 1, day = 1, hour = 0, minute = 0, second = 0 } = moment;
  const count = year * 12n + BigInt(month - 1) + months;
  const newYear = floorDivide(count, 12n);
  const newMonth = Number(count - newYear * 12n) + 1;
  const days = dayNumber(newYear, newMonth, Math.min(day, daysInMonth(Number(newYear % 400n), newMonth)));
  const whole = days * BigInt(SECONDS_PER_DAY) + BigInt((hour * 60 + minute) * 60);
  return new Exact("integer", whole).plus(Exact.parse(second.toString()));
}

function writeDateTime(seconds: Exact): string {
  const whole = seconds.rounded("floor");
  const cycle = DAYS_PER_CYCLE * BigInt(SECONDS_PER_DAY);
  const since2000 = whole.units - dayNumber(2000n, 1, 1) * BigInt(SECONDS_PER_DAY);
  const cycles = floorDivide(since2000, cycle);
  const date = new Date(Date.UTC(2000, 0) + Number(since2000 - cycles * cycle) * 1000);
  const year = BigInt(date.getUTCFullYear()) + cycles * 400n;
  const digits = String(year < 0n ? -year : year).padStart(4, "0");
  return (
    (year < 0n ? "-" : "") +
    digits +
    date.toISOString().slice(4, 19) +
    seconds.minus(whole).toString().slice(1)
  );
}

/** The months of a yearMonthDuration, or the seconds of any other duration. */
export function lengthOf(duration: Lexical): Exact {
  const { months, seconds } = fieldsOf(duration) as Duration;
  return duration.type === "yearMonthDuration"
    ? new Exact("integer", months)
    : Exact.parse(seconds.toString());
}

export function durationOf(type: string, length: Exact): Atomic {
  const isInMonths = type === "yearMonthDuration";
  const amount = (isInMonths ? length.rounded("half-up") : length).toString();
  return cast(amount.replace(/^(-?)(.*)/, isInMonths ? "$1P$2M" : "$1PT$2S"), type);
}

export function addDuration(moment: Lexical, duration: Lexical, sign: 1 | -1): Atomic {
  const { months, seconds } = fieldsOf(duration) as Duration;
  const moved = localSeconds(fieldsOf(moment) as DateTimeValue, months * BigInt(sign));
  const text = writeDateTime(moved.plus(Exact.parse(seconds.toString()).times(integer(sign))));
  return cast(cast(text + (ZONE.exec(moment.text)?.[0] ?? ""), "dateTime"), moment.type);
}

/** The implicit time zone is UTC. */
export function timeBetween(later: Lexical, earlier: Lexical): Atomic {
  const [end, start] = [later, earlier].map((moment) => {
    const fields = fieldsOf(moment) as DateTimeValue;
    return localSeconds(fields).minus(integer((fields.timezoneOffset ?? 0) * 60));
  });
  return durationOf("dayTimeDuration", end.minus(start));
}
