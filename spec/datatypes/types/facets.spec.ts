import { DatatypeDefinitionError, getXsdLibrary, xsdTypes } from "../../../lib/datatypes";
import { context } from "./samples";

const library = getXsdLibrary();
const xsd = xsdTypes();

test.each<[string, any, string[], string[]]>([
  ["string", { length: 2 }, ["😀a", "  "], ["😀", "abc"]],
  ["string", { whiteSpace: "collapse", pattern: "a b" }, [" a\n b "], ["ab"]],
  ["normalizedString", { enumeration: ["a b"] }, ["a\tb"], ["a  b", " a b"]],
  ["token", { minLength: 3, maxLength: 4 }, [" a \n b ", "😀  😀😀"], ["  ab  ", "a b c"]],
  ["hexBinary", { minLength: 1, maxLength: 2 }, ["00", "0000"], ["", "000000"]],
  ["base64Binary", { length: 2 }, ["S G\n\nk ="], ["QQ==", "QUJD"]],
  ["base64Binary", { enumeration: ["SGk="] }, ["S G k ="], ["QQ=="]],
  ["QName", { length: 1 }, ["p:long"], []],
  ["QName", { enumeration: ["p:a"] }, ["q:a"], ["a"]],
  ["ENTITY", { maxLength: 2 }, ["a"], ["logo"]],
  ["NMTOKENS", { length: 2, pattern: "a \\c" }, [" a\n\nb"], ["a", "b a", "a b c"]],
  ["decimal", { totalDigits: 3 }, ["0012.300", "0.001", "100"], ["1000", "0.0001", "12.34"]],
  ["decimal", { fractionDigits: 0 }, ["1.000"], ["1.1"]],
  ["decimal", { enumeration: [1.5, 1e21, 1e-7] }, ["01.50", "1000000000000000000000", ".0000001"], ["1"]],
  [
    "decimal",
    { minExclusive: "0.1" },
    ["0.10000000000000000000000000001"],
    ["0.1", "0.100000000000000000000000000"],
  ],
  ["long", { maxInclusive: 2n ** 53n }, ["9007199254740992"], ["9007199254740993"]],
  ["long", { maxInclusive: 2 ** 62 }, ["4611686018427387904"], ["4611686018427387905"]],
  ["float", { maxInclusive: "0.1" }, ["0.100000001", "-INF"], ["0.10000001", "NaN"]],
  ["double", { maxExclusive: Infinity }, ["1e308"], ["INF", "1e309"]],
  [
    "date",
    { minInclusive: "2026-01-02Z" },
    ["2026-01-03", "2026-01-02Z"],
    ["2026-01-02", "2026-01-02+01:00"],
  ],
  ["duration", { maxInclusive: "P1M" }, ["P27D"], ["P28D"]],
  ["int", { pattern: ["\\d\\d", "1."] }, [" 12 "], ["22", "1"]],
  ["int", new Map([["maxExclusive", 3]]), ["2"], ["3"]],
  ["boolean", [["pattern", "[01]"]], ["1"], ["true"]],
])("%s with %O", (name, params, valid, invalid) => {
  const type = library.createDatatype(name, params, context);
  expect([...valid, ...invalid].filter((literal) => type.isValid(literal, context))).toEqual(valid);
});

test.each<[string, any, string]>([
  ["int", { length: 1 }, "does not apply to int"],
  ["boolean", { enumeration: ["true"] }, "does not apply"],
  ["string", { maxlength: 1 }, 'did you mean "maxLength"'],
  ["string", [["__proto__", "1"]], "no facet"],
  ["string", { length: -1 }, "whole number from 0"],
  ["string", { length: [1, 2] }, "given twice"],
  ["string", { length: null }, "must be a string"],
  ["string", { enumeration: [] }, "at least one"],
  ["string", { minLength: 3, maxLength: 2 }, "minLength 3 must be at most maxLength 2"],
  ["string", { length: 3, minLength: 2 }, "may not both"],
  ["NMTOKENS", { length: 0 }, "minLength 1 must be at most length 0"],
  ["token", { whiteSpace: "replace" }, "would allow more"],
  ["int", { whiteSpace: "preserve" }, "fixed at collapse"],
  ["int", { fractionDigits: 1 }, "fixed at 0"],
  ["decimal", { totalDigits: 0 }, "from 1 up"],
  ["decimal", { totalDigits: 1, fractionDigits: 2 }, "fractionDigits 2 must be at most totalDigits 1"],
  ["byte", { maxInclusive: 128 }, "value of the base type"],
  ["int", { maxInclusive: 1, maxExclusive: 2 }, "may not both"],
  ["int", { minInclusive: 1, maxExclusive: 1 }, "less than"],
  ["positiveInteger", { maxExclusive: 1 }, "less than"],
  ["date", { enumeration: ["today"] }, "value of the base type"],
  ["QName", { enumeration: ["p:a"] }, "needs a context"],
  ["date", { explicitTimezone: "required" }, "XSD 1.1"],
  ["int", { assertion: "$value > 0" }, "option xpath"],
  ["dateTimeStamp", {}, "XSD 1.1"],
  ["datetime", {}, 'did you mean "dateTime"'],
  ["xs:int", {}, "no prefix"],
  ["constructor", {}, "no type"],
  ["anySimpleType", {}, "xsdTypes()"],
])("%s with %O is illegal", (name, params, words) => {
  expect(() => library.createDatatype(name, params)).toThrow(DatatypeDefinitionError);
  expect(() => library.createDatatype(name, params)).toThrow(words);
  expect(library.isTypeLegal(name, params)).toBe(false);
});

test("the builder stands for <param>", () => {
  const builder = library.createDatatypeBuilder("token");
  expect(() => builder.addParameter("enumeration", "a")).toThrow("<choice> of <value>");
  expect(() => builder.addParameter("whiteSpace", "collapse")).toThrow("normalizedString");
  expect(() => builder.addParameter("pattern", "(")).toThrow(DatatypeDefinitionError);
  builder.addParameter("pattern", "a.*");
  builder.addParameter("pattern", ".*z");
  expect(["az", "a", "z"].filter((literal) => builder.createDatatype().isValid(literal))).toEqual(["az"]);
});

test("explicitTimezone can be required or prohibited, and then not changed", () => {
  const { date } = xsdTypes({ version: "1.1" });
  const local = date.restrict({ explicitTimezone: "prohibited" });
  expect([local.isValid("2026-01-01"), local.isValid("2026-01-01Z"), local.since]).toEqual([
    true,
    false,
    "1.1",
  ]);
  expect(() => local.restrict({ explicitTimezone: "optional" })).toThrow("would allow more");
});

test("compiled types are reused, from a cache that forgets", () => {
  const first = library.createDatatype("int", { maxInclusive: 5 });
  expect(library.createDatatype("int", [["maxInclusive", "5"]])).toBe(first);
  for (let bound = 6; bound < 600; bound++) library.createDatatype("int", { maxInclusive: bound });
  expect(library.createDatatype("int", { maxInclusive: 5 })).not.toBe(first);
});

test.each<[any, string]>([
  [{ version: 1.1 }, '"1.0" or "1.1"'],
  [{ lenientEscape: true }, 'did you mean "lenientEscapes"'],
  [{ limits: { literalLength: 0 } }, "from 1 up"],
  [{ limits: { patternDepth: 1e6 } }, "at most"],
])("the options %j are refused", (options, words) => {
  expect(() => getXsdLibrary(options)).toThrow(words);
});

test("a literal that is no string is refused, not taken for an empty one", () => {
  expect(() => xsd.string.isValid(5 as any)).toThrow("must be a string");
});
