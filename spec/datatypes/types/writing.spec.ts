import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { DatatypeValueError, listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";
import { context, prefixFor, runs, SEEDS, typesWithLiterals, versions } from "./samples";

// Jest cannot load the polyfill's ES modules. Its script runs in a realm of its own, which makes the values foreign too.
const Temporal = runInNewContext(
  `${readFileSync("node_modules/temporal-polyfill/global.js", "utf8")};Temporal`,
);

const xsd = xsdTypes();
const xsd11 = xsdTypes({ version: "1.1" });
const like = (type: SimpleType<any>, pattern: string) => type.restrict({ pattern });
const money = like(xsd.decimal, "-?\\d+\\.\\d{2}");
const cents = xsd.decimal.restrict({ fractionDigits: 2, maxInclusive: 100 });
const local = xsd11.dateTime.restrict({ explicitTimezone: "prohibited" });
const zonedDay = xsd11.date.restrict({ explicitTimezone: "required" });
const wholeUtc = like(xsd.dateTime, "[^.]*Z");
const newYear = new Date("2026-12-31T23:30:00Z");
const round = { round: true };
const warsaw = { timeZone: "Europe/Warsaw" };
const name = (namespaceUri: string, localName: string) => ({ namespaceUri, localName });

const WRITTEN: [SimpleType<any>, any, string, object?][] = [
  [xsd.decimal, 1.5, "1.5"],
  [xsd.decimal, 1e-7, "0.0000001"],
  [xsd.decimal, 0.1 + 0.2, "0.30000000000000004"],
  [xsd.decimal, -0, "0"],
  [xsd.decimal, 16777216.5, "16777216.5"],
  [xsd.decimal, Math.fround(0.1), "0.10000000149011612"],
  [xsd.decimal, 10n ** 30n, `1${"0".repeat(30)}`],
  [xsd.decimal, " 7.10 ", "7.10"],
  [xsd.long, 5, "5"],
  [xsd.int, 5n, "5"],
  [xsd.int, "5.0", "5"],
  [xsd.int, xsd.decimal.evaluate("5.00"), "5"],
  [xsd.int, -2.5, "-3", round],
  [xsd.int, -0.4, "0", round],
  [money, 7.1, "7.10"],
  [money, "7.1", "7.10"],
  [money, 0.5, "0.50"],
  [money, 7n, "7.00"],
  [money, 1.005, "1.01", round],
  [money, -1.005, "-1.01", round],
  [money, 1.0049, "1.00", round],
  [money, 9.999, "10.00", round],
  [cents, 0.1 + 0.2, "0.3", round],
  [cents, 100.004, "100", round],
  [xsd.decimal.restrict({ totalDigits: 4 }), 123.456, "123.5", round],
  [like(xsd.decimal, "\\.\\d{3}"), 0.5, ".500"],
  [like(xsd.decimal, "\\d+\\."), 5, "5."],
  [like(xsd.int, "[+\\-]\\d{30}"), 42, `+${"0".repeat(28)}42`],
  [xsd.double, 1e-7, "1e-7"],
  [xsd.double, 1e21, "1e+21"],
  [xsd.double, -0, "-0"],
  [xsd.double, -Infinity, "-INF"],
  [xsd.double, NaN, "NaN"],
  [xsd.double, 3n, "3"],
  [xsd.float, 0.1, "0.1"],
  [xsd.float, Math.fround(0.1), "0.1"],
  [xsd.float, Math.PI, "3.1415927", round],
  [like(xsd.double, "\\d\\.\\d{3}E[+\\-]\\d\\d"), 1500, "1.500E+03"],
  [like(xsd.double, "0\\.\\d+e-\\d"), 0.015, "0.15e-1"],
  [like(xsd.double, "\\d+\\.\\d\\d"), 2.675, "2.68", round],
  [like(xsd11.double, "\\+.*"), Infinity, "+INF"],
  [xsd.boolean, true, "true"],
  [like(xsd.boolean, "[01]"), false, "0"],
  [xsd.string, " a\t😀 ", " a\t😀 "],
  [xsd.hexBinary, Buffer.from([0xab, 1]), "AB01"],
  [like(xsd.hexBinary, "[a-f][A-F]"), Uint8Array.of(0xab), "aB"],
  [like(xsd.base64Binary, "(.... ?)* ...."), Buffer.from("ABCDEF"), "QUJD REVG"],
  [xsd.QName, name("urn:p", "a"), "p:a", { prefixFor }],
  [xsd.QName, name("http://www.w3.org/XML/1998/namespace", "lang"), "xml:lang"],

  [xsd.dateTime, xsd.dateTime.evaluate("2027-01-01T00:30:00+01:00"), "2027-01-01T00:30:00+01:00"],
  [wholeUtc, xsd.dateTime.evaluate("2027-01-01T00:30:00+01:00"), "2026-12-31T23:30:00Z", { timeZone: "Z" }],
  [xsd.dateTime, newYear, "2026-12-31T23:30:00Z"],
  [xsd.dateTime, runInNewContext("new Date(1)"), "1970-01-01T00:00:00.001Z"],
  [xsd.dateTime, new Date(-1), "1969-12-31T23:59:59.999Z"],
  [xsd.dateTime, newYear, "2027-01-01T00:30:00+01:00", warsaw],
  [xsd.dateTime, new Date("2026-07-01T00:00:00Z"), "2026-07-01T02:00:00+02:00", warsaw],
  [xsd.dateTime, newYear, "2026-12-31T20:00:00-03:30", { timeZone: "-03:30" }],
  [xsd.dateTime, newYear, "2026-12-31T23:30:00Z", { timeZone: 0 }],
  [xsd.dateTime, new Date("0000-06-01T00:00:00Z"), "-0001-06-01T00:00:00Z"],
  [xsd11.dateTime, new Date("0000-06-01T00:00:00Z"), "0000-06-01T00:00:00Z"],
  [xsd.dateTime, new Date(8.64e15), "275760-09-13T00:00:00Z"],
  [local, newYear, "2027-01-01T00:30:00", warsaw],
  [like(xsd.dateTime, ".*\\.\\d{3}\\+.*"), newYear, "2026-12-31T23:30:00.000+00:00"],
  [wholeUtc, new Date("2026-12-31T23:59:59.5Z"), "2027-01-01T00:00:00Z", round],
  [like(xsd.dateTime, ".*T24.*"), new Date("2027-01-01"), "2026-12-31T24:00:00Z"],
  [xsd.date, newYear, "2027-01-01", warsaw],
  [xsd.date, newYear, "2026-12-31", { timeZone: "UTC" }],
  [xsd.date, new Date("1800-01-01T04:56:02Z"), "1800-01-01", { timeZone: "America/New_York" }],
  [xsd.date, new Date("1800-01-01T04:56:01Z"), "1799-12-31", { timeZone: "America/New_York" }],
  [zonedDay, newYear, "2027-01-01+01:00", warsaw],
  [xsd.time, newYear, "00:30:00+01:00", warsaw],
  [xsd.gYear, newYear, "2027", warsaw],
  [xsd.gYearMonth, newYear, "2027-01", warsaw],
  [xsd.gMonthDay, newYear, "--01-01", warsaw],
  [xsd.gMonth, newYear, "--01", warsaw],
  [xsd.gDay, newYear, "---01", warsaw],
  [like(xsd.time, ".*Z"), "00:30:00+01:00", "23:30:00Z", { timeZone: "Z" }],

  [xsd.dateTime, Temporal.Instant.from("1969-12-31T23:59:59.000000001Z"), "1969-12-31T23:59:59.000000001Z"],
  [xsd.dateTime, Temporal.ZonedDateTime.from("2027-01-01T00:30[Europe/Warsaw]"), "2027-01-01T00:30:00+01:00"],
  [xsd.date, Temporal.ZonedDateTime.from("2027-01-01T00:30[Europe/Warsaw]"), "2027-01-01"],
  [xsd.dateTime, Temporal.PlainDateTime.from("2026-07-01T10:00"), "2026-07-01T10:00:00"],
  [xsd11.dateTimeStamp, Temporal.PlainDateTime.from("2026-10-25T03:00"), "2026-10-25T03:00:00+01:00", warsaw],
  [xsd.date, Temporal.PlainDate.from("2026-07-01[u-ca=gregory]"), "2026-07-01"],
  [xsd.date, Temporal.PlainDate.from("+012026-07-01"), "12026-07-01"],
  [xsd.date, Temporal.PlainDate.from("-000001-07-01"), "-0002-07-01"],
  [zonedDay, Temporal.PlainDate.from("2026-07-01"), "2026-07-01+02:00", warsaw],
  [xsd.time, Temporal.PlainTime.from("10:00:00.25"), "10:00:00.25"],
  [xsd.gYearMonth, Temporal.PlainYearMonth.from("2026-07"), "2026-07"],
  [xsd.gMonthDay, Temporal.PlainMonthDay.from("02-29"), "--02-29"],
  [xsd.duration, Temporal.Duration.from({ minutes: 90 }), "PT90M"],
  [xsd.duration, Temporal.Duration.from("-P1M2W3DT0.5S"), "-P1M17DT0.5S"],
  [xsd11.yearMonthDuration, Temporal.Duration.from("PT0S"), "P0M"],
  [like(xsd.duration, "PT\\d+H\\d+M"), "P1DT30M", "PT24H30M"],
  [like(xsd.duration, "PT\\d+S"), "PT1M0.5S", "PT61S", round],

  [like(xsd.duration, "P1Y12M"), "P2Y", "P1Y12M"],
  [listOf(money), [1, 2.5], "1.00 2.50"],
  [listOf(xsd.int), [], ""],
  [xsd.NMTOKENS, "a  b", "a b"],
  [like(listOf(xsd.decimal), "\\d\\.\\d \\d{3}"), [0.5, 2], "0.5 002"],
  [like(listOf(like(xsd.int, "\\d|\\d{3}")), "\\d{2,}"), [7], "007"],
  [unionOf([xsd.boolean, xsd.int]), 1, "01"],
  [unionOf([xsd.decimal, xsd.double]), 15, "1.5E1"],
  [unionOf([xsd.int, xsd.decimal]), 1.5, "1.5", round],
  [unionOf([xsd.int, xsd.token]), "42", "42"],
  [unionOf([xsd.int, listOf(xsd.date)]), [newYear], "2027-01-01", warsaw],
  [unionOf([xsd.date, xsd.dateTime]), newYear, "2027-01-01T00:30:00+01:00", warsaw],
  [like(unionOf([xsd.date, xsd.decimal]), "\\d+\\.\\d\\d"), 3, "3.00"],
];

test.each(WRITTEN.map(([type, value, literal, options]) => ({ type, value, literal, options })))(
  "$type.displayName writes $literal",
  ({ type, value, literal, options }) => {
    expect(type.toLiteral(value, options)).toBe(literal);
  },
);

const REFUSED: [SimpleType<any>, any, string, string?, object?][] = [
  [money, 1.005, "pattern-mismatch", "round"],
  [cents, 0.1 + 0.2, "too-many-fraction-digits", "round"],
  [cents, 100.4, "too-large", undefined, round],
  [like(cents, "\\d+\\.\\d\\d"), 100.4, "too-large"],
  [xsd.decimal.restrict({ enumeration: 1 }), 1.2, "not-enumerated"],
  [xsd.int, 1.5, "inexact", "round"],
  [xsd.float, 16777217, "inexact", "round"],
  [xsd.float, 1e-50, "inexact", "round"],
  [xsd.double, 2n ** 53n + 1n, "inexact", "round"],
  [xsd.float, 1e39, "wrong-kind", undefined, round],
  [xsd.long, 2 ** 53, "unsafe-integer", undefined, round],
  [xsd.decimal, -1e21, "unsafe-integer"],
  [xsd.decimal, NaN, "wrong-kind"],
  [xsd.decimal, "1e-7", "unexpected-character"],
  [xsd.byte, 128, "too-large"],
  [xsd.boolean, 1, "wrong-kind"],
  [xsd.string, 1, "wrong-kind"],
  [xsd.string, null, "wrong-kind"],
  [xsd.date, undefined, "wrong-kind"],
  [xsd.date, Object.create(null), "wrong-kind"],
  [xsd.int, [1], "wrong-kind"],
  [xsd.string, "a\0", "illegal-character"],
  [xsd.anyURI, "\ud83d", "illegal-character"],
  [listOf(xsd.token), ["\uffff"], "illegal-character"],
  [listOf(xsd.token), "a \uffff", "illegal-character"],
  [xsd.token, " a", "read-as-another-value"],
  [listOf(xsd.string), ["a b"], "read-as-another-value"],
  [listOf(xsd.string), ["a", ""], "read-as-another-value"],
  [listOf(xsd.int), new Array(1), "wrong-kind"],
  [unionOf([xsd.string, xsd.int]), 1, "read-as-another-value"],
  [xsd.NMTOKENS, [], "too-short"],
  [xsd.QName, name("urn:q", "a"), "missing-prefix", "prefixFor", { prefixFor }],
  [
    listOf(xsd.QName),
    [name("urn:default", "a"), name("", "a")],
    "missing-prefix",
    "prefixFor",
    { prefixFor },
  ],
  [xsd.dateTime, new Date(NaN), "invalid-date"],
  [xsd.date, new Date(NaN), "invalid-date", undefined, warsaw],
  [xsd.date, newYear, "missing-time-zone", "timeZone"],
  [xsd.time, Temporal.Instant.fromEpochMilliseconds(0), "missing-time-zone", "timeZone"],
  [xsd.date, newYear, "unknown-time-zone", "timeZone", { timeZone: "Europe/Warszawa" }],
  [xsd.dateTime, newYear, "timezone-out-of-range", undefined, { timeZone: "+15:00" }],
  [
    xsd.dateTime,
    Temporal.ZonedDateTime.from("1960-01-01T00:00[Africa/Monrovia]"),
    "timezone-out-of-range",
    "timeZone",
  ],
  [
    xsd.dateTime,
    new Date("1800-01-01"),
    "timezone-out-of-range",
    undefined,
    { timeZone: "America/New_York" },
  ],
  [xsd.dateTime, "2026-01-01T00:00", "incomplete"],
  [xsd11.dateTimeStamp, "2026-01-01T00:00:00", "unknown-time-zone", "timeZone", { timeZone: NaN }],
  [xsd.QName, "a", "wrong-kind"],
  [xsd.date, newYear, "unknown-time-zone", "timeZone", { timeZone: 3_600_000 }],
  [xsd.date, newYear, "unknown-time-zone", "timeZone", { timeZone: "+25:00" }],
  [like(local, "[^.]*"), new Date(1), "pattern-mismatch", "round"],
  [local, newYear, "timezone-prohibited", "timeZone"],
  [wholeUtc, new Date(1), "pattern-mismatch", "round"],
  [wholeUtc, "2027-01-01T00:30:00+01:00", "pattern-mismatch", "timeZone"],
  [xsd11.dateTimeStamp, Temporal.PlainDateTime.from("2026-07-01T10:00"), "timezone-required", "timeZone"],
  [xsd11.dateTimeStamp, "2026-10-25T02:30:00", "ambiguous-time", "timeZone", warsaw],
  [xsd11.dateTimeStamp, "2026-03-29T02:30:00", "ambiguous-time", "timeZone", warsaw],
  [like(xsd.time, "11.*"), "10:00:00", "pattern-mismatch"],
  [like(xsd.time, ".*\\+.*"), "10:00:00", "unknown-time-zone", "timeZone", warsaw],
  [xsd.dateTime, Temporal.PlainDate.from("2026-07-01"), "wrong-kind"],
  [xsd.date, xsd.dateTime.evaluate("2026-07-01T10:00:00"), "wrong-kind"],
  [xsd.duration, newYear, "wrong-kind"],
];

function refusalOf(write: () => unknown): DatatypeValueError {
  try {
    write();
  } catch (error) {
    if (error instanceof DatatypeValueError) return error;
    throw error;
  }
  throw new Error("It was written");
}

test.each(
  REFUSED.map(([type, value, reason, option, options]) => ({ type, value, reason, option, options })),
)("$type.displayName refuses with $reason", ({ type, value, reason, option, options }) => {
  const { details, message } = refusalOf(() => type.toLiteral(value, options));
  expect([details.reason, details.option]).toEqual([reason, option]);
  expect(message).toContain(option ?? "");
});

test("a refusal says what rounding would give, and which item is at fault", () => {
  const { details, issue } = refusalOf(() => listOf(cents).toLiteral([1, 2.345]));
  expect(details).toMatchObject({ expected: 2, suggestion: "1 2.35" });
  expect(issue).toMatchObject({ code: "facet", facet: "fractionDigits", item: 2 });
});

test("a misspelt option is refused", () => {
  expect(() => xsd.int.toLiteral(1, { rounds: true } as never)).toThrow('did you mean "round"');
});

test("format finds the spelling that a pattern demands, and sends other kinds to toLiteral", () => {
  const formatted = (pattern: string, literal: string) =>
    like(xsd.duration, pattern).format(xsd.duration.evaluate(literal));
  expect(formatted("P\\d+D", "PT0S")).toBe("P0D");
  expect(formatted("PT\\d+H\\d+M\\d+S", "PT1H")).toBe("PT1H0M0S");
  expect(formatted("-P\\d{4}Y\\d\\dM\\d\\dDT.*\\.\\d{3}S", "-P13MT1S")).toBe("-P0001Y01M00DT1.000S");
  expect(like(xsd11.time, ".*Z").format(xsd11.time.evaluate("10:00:00+01:00"))).toBe("09:00:00Z");
  expect(() => xsd.decimal.format(1.5 as never)).toThrow("toLiteral");
  expect(() => xsd.dateTime.format(new Date() as never)).toThrow(/not a Date; .*toLiteral/);
});

describe("evaluate gives back what toLiteral wrote", () => {
  function assertReturns(type: SimpleType<any>, value: any) {
    const back = type.evaluate(type.toLiteral(value, { prefixFor }), context);
    assert.ok(type.sameValue(back, value));
    if (type.variety === "atomic") assert.deepEqual(back, value);
  }

  const isMisread = (error) =>
    error instanceof DatatypeValueError && error.details.reason === "read-as-another-value";

  /** Only its spare whitespace keeps the literal from an earlier member. The search adds none, and refuses. */
  function isChosenBySpace(type: SimpleType<any>, literal: string) {
    const bare = xsd.token.normalize(literal);
    return (
      type.variety === "union" &&
      type.isValid(bare, context) &&
      !type.sameValue(type.evaluate(bare, context), type.evaluate(literal, context))
    );
  }

  test("for derived types, lists and unions", () => {
    let written = 0;
    const property = fc.property(typesWithLiterals, ({ type, literals }) => {
      for (const literal of literals.filter((each) => each.isWellFormed() && !each.includes("\0"))) {
        if (!type.isValid(literal, context)) continue;
        try {
          assertReturns(type, type.evaluate(literal, context));
          written++;
        } catch (error) {
          if (!(isMisread(error) && isChosenBySpace(type, literal))) throw error;
        }
      }
    });
    fc.assert(property, runs(200));
    expect(written).toBeGreaterThan(200);
  });

  test.each(["1.0", "1.1"] as const)("for every built-in type of XSD %s", (version) => {
    const digits = fc.stringMatching(/^[0-9]{1,25}$/);
    const instants = fc.date({
      min: new Date("0001-01-01"),
      max: new Date("9999-01-01"),
      noInvalidDate: true,
    });
    const literals = fc.oneof(
      fc
        .tuple(fc.constantFrom("", "-"), digits, fc.constantFrom("", ".", "E-"), digits)
        .map((parts) => parts.join("")),
      fc.integer({ min: -300, max: 300 }).map(String),
      fc.string({ unit: "grapheme", maxLength: 4 }),
      fc.base64String(),
      fc.stringMatching(
        /^-?P([0-9]{1,3}Y)?([0-9]{1,3}M)?([0-9]{1,3}D)?(T[0-9]{1,3}H[0-9]{1,5}\.[0-9]{1,4}S)?$/,
      ),
      fc
        .tuple(instants, fc.nat(7), fc.constantFrom("", "Z", "+05:45", "-14:00"))
        .map(([date, kind, zone]) => {
          const [prefix, start, end] = (
            [
              ["", 0, 23],
              ["", 0, 10],
              ["", 11, 23],
              ["", 0, 7],
              ["", 0, 4],
              ["--", 5, 10],
              ["--", 5, 7],
              ["---", 8, 10],
            ] as const
          )[kind];
          return prefix + date.toISOString().slice(start, end) + zone;
        }),
    );
    const pool = [...fc.sample(literals, runs(150)), ...Object.values(SEEDS).flat()].filter((text) =>
      text.isWellFormed(),
    );
    for (const type of Object.values<SimpleType<any>>(xsdTypes({ version }))) {
      const valid = pool.filter((literal) => type.isValid(literal, context));
      expect(valid.length).toBeGreaterThan(1);
      for (const literal of valid) assertReturns(type, type.evaluate(literal, context));
    }
  });

  test("for JavaScript's own values", () => {
    const zones = fc.constantFrom("UTC", "Asia/Kathmandu", "America/St_Johns", "Australia/Lord_Howe");
    const dates = fc.date({ min: new Date("1970-01-01"), noInvalidDate: true, max: new Date("2200-01-01") });
    const property = fc.property(
      fc.double(),
      fc.float(),
      dates,
      zones,
      versions,
      (double, float, date, timeZone, version) => {
        const types = xsdTypes({ version });
        assertReturns(types.double, double);
        assertReturns(types.float, float);
        if (Math.abs(double) < 2 ** 53) {
          assert.equal(types.decimal.evaluate(types.decimal.toLiteral(double)).toNumber(), double + 0);
        }
        const zoned = Temporal.Instant.fromEpochMilliseconds(date.getTime()).toZonedDateTimeISO(timeZone);
        assert.deepEqual(
          types.dateTime.evaluate(types.dateTime.toLiteral(date, { timeZone })).toDate(),
          date,
        );
        assert.equal(types.dateTime.toLiteral(zoned), types.dateTime.toLiteral(date, { timeZone }));
        assert.equal(types.date.toLiteral(date, { timeZone }), zoned.toPlainDate().toString());
      },
    );
    fc.assert(property, runs(100));
  });
});
