import { parseSchema } from "../../lib/validator";

const optional = Array.from({ length: 20 }, (_, i) => `element option${i} { empty }?`).join();
const LABEL = "(attribute label { text } | element label { text })";
const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';

test.each([
  [
    "element a { attribute xml:id { text }? }",
    '<a id="x"/>',
    'Attribute "id" is not allowed on element "a"; did you mean "xml:id"?',
  ],
  ["element a { xsd:date | xsd:gYear | xsd:time }", "<a>soon</a>", /expected a valid date, gYear or time$/],
  ['element a { "note" | "warning" }', "<a>warn</a>", /; did you mean "warning"\?$/],
  ["element a { list { xsd:int+ } }", "<a/>", /: The list is empty; expected a valid int$/],
  [
    "element a { element para { text }* }",
    "<a><para/><h>x</h></a>",
    /^Element "h" is not allowed in "a", .*; its content would fit element "para"$/,
  ],
  [
    "element a { element title { text }?, element item { element b { empty } }+ }",
    "<a><h>x</h><item><b/></item></a>",
    /; expected element "item" or "title"$/,
  ],
  [
    `element tbl { ${optional}, element tblPr { empty }, element tblGrid { empty } }`,
    "<tbl><tblGrid/></tbl>",
    'Element "tblGrid" is not allowed yet in "tbl": the required element "tblPr" is missing before it',
  ],
  [
    "element r { element a { empty }, element b { empty }, element c { empty } }",
    "<r><c/></r>",
    'Element "c" is not allowed yet in "r": the required elements "a" and "b" are missing before it',
  ],
  [
    `element tbl { ${optional}, element tblPr { empty } }`,
    "<tbl><x/></tbl>",
    /; expected element "tblPr", "option0", .* or \d+ more$/,
  ],
  [
    "element a { attribute when { xsd:date | xsd:gYear | xsd:gMonth | xsd:dateTime } }",
    '<a when="2020-01-01T10:00"/>',
    /^Bad value for attribute "when": Invalid dateTime "2020-01-01T10:00": [^"]*"2020-01-01T10:00:00"$/,
  ],
  [
    'element a { "text" | "html" | xsd:string { pattern = ".+/.+" } }',
    "<a>TEXT</a>",
    /: "TEXT" is not allowed; expected "text", "html" or a valid string with pattern ".\+\/.\+"; did you mean "text"\?$/,
  ],
  [
    'element a { "auto" | xsd:int { minInclusive = "1" } }',
    "<a>0</a>",
    /: Invalid int "0": it must be at least 1 \(minInclusive\); also allowed: "auto"$/,
  ],
  [
    'element a { attribute version { "1.2" } }',
    '<a version="1.0"/>',
    /: "1.0" is not allowed; expected "1.2"$/,
  ],
  [
    "element img { attribute src { text } | element svg { empty } }",
    "<img/>",
    'Element "img" needs attribute "src", or else element "svg"',
  ],
  [
    "element a { attribute b { text } | attribute c { text } }",
    '<a b="1" c="2"/>',
    'Attribute "c" is not allowed on element "a" together with b="1"',
  ],
  [
    'namespace e = "urn:e" element a { element * - e:* { empty } }',
    '<a><b xmlns="urn:e"/></a>',
    /in "a", and the schema does not define it; expected any element outside the namespace "urn:e"$/,
  ],
  [
    'namespace e = "urn:e" element a { element e:* - e:b { empty } }',
    "<a/>",
    /lacks a required element: any element in the namespace "urn:e" other than "b"/,
  ],
  [
    'default namespace = "urn:d" element a { (element b { empty } | element c { empty }) }',
    '<a xmlns="urn:d"><x xmlns="urn:x"/></a>',
    /; expected element "b" or "c" in the namespace "urn:d"$/,
  ],
  [
    "element a { element b { empty } }",
    `<a><xi:include ${XI} href="b.xml"><xi:fallback/></xi:include></a>`,
    'Element "xi:include" is not allowed in "a"; to include the file, set the option xinclude',
  ],
  [
    'default namespace = "urn:d" element a { element b { empty } }',
    '<!DOCTYPE a SYSTEM "a.dtd"><a><b/></a>',
    /no namespace; expected "a" in the namespace "urn:d"; the DTD, .* set the option externalEntities$/,
  ],
  [
    "element v { attribute href { text } | element * { text }* }",
    '<v href="a"><item/></v>',
    'Element "item" is not allowed in "v" together with the attribute "href"; expected the end tag',
  ],
  [
    "element v { attribute n { text }, (attribute href { text } | text) }",
    '<v href="a" n="">x</v>',
    /^Text "x" .* with the attribute "href";/,
  ],
  [
    'element v { (attribute k { "a" }, element a { empty }) | (attribute k { "b" }, element b { text }) }',
    '<v k="a"><b/></v>',
    /together with this value of the attribute "k"; expected element "a"$/,
  ],
  ["element v { (element * - v { empty })? }", "<v><x/><y/></v>", /^Element "y" is not allowed here in "v";/],
  [
    `element v { ${LABEL}, element step { empty } }`,
    "<v><step/></v>",
    'Element "step" is not allowed yet in "v": element "label" is missing before it; the attribute "label" would do too',
  ],
  [
    `element v { ${LABEL}, element step { empty } }`,
    "<v/>",
    /; the attribute "label" would do in place of element "label"$/,
  ],
  [
    "element v { element a { empty }, (attribute to { text } | element b { empty } | element c { empty }) }",
    "<v><a/></v>",
    'Element "v" lacks an element: "b" or "c"; the attribute "to" would do too',
  ],
  [
    "element v { attribute href { text } | (element a { empty }?, element b { empty }) }",
    "<v><a/></v>",
    'Element "v" lacks the required element "b"',
  ],
  ["notAllowed", "<a/>", 'Element "a" is not allowed as the root'],
])("%s with %s", (schema, document, message) => {
  const messages = parseSchema(schema)
    .validate(document)
    .errors.map((error) => error.message);
  expect(messages).toEqual([typeof message === "string" ? message : expect.stringMatching(message)]);
});

test("IDs hold across a book, and a duplicate names the other file", () => {
  const schema = parseSchema(
    "start = e e = element e { attribute id { xsd:ID }?, attribute to { xsd:IDREF }?, e* }",
  );
  const { errors } = schema.validate(`<e ${XI} id="a" to="b"><xi:include href="part.xml"/><e id="b"/></e>`, {
    baseUri: "file:///book/main.xml",
    xinclude: true,
    load: () => '<e id="a" to="z">\n<e id="b"/></e>',
  });
  expect(errors.map(({ uri, message }) => [uri, message])).toEqual([
    ["file:///book/part.xml", 'The ID "a" is already used at line 1 of the main document'],
    [undefined, 'The ID "b" is already used at line 2 of "file:///book/part.xml"'],
    ["file:///book/part.xml", 'No element has the ID "z"'],
  ]);
});

test("an included element that lacks xml:base is told that XInclude adds none", () => {
  const schema = parseSchema("element a { element c { attribute xml:base { text } }* }");
  const { errors } = schema.validate(`<a ${XI}><xi:include href="c.xml"/><c/></a>`, {
    xinclude: true,
    load: () => "<c/>",
  });
  expect(errors.map(({ message }) => message)).toEqual([
    'Element "c" lacks the required attribute "xml:base"; XInclude adds no xml:base here, so write it in the included file',
    'Element "c" lacks the required attribute "xml:base"',
  ]);
});
