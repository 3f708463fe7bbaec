import { parseSchema, type Schema } from "../../lib/validator";
import { readCompactAnnotations } from "../../lib/validator/annotations/compact";
import { describePattern } from "../../lib/validator/annotations/documentation";
import { readSources } from "../../lib/validator/annotations/sources";
import { origins } from "../../lib/validator/origin";
import { Has, leavesOf, type Pattern } from "../../lib/validator/patterns/pattern";
import { internalsOf } from "../../lib/validator/schema";

const SCH = "http://purl.oclc.org/dsdl/schematron";
const NAMESPACES = `xmlns="http://relaxng.org/ns/structure/1.0" xmlns:s="${SCH}"
  xmlns:a="http://relaxng.org/ns/compatibility/annotations/1.0"`;

/** "subject line: documentation" for each name, type and value of a schema without recursion, sorted. */
function documentationIn(schema: Schema): string[] {
  const found: string[] = [];
  const note = (label: string, subject: any, localName?: string) => {
    const { definition, documentation } = describePattern(schema, subject, localName)!;
    found.push(`${label} ${definition.line}: ${documentation ?? "-"}`);
  };
  const visit = (pattern: Pattern) => {
    for (const leaf of leavesOf(pattern, Has.element | Has.attribute | Has.data | Has.value)) {
      if (leaf.kind === "data") note(leaf.slot.name.type, leaf);
      if (leaf.kind === "value") for (const entry of leaf.set.entries) note(`"${entry.literal.text}"`, entry);
      if (leaf.kind !== "element" && leaf.kind !== "attribute") continue;
      for (const { localName } of leaf.nameClass.names) note(localName, leaf, localName);
      visit(leaf.content);
    }
  };
  visit(internalsOf(schema).automaton.start);
  return found.sort();
}

describe("documentation", () => {
  const expected = [
    '"off" 5: Dark.',
    '"on" 4: Lit.',
    "b 7: Bold.",
    "i 7: Italic.",
    "int 6: -",
    "lamp 2: A lamp.\n\nIt has a state.",
    "size 6: How large.",
    "state 3: -",
    "state 8: The other state.",
  ];

  test("in the compact syntax", () => {
    const schema = parseSchema(
      `start = lamp \\x{A}## A lamp.\\x{A}##\\x{A}### It has\\x{A}##   a state.
      lamp = element lamp {
        attribute state { ## Lit.
          "on" |
          "off" >> a:documentation [ "Da" x [ "rk." ] ] }, ## How large.
        (attribute size { xsd:int })?,
        element [ a:documentation [ "Bold." ] ] b | i >> a:documentation [ "Italic." ] { empty },
        [ a:documentation [ "The other state." ] ] element state { text } }`.replace(
        /^/,
        'namespace a = "http://relaxng.org/ns/compatibility/annotations/1.0" ',
      ),
    );
    expect(documentationIn(schema)).toEqual(expected);
  });

  test("in the XML syntax", () => {
    const schema =
      parseSchema(`<grammar ${NAMESPACES} datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"><a:documentation>All.</a:documentation><start><ref name="lamp"/></start><define name="lamp"><a:documentation>A lamp.&#10;&#10;It has&#10;  a state.</a:documentation><element name="lamp">
      <attribute name="state"><choice>
        <value>on</value><a:documentation>Lit.</a:documentation>
        <value>off</value><a:documentation>Da<a:x>rk.</a:x></a:documentation></choice></attribute>
      <optional><a:documentation>How large.</a:documentation><attribute name="size"><data type="int"/></attribute></optional>
      <element><choice><name>b</name><a:documentation>Bold.</a:documentation><name>i</name><a:documentation>Italic.</a:documentation></choice><empty/></element>
      <element name="state"><a:documentation>The other state.</a:documentation><text/></element></element></define></grammar>`);
    expect(documentationIn(schema)).toEqual(expected);
  });

  test("is found in the file that has the pattern", () => {
    const schema = parseSchema('## Outer.\nelement a { external "b.rnc" }', {
      load: () => "## Inner.\nelement b { empty }",
    });
    expect(documentationIn(schema)).toEqual(["a 2: Outer.", "b 2: Inner."]);
  });
});

describe("annotation elements", () => {
  test("come with their names, attributes, text and places", () => {
    const [source] = readSources(`namespace s = "${SCH}"
s:ns [ prefix = "p" ]
start = b
[ s:rule [ context = "a" ~ "b" s:assert [ "Say " s:name [] ] ] ] b = element b { empty >> s:p [] }`);
    const { elements, prefixes } = readCompactAnnotations(source);
    expect(prefixes.get("s")).toBe(SCH);
    expect(elements).toMatchObject([
      { namespaceUri: SCH, localName: "ns", line: 2, column: 1 },
      {
        localName: "rule",
        line: 4,
        column: 3,
        attributes: [{ namespaceUri: "", localName: "context", value: "ab", column: 12 }],
        children: [{ localName: "assert", children: ["Say ", { localName: "name" }] }],
      },
      { localName: "p" },
    ]);
  });

  test.each([
    [`<element name="a" ${NAMESPACES}><s:pattern><s:rule/></s:pattern><empty/></element>`, true],
    [`<element name="a" ${NAMESPACES}><s:ns/><a:rule/><empty/></element>`, false],
    [
      'namespace s = "http://www.ascc.net/xml/schematron" [ s:pattern [ s:rule [] ] ] element a { empty }',
      true,
    ],
    [`namespace s = "${SCH}" element s:rule { empty }`, false],
  ])("loading notes whether a file has rules: %s", (text, expected) => {
    const load = () => ({ uri: text.startsWith("<") ? "file:///b.rng" : "file:///b.rnc", content: text });
    expect(origins.get(parseSchema('external "b"', { load }))?.hasSchematron).toBe(expected);
  });
});
