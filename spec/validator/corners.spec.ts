import { createDefaultCollection } from "../../lib/datatypes";
import { parseSchema } from "../../lib/validator";

const codesOf = (schema: string, xml: string, options = {}) =>
  parseSchema(schema, options)
    .validate(xml)
    .errors.map(({ code }) => code);

test.each([
  ["<a><?p?b?></a>", ["not-well-formed"]],
  ["<a><?p??></a>", ["not-well-formed"]],
  ["<a><?p?><?p a?b??></a>", []],
  ["<!DOCTYPE a [<?p a?b>'c ??>]><a/>", []],
])("the processing instruction in %s", (xml, codes) => {
  expect(codesOf("element a { empty }", xml)).toEqual(codes);
});

test.each([6, 100_000])("an exception that a limit leaves open does not let %i digits pass", (length) => {
  const options = { datatypes: createDefaultCollection({ limits: { literalLength: 5 } }) };
  const digits = "1".repeat(length);
  expect(codesOf("element a { xsd:string - xsd:integer }", `<a>${digits}</a>`, options)).toEqual(["limit"]);
  expect(
    codesOf("element a { attribute b { xsd:string - xsd:integer } }", `<a b="${digits}"/>`, options),
  ).toEqual(["limit"]);
});

test("an attribute that repeats a dangling reference gives one error for it", () => {
  const schema = "element a { attribute r { xsd:IDREFS } }";
  expect(codesOf(schema, `<a r="${"x y ".repeat(1000)}"/>`, { limits: { idCount: 20 } })).toEqual([
    "dangling-idref",
    "dangling-idref",
  ]);
});

test("a path given as the text of a schema points to loadSchema", () => {
  expect(() => parseSchema("book.rng")).toThrow("use loadSchema");
});
