import assert from "node:assert/strict";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import Ajv from "ajv";
import fc from "fast-check";
import {
  DatatypeDefinitionError,
  listOf,
  samplesOf,
  unionOf,
  withJsonSchema,
  xsdTypes,
} from "../../../../lib/datatypes";
import type { SimpleType } from "../../../../lib/datatypes";
import { runs } from "../samples";
import { describeType, EXACT_FAMILIES } from "./random-types";

const xsd = xsdTypes();
const ajv = new Ajv({ strict: true, code: { optimize: false } });

const inputOf = (type: SimpleType<any>, target = "draft-07") =>
  withJsonSchema(type)["~standard"].jsonSchema.input({ target });
const outputOf = (type: SimpleType<any>, target = "draft-07") =>
  withJsonSchema(type)["~standard"].jsonSchema.output({ target });
const translated = (pattern: string, target?: string) =>
  inputOf(xsd.string.restrict({ pattern }), target).pattern as string;

test("it is the same type, and both kinds of standard schema", () => {
  const byte = withJsonSchema(xsd.byte);
  const standard: StandardSchemaV1<string, number> & StandardJSONSchemaV1<string, number> = byte;
  expect(standard["~standard"].validate(" 7")).toEqual({ value: 7 });
  expect([byte.isValid("128"), byte.isDerivedFrom(xsd.int), xsd.byte.isDerivedFrom(byte)]).toEqual([
    false,
    true,
    true,
  ]);
  expect("jsonSchema" in xsd.byte["~standard"]).toBe(false);
  expect(() => inputOf(byte, "draft-04")).toThrow(DatatypeDefinitionError);
});

test.each([
  ["a|b", "^(?:a|b)$"],
  ["^$/\\-", "^\\^\\$/-$"],
  [".\\s", "^[^\\n\\r][\\t\\n\\r ]$"],
  ["\\d{2,}", "^\\p{Nd}{2,}$"],
  ["(a+)?()*", "^(?:a+)?(?:)*$"],
  ["[a-z-[b-y]]", "^[az]$"],
  ["[\\p{Ll}-[a]]", "^[^a\\P{Ll}]$"],
  ["\\p{IsGreek}", "^[\\u0370-\\u03FF]$"],
  ["[a-[a]]", "^[^\\s\\S]$"],
  ["😀+", "^(?:😀)+$"],
])("the pattern %s is %s", (pattern, expected) => {
  expect(translated(pattern)).toBe(expected);
});

test.each(["\\w", "\\I", "[\\c-[\\d]]", "[^\\p{L}\\-\\]^]", "\\P{IsPrivateUse}", "[\\p{C}-[\\p{Cn}]]"])(
  "%s keeps its members",
  (pattern) => {
    const type = xsd.string.restrict({ pattern });
    const characters = Array.from({ length: 3000 }, (_, i) =>
      String.fromCodePoint(i < 1000 ? i : (i * 7919) % (i < 2500 ? 0x20000 : 0x110000)),
    );
    for (const target of ["draft-2020-12", "openapi-3.0"]) {
      const regex = new RegExp(translated(pattern, target), "u");
      expect(characters.filter((each) => regex.test(each) !== type.isValid(each))).toEqual([]);
    }
  },
);

test("a pattern for OpenAPI 3.0 also serves a reader without the flag u", () => {
  const regex = new RegExp(translated("\\d{2}\\w.\\i", "openapi-3.0"));
  expect(["1٣é!_", "1a2!_"].map((each) => regex.test(each))).toEqual([true, false]);
});

test("what cannot be said is described", () => {
  const price = xsd.decimal.restrict({ minExclusive: 0, fractionDigits: 2 }, { name: "price" });
  expect(inputOf(price)).toEqual({
    title: "price",
    type: "string",
    pattern: expect.any(String),
    description: expect.stringMatching(/decimal.* at most 2 digits after the point\. .* greater than 0\.$/),
  });
  expect(
    inputOf(xsd.token.restrict({ enumeration: ["a", " b ", "ccc"] }).restrict({ maxLength: 2 })),
  ).toEqual({ type: "string", enum: ["a", "b"] });
});

test("the forms of dates are exact", () => {
  const years = [
    "0000",
    "0001",
    "0400",
    "1900",
    "2000",
    "2023",
    "2024",
    "-0004",
    "10000",
    "12100",
    "02000",
    "200",
  ];
  const days = ["01-31", "02-28", "02-29", "02-30", "04-31", "12-31", "13-01", "01-00"];
  const clocks = ["23:59:59.9", "24:00:00.0", "24:00:01", "00:60:00", "00:00:00."];
  const dates = years.flatMap((year) => [year, `${year}-12`, ...days.map((day) => `${year}-${day}`)]);
  const literals = [
    ...dates,
    ...clocks,
    ...clocks.map((clock) => `2024-02-29T${clock}`),
    ...days.flatMap((day) => [`--${day}`, `--${day.slice(0, 2)}`, `--${day.slice(2)}`]),
  ].flatMap((literal) => ["", "Z", "-14:00", "+14:01", "+13:59"].map((zone) => literal + zone));
  for (const version of ["1.0", "1.1"] as const) {
    for (const name of ["dateTime", "date", "time", "gYearMonth", "gYear", "gMonthDay", "gMonth", "gDay"]) {
      const type = xsdTypes({ version })[name];
      const regex = new RegExp(inputOf(type).pattern as string, "u");
      expect([name, literals.filter((each) => regex.test(each) !== type.isValid(each))]).toEqual([name, []]);
    }
  }
});

test("Ajv takes every valid literal, and of a string type no other", () => {
  for (const { pairs, texts } of Object.values(EXACT_FAMILIES)) {
    const property = fc.property(pairs, ([type]) => {
      const validate = ajv.compile(inputOf(type));
      for (const text of texts.slice(0, 400)) {
        if (!type.isValid(text) && type.primitiveType !== xsd.string) continue;
        assert.equal(validate(type.normalize(text)), type.isValid(text), `${describeType(type)} "${text}"`);
      }
    });
    fc.assert(property, { ...runs(12), endOnFailure: true });
  }
});

test("the output is the value as JSON has it", () => {
  const positive = xsd.double.restrict({ minExclusive: 0, maxInclusive: 9 });
  for (const type of [
    xsd.token,
    xsd.boolean,
    xsd.decimal,
    xsd.dateTime,
    xsd.duration,
    positive,
    listOf(unionOf([xsd.byte, xsd.gDay])),
  ]) {
    const validate = ajv.compile(outputOf(type));
    const values = samplesOf(type).map((each) => JSON.parse(JSON.stringify(type.evaluate(each))));
    expect([values.filter((value) => !validate(value)), validate({})]).toEqual([[], false]);
  }
  expect(outputOf(positive)).toMatchObject({ type: "number", exclusiveMinimum: 0, maximum: 9 });
  expect(outputOf(positive, "openapi-3.0")).toMatchObject({ minimum: 0, exclusiveMinimum: true });
});
