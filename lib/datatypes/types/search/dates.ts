// A date is ordered as the numeral year.MMDDhhmmss is: exactly against one in its own time zone, and to within two
// days against any other.
import { all, ALWAYS, any, between, NEVER, not, within } from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import { languageOf } from "../../patterns/languages/language";
import { singletons } from "../../patterns/languages/ranges";
import { REFERENCE_YEAR, zoneText } from "../../values/date-time";
import type { DateTimeValue } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import { isInclusive } from "../facets/facets";
import type { Bound } from "../facets/facets";
import { isDigit, LETTER_Z, MINUS, PLUS, POINT } from "../spaces/characters";
import { written, ZONE } from "./forms";
import { comparing, inwardOf } from "./numerals";
import type { Comparing } from "./numerals";

export const DAY = 86_400;

const padded = (number: number | bigint, digits = 2): string => String(number).padStart(digits, "0");

/** The year, and the other fields in two digits each, of the value's clock moved by some seconds and months. */
function movedFields(value: DateTimeValue, seconds: number, months = 0): [bigint, string[]] {
  const { year = BigInt(REFERENCE_YEAR), month = 1, day = 1, hour = 0, minute = 0, second } = value;
  // The calendar repeats after 400 years.
  const standIn = 2000 + Number(year % 400n);
  const whole = Number(second?.integerDigits ?? 0) + seconds;
  const date = new Date(Date.UTC(standIn, month - 1 + months, day, hour, minute, whole));
  const fields = date.toISOString().slice(5, 19).split(/\D/);
  return [year + BigInt(date.getUTCFullYear() - standIn), fields];
}

/** The literal, without its time zone, of a value whose clock is moved. */
export function movedLiteral(value: DateTimeValue, seconds: number, months = 0): string {
  const [year, [month, day, ...clock]] = movedFields(value, seconds, months);
  let text = value.year === undefined ? "" : `${year < 0n ? "-" : ""}${padded(year < 0n ? -year : year, 4)}`;
  if (value.month !== undefined) text = `${text || "-"}-${month}`;
  if (value.day !== undefined) text = `${text || "--"}-${day}`;
  if (!value.second) return text;
  const { fractionDigits } = value.second;
  return `${text}${text && "T"}${clock.join(":")}${fractionDigits && "."}${fractionDigits}`;
}

function numeralOf(value: DateTimeValue, seconds: number): Decimal {
  const [year, [month, day, ...clock]] = movedFields(value, seconds);
  const fields = [
    value.month === undefined ? "" : month,
    value.day === undefined ? "" : day,
    value.second ? clock.join("") + value.second.fractionDigits : "",
  ];
  const whole = value.year === undefined ? year - BigInt(REFERENCE_YEAR) : year;
  return Decimal.fromLiteral(`${String(whole)}.${fields.join("")}`);
}

function compared(like: DateTimeValue, numeral: Decimal, passes: (order: number) => boolean): Condition {
  const inner = comparing(numeral, passes);
  const dateDigits = (like.month === undefined ? 0 : 2) + (like.day === undefined ? 0 : 2);
  const [START, YEAR, ZONED] = [-3, -2, -1];
  const moved = (state: Comparing, code: number, part: number): [Comparing, number] => [
    inner.step(state, code) ?? state,
    part,
  ];
  // The part is one of those three, or else the number of digits of the month and day that have been read.
  const language = languageOf<[Comparing, number]>({
    sets: [...inner.sets, ...singletons("Z")],
    start: like.year === undefined ? moved(inner.start, POINT, 0) : [inner.start, START],
    step([state, part], code) {
      if (part === ZONED) return [state, part];
      if (part === START) return moved(state, code, YEAR);
      if (isDigit(code)) return moved(state, code, part === YEAR ? part : Math.min(part + 1, dateDigits));
      const startsZone = Math.max(part, 0) === dateDigits && [MINUS, PLUS, LETTER_Z].includes(code);
      return moved(state, POINT, startsZone ? ZONED : Math.max(part, 0));
    },
    accepts: ([state]) => inner.accepts(state),
    keyOf: ([state, part]) => `${part} ${inner.keyOf?.(state) ?? ""}`,
  });
  return within(language, "collapse");
}

export const hasZone = (): Condition => written(`.*${ZONE}`);

/** The values whose order towards one passes a test. `inward` is the order of those that are far inside, if any are. */
function nearDate(value: DateTimeValue, inward: number, passes: (order: number) => boolean): Condition {
  const { year = 1n, timezoneOffset: offset } = value;
  const isEarly = year < 1n;
  const side = (direction: number): Condition => {
    if (value.kind === "time") return NEVER;
    // Before the year 1, a numeral's fraction runs against the calendar.
    const isNearEarly = isEarly || (year === 1n && direction < 0 && movedFields(value, -2 * DAY)[0] < 1n);
    const edge = isNearEarly
      ? Decimal.fromLiteral(String(year + BigInt(3 * direction)))
      : numeralOf(value, value.day === undefined ? 0 : 2 * DAY * direction);
    return value.year === undefined && edge.sign < 0
      ? NEVER
      : compared(value, edge, (order) => order === direction);
  };
  const [below, above] = [side(-1), side(1)];
  const coarse = between(
    inward === 0 ? NEVER : [below, above][Number(inward > 0)],
    all(inward < 0 ? ALWAYS : not(below), inward > 0 ? ALWAYS : not(above)),
  );
  if (isEarly) return coarse;
  const zone = offset === 0 ? "(Z|[+\\-]00:00)" : zoneText(offset).replace("+", "\\+");
  const inOwnZone = all(
    offset === undefined ? not(hasZone()) : written(`.*${zone}`),
    value.second ? not(written("(.*T)?24:.*")) : ALWAYS,
  );
  const exact = compared(value, numeralOf(value, 0), passes);
  return between(any(coarse, all(inOwnZone, exact)), all(coarse, any(not(inOwnZone), exact)));
}

export function withinDateBound(bound: Bound): Condition {
  const inward = inwardOf(bound);
  return nearDate(
    bound.value as DateTimeValue,
    inward,
    (order) => order === inward || (order === 0 && isInclusive(bound)),
  );
}

export function equalToDate(value: DateTimeValue): Condition {
  return all(
    value.timezoneOffset === undefined ? not(hasZone()) : hasZone(),
    nearDate(value, 0, (order) => order === 0),
  );
}
