import { DateTimeValue } from "../../values/date-time";
import type { DateTimeKind } from "../../values/date-time";
import { ORDER_FACETS } from "../facets/names";
import type { Dialect } from "../options";
import { DateTimeScanner } from "./date-time-scanner";
import type { ScannedSpace } from "./space";

const FORMS: Record<DateTimeKind, string> = {
  dateTime: "YYYY-MM-DDThh:mm:ss, such as 2026-12-21T09:30:00 or 2026-12-21T09:30:00.5+01:00",
  date: "YYYY-MM-DD, such as 2026-12-21",
  time: "hh:mm:ss, such as 09:30:00 or 09:30:00.5+01:00",
  gYearMonth: "YYYY-MM, such as 2026-12",
  gYear: "YYYY, such as 2026",
  gMonthDay: "--MM-DD, such as --12-21",
  gMonth: "--MM, such as --12",
  gDay: "---DD, such as ---21",
};

export function dateTimeSpace({ version }: Dialect, kind: DateTimeKind): ScannedSpace<DateTimeValue> {
  return {
    family: "scanned",
    primitive: kind,
    facets: version === "1.0" ? ORDER_FACETS : [...ORDER_FACETS, "explicitTimezone"],
    ordered: "partial",
    form: FORMS[kind],
    createScanner: (malformed) => new DateTimeScanner(malformed, kind, version),
    absorb: (value) => (value instanceof DateTimeValue && value.kind === kind ? value : undefined),
    key: (value) => value.key(),
    compare: (a, b) => a.compare(b),
    spell: (value) => String(version === "1.0" ? value.normalized() : value),
  };
}
