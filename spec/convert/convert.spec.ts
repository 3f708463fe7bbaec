import { convert, parse } from "./helpers";

const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
const XSD = "http://www.w3.org/2001/XMLSchema-datatypes";
const one = (text: string, warnings?: string[]) => Object.values(convert({ main: text }, warnings))[0];

const COMPACT = `# A licence,
# on two lines.

default namespace = "urn:shop"
namespace a = "http://relaxng.org/ns/compatibility/annotations/1.0"
namespace sch = "http://purl.oclc.org/dsdl/schematron"

start = order

## An order.
order |=
  element order {
    [ a:defaultValue = "1" ] attribute count { xsd:int { minInclusive = "1" } }?, # never 0
    # The goods.
    (item | \\text)+
    >> sch:rule [ context = "order" sch:assert [ test = "*" "It is " sch:name [ ] "." ] ]
  }

div {
  item = element * - (order | note) { string - "" }
  \\text &= mixed { parent other }
}
`;

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<!--
  A licence,
  on two lines.
-->
<grammar ns="urn:shop" ${RNG}
         xmlns:a="http://relaxng.org/ns/compatibility/annotations/1.0"
         xmlns:sch="http://purl.oclc.org/dsdl/schematron"
         datatypeLibrary="${XSD}">
  <start>
    <ref name="order"/>
  </start>
  <define name="order" combine="choice">
    <a:documentation>An order.</a:documentation>
    <element name="order">
      <optional>
        <attribute name="count" a:defaultValue="1">
          <data type="int">
            <param name="minInclusive">1</param>
          </data>
        </attribute>
      </optional> <!-- never 0 -->
      <!-- The goods. -->
      <oneOrMore>
        <choice>
          <ref name="item"/>
          <ref name="text"/>
        </choice>
      </oneOrMore>
      <sch:rule context="order">
        <sch:assert test="*">It is <sch:name/>.</sch:assert>
      </sch:rule>
    </element>
  </define>
  <div>
    <define name="item">
      <element>
        <anyName>
          <except>
            <name>order</name>
            <name>note</name>
          </except>
        </anyName>
        <data type="string" datatypeLibrary="">
          <except>
            <value/>
          </except>
        </data>
      </element>
    </define>
    <define name="text" combine="interleave">
      <mixed>
        <parentRef name="other"/>
      </mixed>
    </define>
  </div>
</grammar>
`;

test("a module with open references goes there and back to the same bytes", () => {
  expect(one(COMPACT)).toBe(XML);
  expect(one(XML)).toBe(COMPACT);
});

test.each([
  ["((a), (b, c))", "a, b, c"],
  ["(a | (b | c)), (d)*", "(a | b | c), d*"],
  ["((a?)*)", "(a?)*"],
  ["(xsd:int - '1') | a", '(xsd:int - "1") | a'],
  ["element (a) { (text) }", "element a { text }"],
  ["element text { \\list }", "element text { \\list }"],
  [`'"' ~ "'"`, `'"' ~ "'"`],
  [`'say "a" or ' ~ "'b'."`, `"""say "a" or 'b'."""`],
  ["'a\\x{A}b\\x{D}\\x{5C}x{41}'", '"a\\x{A}b\\x{D}\\x{5C}x{41}"'],
  ["grammar { }", "grammar { }"],
])("%s comes back as %s", (given, expected) => {
  expect(one(one(`x = ${given}`))).toBe(`x = ${expected}\n`);
});

test("a file may open with an annotation inside parentheses", () => {
  expect(parse({ main: "( [ xml:lang = 'en' ] element a { empty } )" }).isValid("<a/>")).toBe(true);
});

test("an empty file is a module", () => {
  expect(one("")).toContain(`<grammar ${RNG}/>`);
});

test("the comments of a DTD are kept, and those in an entity only where it is used", () => {
  const subset = `<!-- it's one --><!ENTITY a "<!-- two -->"><!ENTITY b "<!-- never -->">`;
  expect(one(`<!DOCTYPE empty [${subset}]>\n<empty ${RNG}>&a;</empty>`)).toBe("# it's one\n\n# two\nempty\n");
});

test("hyphens that would end an XML comment are set apart", () => {
  expect(one("empty # --> a ---")).toContain("<!-- - -> a - - - -->");
});

test("files go beside the main one, and keep their overrides and inherited namespaces", () => {
  const files = {
    main: `default namespace = "urn:a" namespace b = "urn:b"
      include "x/part.rnc" inherit = b { b = element b { external "y/Part.rnc" } }`,
    "x/part.rnc": "start = element a { b, external '../y/é 1' } b = notAllowed",
    "y/Part.rnc": "element c { empty }",
    "y/é 1": "element d { empty }",
  };
  const there = convert(files);
  expect(Object.keys(there)).toEqual(["main.rng", "part.rng", "é 1.rng", "Part-2.rng"]);
  for (const each of [files, there, convert(there)]) {
    expect(parse(each).isValid('<a xmlns="urn:b"><b xmlns="urn:a"><c/></b><d/></a>')).toBe(true);
  }
});

test("an override keeps its file's inherited namespace inside an include that sets another", () => {
  const part = 'namespace b = "urn:b" include "base" inherit = b { start = element a { empty } }';
  const files = { main: 'default namespace = "urn:a" external "part"', part, base: "start = notAllowed" };
  expect(parse(convert(files)).isValid('<a xmlns="urn:a"/>')).toBe(true);
  const twice = 'namespace x = "urn:x" external "part" | external "part" inherit = x';
  expect(() => convert({ ...files, main: twice })).toThrow("inherits several namespaces");
});

test("a qualified name in a value keeps its namespace where a prefix is bound twice", () => {
  const text = one(`<element name="a" ${RNG} xmlns:p="urn:1" datatypeLibrary="${XSD}">
    <value type="QName" xmlns:p="urn:2">p:x</value></element>`);
  expect(parse({ main: text }).isValid('<a xmlns:q="urn:2">q:x</a>')).toBe(true);
});

test("a space between the children of a message stays, and indentation goes", () => {
  const rule =
    '<rule xmlns="http://purl.oclc.org/dsdl/schematron">\n <report>\n<name/>\n<name/></report>\n</rule>';
  const back = one(one(`<empty ${RNG}>${rule}</empty>`));
  expect(back).toContain(
    "<sch:rule>\n    <sch:report>\n<sch:name/>\n<sch:name/></sch:report>\n  </sch:rule>",
  );
});

test.each([
  [`<?tool on?><empty ${RNG}/>`, /^1: .*"tool" becomes a comment/],
  [`<empty ${RNG} xmlns:p="urn:1">\n<p:a xmlns:p="urn:2" test="p:b"/></empty>`, /^2: .*"p:b" it no longer/],
  [
    `<list ${RNG} ns="urn:1"><value ns="" type="t" datatypeLibrary="urn:d">v</value></list>`,
    /^1: .*"v" is now/,
  ],
])("%s gets a warning", (text, expected) => {
  const warnings: string[] = [];
  one(text, warnings);
  expect(warnings).toEqual([expect.stringMatching(expected)]);
});

test.each([
  [`<?xml version="1.1"?><value ${RNG}>&#1;</value>`, "The compact syntax cannot say"],
  [`[ ${"a [ ".repeat(1001)}${"] ".repeat(1002)} empty`, "schemaDepth"],
  [`<empty ${RNG}>${"<a xmlns=''>".repeat(1001)}${"</a>".repeat(1001)}</empty>`, "schemaDepth"],
  ["include 'main'", "includes itself"],
])("input %# is refused", (text, message) => {
  expect(() => one(text)).toThrow(message);
});
