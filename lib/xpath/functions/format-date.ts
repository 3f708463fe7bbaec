// fn:format-date and its kin, in English and the Gregorian calendar (Functions and Operators 3.1, 9.8.4).
import { type DateTimeValue, dayNumber, quote } from "../../datatypes/internal";
import { XPathError } from "../errors";
import type { Lexical } from "../values/items";
import { builtInType } from "../values/types";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const MARKER = /^([A-Za-z])(Nn|N|n|[\d#:]+|)(o?)(?:,(\d{1,3}|\*)(?:-(\d{1,3}|\*))?)?$/;
const DEFAULT_FORMS: Partial<Record<string, string>> = { F: "Nn", P: "n", m: "01", s: "01" };

/** A component's number and, if it has one, its name. Undefined if the value lacks it. */
function componentOf(letter: string, value: DateTimeValue): [number | undefined, string?] {
  const { year, month = 1, day = 1, hour } = value;
  if (year !== undefined && "YMDdF".includes(letter)) {
    const days = dayNumber(year, month, day);
    // 1 January 2001 was a Monday.
    const weekday = Number((((days - dayNumber(2001n, 1, 1)) % 7n) + 7n) % 7n);
    const ofDate: Record<string, [number, string?]> = {
      Y: [Math.abs(Number(year))],
      M: [month, MONTHS[month - 1]],
      D: [day],
      d: [Number(days - dayNumber(year, 1, 1)) + 1],
      F: [weekday + 1, DAYS[weekday]],
    };
    return ofDate[letter];
  }
  if (hour === undefined) return [undefined];
  const ofTime: Partial<Record<string, [number | undefined, string?]>> = {
    H: [hour],
    h: [hour % 12 || 12],
    P: [0, hour < 12 ? "A.M." : "P.M."],
    m: [value.minute],
    s: [Number(value.second?.integerDigits)],
  };
  return ofTime[letter] ?? [undefined];
}

function ordinalSuffix(number: number): string {
  return (Math.floor(number / 10) % 10 !== 1 && ["", "st", "nd", "rd"][number % 10]) || "th";
}

function formatZone({ timezoneOffset: offset }: DateTimeValue, prefix: string): string {
  if (offset === undefined) return "";
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  return `${prefix}${offset < 0 ? "-" : "+"}${String(hours).padStart(2, "0")}:${String(minutes).padStart(2, "0")}`;
}

function formatMarker(marker: string, value: DateTimeValue): string | undefined {
  const found = MARKER.exec(marker.replace(/\s/g, ""));
  if (!found) return undefined;
  const [, letter, given, ordinal, least, most] = found;
  const form = given || (DEFAULT_FORMS[letter] ?? "1");
  if (letter === "Z" || letter === "z") {
    return /^(\d\d:\d\d|)$/.test(given) ? formatZone(value, letter === "z" ? "GMT" : "") : undefined;
  }
  const min = Number(least) || form.replace(/\D/g, "").length;
  const max = Number(most) || (form.length > 1 && /\d/.test(form) ? Math.max(min, form.length) : Infinity);
  if (letter === "f") return value.second?.fractionDigits.slice(0, max).padEnd(min, "0");
  const [number, name] = componentOf(letter, value);
  if (number === undefined) return undefined;
  if (name !== undefined && /n/i.test(form)) {
    const short = name.slice(0, max).padEnd(min);
    return { N: short.toUpperCase(), n: short.toLowerCase() }[form] ?? short;
  }
  const digits = letter === "Y" && max < 10 ? String(number % 10 ** max) : String(number);
  return digits.padStart(min, "0") + (ordinal && ordinalSuffix(number));
}

export function formatDate({ type, text }: Lexical, picture: string): string {
  const value = builtInType(type)?.evaluate(text) as DateTimeValue;
  return picture.replace(/\[\[|\]\]|\[([^[\]]*)\]|[[\]]/g, (part, marker?: string) => {
    if (part === "[[" || part === "]]") return part[0];
    const formatted = formatMarker(marker ?? "", value);
    if (formatted !== undefined) return formatted;
    throw new XPathError("FOFD1340", `${quote(part)} in a picture is not supported for an xs:${type}`);
  });
}
