import assert from "node:assert/strict";
import fc from "fast-check";
import {
  createContext,
  DatatypeDefinitionError,
  listOf,
  samplesOf,
  unionOf,
  xsdTypes,
} from "../../../../lib/datatypes";
import type { SimpleType } from "../../../../lib/datatypes";
import { xpath } from "../../../../lib/xpath";
import { runs } from "../samples";
import { describeType, EXACT_FAMILIES, OTHER_FAMILIES } from "./random-types";

const xsd = xsdTypes({ version: "1.1", xpath, limits: { searchWork: 3_000_000 } });
const { string, decimal, int } = xsd;

test("every built-in type has samples that are valid, different and fit for XML", () => {
  const context = { ...createContext(), isUnparsedEntity: () => true, isNotation: () => true };
  for (const type of Object.values<SimpleType<any>>(xsd)) {
    const samples = samplesOf(type, { count: 8 });
    const fit = samples.filter(
      (each) =>
        type.isValid(each, context) && /^[\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]*$/u.test(each),
    );
    expect([type.name, new Set(fit).size]).toEqual([type.name, type === xsd.boolean ? 4 : 8]);
  }
});

test.each<[string, SimpleType<any>, string[]]>([
  ["bounds", xsd.byte, ["-128", "127", "0"]],
  [
    "exclusive bounds",
    decimal.restrict({ minExclusive: 0, maxExclusive: 1, fractionDigits: 3 }),
    ["0.001", "0.999"],
  ],
  [
    "bounds under a pattern",
    decimal.restrict({ minInclusive: 5, maxInclusive: 70, pattern: "\\d{3}\\.\\d\\d" }),
    ["005.00", "070.00"],
  ],
  ["digits", decimal.restrict({ totalDigits: 4 }), ["0", "9999", "-9999"]],
  [
    "days",
    xsd.date.restrict({ minExclusive: "2023-12-31", maxExclusive: "2024-03-01" }),
    ["2024-01-01", "2024-02-29"],
  ],
  ["lengths", string.restrict({ minLength: 2, maxLength: 4000 }), ["aa", "a".repeat(4000)]],
  [
    "lengths and a pattern",
    string.restrict({ pattern: "(xy)+", minLength: 3, maxLength: 7 }),
    ["xyxy", "xyxyxy"],
  ],
  ["bytes", xsd.base64Binary.restrict({ minLength: 1, maxLength: 6 }), ["aaaa", "aaaaaaaa"]],
  ["an enumeration", xsd.token.restrict({ enumeration: ["S", "M", "L"] }), ["S", "L", "M"]],
  ["a list", listOf(xsd.byte).restrict({ length: 2 }), ["-128 -128", "127 127"]],
  ["a union", unionOf([xsd.unsignedByte, xsd.boolean]), ["0", "true", "255", "false"]],
])("the edges come first: %s", (_, type, edges) => {
  expect(samplesOf(type, { count: edges.length })).toEqual(edges);
});

test.each<[string, SimpleType<any>]>([
  ["several patterns", string.restrict({ pattern: [".*q.*", ".*7.*", "(...)*"], minLength: 20 })],
  ["a pattern with too many states", string.restrict({ pattern: "[ab]*a[ab]{30}" })],
  ["counts within counts", string.restrict({ pattern: "([ab]{100}c){100}" })],
  ["a block", string.restrict({ pattern: "\\p{IsGothic}+" })],
  ["control characters alone", string.restrict({ pattern: "[\u0001-\u0008]{2}" })],
  ["narrow doubles", xsd.double.restrict({ minExclusive: "1e300", maxExclusive: "2e300" })],
  [
    "narrow durations",
    xsd.duration.restrict({ minExclusive: "P1M", maxExclusive: "P2M", pattern: "P\\d+D" }),
  ],
  ["an assertion", int.restrict({ assertion: "$value mod 7 = 3" })],
])("a hard type has samples: %s", (_, type) => {
  const samples = samplesOf(type, { count: 3 });
  expect(samples.map((each) => type.isValid(each))).toEqual([true, true, true]);
});

test("a type without literals has no samples, and a small one no more than it has", () => {
  expect(samplesOf(string.restrict({ pattern: "(aa)*", length: 3 }))).toEqual([]);
  expect(samplesOf(int.restrict({ pattern: "\\d\\d", minInclusive: 100 }))).toEqual([]);
  expect(samplesOf(string.restrict({ pattern: "[ab]c?" })).sort()).toEqual(["a", "ac", "b", "bc"]);
  expect(samplesOf(string, { count: 0 })).toEqual([]);
});

test("the seed decides all but the edges", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => samplesOf(xsd.int, { seed }));
  expect(again).toEqual(first);
  expect(other.slice(0, 2)).toEqual(first.slice(0, 2));
  expect(other).not.toEqual(first);
});

test("a QName that must have a prefix gets one that is always bound", () => {
  const type = xsd.QName.restrict({ pattern: ".+:.+" });
  expect(samplesOf(type, { count: 1 })).toEqual(["xml:a"]);
});

test("a QName keeps the prefix that it was enumerated with", () => {
  const type = xsd.QName.restrict(
    { enumeration: ["p:a"] },
    {},
    createContext({ namespaces: { p: "urn:p" } }),
  );
  expect(samplesOf(type)).toEqual(["p:a"]);
});

test.each<any>([{ count: -1 }, { count: 1.5 }, { count: Infinity }, { seed: NaN }, { cuont: 1 }, 5])(
  "%j is refused",
  (options) => {
    expect(() => samplesOf(int, options)).toThrow(DatatypeDefinitionError);
  },
);

test("a type that has a literal has a sample", () => {
  for (const { pairs, texts } of Object.values({ ...EXACT_FAMILIES, ...OTHER_FAMILIES })) {
    const property = fc.property(pairs, ([type]) => {
      const samples = samplesOf(type, { count: 3 });
      assert.ok(samples.every((each) => type.isValid(each)));
      assert.ok(samples.length > 0 || !texts.some((each) => type.isValid(each)), describeType(type));
    });
    fc.assert(property, { ...runs(4), endOnFailure: true });
  }
});
