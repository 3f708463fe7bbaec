// fn:format-date and its kin, in English and the Gregorian calendar (Functions and Operators 3.1, 9.8.4).
import { type DateTimeValue, dayNumber, daysInMonth, quote, trimSpace } from "../../../datatypes/internal";
import { unlessItFails, unsupported, XPathError } from "../../errors";
import type { Frame } from "../../run";
import { parseQName } from "../../values/cast";
import type { Lexical } from "../../values/items";
import { fieldsOf } from "../../values/moments";
import { DIGIT, type DigitPattern, parseDigits, reversed, writeFraction, writeWhole } from "./digits";
import { inCaseOf, inDigits, isForeign, isInWords, spell } from "./integers";
import { illegalMarker, type Marker, parseMarker } from "./markers";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
/** Each with its usual short form. */
const DAYS = "Monday,Mon Tuesday,Tues Wednesday,Weds Thursday,Thurs Friday,Fri Saturday,Sat Sunday,Sun".split(
  " ",
);
const CALENDARS =
  "AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS".split(" ");
const DEFAULT_TOKENS: Partial<Record<string, string>> = { F: "Nn", P: "n", E: "N", C: "N", m: "01", s: "01" };
/** For the offsets from -12 to +12 hours. */
const MILITARY_ZONES = "YXWVUTSRQPONZABCDEFGHIKLM";

/** A component has a number, or names from the longest to the shortest, or both. */
interface Component {
  readonly number?: number | bigint;
  readonly names?: readonly string[];
}

function dateComponent(
  letter: string,
  year: bigint,
  month: number,
  day: number,
  calendar: string,
): Component | undefined {
  const days = dayNumber(year, month, day);
  // 1 January 2001 was a Monday.
  const weekday = Number((((days - dayNumber(2001n, 1, 1)) % 7n) + 7n) % 7n);
  // A week belongs to the year and the month of its Thursday.
  const weekIn = (starts: bigint[]): Component => {
    const thursday = days + BigInt(3 - weekday);
    return { number: (thursday - (starts.find((start) => start <= thursday) ?? 0n)) / 7n + 1n };
  };
  const first = dayNumber(year, month, 1);
  const lengthOf = (other: number): bigint => BigInt(daysInMonth(Number(year % 400n), other));
  const components: Partial<Record<string, Component>> = {
    Y: { number: year < 0n ? -year : year },
    M: { number: month, names: [MONTHS[month - 1]] },
    D: { number: day },
    d: { number: days - dayNumber(year, 1, 1) + 1n },
    F: { number: weekday + 1, names: DAYS[weekday].split(",") },
    W: weekIn([1n, 0n, -1n].map((step) => dayNumber(year + step, 1, 1))),
    w: weekIn([first + lengthOf(month), first, first - lengthOf(month - 1 || 12)]),
    E: { names: [calendar === "ISO" ? "-".repeat(Number(year < 0n)) : ["BC", "AD"][Number(year > 0n)]] },
  };
  return components[letter];
}

function componentOf(letter: string, value: DateTimeValue, calendar: string): Component | undefined {
  const { year, month = 1, day = 1, hour, minute, second } = value;
  if (letter === "C") return { names: [calendar] };
  if (!"HhPms".includes(letter)) {
    return year === undefined ? undefined : dateComponent(letter, year, month, day, calendar);
  }
  if (hour === undefined) return undefined;
  if (letter === "P") return { names: hour < 12 ? ["A.M.", "Am"] : ["P.M.", "Pm"] };
  return { number: { H: hour, h: hour % 12 || 12, m: minute }[letter] ?? Number(second?.integerDigits) };
}

function digitsOf({ written }: Marker, token: string): DigitPattern {
  const pattern = parseDigits(token);
  if (!pattern) throw illegalMarker(written);
  return pattern;
}

function formatZone(marker: Marker, offset: number | undefined): string {
  const { component, token, modifier, written } = marker;
  if (token === "Z" && offset === undefined) return "J";
  if (offset === undefined) return "";
  if (token === "Z" && offset % 60 === 0 && Math.abs(offset) <= 720) return MILITARY_ZONES[offset / 60 + 12];
  if (token === "N") throw unsupported("time zones", `The names of time zones, as in ${quote(written)}, are`);
  if (modifier === "t" && offset === 0) return "Z";
  const pattern = digitsOf(marker, DIGIT.test(token) ? token : "01:01");
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const sign = (component === "z" ? "GMT" : "") + (offset < 0 ? "-" : "+");
  if (pattern.signs > 2 || pattern.separators.size > 0) {
    return sign + writeWhole(String(100 * hours + minutes), pattern, Math.max(3, pattern.mandatory));
  }
  return (
    sign + writeWhole(String(hours), pattern) + (minutes ? `:${writeWhole(String(minutes), pattern, 2)}` : "")
  );
}

function formatFraction(marker: Marker, digits: string): string {
  const pattern = digitsOf(marker, DIGIT.test(marker.token) ? reversed(marker.token) : "1");
  const least = Math.max(marker.least, pattern.mandatory);
  const most = Math.max(least, marker.most ?? (pattern.signs > 1 ? pattern.signs : Infinity));
  return writeFraction(digits.slice(0, most).replace(/0+$/, ""), pattern, least);
}

const isName = (token: string): boolean => /^(N|n|Nn)$/.test(token);

/** A token that does not suit the component gives way to the default one. */
function tokenFor({ component, token }: Marker, { number, names }: Component): string {
  const suits = isName(token) ? names !== undefined : number !== undefined && token !== "";
  return suits ? token : (DEFAULT_TOKENS[component] ?? "1");
}

function formatComponent(marker: Marker, token: string, { number = 0, names = [] }: Component): string {
  const { component, least, most = Infinity } = marker;
  if (isName(token)) {
    const name = names.find(({ length }) => length <= most) ?? names[names.length - 1].slice(0, most);
    return name && inCaseOf(token, name).padEnd(least);
  }
  const pattern = digitsOf(marker, DIGIT.test(token) ? token : "1");
  const isOrdinal = marker.modifier === "o";
  const kept = marker.most ?? (pattern.signs > 1 ? Math.max(least, pattern.signs) : Infinity);
  const value = BigInt(component === "Y" ? String(number).slice(-kept) : number);
  const spelled = DIGIT.test(token) ? undefined : spell(value, token, isOrdinal);
  return spelled?.padEnd(least) ?? inDigits(value, pattern, isOrdinal, Math.max(least, pattern.mandatory));
}

/** Its local name, or "" for one in a namespace. */
function calendarNamed(written: string, { settings }: Frame): string {
  const [, uri = "", name = written] = /^Q\{([^{}]*)\}([^:]*)$/.exec(trimSpace(written)) ?? [];
  const resolve = (prefix: string): string | null | undefined =>
    prefix ? settings.resolvePrefix(prefix) : uri;
  const qName = unlessItFails(() => parseQName(name, resolve));
  if (qName?.uri) return "";
  if (qName && CALENDARS.includes(qName.local)) return qName.local;
  throw new XPathError("FOFD1340", `There is no calendar ${quote(written)}`);
}

export interface Locale {
  readonly language?: string;
  readonly calendar?: string;
  readonly place?: string;
}

/** Where another language or calendar was asked for, the result says which it is in (9.8.4.8). */
export function formatDate(moment: Lexical, picture: string, locale: Locale, frame: Frame): string {
  const value = fieldsOf(moment) as DateTimeValue;
  const asked = calendarNamed(locale.calendar ?? "AD", frame);
  const calendar = asked === "ISO" ? asked : "AD";
  if (locale.place?.includes("/") && value.timezoneOffset !== undefined) {
    throw unsupported("time zones", `The names of time zones, such as ${quote(locale.place)}, are`);
  }
  const wordy: Marker[] = [];

  function format(marker: Marker): string {
    const { component: letter, written } = marker;
    frame.budget.spend(100 + marker.least);
    if (letter === "Z" || letter === "z") return formatZone(marker, value.timezoneOffset);
    if (letter === "f" && value.second) return formatFraction(marker, value.second.fractionDigits);
    const component = componentOf(letter, value, calendar);
    if (!component) throw new XPathError("FOFD1350", `An xs:${moment.type} has no part ${quote(written)}`);
    const token = tokenFor(marker, component);
    if (isName(token) || isInWords(token) || marker.modifier === "o") wordy.push(marker);
    return formatComponent(marker, token, component);
  }

  const text = picture.replace(/\[\[|\]\]|\[[^[\]]*\]|[[\]]/g, (part) =>
    part === "[[" || part === "]]" ? part[0] : format(parseMarker(part)),
  );
  const language = wordy.length > 0 && isForeign(locale.language) ? "[Language: en]" : "";
  return (asked === calendar ? "" : "[Calendar: AD]") + language + text;
}
