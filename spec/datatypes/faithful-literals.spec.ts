import { unionOf, xsdTypes } from "../../lib/datatypes";

const { date, dateTime, double, duration, float, gYear, gYearMonth, int } = xsdTypes();
const instant = new Date("2026-12-31T23:30:00Z");
const timeZone = "Europe/Paris";

test.each([
  ["a union keeps the day", unionOf([gYear, gYearMonth, date]), instant, { timeZone }, "2027-01-01"],
  ["or the month", unionOf([gYear, gYearMonth]), instant, { timeZone }, "2027-01"],
  [
    "a type may demand UTC",
    dateTime.restrict({ pattern: ".*Z" }),
    instant,
    { timeZone },
    "2026-12-31T23:30:00Z",
  ],
  [
    "UTC has a plus",
    dateTime.restrict({ pattern: ".*[+\\-]..:.." }),
    instant,
    {},
    "2026-12-31T23:30:00+00:00",
  ],
  ["a float keeps an integer's digits", float, 2 ** 31, {}, "2147483648"],
  ["a double holds a power of two", double, 2n ** 60n, {}, String(2 ** 60)],
  ["zero may have a minus", duration.restrict({ pattern: "-P\\d+D" }), duration.evaluate("PT0S"), {}, "-P0D"],
])("%s", (_, type: any, value, options, literal) => {
  expect(type.toLiteral(value, options)).toBe(literal);
});

test("only true asks for rounding", () => {
  expect(() => int.toLiteral(1.5, { round: "false" as any })).toThrow("exactly");
});
