// The proleptic Gregorian calendar, with years counted as XSD 1.1 does: the one before 1 is 0.

export const SECONDS_PER_DAY = 86_400;
/** The calendar repeats after 400 years. */
const DAYS_PER_CYCLE = 146_097;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function isLeap(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** Only the last four digits of the year matter. */
export function daysInMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month] - DAYS_BEFORE_MONTH[month - 1] + (month === 2 && isLeap(year) ? 1 : 0);
}

/** Days since 0000-01-01, for a year from 0 to 9999. */
export function daysSinceYearZero(year: number, month: number, day: number): number {
  const leapDays = ((year + 3) >> 2) - (((year + 99) / 100) | 0) + (((year + 399) / 400) | 0);
  return year * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeap(year) ? 1 : 0) + day - 1;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

/** Days since 0000-01-01, for any year. */
export function dayNumber(year: bigint, month: number, day: number): bigint {
  const cycles = floorDivide(year, 400n);
  return (
    cycles * BigInt(DAYS_PER_CYCLE) + BigInt(daysSinceYearZero(Number(year - cycles * 400n), month, day))
  );
}
