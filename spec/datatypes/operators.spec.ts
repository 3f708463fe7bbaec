import { xsdTypes } from "../../lib/datatypes";

const ZONES = ["", "Z", "+14:00", "+13:00", "+12:00", "+01:00", "-01:00", "-11:00", "-12:00", "-14:00"];
const YEARS = ["-300000", "-0001", "0001", "1972", "9999", "10000"];
const CLOCKS = ["00:00:00", "00:00:00.05", "00:00:00.5", "23:00:00"];
const DAYS = YEARS.flatMap((year) => [`${year}-01-01`, `${year}-12-31`]);
const LITERALS = {
  dateTime: DAYS.slice(3, -1).flatMap((day, i) => `${day}T${i % 2 ? "00:00:00.5" : "23:00:00"}`),
  date: [...DAYS, "1972-01-02"],
  time: CLOCKS,
  gYearMonth: DAYS.map((day) => day.slice(0, -3)),
  gYear: YEARS,
  gMonthDay: ["--01-01", "--01-02", "--02-29", "--03-01", "--12-31"],
  gMonth: ["--01", "--02", "--12"],
  gDay: ["---01", "---02", "---31"],
};

describe.each(["1.0", "1.1"] as const)("< and > in XSD %s", (version) => {
  const types: any = xsdTypes({ version });

  test.each(Object.entries(LITERALS))("follow compare for %s, in any two zones", (kind, literals) => {
    const values = literals.flatMap((literal) => ZONES.map((zone) => types[kind].evaluate(literal + zone)));
    const keys = values.map((value) => value[Symbol.toPrimitive]("number"));
    const wrong = values.flatMap((a, i) =>
      values.slice(0, i).flatMap((b, j) => {
        const order = a.compare(b);
        // There compare is no order: 23:00:00-05:00 equals 04:00:00Z, yet 05:00:00Z lies between them.
        const mayWrap = order === 0 && kind === "time" && version === "1.0";
        const shown = Number(keys[i] > keys[j]) - Number(keys[i] < keys[j]);
        return order === undefined || mayWrap || shown === order ? [] : [`${a} ${b}`];
      }),
    );
    expect(wrong).toEqual([]);
  });

  test.each([
    ["date", "2026-01-04", "2026-01-05", "2026-02-01"],
    ["date", "2026-01-04", "2026-01-05Z", "2026-01-06"],
    ["dateTime", "2026-01-05", "2026-01-05T10:00:00.5", "2026-01-05T10:00:01"],
    ["dateTime", "2026-01-05T09:59:59Z", "2026-01-05T10:00:00Z", "2026-01-06"],
    ["time", "09:00", "09:30:00", "17:00:00"],
    ["gYearMonth", "2025-12", "2026-01", "2026-02"],
    ["gYear", "2025", "2026", "2027"],
    ["gMonthDay", "--02-28", "--02-29", "--03-01"],
  ])("set a %s against a string as its text", (kind, before, literal, after) => {
    const value = types[kind].evaluate(literal);
    expect([value > before, value >= literal, value <= literal, value < after]).not.toContain(false);
    expect([value < before, value < literal, value > literal, value > after]).not.toContain(true);
  });
});
