import { DatatypeValueError, findNarrowings, listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import { context, prefixFor } from "./samples";

const xsd = xsdTypes();
const xsd11 = xsdTypes({ version: "1.1" });
const size = xsd.integer.restrict(
  { minInclusive: 2, maxInclusive: 18 },
  { name: "size", namespaceUri: "urn:shop", fixed: ["minInclusive"], final: ["union"] },
);

describe("derivation", () => {
  test.each<[() => unknown, string]>([
    [() => size.restrict({ minInclusive: 3 }), "fixed at 2"],
    [() => size.restrict({ maxInclusive: 19 }), "value of the base type"],
    [
      () => xsd.int.restrict({ minExclusive: 0 }).restrict({ minInclusive: 5 }).restrict({ minExclusive: 0 }),
      "at least 5",
    ],
    [() => unionOf([size]), "final for union"],
    [() => listOf(xsd.NMTOKENS), "may not be lists"],
    [() => listOf(unionOf([xsd.int, xsd.IDREFS])), "may not be lists"],
    [() => unionOf([]), "at least one"],
    [() => unionOf([xsd.int, xsd11.int]), "all be of XSD 1.0"],
    [() => unionOf([xsd.int]).restrict({ maxLength: 1 }), "does not apply"],
    [() => xsd.anySimpleType.restrict({}), "No restriction"],
    [() => xsd.int.restrict({}, { name: "a:b" }), "no colon"],
    [() => xsd.int.restrict({}, { fixed: ["totalDigits"] }), "not among"],
    [() => listOf({} as any), "Expected a simple type"],
  ])("%s is refused", (derive, words) => {
    expect(derive).toThrow(words);
  });

  test("an exclusive bound may be repeated, and the patterns of all steps hold", () => {
    const below = xsd.int
      .restrict({ maxExclusive: 50, pattern: ".0" })
      .restrict({ maxExclusive: 50, pattern: "[1-5]." });
    expect(["10", "50", "11", "00"].filter((literal) => below.isValid(literal))).toEqual(["10"]);
  });

  test("a union takes the first member that accepts, and its facets judge that member's reading", () => {
    const union = unionOf([xsd.int, xsd.string]);
    expect([union.evaluate(" 01"), union.evaluate(" a")]).toEqual([1, " a"]);
    const short = union.restrict({ pattern: ".." });
    expect([" 01 ", " a", " ab"].filter((literal) => short.isValid(literal))).toEqual([" 01 ", " a"]);
    const one = unionOf([xsd.boolean, xsd.int]).restrict({ enumeration: ["1"] });
    expect(["true", "01"].filter((literal) => one.isValid(literal))).toEqual(["true"]);
  });

  test("a list's enumeration compares the items' values", () => {
    const pair = listOf(xsd.decimal).restrict({ enumeration: ["1 2"] });
    expect([" 1.0\n+2", "1", "1 2 3", "12"].filter((literal) => pair.isValid(literal))).toEqual([" 1.0\n+2"]);
  });

  test("deeply nested unions with facets can be checked, written and compared", () => {
    const nest = () =>
      Array.from({ length: 100 }).reduce<any>(
        (inner) => unionOf([xsd.date, inner]).restrict({ pattern: "\\d+", enumeration: ["07"] }),
        xsd.int,
      );
    const type = nest();
    expect([type.isValid("7"), type.isValid("8"), type.format(7), type.canonicalize("007")]).toEqual([
      true,
      false,
      "7",
      "7",
    ]);
    expect(findNarrowings(type, nest())).toEqual([]);
  });

  test("restrictions go to any depth; unions nest and grow up to their limits", () => {
    let type = xsd.int;
    for (let bound = 20_000; bound > 0; bound--) type = type.restrict({ maxInclusive: bound });
    expect([type.isValid("1"), type.isValid("2"), type.isDerivedFrom(xsd.long)]).toEqual([true, false, true]);
    const nest = (width: number) =>
      Array.from({ length: 500 }).reduce<any>((inner) => unionOf(Array(width).fill(inner)), xsd.int);
    expect(() => nest(1)).toThrow("typeDepth");
    expect(() => xsd.string.restrict({ pattern: Array(1001).fill("a") })).toThrow("typePatterns");
    expect(() => nest(2)).toThrow("unionMembers");
  });
});

describe("introspection", () => {
  test("of a named restriction", () => {
    expect(size).toMatchObject({
      eqName: "Q{urn:shop}size",
      isBuiltIn: false,
      isAnonymous: false,
      variety: "atomic",
      ordered: "total",
      isNumeric: true,
    });
    expect(
      [size.baseType, size.builtInAncestor, size.primitiveType, size.commonAtomicType].map(String),
    ).toEqual(["integer", "integer", "decimal", "size"]);
    expect(["minInclusive", "fractionDigits", "length"].map((facet) => size.getFacet(facet))).toEqual([
      { value: 2n, fixed: true },
      { value: 0, fixed: true },
      null,
    ]);
    expect(["minInclusive", "maxInclusive", "length"].map((facet) => size.facetApplicability(facet))).toEqual(
      ["fixed", "applicable", "not-allowed"],
    );
    expect([size.isFinal("union"), size.isFinal("list")]).toEqual([true, false]);
    expect(Object.isFrozen(size)).toBe(true);
  });

  test("of the built-in hierarchy", () => {
    expect(
      [xsd.decimal.baseType, xsd.anyAtomicType.baseType, xsd.anySimpleType.baseType].map(String),
    ).toEqual(["anyAtomicType", "anySimpleType", "null"]);
    expect(xsd.numeric.memberTypes.map(String)).toEqual(["double", "float", "decimal"]);
    expect(xsd.IDREFS).toMatchObject({
      variety: "list",
      derivationMethod: "list",
      primitiveType: null,
      ordered: false,
    });
    expect(xsd.IDREFS.commonAtomicType).toBe(xsd.IDREF);
    expect(xsd.NCName.getFacet("pattern")!.value).toEqual(["\\i\\c*", "[\\i-[:]][\\c-[:]]*"]);
    expect(
      Object.keys(xsd)
        .filter((name) => xsd[name].isAlwaysValid)
        .sort(),
    ).toEqual(["anyAtomicType", "anySimpleType", "normalizedString", "string", "token", "untypedAtomic"]);
    expect([xsd11.int.since, xsd11.dateTimeStamp.since, listOf(xsd11.dayTimeDuration).since]).toEqual([
      "1.0",
      "1.1",
      "1.1",
    ]);
  });

  test("of unions", () => {
    const union = unionOf([xsd.byte, xsd.unsignedByte]);
    expect(union).toMatchObject({
      name: null,
      displayName: "union of byte, unsignedByte",
      ordered: "total",
      isNumeric: true,
    });
    expect(union.commonAtomicType).toBe(xsd.integer);
    expect([
      xsd.int.isDerivedFrom(xsd.numeric),
      xsd.int.isDerivedFrom(xsd.long, false),
      xsd.long.isDerivedFrom(xsd.int),
    ]).toEqual([true, false, false]);
    expect(xsd.byte.isDerivedFrom(union.restrict({ pattern: "1" }))).toBe(false);
    expect([union.normalize(" 1 "), xsd.normalizedString.normalize(" \n")]).toEqual(["1", "  "]);
  });

  test("a facet's value cannot be used to change the type", () => {
    const type = xsd.hexBinary.restrict({ enumeration: ["01"] });
    type.getFacet("enumeration")!.value[0][0] = 9;
    expect(type.getFacet("enumeration")!.value).toEqual([new Uint8Array([1])]);
  });
});

describe("back to text", () => {
  test.each([
    ["decimal", "+001.", "1.0", "1"],
    ["decimal", "-.50", "-0.5", "-0.5"],
    ["int", "-0", "0", "0"],
    ["boolean", "1", "true", "true"],
    ["float", "0.1", "1.0E-1", "1.0E-1"],
    ["double", "-0", "0.0E0", "-0.0E0"],
    ["double", "12500", "1.25E4", "1.25E4"],
    ["dateTime", "2026-12-31T23:30:00.10-01:00", "2027-01-01T00:30:00.1Z", "2026-12-31T23:30:00.1-01:00"],
    ["dateTime", "0001-01-01T00:00:00+01:00", "-0001-12-31T23:00:00Z", "0001-01-01T00:00:00+01:00"],
    ["time", "23:00:00-05:00", "04:00:00Z", "23:00:00-05:00"],
    ["time", "24:00:00+00:00", "00:00:00Z", "00:00:00Z"],
    ["date", "2026-03-01+13:00", "2026-02-28-11:00", "2026-03-01+13:00"],
    ["gDay", "---05-00:00", "---05Z", "---05Z"],
    ["duration", "-P14MT3660.50S", "-P1Y2MT1H1M0.5S", "-P1Y2MT1H1M0.5S"],
    ["duration", "-P0Y", "PT0S", "PT0S"],
    ["hexBinary", "0a", "0A", "0A"],
    ["base64Binary", "Q Q = =", "QQ==", "QQ=="],
    ["NMTOKENS", " a  b", "a b", "a b"],
    ["QName", " p:a", "p:a", "p:a"],
  ])("%s %j", (name, literal, ...canonical) => {
    const types = [xsd[name], xsd11[name]];
    expect(types.map((type) => type.canonicalize(literal, context))).toEqual(canonical);
    expect(types.map((type) => type.format(type.evaluate(literal, context), { prefixFor }))).toEqual(
      canonical,
    );
  });

  test("where the canonical form would be refused or misread, another spelling is used", () => {
    const price = xsd.decimal.restrict({ pattern: "\\d{3}\\.\\d\\d" });
    expect(price.format(price.evaluate("001.50"))).toBe("001.50");
    for (const [base, pattern, literal] of [
      [xsd.dateTime, ".*\\.\\d{3}Z", "2000-01-01T00:00:00.000Z"],
      [xsd.time, ".*\\+00:00", "10:00:00+00:00"],
      [xsd.double, "\\d+\\.\\d\\d", "1.50"],
      [xsd.duration, "PT\\d+M", "PT90M"],
    ] as any) {
      expect(base.restrict({ pattern }).format(base.evaluate(literal))).toBe(literal);
    }
    expect(() =>
      xsd.duration.restrict({ pattern: "PT\\d+H" }).format(xsd.duration.evaluate("PT90M")),
    ).toThrow("No literal");
    expect(unionOf([xsd.boolean, xsd.int]).canonicalize("+1")).toBe("01");
    expect(xsd11.yearMonthDuration.canonicalize("P0Y")).toBe("P0M");
  });

  test.each<[any, unknown, string]>([
    [xsd.int, "1", 'of int, not the string "1"'],
    [xsd.int, 1.5, "not the number 1.5"],
    [xsd.long, 1, "of long, not the number 1;"],
    [xsd.float, 1e40, "not the number 1e+40"],
    [xsd.byte, 200, "at most 127"],
    [xsd.date, xsd.gYear.evaluate("2026"), "not a gYear"],
    [xsd.token, " a", "another value"],
    [listOf(xsd.string), ["a b"], "another value"],
    [xsd.QName, { namespaceUri: "urn:p", localName: "a" }, "prefixFor"],
    [xsd.numeric, null, "of numeric, not null"],
  ])("%s cannot format %p", (type, value, words) => {
    expect(() => type.format(value)).toThrow(DatatypeValueError);
    expect(() => type.format(value)).toThrow(words);
  });
});
