import { readFileSync } from "node:fs";
import {
  createContext,
  createDefaultCollection,
  DatatypeValueError,
  defineLibrary,
  listOf,
  unionOf,
  XSD_DATATYPES_URI,
  xsdTypes,
} from "../../../lib/datatypes";
import type { SimpleType } from "../../../lib/datatypes";
import { phraseOf, say } from "../../../lib/datatypes/internal";

const xsd = xsdTypes({ version: "1.1" });
const size = xsd.token.restrict({ enumeration: ["small", "medium"] });

test.each<[SimpleType<any>, string, string, unknown?, string?]>([
  [xsd.int, " ", "empty"],
  [xsd.date, "2026-12", "incomplete"],
  [xsd.date, "2026/12/21", "unexpected-character", undefined, "2026-12-21"],
  [xsd.date, "01/02/2026", "unexpected-character"],
  [xsd.decimal.restrict({ maxInclusive: 1 }), "1,5", "unexpected-character"],
  [xsd.gYear, "02026", "year-out-of-range"],
  [xsd.date, "2026-13-01", "month-out-of-range"],
  [xsd.date, "2026-02-30", "day-out-of-range"],
  [xsd.time, "24:00:01", "hour-out-of-range"],
  [xsd.time, "10:60:00", "minute-out-of-range"],
  [xsd.time, "10:00:60", "second-out-of-range"],
  [xsd.time, "10:00:00+14:01", "timezone-out-of-range"],
  [xsd.time, "10:00:00+01:60", "timezone-out-of-range"],
  [xsd.string.restrict({ length: 2 }), "a", "wrong-length", 2],
  [xsd.NMTOKENS, "", "too-short", 1],
  [xsd.hexBinary.restrict({ maxLength: 1 }), "0000", "too-long", 1],
  [xsd.positiveInteger, "0", "too-small", 1n],
  [xsd.byte, "128", "too-large", 127],
  [xsd.decimal.restrict({ minExclusive: 0 }), "0", "not-greater", xsd.decimal.evaluate("0")],
  [xsd.int.restrict({ maxExclusive: 0 }), "0", "not-less", 0],
  [xsd.duration.restrict({ maxInclusive: "P1M" }), "P30D", "no-certain-order", xsd.duration.evaluate("P1M")],
  [xsd.int.restrict({ totalDigits: 1 }), "10", "too-many-digits", 1],
  [xsd.decimal.restrict({ fractionDigits: 1 }), "0.15", "too-many-fraction-digits", 1],
  [xsd.string.restrict({ pattern: "a" }), "b", "pattern-mismatch", ["a"]],
  [size, "medum", "not-enumerated", ["small", "medium"], "medium"],
  [xsd.dateTimeStamp, "2026-12-21T10:00:00", "timezone-required", "required"],
  [xsd.QName, "p:a", "undeclared-prefix"],
  [xsd.NOTATION, "a", "undeclared-notation"],
  [xsd.ENTITIES, "a", "undeclared-entity"],
  [xsdTypes({ limits: { literalLength: 2 } }).int, "100", "literal-too-long"],
  [listOf(xsd.byte), "1 128", "too-large", 127],
  [listOf(xsd.decimal), "1  2,5 3", "unexpected-character", undefined, "1 2.5 3"],
  [unionOf([xsd.byte, size]), "300", "too-large", 127],
  [unionOf([xsd.date, xsd.dateTime]), "2026-02-30", "day-out-of-range"],
  [listOf(unionOf([xsd.int, size])), "1 smal", "not-enumerated", ["small", "medium"], "1 small"],
  [unionOf([xsd.byte, xsd.unsignedByte]), "300", "no-matching-member"],
])("%s refuses %j as %s", (...[type, literal, reason, expected, suggestion]) => {
  const context = createContext();
  const stream = type.createStreamingValidator(context);
  for (const character of literal) stream.addCharacters(character);
  for (const issue of [type.explain(literal, context)!, stream.explain()!]) {
    expect(issue.details).toEqual({ reason, expected, suggestion });
    expect(Object.keys(issue)).not.toContain("details");
  }
});

function thrownBy(work: () => unknown): any {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

test.each<[string, () => unknown]>([
  ["missing-context", () => xsd.QName.evaluate("a")],
  ["not-a-string", () => xsd.int.isValid(1 as never)],
  ["wrong-kind", () => xsd.int.compare(1, "a" as never)],
  ["unknown-library", () => createDefaultCollection().getLibrary("urn:x")],
  ["library-taken", () => createDefaultCollection().register(defineLibrary("", {}))],
  ["unknown-type", () => createDefaultCollection().createDatatype("", "int")],
  ["unknown-facet", () => xsd.int.restrict([["max", 1]])],
  ["inapplicable-facet", () => xsd.int.restrict({ length: 1 })],
  ["bad-facet-value", () => xsd.int.restrict({ minInclusive: "a" })],
  ["conflicting-facets", () => xsd.string.restrict({ minLength: 2, maxLength: 1 })],
  ["bad-pattern", () => xsd.string.restrict({ pattern: "(" })],
  ["needs-xpath", () => xsd.string.restrict({ assertion: "1" })],
  ["illegal-derivation", () => listOf(xsd.NMTOKENS)],
  ["bad-option", () => xsdTypes({ version: "2" as never })],
  ["bad-argument", () => unionOf([])],
])("a thrown error has the reason %s", (reason, work) => {
  const error = thrownBy(work);
  expect(error.details.reason).toBe(reason);
  expect(Object.keys(error)).not.toContain("details");
});

test("advice is data, which a front end words for itself", () => {
  const voice = { advice: ({ option }) => `--${option}`, file: String };
  const worded = (work: () => unknown) => say(phraseOf(thrownBy(work)), voice);
  expect(worded(() => xsdTypes().date.restrict({ explicitTimezone: "required" }))).toMatch(/; --version$/);
  expect(worded(() => xsd.string.restrict({ pattern: "\\$" }))).toMatch(/--lenientEscapes$/);
  const issue = createDefaultCollection().explain(XSD_DATATYPES_URI, "dateTimeStamp", {}, "");
  expect(say(phraseOf(issue), voice)).toMatch(/so --version$/);
});

test("the issues of other libraries have details too", () => {
  const issue = { code: "lexical", message: "no", type: "own" } as const;
  const throwing = (error: Error) => ({
    parse() {
      throw error;
    },
  });
  const library = defineLibrary("urn:x", {
    plain: { parse: () => null },
    frozen: throwing(new DatatypeValueError(Object.freeze({ ...issue }))),
    own: throwing(new DatatypeValueError({ ...issue, details: { reason: "too-long", expected: 3 } })),
  });
  const collection = createDefaultCollection().register(library);
  expect(library.listDatatypes().map((type) => collection.explain("urn:x", type, {}, "a")?.details)).toEqual([
    { reason: "refused" },
    { reason: "refused" },
    { reason: "too-long", expected: 3 },
  ]);
  expect(xsd.int["~standard"].validate(1).issues?.[0]).toHaveProperty("details.reason", "not-a-string");
});

test("the manual lists every reason", () => {
  const source = readFileSync("lib/datatypes/contracts/reasons.ts", "utf8");
  const [fields, ...others] = source.split(";\n");
  const wordsIn = (text: string) => Array.from(text.matchAll(/"(.*?)"/g), ([, word]) => word);
  const reasons = [...wordsIn(fields).map((field) => `${field}-out-of-range`), ...others.flatMap(wordsIn)];
  const manual = readFileSync("docs/issues.md", "utf8");
  expect(reasons.length).toBeGreaterThan(50);
  expect(reasons.filter((reason) => !manual.includes(`\`${reason}\``))).toEqual([]);
});
