import { spend } from "../../text/effort";
import { Decimal } from "../../values/decimal";
import { Duration } from "../../values/duration";
import { ORDER_FACETS } from "../facets/names";
import { bigintCost } from "./characters";
import { FormScanner } from "./form-scanner";
import { lexicalAutomaton } from "./lexical";
import type { ScannedSpace } from "./space";

const SECONDS_IN = { D: 86_400n, H: 3600n, M: 60n, S: 1n };

// Every part is optional, but one must follow "P", and one must follow "T".
const N = "[0-9]+";
const SECONDS = `${N}(\\.${N})?S`;
const TIME = `T(${N}H(${N}M)?(${SECONDS})?|${N}M(${SECONDS})?|${SECONDS})`;
const DAY_TIME = `(${N}D(${TIME})?|${TIME})`;
const YEAR_MONTH = `(${N}Y(${N}M)?|${N}M)`;

const KINDS = {
  duration: {
    parts: `${YEAR_MONTH}${DAY_TIME}?|${DAY_TIME}`,
    form: "PnYnMnDTnHnMnS, such as P1Y2M or PT1.5S",
  },
  yearMonthDuration: { parts: YEAR_MONTH, form: "PnYnM, such as P1Y2M" },
  dayTimeDuration: { parts: DAY_TIME, form: "PnDTnHnMnS, such as P3D or PT1.5S" },
};

function readDuration(literal: string): Duration {
  spend(bigintCost(literal.length));
  const [date, time = ""] = literal.split("T");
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

export function durationSpace(kind: keyof typeof KINDS): ScannedSpace<Duration> {
  const { parts, form } = KINDS[kind];
  return {
    family: "scanned",
    primitive: "duration",
    facets: ORDER_FACETS,
    ordered: "partial",
    form,
    createScanner: (malformed) =>
      new FormScanner(malformed, lexicalAutomaton(`-?P(${parts})`), { value: readDuration }),
    absorb: (value) => (value instanceof Duration ? value : undefined),
    key: String,
    compare: (a, b) => a.compare(b),
    spell: (value) => (kind === "yearMonthDuration" ? String(value).replace(/^PT0S$/, "P0M") : String(value)),
  };
}
