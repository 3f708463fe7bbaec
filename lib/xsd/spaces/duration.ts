import { Decimal } from "../../values/decimal";
import { Duration } from "../../values/duration";
import { ORDER_FACETS } from "../facets/names";
import { codeAt, LETTER_T, MINUS, POINT, skipDigits } from "./characters";
import { faultAt } from "./fault";
import type { Fault, Rule } from "./fault";
import { Scanner } from "./space";
import type { ScannedSpace } from "./space";

const LETTER_P = 0x50;
const LETTER_S = 0x53;

/** The units in their order; "T" parts the date from the time. */
const UNITS = "YMDTHMS";
const UNIT_CODES = Array.from(UNITS, (unit) => unit.charCodeAt(0));
const TIME_MARK = UNITS.indexOf("T");
const SECONDS_IN = { D: 86_400n, H: 3600n, M: 60n, S: 1n };

/** For each type: the part of `UNITS` that it may use, and an example. */
const KINDS = {
  duration: { first: 0, end: UNITS.length, form: "PnYnMnDTnHnMnS, such as P1Y2M or PT1.5S" },
  yearMonthDuration: { first: 0, end: 2, form: "PnYnM, such as P1Y2M" },
  dayTimeDuration: { first: 2, end: UNITS.length, form: "PnDTnHnMnS, such as P3D or PT1.5S" },
};

class DurationScanner extends Scanner<Duration> {
  constructor(
    malformed: Rule,
    private readonly firstUnit: number,
    private readonly unitsEnd: number,
  ) {
    super(malformed);
  }

  scan(text: string, start: number, end: number): Fault | null {
    let at = codeAt(text, start, end) === MINUS ? start + 1 : start;
    if (codeAt(text, at, end) !== LETTER_P) return faultAt(this.malformed, text, at, end);
    let unit = this.firstUnit;
    let unitsEnd = Math.min(this.unitsEnd, TIME_MARK);
    do {
      if (codeAt(text, ++at, end) === LETTER_T && unit <= TIME_MARK && this.unitsEnd > TIME_MARK) {
        unit = TIME_MARK + 1;
        unitsEnd = this.unitsEnd;
        at++;
      }
      const numberStart = at;
      at = skipDigits(text, at, end);
      let code = codeAt(text, at, end);
      if (code === POINT && unit > TIME_MARK && unit < unitsEnd && at > numberStart) {
        const fractionStart = at + 1;
        at = skipDigits(text, fractionStart, end);
        code = codeAt(text, at, end);
        if (at === fractionStart || code !== LETTER_S) return faultAt(this.malformed, text, at, end);
      }
      while (unit < unitsEnd && UNIT_CODES[unit] !== code) unit++;
      if (at === numberStart || unit++ === unitsEnd) return faultAt(this.malformed, text, at, end);
    } while (at + 1 < end);
    return null;
  }

  value(text: string, start: number, end: number): Duration {
    const [date, time = ""] = text.slice(start, end).split("T");
    const sign = date.startsWith("-") ? "-" : "";
    let [months, seconds, fraction] = [0n, 0n, ""];
    for (const [, count, unit] of date.matchAll(/(\d+)(\D)/g)) {
      if (unit === "D") seconds = BigInt(count) * SECONDS_IN.D;
      else months += BigInt(count) * (unit === "Y" ? 12n : 1n);
    }
    for (const [, count, decimals, unit] of time.matchAll(/(\d+)\.?(\d*)(\D)/g)) {
      seconds += BigInt(count) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
      fraction = decimals;
    }
    return Duration.fromParts(
      sign ? -months : months,
      Decimal.fromLiteral(`${sign}${String(seconds)}.${fraction}`),
    );
  }
}

export function durationSpace(kind: keyof typeof KINDS): ScannedSpace<Duration> {
  const { first, end, form } = KINDS[kind];
  return {
    family: "scanned",
    primitive: "duration",
    facets: ORDER_FACETS,
    ordered: "partial",
    form,
    valueKind: "a Duration",
    createScanner: (malformed) => new DurationScanner(malformed, first, end),
    absorb: (value) => (value instanceof Duration ? value : undefined),
    key: String,
    compare: (a, b) => a.compare(b),
    spell: (value) => [
      kind === "yearMonthDuration" ? value.toString().replace(/^PT0S$/, "P0M") : value.toString(),
    ],
  };
}
