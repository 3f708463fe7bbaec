import { createContext, DatatypeError, getXsdLibrary, xsdTypes } from "../../../lib/datatypes";
import { context } from "./samples";

const xsd = xsdTypes();
const xsd11 = xsdTypes({ version: "1.1" });
const typeOf = (name: string) => (name.endsWith("@1.1") ? xsd11[name.slice(0, -4)] : xsd[name]);

test.each([
  ["boolean", ["true", " 0 "], ["", "TRUE", "tru", "truee", "01"]],
  ["decimal", ["+.5", "5.", "-0"], ["", ".", "-", "1e1", "1.2.3", "1 2", "١"]],
  ["integer", ["-0", "+00012"], ["1.", "1.0", "+"]],
  ["long", ["-9223372036854775808", "09223372036854775807"], ["9223372036854775808", "-9223372036854775809"]],
  ["unsignedLong", ["18446744073709551615", "-0"], ["18446744073709551616", "-1", "9".repeat(400)]],
  ["unsignedByte", ["255", `${"0".repeat(400)}1`], ["256"]],
  ["negativeInteger", ["-1"], ["-0"]],
  [
    "double",
    ["1.e+3", ".1E-0", "-INF", "NaN", "1e999"],
    ["+INF", "-NaN", "e1", ".e1", "1e", "1e1.0", "1d", "INFF"],
  ],
  ["double@1.1", ["+INF"], ["+NaN"]],
  [
    "duration",
    ["-P1Y2M3DT4H5M6.7S", "PT1M", "P0D"],
    [
      "P",
      "PT",
      "P1DT",
      "P1S",
      "P1M1Y",
      "PT1.S",
      "PT.5S",
      "PT1.5M",
      "P-1D",
      "PT1HT1M",
      "P1",
      "P1D1D",
      "PT1S1",
    ],
  ],
  ["dayTimeDuration@1.1", ["P1DT1M"], ["P1M", "P0Y1D"]],
  ["yearMonthDuration@1.1", ["P1Y1M"], ["P1D", "PT1M", "P1YT"]],
  [
    "dateTime",
    ["2026-12-31T24:00:00.000", "-12345-01-01T00:00:00-14:00"],
    [
      "2026-12-31T24:00:00.1",
      "2026-12-31T23:59:60",
      "2026-12-31T10:00",
      "02026-12-31T10:00:00",
      "2026-12-31T10:00:00.",
    ],
  ],
  ["dateTimeStamp@1.1", ["2026-12-31T10:00:00Z"], ["2026-12-31T10:00:00"]],
  [
    "date",
    ["2000-02-29", "10400-02-29", "-0004-02-29"],
    ["1900-02-29", "10100-02-29", "0000-01-01", "-0000-01-01", "2026-04-31", "2026-1-1", "+2026-01-01"],
  ],
  ["date@1.1", ["0000-02-29"], ["-0001-02-29"]],
  ["time", ["00:00:00+14:00"], ["00:00:00+14:01", "00:00:00+1:00", "00:00:00z", "0:00:00"]],
  ["gYear", ["2026-05:00"], ["226", "2026-05"]],
  ["gMonth", ["--05-05:00"], ["--05--"]],
  ["gMonthDay", ["--02-29"], ["--04-31"]],
  ["gDay", ["---31"], ["---32", "--31"]],
  ["hexBinary", ["", "0fA1"], ["0", "0f a1", "0g"]],
  ["base64Binary", ["", "QQ= =", "Q U\nJ D"], ["QR==", "QUJ=", "QQ=", "QQ==QQ==", "====", "Q-_A"]],
  [
    "anyURI",
    [
      "",
      "#",
      "?q",
      "a b/é",
      "//h",
      "http://u@[::ffff:1.2.3.4]:8/p?[x]#[y]",
      "a/b:c",
      "mailto:a@b",
      "urn:[a]",
    ],
    [":a", "a:", "1a:b", "%2", "a#b#c", "http://h/[x]", "http://[x]/"],
  ],
  ["anyURI@1.1", ["%", "a#b#c"], []],
  ["language", ["x-klingon", "de-1996"], ["", "en_GB", "toolongtag", "en-"]],
  ["Name", [":a", "é"], ["-a", "ĳ", "𐐀"]],
  ["Name@1.1", ["ĳ", "𐐀"], ["1"]],
  ["NCName", ["a.b"], ["a:b", "a b"]],
  ["NMTOKENS", [" 1  -a "], ["", " ", "a, b"]],
  ["QName", ["a", "p:a", "xml:lang"], ["z:a", ":a", "p:", "p:a:b", "p:1"]],
  ["NOTATION", ["a", "p:b"], ["b"]],
  ["ENTITIES", ["a logo"], ["a b", ""]],
])("%s", (name, valid, invalid) => {
  expect([...valid, ...invalid].filter((literal) => typeOf(name).isValid(literal, context))).toEqual(valid);
});

test("XSD 1.0 has 44 types and 1.1 has 47, each one object", () => {
  expect(getXsdLibrary().listDatatypes()).toHaveLength(44);
  expect(getXsdLibrary({ version: "1.1" }).listDatatypes()).toHaveLength(47);
  expect(getXsdLibrary({ version: "1.0", nameRules: "fourth" }).createDatatype("int", {})).toBe(xsd.int);
  expect(xsdTypes({ nameRules: "fifth" }).Name.isValid("ĳ")).toBe(true);
});

test.each([
  ["token", " a \n b ", "a b"],
  ["normalizedString", " a\tb", " a b"],
  ["boolean", "1", true],
  ["int", "-0", 0],
  ["unsignedShort", "7", 7],
  ["unsignedInt", "7", 7n],
  ["integer", "-123456789012345678901234567890", -123456789012345678901234567890n],
  ["float", "0.1", Math.fround(0.1)],
  // Each of these lies beside a midpoint of two floats, but its nearest double is the midpoint itself.
  ["float", "1.00000005960464477539062500000001", 1 + 2 ** -23],
  ["float", "-1.00000017881393432617187499999999", -(1 + 2 ** -23)],
  ["float", "340282356779733661637539395458142568447", (2 - 2 ** -23) * 2 ** 127],
  ["float", "340282356779733661637539395458142568448", Infinity],
  ["float", "1.000000059604644775390625", 1],
  ["double", "-0", -0],
  ["double", "-INF", -Infinity],
  ["hexBinary", "00fF", new Uint8Array([0, 255])],
  ["base64Binary", "SG k=", new Uint8Array([72, 105])],
  ["QName", "p:a", { namespaceUri: "urn:p", localName: "a" }],
  ["QName", "a", { namespaceUri: "urn:default", localName: "a" }],
  ["IDREFS", " a  b", ["a", "b"]],
])("%s %j has its value", (name, literal, value) => {
  expect(typeOf(name).evaluate(literal, context)).toEqual(value);
});

test.each([
  ["decimal", "0.1", "0.10000000000000000000000001", -1],
  ["decimal", "-10", "-9.5", -1],
  ["decimal", "-0.0", "0", 0],
  ["double", "NaN", "NaN", 0],
  ["double@1.1", "NaN", "NaN", undefined],
  ["double@1.1", "-0", "0", 0],
  ["double", "NaN", "INF", undefined],
  ["dateTime", "2026-01-01T01:00:00+01:00", "2025-12-31T24:00:00Z", 0],
  ["dateTime", "2026-01-01T00:00:00", "2026-01-01T14:00:00Z", undefined],
  ["dateTime", "2026-01-01T00:00:00", "2026-01-01T14:00:00.000000000001Z", -1],
  ["dateTime", "-0001-12-31T23:00:00-01:00", "0001-01-01T00:00:00Z", 0],
  ["dateTime@1.1", "0000-12-31T23:00:00-01:00", "0001-01-01T00:00:00Z", 0],
  ["date", "2026-01-02+14:00", "2026-01-01-10:00", 0],
  ["gYear", "99999999999999999999", "99999999999999999998", 1],
  ["time", "24:00:00", "00:00:00", 0],
  ["time", "23:00:00-05:00", "04:00:00Z", 0],
  ["time@1.1", "23:00:00-05:00", "04:00:00Z", 1],
  ["time", "23:00:00-05:00", "12:00:00-05:00", 1],
  ["duration", "P1Y", "P12M", 0],
  ["duration", "P1M", "P30D", undefined],
  ["duration", "P1M", "P31DT0.1S", -1],
  ["duration", "-P1Y", "-P364D", -1],
  ["string", "a", "b", undefined],
  ["QName", "p:a", "q:a", 0],
])("%s: %s against %s is %s", (name, a, b, order) => {
  const type = typeOf(name);
  expect(type.compare(type.evaluate(a, context), type.evaluate(b, context))).toBe(order);
});

test("in XSD 1.1 an enumeration takes what is equal or identical", () => {
  const type = xsd11.double.restrict({ enumeration: ["NaN", "0"] });
  expect(["NaN", "-0", "1"].map((literal) => type.isValid(literal))).toEqual([true, true, false]);
});

test("values turn into JSON, numbers and Dates", () => {
  const instant = xsd.dateTime.evaluate("0099-12-31T24:00:00.000+01:00");
  const values = [xsd.decimal.evaluate("+01.50"), instant, xsd.duration.evaluate("PT36H")];
  expect(JSON.stringify(values)).toBe('["1.5","0100-01-01T00:00:00+01:00","P1DT12H"]');
  expect(instant).toMatchObject({ year: 100n, month: 1, day: 1, hour: 0, timezoneOffset: 60 });
  expect(instant.toDate().toISOString()).toBe("0099-12-31T23:00:00.000Z");
  expect(xsd.date.evaluate("2026-12-21").toDate(-300).toISOString()).toBe("2026-12-21T05:00:00.000Z");
  expect(xsd.gYear.evaluate("-0001").toDate().getUTCFullYear()).toBe(0);
  expect(xsd.decimal.evaluate("-.25").toNumber()).toBe(-0.25);
  expect(() => xsd.time.evaluate("10:00:00").toDate()).toThrow(DatatypeError);
  expect(() => xsd.gYear.evaluate("999999").toDate()).toThrow("beyond the range");
});

test("ID types, and the types that need a context", () => {
  expect(
    [xsd.NCName, xsd.ID.restrict({ length: 1 }), xsd.IDREF, xsd.IDREFS].map((type) => type.getIdType()),
  ).toEqual([0, 1, 2, 3]);
  const needing = getXsdLibrary()
    .listDatatypes()
    .filter((name) => xsd[name].isContextDependent());
  expect(needing.sort()).toEqual(["ENTITIES", "ENTITY", "NOTATION", "QName"]);
  for (const name of needing) expect(xsd[name].explain("a").code).toBe("missing-context");
  expect(xsd.QName.evaluate("a", createContext())).toEqual({ namespaceUri: "", localName: "a" });
  expect(xsd.QName.isValid("constructor:a", createContext({ namespaces: {} }))).toBe(false);
});

test.each([
  ["decimal", "5"],
  ["date", "2026-01-01"],
  ["duration", "P1D"],
])("a %s is compared only with its own kind", (name, literal) => {
  const value = xsd[name].evaluate(literal);
  expect([value, 7, null].map((other) => value.equals(other))).toEqual([true, false, false]);
  expect(() => value.compare(7)).toThrow(DatatypeError);
});

test("whitespace is collapsed across the slices of a long text", () => {
  expect(xsd.token.evaluate("a\n\t ".repeat(50_000)) === "a ".repeat(50_000).trim()).toBe(true);
});
