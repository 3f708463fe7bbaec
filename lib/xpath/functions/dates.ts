import { type DateTimeValue, type Duration, SECONDS_PER_DAY } from "../../datatypes/internal";
import { XPathError } from "../errors";
import type { Focus } from "../run";
import { calculate } from "../values/arithmetic";
import { cast } from "../values/cast";
import { PARSING_COST } from "../values/compare";
import { Exact, integer } from "../values/exact";
import { type Atomic, Lexical, stringOf } from "../values/items";
import { durationOf, fieldsOf, ZONE } from "../values/moments";
import type { FunctionTable, Implementation } from "./signature";

const UTC = new Lexical("dayTimeDuration", "PT0S");

const PARTS = {
  dateTime: "year month day hours minutes seconds timezone",
  date: "year month day timezone",
  time: "hours minutes seconds timezone",
  duration: "years months days hours minutes seconds",
};

type Part<Value> = (value: Value) => Atomic | undefined;

const MOMENT_PARTS: Record<string, Part<DateTimeValue>> = {
  year: ({ year = 0n }) => new Exact("integer", year),
  month: ({ month = 0 }) => integer(month),
  day: ({ day = 0 }) => integer(day),
  hours: ({ hour = 0 }) => integer(hour),
  minutes: ({ minute = 0 }) => integer(minute),
  seconds: ({ second }) => Exact.parse(String(second)),
  timezone: ({ timezoneOffset: minutes }) =>
    minutes === undefined ? undefined : durationOf("dayTimeDuration", integer(minutes * 60)),
};

const secondsOf = ({ seconds }: Duration): Exact => Exact.parse(seconds.toString());

const DURATION_PARTS: Record<string, Part<Duration>> = {
  years: ({ months }) => new Exact("integer", months / 12n),
  months: ({ months }) => new Exact("integer", months % 12n),
  days: (value) => secondsOf(value).wholeQuotient(integer(SECONDS_PER_DAY)),
  hours: (value) => secondsOf(value).wholeQuotient(integer(3600)).modulo(integer(24)),
  minutes: (value) => secondsOf(value).wholeQuotient(integer(60)).modulo(integer(60)),
  seconds: (value) => secondsOf(value).modulo(integer(60)),
};

function accessor(part: Part<never>): Implementation {
  return ({ frame }, value?: Lexical) => {
    frame.budget.spend(PARSING_COST + (value?.text.length ?? 0));
    return value && part(fieldsOf(value) as never);
  };
}

function combine({ frame }: Focus, date?: Lexical, time?: Lexical): Atomic | undefined {
  if (!date || !time) return undefined;
  frame.budget.spend(2 * PARSING_COST + date.text.length + time.text.length);
  const zones = new Set([date, time].flatMap(({ text }) => ZONE.exec(text)?.[0] ?? []));
  if (zones.size > 1) throw new XPathError("FORG0008", "The date and the time have different time zones");
  return cast(
    `${date.text.replace(ZONE, "")}T${time.text.replace(ZONE, "")}${[...zones].join()}`,
    "dateTime",
  );
}

function now(type: string): Implementation {
  return ({ frame }) => {
    frame.budget.spend(200);
    return cast(cast(frame.run.now.toISOString(), "dateTimeStamp"), type);
  };
}

function zoneOf(offset: Lexical): string {
  const [, sign = "", hours = "0", minutes = "0"] = /^(-?)PT(?:(\d+)H)?(?:(\d+)M)?(?:0S)?$/.exec(
    offset.text,
  ) ?? ["", "", "99"];
  if (Number(hours) * 60 + Number(minutes) > 14 * 60) {
    throw new XPathError("FODT0003", `${offset.text} is not a time zone`);
  }
  return `${sign || "+"}${hours.padStart(2, "0")}:${minutes.padStart(2, "0")}`;
}

/** Without a second argument it takes the implicit time zone; with an empty one, none. */
function adjust(
  { frame }: Focus,
  value: Lexical | undefined,
  ...given: (Lexical | undefined)[]
): Atomic | undefined {
  if (!value) return undefined;
  const offset = given.length === 0 ? UTC : given[0];
  const type = value.type === "dateTimeStamp" ? "dateTime" : value.type;
  const local = (text: string): string => text.replace(ZONE, "");
  if (!offset || !ZONE.test(value.text)) {
    return cast(local(value.text) + (offset ? zoneOf(offset) : ""), type);
  }
  const zone = zoneOf(offset);
  const moment = type === "time" ? cast(`1972-12-31T${value.text}`, "dateTime") : cast(value, "dateTime");
  const subtract = (a: Atomic, b: Atomic): Atomic => calculate("-", a, b, "2.0", frame.budget);
  // The same clock reading in the new zone, moved back by as much as that is later.
  const sameReading = cast(local(stringOf(moment)) + zone, "dateTime");
  return cast(subtract(sameReading, subtract(sameReading, moment)), type);
}

export const DATE_FUNCTIONS: FunctionTable = {
  "current-dateTime()": now("dateTimeStamp"),
  "current-date()": now("date"),
  "current-time()": now("time"),
  "implicit-timezone()": () => UTC,
  "dateTime(date?, time?)": combine,
  "adjust-dateTime-to-timezone(dateTime?, [dayTimeDuration?])": adjust,
  "adjust-date-to-timezone(date?, [dayTimeDuration?])": adjust,
  "adjust-time-to-timezone(time?, [dayTimeDuration?])": adjust,
  ...Object.fromEntries(
    Object.entries(PARTS).flatMap(([type, parts]) =>
      parts.split(" ").map((part) => {
        const name = `${part}-from-${type}`;
        return [`${name}(${type}?)`, accessor((type === "duration" ? DURATION_PARTS : MOMENT_PARTS)[part])];
      }),
    ),
  ),
};
