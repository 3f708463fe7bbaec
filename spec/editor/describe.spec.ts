import { createDefaultCollection, defineLibrary, xsdTypes } from "../../lib/datatypes";
import { parseSchema } from "../../lib/validator";
import { CHAPTER, describeAt, HEAD, split } from "./helpers";

test("an element has its documentation and its place in the schema", () => {
  const definition = { uri: "file:///book.rnc", line: 7, column: 8 };
  expect(describeAt('<bo|ok xmlns="urn:book">')).toEqual({
    from: 1,
    to: 5,
    documentation: "A whole book.",
    definition,
  });
  expect(describeAt('<book xmlns="urn:book"></book|>')).toMatchObject({ from: 25, to: 29, definition });
});

test.each([
  [`${HEAD}<chapter sta|tus="final">`, "status", '"draft" | "final" | "R&D"', "How far the work is."],
  [
    `${HEAD}<chapter status="dr|aft">`,
    "draft",
    '"draft" | "final" | "R&D"',
    "Not for readers yet.\n\nHow far the work is.",
  ],
  [`${CHAPTER}<figure width="|5"`, "5", 'int { minInclusive = "10" maxInclusive = "99" }', undefined],
  [`${CHAPTER}<figure |sides="">`, "sides", 'list { ("top" | "bottom"), ("left" | "right")? }', undefined],
  [`${CHAPTER}<figure><date> 20|26 </date>`, "2026", "date", undefined],
  [`${CHAPTER}<figure><da|te>`, "date", "date", undefined],
  [`${CHAPTER}<oops/></em> & <|para`, "para", undefined, undefined],
])("%j", (marked, word, type, documentation) => {
  const found = describeAt(marked)!;
  expect([split(marked)[0].slice(found.from, found.to), found.type, found.documentation]).toEqual([
    word,
    type,
    documentation,
  ]);
});

test.each([
  `${CHAPTER}<para>pro|se</para>`,
  `${CHAPTER}<!-- <pa|ra> -->`,
  `${CHAPTER}<unkn|own/>`,
  `${CHAPTER}<para unkn|own="1"/>`,
  `${CHAPTER} | <para/>`,
  "|",
])("nothing is said of %j", (marked) => {
  expect(describeAt(marked)).toBeNull();
});

describe("of two patterns with one name", () => {
  const one = (content: string) => `(\n## one\nelement a { ${content} })`;
  const two = (content: string) => `(\n## two\nelement a { ${content} })`;
  const [x, y] = ["element x { empty }", "element y { empty }"];

  test.each([
    ["the place", `${one("empty")}, ${two("empty")}`, "<a/><|a/>", "<|a/><a/>"],
    [
      "an attribute",
      `${one('attribute k { "1" }')} | ${two('attribute k { "2" }')}`,
      '<|a k="2"/>',
      '<|a k="1"/>',
    ],
    ["a missing attribute", `${one("attribute k { text }")} | ${two("empty")}`, "<|a/>", '<|a k=""/>'],
    ["a child", `${one(x)} | ${two(y)}`, "<|a> <y/> </a>", "<a><x/></|a>"],
    [
      "a grandchild",
      `${one(`element b { ${x} }`)} | ${two(`element b { ${y} }`)}`,
      "<|a><b><y/></b></a>",
      "<|a><b><x/></b></a>",
    ],
    ["the value", `${one("xsd:int")} | ${two("xsd:date")}`, "<|a>2026-01-01</a>", "<a>1|2</a>"],
    ["a later sibling", `(${one("empty")}, ${x}) | (${two("empty")}, ${y})`, "<|a/><y/>", "<|a/><x/>"],
    [
      "the parent's later sibling",
      `(element p { ${one("empty")} }, ${x}) | (element p { ${two("empty")} }, ${y})`,
      "<p><|a/></p><y/>",
      "<p><|a/></p><x/>",
    ],
    [
      "an attribute's element",
      `element a {\n## one\nattribute k { text }, ${x} } | element a {\n## two\nattribute k { text }, ${y} }`,
      '<a |k=""><y/></a>',
      '<a |k=""><x/></a>',
    ],
  ])("%s decides", (_, pattern, second, first) => {
    const at = (content: string) =>
      describeAt(`<r>${content}</r>`, `element r { ${pattern} }`)?.documentation;
    expect([at(first), at(second)]).toEqual(["one", "two"]);
  });
});

test.each([
  ['xsd:token - ("a" | "b")', 'token - ("a" | "b")'],
  ['xsd:int | "none"', 'int | "none"'],
  ["list { xsd:int* }", "list { int* }"],
  ["list { (xsd:int, xsd:date)+ }", "list { (int, date)+ }"],
  ["t:size", 'size: token ("S" | "M")'],
  ['t:percent { minInclusive = "5" }', 'percent: int { maxInclusive = "100" minInclusive = "5" }'],
])("the type %s", (pattern, expected) => {
  const { token, int } = xsdTypes();
  const datatypes = createDefaultCollection();
  const size = token.restrict({ enumeration: ["S", "M"] }, { name: "size" });
  datatypes.register(
    defineLibrary("urn:t", { size, percent: int.restrict({ maxInclusive: "100" }, { name: "percent" }) }),
  );
  const schema = parseSchema(`datatypes t = "urn:t" element r { ${pattern} }`, { datatypes });
  expect(describeAt("<r>|1</r>", schema)?.type).toBe(expected);
});

test("the items of a list keep their lines, and other lines are joined", () => {
  const lines = [
    "It is",
    "one of:",
    "- one, which",
    "  goes on",
    "- two",
    "",
    "1. first",
    "2) next, at",
    "-5 degrees",
  ];
  const schema = `${lines.map((line) => `## ${line}\n`).join("")}element r { empty }`;
  expect(describeAt("<r|/>", schema)?.documentation).toBe(
    "It is one of:\n- one, which goes on\n- two\n\n1. first\n2) next, at -5 degrees",
  );
});
