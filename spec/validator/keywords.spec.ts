import { parseSchema } from "../../lib/validator";

const WHOLE_PATTERNS = ["empty", "text", "notAllowed", "string", "token"];
const OTHERS =
  "attribute datatypes default div element external grammar include inherit list mixed namespace parent".split(
    " ",
  );
const load = () => "start = notAllowed";

describe("a pattern that is named with a keyword", () => {
  const references = [
    "element a { @ }",
    "element a { @* }",
    "element a { @* | b }",
    "element a { @+, b }",
    "element a { b & (@)? }",
    "start = @",
    "start = @ b = empty",
    "start = @ [ x [] ] b = empty",
    "start = grammar { start = parent @ }",
  ];
  test.each([...OTHERS, "start"])("is to be escaped where it is used: %s", (keyword) => {
    for (const template of references) {
      expect(() => parseSchema(template.replace("@", keyword))).toThrow(`write \\${keyword} `);
    }
  });

  const definitions = [
    "@ = element a { empty }",
    "@ |= empty",
    "start = b @ &= empty",
    "div { @ = empty }",
    'include "b.rnc" @ = element a { empty }',
    'include "b.rnc" { @ = empty }',
    'namespace p = "u" ## Note\n @ = empty',
  ];
  test.each([...OTHERS, ...WHOLE_PATTERNS])("is to be escaped where it is defined: %s", (keyword) => {
    for (const template of definitions) {
      expect(() => parseSchema(template.replace("@", keyword), { load })).toThrow(`write \\${keyword} `);
    }
  });

  test.each(["element a { attribute b }", "element a { attribute { b } }", 'element a { list { "x } }'])(
    "is not suspected in %s",
    (source) => expect(() => parseSchema(source)).toThrow(/^[^\\]+$/),
  );
});
