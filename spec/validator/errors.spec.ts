import { parseSchema } from "../../lib/validator";
import { cut, errorsOf } from "./helpers";

const ORDER = `
  element order {
    attribute status { "open" | "closed" }?,
    element customer { text },
    element item { attribute code { token }, element count { xsd:int } }+,
    element sizes { list { xsd:int, xsd:int } }?
  }`;
const ITEM = '<item code="c"><count>1</count></item>';

describe("one mistake makes one error", () => {
  test.each<[document: string, error: RegExp]>([
    [`<order>\n<custome id="1"><x/></custome>${ITEM}</order>`, /^2:1 .*did you mean "customer"/],
    [
      `<order>\n<custmer/>${ITEM}</order>`,
      /^2:1 unexpected-element \/order\/custmer\[1\]: .*did you mean "customer"\?$/,
    ],
    [
      `<order>\n${ITEM}</order>`,
      /^2:1 unexpected-element .*not allowed yet in "order": the required element "customer" is missing before it$/,
    ],
    [
      `<order><customer/>\n<x><y z="1">t</y></x>${ITEM}</order>`,
      /^2:1 unexpected-element .*in "order", and the schema does not define it; expected element "item"$/,
    ],
    [
      `<order><customer/>${ITEM}\n<customer/></order>`,
      /^2:1 .*customer\[2\]: .*here in "order"; expected the end tag, element "item" or "sizes"$/,
    ],
    [
      `<order xmlns="u"><customer/>${ITEM}</order>`,
      /^1:1 .*namespace "u"; did you mean "order" in no namespace\?$/,
    ],
    [
      "<order><customer/>\n</order>",
      /^2:1 missing-element \/order: Element "order" lacks the required element "item"$/,
    ],
    [
      "<order><customer/>\n<item><count>1</count></item></order>",
      /^2:1 missing-attribute .*required attribute "code"$/,
    ],
    [
      '<order><customer/><item\n cdoe="c"><count>1</count></item></order>',
      /^2:2 unexpected-attribute .*\/@cdoe: .*did you mean "code"\?$/,
    ],
    [
      `<order\n status="clossed"><customer/>${ITEM}</order>`,
      /^2:2 invalid-value \/order\/@status: .*"open" or "closed"; did you mean "closed"\?$/,
    ],
    [
      `<order><customer/>${ITEM}<item code="c">\n<count>1x</count></item></order>`,
      /^2:8 invalid-value \/order\/item\[2\]\/count\[1\]: .*int "1x"/,
    ],
    ['<order><customer/><item code="c">\n<count/></item></order>', /^2:1 invalid-value .*int ""/],
    ['<order><customer/><item code="c"><count>x\n<b/>y</count></item></order>', /^2:1 unexpected-element/],
    [
      `<order><customer/>\n  so<!-- -->me &amp; more${ITEM}</order>`,
      /^2:3 unexpected-text \/order: Text "some & more"/,
    ],
    [`<order><customer/>${ITEM}<sizes>1 x</sizes></order>`, /Item 2 of the list: .*int "x"/],
    [`<order><customer/>${ITEM}<sizes>1</sizes></order>`, /ends before item 2; expected a valid int$/],
    [`<order><customer/>${ITEM}<sizes>1 2 3</sizes></order>`, /no room for item 3/],
    [`<order status="\u009b\u202e"><customer/>${ITEM}</order>`, /"\\u009B\\u202E"/],
  ])("%s", async (document, error) => {
    expect(errorsOf(ORDER, document)).toEqual([expect.stringMatching(error)]);
    const schema = parseSchema(ORDER);
    expect(await schema.validateStream(cut(document, 1))).toEqual(schema.validate(document));
  });
});

test("a misplaced element's content is still checked", () => {
  expect(errorsOf(ORDER, `<order><customer/>${ITEM}<count>x</count></order>`)).toEqual([
    expect.stringContaining("unexpected-element"),
    expect.stringContaining("invalid-value"),
  ]);
});

test("errors are capped, and the result says when there were more", () => {
  const schema = parseSchema("element a { element b { empty }* }", { maxErrors: 2 });
  expect(schema.validate("<a><c/><c/></a>").truncated).toBeUndefined();
  expect(schema.validate("<a><c/><c/><c/></a>")).toMatchObject({
    valid: false,
    errors: { length: 2 },
    truncated: true,
  });
});

describe("IDs", () => {
  const IDS = `element a {
    (element b { attribute id { xsd:ID }?, attribute to { xsd:IDREFS | "#top" }? } | element * { attribute * { text }* })*
  }`;

  test("duplicates and dangling references are reported, beside a wildcard too", () => {
    const document =
      '<a><b to="later gone"/>\n<b id=" later "/>\n<b id="later" to="#top"/><c id="later"/></a>';
    expect(errorsOf(IDS, document)).toEqual([
      '3:4 duplicate-id /a/b[3]/@id: The ID "later" is already used at line 2',
      '1:7 dangling-idref /a/b[1]/@to: No element has the ID "gone"',
    ]);
    expect(errorsOf(IDS, document, { checkIds: false })).toEqual([]);
  });

  test("a value that may or may not be an ID is no duplicate, and can be referred to", () => {
    const schema =
      'element a { attribute to { xsd:IDREF }, element b { attribute id { xsd:ID | "none" } }* }';
    expect(errorsOf(schema, '<a to="none"><b id="none"/><b id="none"/></a>')).toEqual([]);
  });

  test("an ID in an unknown element leaves no reference dangling", () => {
    expect(errorsOf("element a { attribute to { xsd:IDREF } }", '<a to="x"><b id="x"/></a>')).toHaveLength(1);
  });
});

test("a wrong call is not taken for an invalid document", async () => {
  const schema = parseSchema(ORDER);
  expect(() => schema.validate(null as never)).toThrow(TypeError);
  await expect(schema.validateStream(7 as never)).rejects.toThrow(TypeError);
  await expect(schema.validateStream(["<order>", Buffer.from("<")])).rejects.toThrow(TypeError);
  expect(() => parseSchema(ORDER, { maxErrors: 0 })).toThrow(/maxErrors/);
  expect(() => parseSchema(ORDER, { limits: { entityDept: 1 } as never })).toThrow(
    /did you mean "entityDepth"/,
  );
  expect(() => parseSchema(ORDER, { limits: { entityDepth: NaN } })).toThrow(/positive/);
});
