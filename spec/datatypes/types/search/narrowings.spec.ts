import { createContext, findNarrowings, listOf, unionOf, xsdTypes } from "../../../../lib/datatypes";
import type { SimpleType } from "../../../../lib/datatypes";
import { xpath } from "../../../../lib/xpath";

const xsd = xsdTypes();
const xsd11 = xsdTypes({ version: "1.1", xpath });
const { string, token, int, decimal, date } = xsd;

type Type = SimpleType<any>;

const matching = (pattern: string, more = {}) => string.restrict({ pattern, ...more });
const among = (...enumeration: string[]) => token.restrict({ enumeration });
const a = (count: number) => "a".repeat(count);

test.each<[string, Type, Type]>([
  ["a wider built-in type", xsd.unsignedByte, xsd.short],
  ["integers as doubles", int, xsd.double],
  ["anything as a string", date, string],
  ["a language as a name token", xsd.language, xsd.NMTOKEN],
  ["a year as an integer", xsd.gYear.restrict({ pattern: "\\d{4}" }), int],
  ["digits as a number", matching("[0-9]{1,9}"), int],
  ["the next integer", int.restrict({ minExclusive: 0 }), xsd.positiveInteger],
  ["digits within bounds", xsd.integer.restrict({ totalDigits: 2 }), xsd.byte],
  ["bounds within digits", xsd.byte, decimal.restrict({ totalDigits: 3, fractionDigits: 0 })],
  ["an escape", matching("[+]"), matching("[\\+]")],
  ["a wider count", matching("[0-9]{3}"), matching("[0-9]{3,4}")],
  ["a count as lengths", matching("[0-9A-Z]{10,32}"), string.restrict({ minLength: 10, maxLength: 34 })],
  ["a category", matching("[0-9٠-٩𝟎-𝟗]"), matching("\\d")],
  ["a reworded pattern", matching("(a|b)*"), matching("(a*b*)*")],
  ["a pattern within an enumeration", token.restrict({ pattern: "[AB][12]" }), among("A1", "A2", "B1", "B2")],
  ["an enumeration within a pattern", among("red"), xsd.NCName.restrict({ pattern: "r.*" })],
  [
    "a range within an enumeration",
    int.restrict({ minInclusive: 1, maxInclusive: 2 }),
    int.restrict({ enumeration: [1, 2] }),
  ],
  ["a value that was never valid", among("a", "bb").restrict({ maxLength: 1 }), among("a")],
  ["a stronger whiteSpace", string.restrict({ maxLength: 4000 }), token.restrict({ maxLength: 4000 })],
  ["large counts", matching("\\w{1,5000}"), matching(".{1,9000}")],
  ["large counts in a row", matching("[a-z]{1,2000}[0-9]{1,2000}"), matching("[a-z0-9]{2,4000}")],
  [
    "large counts and a length",
    matching("[a-z]{1,2000}-[0-9]{1,2000}"),
    string.restrict({ maxLength: 4001 }),
  ],
  [
    "large counts with many open places",
    matching(".{0,2000}x.{0,2000}"),
    matching(".{0,3000}[xy].{0,2000}z?"),
  ],
  ["their length", matching(".{0,2000}x.{0,2000}"), string.restrict({ minLength: 1, maxLength: 4001 })],
  ["a huge length", string.restrict({ maxLength: 1e9 }), matching("[\\s\\S]{0,1000000000}")],
  ["a range split among members", xsd.byte, unionOf([xsd.negativeInteger, xsd.unsignedByte])],
  ["a union within one type", unionOf([xsd.byte, xsd.short]), int],
  ["a wider item", listOf(xsd.byte), listOf(int)],
  ["an item cannot be empty", listOf(string), listOf(string.restrict({ minLength: 1 }))],
  [
    "a value as a list of one",
    date.restrict({ minInclusive: "2000-01-01" }),
    listOf(date.restrict({ minInclusive: "1999-12-31" })),
  ],
  [
    "a pattern within a bound on dates",
    date.restrict({ pattern: "20\\d\\d-.*" }),
    date.restrict({ minInclusive: "1990-01-01" }),
  ],
  [
    "the next day",
    date.restrict({ pattern: ".{10}", maxExclusive: "2020-01-01" }),
    date.restrict({ maxInclusive: "2019-12-31" }),
  ],
  [
    "a bound on doubles",
    decimal.restrict({ minInclusive: 0, maxInclusive: 100 }),
    xsd.double.restrict({ minInclusive: 0, maxInclusive: 100 }),
  ],
  [
    "a bound on durations",
    xsd.duration.restrict({ maxInclusive: "P27D" }),
    xsd.duration.restrict({ maxInclusive: "P1M" }),
  ],
  ["a name as a QName", xsd.NCName, xsd.QName],
  ["another version", date, xsd11.date],
])("proved safe: %s", (_, before, after) => {
  expect(findNarrowings(before, after)).toEqual([]);
});

test.each<[string, Type, Type, [string | undefined, string | undefined][]]>([
  [
    "bounds",
    int,
    xsd.byte,
    [
      ["minInclusive", "-129"],
      ["maxInclusive", "128"],
    ],
  ],
  [
    "a facet that moves to the items",
    token.restrict({ minLength: 3 }),
    listOf(token.restrict({ minLength: 3 })),
    [[undefined, "a a"]],
  ],
  ["a form", decimal, xsd.integer, [[undefined, "0."]]],
  ["date to gYear", date, xsd.gYear, [[undefined, "0001-01-01"]]],
  ["string to integer", string, xsd.integer, [[undefined, ""]]],
  ["the year 0", xsd11.date, date, [[undefined, "0000-01-01"]]],
  [
    "each value",
    among("red", "blue", "green"),
    among("red"),
    [
      ["enumeration", "blue"],
      ["enumeration", "green"],
    ],
  ],
  [
    "a value, by another facet",
    among("red", "blue"),
    token.restrict({ maxLength: 3 }),
    [["maxLength", "blue"]],
  ],
  [
    "a spelling of a value",
    int.restrict({ enumeration: [4] }),
    int.restrict({ pattern: "4" }),
    [["pattern", "04"]],
  ],
  [
    "a length",
    string.restrict({ maxLength: 35 }),
    string.restrict({ maxLength: 3 }),
    [["maxLength", "aaaa"]],
  ],
  [
    "the pattern, not whiteSpace",
    matching(".+"),
    xsd.normalizedString.restrict({ pattern: "[a-z]+" }),
    [["pattern", "0"]],
  ],
  [
    "whiteSpace, not the length",
    token.restrict({ maxLength: 3 }),
    string.restrict({ maxLength: 3 }),
    [["whiteSpace", "aaa "]],
  ],
  ["blank text", string.restrict({ minLength: 1 }), token.restrict({ minLength: 1 }), [["whiteSpace", " "]]],
  ["digits of other scripts", matching("\\d"), matching("[0-9]"), [["pattern", "٠"]]],
  ["a line feed", string, matching(".*"), [["pattern", "\n"]]],
  ["one astral character", matching("."), matching("[^\u{10FFFE}]"), [["pattern", "\u{10FFFE}"]]],
  ["a large count", matching("[a-z]{1,5000}"), matching("[a-z]{1,4999}"), [["pattern", a(5000)]]],
  ["a large count in a choice", matching("a{1,3000}|b"), matching("a{1,2999}|b+"), [["pattern", a(3000)]]],
  ["a large length", string, string.restrict({ maxLength: 1_000_000 }), [["maxLength", a(1_000_001)]]],
  [
    "a length too large to write",
    string,
    string.restrict({ maxLength: 2 ** 31 }),
    [["maxLength", undefined]],
  ],
  ["bytes", xsd.base64Binary, xsd.base64Binary.restrict({ maxLength: 30_000 }), [["maxLength", a(40_004)]]],
  [
    "digits",
    decimal,
    decimal.restrict({ totalDigits: 4, fractionDigits: 2 }),
    [
      ["totalDigits", "10000"],
      ["fractionDigits", ".001"],
    ],
  ],
  ["items", listOf(xsd.NMTOKEN), xsd.NMTOKENS, [["minLength", ""]]],
  [
    "an item",
    listOf(xsd.unsignedShort).restrict({ length: 2 }),
    listOf(xsd.unsignedByte),
    [["maxInclusive", "656 0"]],
  ],
  [
    "a member",
    unionOf([date, xsd.short]),
    unionOf([date, xsd.short.restrict({ maxInclusive: 5 })]),
    [["maxInclusive", "6"]],
  ],
  ["a member that is gone", unionOf([int, among("")]), int, [["enumeration", ""]]],
  [
    "a day",
    date.restrict({ maxInclusive: "2020-01-02" }),
    date.restrict({ maxInclusive: "2020-01-01" }),
    [["maxInclusive", "2020-01-02"]],
  ],
  [
    "a time zone",
    xsd11.date,
    xsd11.date.restrict({ explicitTimezone: "prohibited" }),
    [["explicitTimezone", "0000-01-01Z"]],
  ],
  ["a double", xsd.double, xsd.double.restrict({ minExclusive: 0 }), [["minExclusive", "0"]]],
  [
    "a duration",
    xsd.duration.restrict({ maxInclusive: "P30D" }),
    xsd.duration.restrict({ maxInclusive: "P1M" }),
    [["maxInclusive", "P30D"]],
  ],
  [
    "an assertion that a literal fails",
    xsd11.int,
    xsd11.int.restrict({ assertion: "$value mod 2 = 0" }),
    [["assertion", "1"]],
  ],
])("lost: %s", (_, before, after, expected) => {
  const narrowings = findNarrowings(before, after);
  expect(narrowings.map(({ facet, example }) => [facet, example])).toEqual(expected);
  expect(narrowings.map(({ undecided, details }) => [undecided, details!.reason])).toEqual(
    expected.map(() => [undefined, "lost"]),
  );
});

test("a QName is known by its namespace", () => {
  const named = (uri: string, ...enumeration: string[]) =>
    xsd.QName.restrict({ enumeration }, {}, createContext({ namespaces: { p: uri } }));
  expect(findNarrowings(named("urn:a", "p:x"), named("urn:a", "p:x", "p:y"))).toEqual([]);
  expect(findNarrowings(named("urn:a", "p:x"), named("urn:b", "p:x"))).toEqual([
    { facet: "enumeration", message: '"p:x" is no longer valid', example: "p:x" },
  ]);
});

const tight = xsdTypes({ limits: { searchWork: 1_000_000 } });

test.each<[string, Type, Type, string]>([
  ["assertion", xsd11.int, xsd11.int.restrict({ assertion: "$value * 0 = 0" }), "assertion"],
  [
    "limit",
    tight.string.restrict({ pattern: "[ab]*a[ab]{30}" }),
    tight.string.restrict({ pattern: "(a|b)*a(a|b){30}" }),
    "limit of 1000000 (searchWork)",
  ],
  [
    "values",
    xsd.duration.restrict({ pattern: "P\\dD|PT0+1S" }),
    xsd.duration.restrict({ maxInclusive: "P10D" }),
    "values",
  ],
  ["options", int, xsdTypes({ limits: { literalLength: 20 } }).int, "lower limits"],
])("undecided: %s", (reason, before, after, words) => {
  const [narrowing, ...others] = findNarrowings(before, after);
  expect([narrowing.undecided, narrowing.example, narrowing.details!.reason, others]).toEqual([
    true,
    undefined,
    reason,
    [],
  ]);
  expect(narrowing.message).toMatch(/^undecided: /);
  expect(narrowing.message).toContain(words);
});

test("past the limit, the repeats are stretched for an example", () => {
  const [before, after] = [".{0,200}x.{0,300}", ".{0,200}x.{0,250}"].map((pattern) =>
    tight.string.restrict({ pattern }),
  );
  expect(findNarrowings(before, after)).toMatchObject([{ facet: "pattern", example: `x${a(251)}` }]);
});

test("a pattern past the limit keeps no other facet from being decided", () => {
  const before = tight.string.restrict({ pattern: "[ab]*a[ab]{30}" });
  const after = tight.string.restrict({ pattern: "(a|b)*a(a|b){30}", maxLength: 30 });
  expect(findNarrowings(before, after)).toMatchObject([
    { undecided: true },
    { facet: "maxLength", example: expect.any(String) },
  ]);
});
