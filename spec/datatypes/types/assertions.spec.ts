import {
  createContext,
  DatatypeDefinitionError,
  findNarrowings,
  getXsdLibrary,
  listOf,
  unionOf,
  xsdTypes,
} from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";
import { xpath } from "../../../lib/xpath";

const xsd = xsdTypes({ version: "1.1", xpath });
const context = createContext({
  namespaces: { p: "urn:p" },
  notations: ["p:png"],
  unparsedEntities: ["logo"],
});
const asserting = (base: string | SimpleType<any>, assertion: string | string[]): SimpleType<any> =>
  (typeof base === "string" ? xsd[base] : base).restrict({ assertion });
const even = asserting("int", "$value mod 2 = 0");

function streamed(type: SimpleType<any>, literal: string, size: number) {
  const stream = type.createStreamingValidator(context);
  for (let at = 0; at < literal.length; at += size) stream.addCharacters(literal.slice(at, at + size));
  return stream.explain();
}

// Each row: the type, the test, a literal for which it holds, and one for which it does not.
test.each<[any, string, string, string]>([
  ["int", "$value mod 2 = 0", " 42\n", "43"],
  ["decimal", "$value + 0.2 eq 0.3", "0.1", "0.10000000000000000001"],
  ["decimal", "$value mod 0.05 = 0", "1.15", "1.151"],
  ["long", "$value mod 2 = 1", "9007199254740993", "9007199254740994"],
  ["integer", "$value ne 9007199254740992", "9007199254740993", "9007199254740992"],
  ["decimal", "$value div 3 * 3 eq 1", "1", "1.000000000000000000000000000001"],
  ["decimal", "1 div 3 gt $value", "0.3333333333333333333333333", "0.3333333333333333333333334"],
  ["decimal", "round-half-to-even($value div 3, 25) eq 0.6666666666666666666666667", "2", "1"],
  ["decimal", "xs:integer($value div 3) eq -1 and abs($value div 3) gt 1", "-4", "-3"],
  ["decimal", "string($value div 1073741824) eq '0.000000000931322574615478515625'", "1", "2"],
  ["decimal", "number($value div 3) eq 1e0 div 3", "1", "2"],
  ["decimal", "xs:float($value) gt 1", "1.00000005960464477539062500001", "1.000000059604644775390625"],
  ["float", "$value gt 1", "1.00000005960464477539062500001", "1.000000059604644775390625"],
  ["double", "$value ne $value", "NaN", "INF"],
  ["boolean", "$value", "1", "false"],
  ["string", "$value castable as xs:date", "2024-02-29", "2026-02-30"],
  ["string", "$value castable as xs:long", "9223372036854775807", "9223372036854775808"],
  ["string", "$value castable as xs:ENTITY", "a", "1"],
  ["string", "matches($value, '^\\p{L}+$', 'i') and string-length($value) = 2", "é𝒜", "é1"],
  ["string", "$value eq ' a  b'", " a  b", "a b"],
  ["token", "$value eq 'a b' and $value instance of xs:token", " a \n b ", "ab"],
  ["anyURI", "starts-with($value, 'urn:')", "urn:a", "tag:a"],
  ["ENTITY", "$value eq 'logo'", "logo", "other"],
  ["hexBinary", "$value eq xs:hexBinary(xs:base64Binary('D7c='))", "0fb7", "0fb8"],
  ["QName", "namespace-uri-from-QName($value) eq 'urn:p' and prefix-from-QName($value) eq 'p'", "p:a", "a"],
  ["NOTATION", "$value instance of xs:NOTATION", "p:png", "p:gif"],
  ["date", "$value lt current-date()", "1066-10-14", "9999-01-01"],
  ["date", "year-from-date($value) mod 2 = 1", "9007199254740993-01-01", "9007199254740992-01-01"],
  ["date", "$value + xs:yearMonthDuration('P1M') eq xs:date('2024-02-29')", "2024-01-31", "2024-01-28"],
  [
    "dateTime",
    "seconds-from-dateTime($value) gt 1",
    "2026-01-01T00:00:01.00000000000000000001",
    "2026-01-01T00:00:01",
  ],
  [
    "dateTime",
    "$value eq dateTime(xs:date('0050-01-01'), xs:time('10:00:00.0001Z'))",
    "0050-01-01T11:00:00.0001+01:00",
    "0050-01-01T10:00:00Z",
  ],
  [
    "dateTimeStamp",
    "timezone-from-dateTime($value) eq xs:dayTimeDuration('-PT5H30M')",
    "2026-01-01T00:00:00-05:30",
    "2026-01-01T00:00:00Z",
  ],
  ["time", "hours-from-time($value) = 9 to 17", "09:30:00", "18:00:00"],
  [
    "dayTimeDuration",
    "$value + xs:dayTimeDuration('PT0.2S') eq xs:dayTimeDuration('PT0.3S')",
    "PT0.1S",
    "PT0.10000000000000000001S",
  ],
  ["dayTimeDuration", "$value div xs:dayTimeDuration('PT3S') * 3 eq 1", "PT1S", "PT2S"],
  ["yearMonthDuration", "$value * 1.5 eq xs:yearMonthDuration('P5M')", "P3M", "P4M"],
  [
    "duration",
    "days-from-duration($value) eq -9007199254740993 and minutes-from-duration($value) eq -1",
    "-P9007199254740993DT90S",
    "-P9007199254740992DT90S",
  ],
  ["NMTOKENS", "count($value) eq 2 and $value[2] eq 'b'", " a  b ", "a"],
  [listOf(xsd.decimal), "sum($value) eq 1", "0.1 0.2 0.3 0.4", ""],
  [listOf(xsd.int), "avg($value) * 3 eq 4", "1 1 2", "1 1 1"],
  [
    listOf(xsd.long),
    "count($value) eq count(distinct-values($value))",
    "9007199254740992 9007199254740993",
    "1 +01",
  ],
  [listOf(xsd.int), "every $i in 2 to count($value) satisfies $value[$i] gt $value[$i - 1]", "1 2 10", "2 1"],
  [listOf(even), "true()", "2 4", "2 3"],
  [unionOf([even, xsd.token]), "$value instance of xs:int", " 2 ", "3"],
  [unionOf([xsd.date, listOf(xsd.int)]), "count($value) ne 2", "2026-01-01", "1 2"],
  [listOf(unionOf([xsd.int, xsd.NCName])), "$value[1] instance of xs:NCName", "a 1", "1 a"],
  [
    unionOf([unionOf([xsd.token]).restrict({ assertion: "true()" })]).restrict({ pattern: "a|b" }),
    "$value eq 'a'",
    " a ",
    "b",
  ],
])("%s with %s", (base, assertion, good, bad) => {
  const type = asserting(base, assertion);
  expect(type.explain(good, context)).toBeNull();
  const issue = type.explain(bad, context);
  expect(issue?.code).toMatch(/facet|undeclared/);
  for (const size of [1, 4]) {
    expect([streamed(type, good, size), streamed(type, bad, size)]).toEqual([null, issue]);
  }
});

test("the issue quotes the test, and comes after the other facets", () => {
  expect(even.explain(" 3")).toEqual({
    code: "facet",
    facet: "assertion",
    index: 1,
    type: "int",
    message: 'Invalid int "3": it does not satisfy the assertion "$value mod 2 = 0"',
  });
  expect(even.restrict({ maxInclusive: 10 }).explain("11")?.facet).toBe("maxInclusive");
});

test("all assertions hold, the inherited too, and on the value of the derived type", () => {
  const type = asserting(even, ["$value gt 0", "$value lt 9"]);
  expect(["4", "3", "-2", "10"].map((literal) => type.isValid(literal))).toEqual([true, false, false, false]);
  expect(asserting("string", "$value eq 'a'").restrict({ whiteSpace: "collapse" }).isValid(" a ")).toBe(true);
});

test.each([
  "1 div ($value - 1)",
  ". eq 1",
  "position() eq 1",
  "$value eq 'a'",
  "xs:date(string($value))",
  "error()",
  "(1, 2)",
  "/a",
])("the dynamic error of %s makes the literal invalid", (assertion) => {
  const issue = asserting("int", assertion).explain("1");
  expect(issue).toMatchObject({
    code: "facet",
    facet: "assertion",
    message: expect.stringContaining(`${assertion}": `),
  });
});

test.each([
  "",
  "$value >",
  "$other",
  "nope()",
  "count()",
  "q:f(1)",
  "$value cast as xs:nope",
  "$value instance of int",
])("the static error of %j makes the type illegal", (assertion) => {
  expect(() => asserting("int", assertion)).toThrow(DatatypeDefinitionError);
  expect(() => asserting("int", assertion)).toThrow("Bad assertion");
});

test("the facet needs XSD 1.1 and the engine, and cannot be fixed", () => {
  const assertion = "true()";
  expect(() => xsdTypes({ version: "1.1" }).int.restrict({ assertion })).toThrow("option xpath");
  expect(() => xsdTypes({ xpath }).int.restrict({ assertion })).toThrow("XSD 1.1");
  expect(() => xsdTypes({ xpath: {} as never })).toThrow("relaxng-datatypes/xpath");
  expect(() => xsd.int.restrict({ assertion }, { fixed: ["assertion"] })).toThrow("cannot be fixed");
});

test("prefixes come from the context of the definition, also as a parameter", () => {
  const scope = (uri: string) => createContext({ namespaces: { t: uri, "": uri } });
  const assertion = "t:int('1') instance of int";
  const library = getXsdLibrary({ version: "1.1", xpath });
  const builder = library.createDatatypeBuilder("int");
  builder.addParameter("assertion", assertion, scope("http://www.w3.org/2001/XMLSchema"));
  expect(builder.createDatatype().isValid("1")).toBe(true);
  expect(() => library.createDatatype("int", { assertion }, scope("urn:other"))).toThrow("t:int");
  const named = xsd.QName.restrict({ assertion: "$value eq xs:QName('t:a')" }, {}, scope("urn:p"));
  expect(named.isValid("p:a", context)).toBe(true);
});

test.each([
  ["string($value div 3) ne ''", "1", "never end"],
  ["$value gt 0", "1".repeat(2000), "1000 digits"],
  ["every $a in 1 to 9999, $b in 1 to 9999 satisfies $a + $b gt $value", "0", "literalWork"],
])("%s is refused, not guessed", (assertion, literal, words) => {
  const type = xsdTypes({ version: "1.1", xpath, limits: { literalWork: 1e6 } }).integer.restrict({
    assertion,
  });
  expect(type.explain(literal)).toMatchObject({ code: "limit", message: expect.stringContaining(words) });
  expect(streamed(type, literal, 7)).toEqual(type.explain(literal));
});

test("a literal is collected up to the limit literalLength", () => {
  const small = xsdTypes({ version: "1.1", xpath, limits: { literalLength: 5 } });
  const type = small.token.restrict({ assertion: "true()" });
  expect(type.isValid("   abcde   ")).toBe(true);
  expect(type.explain("abcdef")?.code).toBe("limit");
  expect(streamed(type, "abcdef", 2)).toEqual(type.explain("abcdef"));
  expect(() => unionOf([type, small.string]).evaluate("abcdef")).toThrow("limit");
});

test("introspection knows the facet", () => {
  expect(asserting(even, "$value gt 0").getFacet("assertion")).toEqual({
    value: ["$value mod 2 = 0", "$value gt 0"],
    fixed: false,
  });
  expect(xsd.boolean.facetApplicability("assertion")).toBe("applicable");
  expect(asserting("string", "true()")).toMatchObject({ isAlwaysValid: false, since: "1.1" });
  expect(xsd.int.isDerivedFrom(asserting(unionOf([xsd.int]), "false()"))).toBe(false);
});

test.each<[SimpleType<any>, SimpleType<any>, boolean]>([
  [xsd.int, even, true],
  [xsdTypes({ version: "1.1" }).int, even, true],
  [even, xsdTypes({ version: "1.1" }).long, false],
  [even, asserting("long", "$value mod 2 = 0"), false],
  [even, asserting("int", "$value mod 4 = 0"), true],
  [xsd.int.restrict({ enumeration: [2, 4] }), even, false],
  [asserting("int", "$value instance of xs:int"), asserting("long", "$value instance of xs:int"), true],
  [asserting("int", "exists(1 to $value)"), asserting("decimal", "exists(1 to $value)"), true],
  [xsd.time.restrict({ enumeration: "10:00:00Z" }), asserting("time", "hours-from-time($value) = 10"), true],
  [listOf(xsd.int), asserting(listOf(xsd.int), "count($value) = 1"), true],
])("narrowing %#", (before, after, narrows) => {
  expect(findNarrowings(before, after).map(({ facet }) => facet)).toEqual(narrows ? ["assertion"] : []);
});
