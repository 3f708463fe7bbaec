import { parseSchema, parseSchemaAsync } from "../../lib/validator";
import { readSources } from "../../lib/validator/annotations/sources";

const CATALOG: Record<string, string> = {
  "urn:main": "file:///s/main.rnc",
  "urn:part": "file:///s/mod/part.rng",
};
const PART = '<externalRef xmlns="http://relaxng.org/ns/structure/1.0" href="leaf.rnc"/>';

function optionsFor(leaf: string) {
  const files: Record<string, string> = {
    "file:///s/main.rnc": 'external "urn:part"',
    "file:///s/mod/part.rng": PART,
    "file:///s/mod/leaf.rnc": leaf,
  };
  const load = jest.fn((asked: string) => {
    const uri = CATALOG[asked] ?? asked;
    return { uri, content: files[uri] };
  });
  return { baseUri: "file:///s/main.rnc", load };
}

describe("a file that load found elsewhere", () => {
  test("takes its syntax and its base from there", async () => {
    const options = optionsFor("element a { empty }");
    expect(parseSchema('external "urn:part"', options).isValid("<a/>")).toBe(true);
    expect(options.load.mock.calls).toEqual([["urn:part"], ["file:///s/mod/leaf.rnc"]]);
    expect((await parseSchemaAsync('external "urn:part"', options)).isValid("<b/>")).toBe(false);
  });

  test("is named so in errors", () => {
    const load = () => ({ uri: "file:///found.rnc", content: "element a {" });
    expect(() => parseSchema('external "urn:x"', { load })).toThrow("file:///found.rnc:1:12: ");
  });

  test("is known again in a cycle", () => {
    expect(() => parseSchema('external "urn:part"', optionsFor('external "urn:main"'))).toThrow(
      'file:///s/mod/leaf.rnc:1:1: The file "file:///s/main.rnc" includes itself in a cycle',
    );
  });

  test("is read once under two names", () => {
    const sources = readSources('external "urn:part" | external "mod/part.rng"', optionsFor("empty"));
    expect(sources.map(({ uri, syntax }) => `${uri} ${syntax}`)).toEqual([
      "file:///s/main.rnc compact",
      "file:///s/mod/part.rng xml",
      "file:///s/mod/leaf.rnc compact",
    ]);
  });
});

const times = (count: number, make: (i: number) => string, separator = " ") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

describe("names that overlap", () => {
  const attributes = times(3000, (i) => `attribute a${i} { text }?`, ",");

  test("are told from those that only share a bit of the mask", () => {
    expect(parseSchema(`element a { ${attributes} }`).isValid('<a a7="" a1031="" a2055=""/>')).toBe(true);
    expect(() => parseSchema(`element a { ${attributes},\nattribute a1500 { text } }`)).toThrow(
      'schema:2:1: The attribute "a1500" can occur twice on one element; see also line 1',
    );
  });

  test("are found through a long exception", () => {
    const open = `attribute * - (${times(100, (i) => `a${i}`, "|")}) { text }*`;
    expect(parseSchema(`element a { ${open}, attribute a99 { "x" } }`).isValid('<a a99="x" b=""/>')).toBe(
      true,
    );
    expect(() => parseSchema(`element a { ${open}, attribute a100 { text } }`)).toThrow(
      '"a100" can occur twice',
    );
  });
});

test("a large set of values serves every choice that has it", () => {
  const schema = parseSchema(`v = ${times(100, (i) => `"v${i}"`, "|")}
    start = element a { v | "x" | xsd:int "1" | "y" } | element b { v }`);
  const verdicts = ["<a>v99</a>", "<a>x</a>", "<a>01</a>", "<a>y</a>", "<b>v0</b>", "<b>x</b>"];
  expect(verdicts.map((document) => schema.isValid(document))).toEqual([true, true, true, true, true, false]);
});

test("indentation is passed over, but counts for places and in values", () => {
  const schemaWith = (inner: string) =>
    `<element name="a" ${RNG}>\r\n\t <choice>\n\r  ${inner}</choice></element>`;
  expect(() => parseSchema(schemaWith("<ref/>"))).toThrow('schema:4:3: <ref> needs the attribute "name"');
  const schema = parseSchema(schemaWith('<value type="string">  <!-- --> </value>'));
  expect(["<a>   </a>", "<a/>"].map((document) => schema.isValid(document))).toEqual([true, false]);
});

test("a missing end tag is reported before the elements that it misplaces", () => {
  expect(() => parseSchema(`<element name="a" ${RNG}><text><empty/></element>`)).toThrow("not well-formed");
});

describe("the limit schemaSize counts", () => {
  const names = times(50, (i) => `a${i}`, "|");
  test.each([
    ["names", `element ${times(1001, (i) => `a${i}`, "|")} { empty }`, ""],
    ["parameters", `element a { xsd:string { ${times(300, () => 'pattern = "a"')} } }`, ""],
    ["the names of a repeated file", times(50, () => 'external "b"', "|"), `element ${names} { empty }`],
    [
      "the text of a repeated file",
      `element a { ${times(50, () => 'external "b"', "|")} }`,
      `"${"x".repeat(9000)}"`,
    ],
    [
      "files together",
      `start = notAllowed ${times(20, (i) => `include "${i}" { b = empty }`)}`,
      `b = ${names}`,
    ],
    [
      "prefixes that are copied",
      `<element name="a" ${RNG} ${times(100, (i) => `xmlns:p${i}="u"`)}>${times(50, () => '<empty xmlns:q="v"/>')}</element>`,
      "",
    ],
    [
      "comparisons of wildcards",
      `${times(200, (i) => `namespace p${i} = "${i}"`)} element a { ${times(200, (i) => `attribute p${i}:* { text }*`, ",")} }`,
      "",
    ],
  ])("%s", (_, source, file) => {
    const load = () => file;
    expect(() => parseSchema(source, { load })).not.toThrow(/schemaSize/);
    expect(() => parseSchema(source, { load, limits: { schemaSize: 1000 } })).toThrow("limit schemaSize");
  });
});
