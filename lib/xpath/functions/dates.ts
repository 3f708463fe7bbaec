import { XPathError } from "../errors";
import type { Focus } from "../run";
import { calculate } from "../values/arithmetic";
import { cast } from "../values/cast";
import { delegate } from "../values/delegate";
import { type Atomic, Lexical, stringOf } from "../values/items";
import { ZONE } from "../values/moments";
import type { FunctionTable, Implementation } from "./signature";

const UTC = new Lexical("dayTimeDuration", "PT0S");

const PARTS = {
  dateTime: "year month day hours minutes seconds timezone",
  date: "year month day timezone",
  time: "hours minutes seconds timezone",
  duration: "years months days hours minutes seconds",
};
const PART_TYPES: Partial<Record<string, string>> = { seconds: "decimal", timezone: "dayTimeDuration" };

function delegated(name: string, type: string): Implementation {
  return ({ frame }, ...values: (Atomic | undefined)[]) => {
    const text = delegate((operands) => `${name}(${operands.join()})`, values, frame.budget);
    return text === undefined ? undefined : cast(text, type);
  };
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
  "dateTime(date?, time?)": delegated("dateTime", "dateTime"),
  "adjust-dateTime-to-timezone(dateTime?, [dayTimeDuration?])": adjust,
  "adjust-date-to-timezone(date?, [dayTimeDuration?])": adjust,
  "adjust-time-to-timezone(time?, [dayTimeDuration?])": adjust,
  ...Object.fromEntries(
    Object.entries(PARTS).flatMap(([type, parts]) =>
      parts.split(" ").map((part) => {
        const name = `${part}-from-${type}`;
        return [`${name}(${type}?)`, delegated(name, PART_TYPES[part] ?? "integer")];
      }),
    ),
  ),
};
