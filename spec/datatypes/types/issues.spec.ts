import { listOf, unionOf, xsdTypes } from "../../../lib/datatypes";
import { context } from "./samples";

const xsd = xsdTypes();

test.each<[any, string, object, string]>([
  [xsd.int, "  12x", { code: "lexical", type: "int", index: 4 }, '"x" is not allowed at offset 4'],
  [xsd.date, "2026-02-30", { code: "lexical", index: 8 }, "the day must be 01 to 28"],
  [xsd.date, "2026-02", { index: 7 }, "ends too early"],
  [xsd.NCName, "a\n b", { index: 1 }, "whitespace is not allowed"],
  [xsd.byte, "200", { code: "facet", facet: "maxInclusive", type: "byte" }, "at most 127"],
  [xsd.string.restrict({ maxLength: 2 }), "a😀bc", { facet: "maxLength", index: 3 }, "at most 2 characters"],
  [xsd.string.restrict({ pattern: "^a$" }), "a", { facet: "pattern", index: 0 }, "not anchors"],
  [
    xsd.token.restrict({ enumeration: ["green", "red"] }),
    "gren",
    { facet: "enumeration" },
    'did you mean "green"',
  ],
  [xsd.duration.restrict({ minInclusive: "P1M" }), "P30D", { facet: "minInclusive" }, "no certain order"],
  [xsd.QName, "z:a", { code: "undeclared" }, 'prefix "z"'],
  [
    listOf(xsd.byte),
    "1 2 300 4",
    { facet: "maxInclusive", item: 3, index: 4, type: "list of byte" },
    'item 3, "300"',
  ],
  [xsd.NMTOKENS, "a b c d! e", { item: 4, index: 7 }, '"d!"'],
  [unionOf([xsd.int, xsd.boolean]), "x", { code: "union" }, "; as boolean, write true"],
])("%s refuses %j", (type, literal, fields, words) => {
  expect(type.explain(literal, context)).toMatchObject({
    ...fields,
    message: expect.stringContaining(words),
  });
  expect(() => type.checkValid(literal, context)).toThrow(
    expect.objectContaining({ issue: type.explain(literal, context) }),
  );
});

test.each([
  ["decimal", "1,5", '"1.5"'],
  ["decimal", "1.234,56", '"1234.56"'],
  ["decimal", "1,234", '"1.234" or "1234"'],
  ["int", "\u00a064", '"64"'],
  ["int", "3.0", '"3"'],
  ["boolean", "TRUE", '"true"'],
  ["double", "-Infinity", '"-INF"'],
  ["date", "21/12/2026", '"2026-12-21"'],
  ["date", "1/2/2026", '"2026-02-01" or "2026-01-02"'],
  ["dateTime", "2026-12-21 9:30", '"2026-12-21T09:30:00"'],
  ["dateTime", "2026-12-21T09:30:00+0100", '"2026-12-21T09:30:00+01:00"'],
  ["language", "en_GB", '"en-GB"'],
  ["date", "today", "YYYY-MM-DD"],
  ["int", "constructor", "digits"],
  ["boolean", "__proto__", "true, false"],
])("for the %s %j, the message says what to write", (name, literal, advice) => {
  expect(xsd[name].explain(literal).message).toContain(`write ${advice}`);
});

test("a message quotes little, and nothing that could steer a terminal", () => {
  const { message } = xsd.int.explain(`\x1b[2J\u009b\u202e${"x".repeat(5000)}`)!;
  expect(message).toContain("\\u001B[2J\\u009B\\u202E");
  expect(message).toMatch(/^[ -~…]{50,300}$/);
});
