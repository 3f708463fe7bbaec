import { DOMParser } from "@xmldom/xmldom";
import { createDefaultCollection, defineLibrary, xsdTypes } from "../../lib/datatypes";
import { allowedAt, complete } from "../../lib/editor";
import { parseSchema } from "../../lib/validator";
import { book, CHAPTER, choose, completeAt, HEAD, split, summarize } from "./helpers";

const FIGURE = `${CHAPTER}<figure width="10"`;

describe("what is offered", () => {
  test.each([
    ["|", "book!"],
    ["<|", "book!"],
    ['<?xml version="1.0"?>\r\n<!DOCTYPE book [<!ENTITY e "<x>">]>\r\n|', "book!"],
    ['\uFEFF<book xmlns="urn:book" version="1">\r\n|', "title!"],
    [`${HEAD}|`, "chapter! subtitle"],
    [`${HEAD}<su|`, "chapter! subtitle"],
    [`${HEAD}<|</book>`, "chapter! subtitle"],
    [`${CHAPTER}|</chapter></book>`, "figure para /chapter"],
    [`${CHAPTER}<para>a > b |`, "em link math /para"],
    [`${CHAPTER}<para>😀<|`, "em link math /para"],
    [`${CHAPTER}<para></|`, "/para"],
    [`${HEAD}</|`, "/book"],
    [`${CHAPTER}</chapter></book>|`, ""],
    [`${FIGURE}><date>|`, ""],
    [`${FIGURE}><date>2026-01-01<|`, "/date"],
    [`${CHAPTER}<!-- <para a=" -->|`, "figure para /chapter"],
    [`${CHAPTER}<para><![CDATA[<em>]]>|`, "em link math /para"],
    [
      `<!DOCTYPE book [<!ENTITY t "<title>T</title>">]><book xmlns="urn:book" version="1">&t;|`,
      "chapter! subtitle",
    ],
  ])("in content: %j", (marked, expected) => {
    expect(summarize(completeAt(marked).items)).toBe(expected);
  });

  test.each([
    `${CHAPTER}<!-- | -->`,
    `${CHAPTER}<!-- <| -->`,
    `${CHAPTER}<!-- <para | -->`,
    `${CHAPTER}<!-|`,
    `${CHAPTER}<para><![CDATA[ <| ]]>`,
    `${CHAPTER}<?pi | ?>`,
    `${CHAPTER}<para>&#3|8;`,
    '<?xml version="1.0" |?><book/>',
    "<!DOCTYPE book [ | ]><book/>",
    '<!DOCTYPE book [<!ENTITY e "<|">]><book/>',
    `${CHAPTER}<para xml:id="a"|>`,
    `${CHAPTER}<para/|>`,
    `${CHAPTER}</chapter |>`,
  ])("nothing in %j", (marked) => {
    expect(completeAt(marked).items).toEqual([]);
  });

  test.each([
    ['<book xmlns="urn:book" |', "version! xml:id xml:lang"],
    ['<book | xmlns="urn:book" xml:id="a">', "version! xml:lang"],
    ['<book xmlns="urn:book" ver|sion="1" xml:id="a">', "version! xml:lang"],
    ['<book xmlns="urn:book" xml:id="not an id" xml:l| version>', "xml:lang"],
    [`${CHAPTER}<para><link |/>`, "to xlink:href"],
    [`${CHAPTER}<para><link | to="a"/>`, ""],
    [`${CHAPTER}<para xmlns:x="http://www.w3.org/1999/xlink"><link\n|`, "to x:href"],
    [`${CHAPTER}<figure see="a>b" oops="1" framed="true sides="top" |<para/>`, "width!"],
    [
      `<!DOCTYPE book [<!ATTLIST book xml:lang CDATA "en">]><book xmlns="urn:book" version="1" |`,
      "xml:id xml:lang",
    ],
  ])("in a start tag: %j", (marked, expected) => {
    expect(summarize(completeAt(marked).items)).toBe(expected);
  });

  test.each([
    [`${HEAD}<chapter status="|">`, "draft final R&amp;D"],
    [`${HEAD}<chapter status='fi|`, "draft final R&amp;D"],
    [`${HEAD}<chapter status=|>`, "draft final R&amp;D"],
    [`${FIGURE} framed="|"`, "true false"],
    [`${FIGURE} sides="|"`, "top bottom"],
    [`${FIGURE} sides="top |"`, "left right"],
    [`${FIGURE} sides="top left |"`, ""],
    [`${FIGURE}><align>|</align>`, "start end"],
    [`${FIGURE}><align> st|a </align>`, "start end"],
    [`${CHAPTER}<para xml:id="a"><link to="|"/></para><para xml:id="b"/><oops xml:id="c"`, "a b c"],
    [`${CHAPTER}<para xml:id="a"/><figure see="a |\n<para xml:id="b"/>`, "a b"],
    [`${CHAPTER}<figure width="|"`, ""],
  ])("as a value: %j", (marked, expected) => {
    expect(summarize(completeAt(marked).items)).toBe(expected);
  });

  test.each([
    ["an unknown element", `${CHAPTER}<oops><b/></oops>|`],
    ["a missing element", `${HEAD}<chapter><para/>|`],
    ["a missing attribute", `<book xmlns="urn:book"><title/><chapter><title/>|`],
    ["a bad value", `${HEAD}<chapter status="no"><title/>|`],
    ["stray text", `${CHAPTER}text|`],
    ["a bare ampersand", `${CHAPTER}<para>a & b &nope; a < b</para>|`],
    ["an unclosed element", `${CHAPTER}<para><em>a</para>|`],
    ["a stray end tag", `${CHAPTER}</em>|`],
    ["an unclosed tag", `${HEAD}<chapter <title>C</title>|`],
    ["an unclosed quote", `${HEAD}<chapter status="draft><title>C</title>|`],
    ["an undeclared prefix", `${CHAPTER}<x:y/>|`],
    ["a misspelt parent", `${HEAD}<chaptr><title>C</title>|`],
    ["an unknown parent", `${CHAPTER}<somethingelse>|`],
    ["more errors than are recovered from", `${HEAD}${"<x/>".repeat(2100)}<chapter>|`],
    ["a misspelt end tag", `${HEAD}<chapter><title>C</titel>|`],
    ["more errors than maxErrors", `${CHAPTER}${'<para oops="1"/>'.repeat(1100)}|`],
  ])("after %s", (_, marked) => {
    expect(completeAt(marked).items.map(({ label }) => label)).toEqual(
      expect.arrayContaining(["figure", "para"]),
    );
  });

  test.each([
    ["element r { a?, b, c }", "b! a"],
    ["element r { a | b }", "a b"],
    ["element r { (a, c) | (b, c) | c }", "c! a b"],
    ["element r { a? & b & c }", "b! c! a"],
    ["element r { element (x | y) { empty }, a }", "x y"],
    ["element r { element x { notAllowed } | a }", "a"],
    ["element r { element * { empty }? }", "/r"],
    ['element r { xsd:string { maxLength = "1" } }', "/r"],
    ['element r { (attribute k { "1" }, a) | (attribute k { "2" }, b) }', "b!"],
  ])("by the pattern %s", (pattern, expected) => {
    const schema = `start = ${pattern} a = element a { empty } b = element b { empty } c = element c { empty }`;
    expect(summarize(completeAt('<r k="2">|', schema).items)).toBe(expected);
  });

  test("an attribute's values follow from the attributes after it", () => {
    const schema =
      'element r { (attribute a { "1" }, attribute b { "x" }) | (attribute a { "2" }, attribute b { "y" }) }';
    expect(summarize(completeAt('<r a="|" b="y"/>', schema).items)).toBe("2");
  });

  test("a QName has the document's prefix, and an ENTITY the document's entities", () => {
    const schema =
      'namespace s = "urn:s" element r { attribute q { xsd:QName "s:n" }?, attribute e { xsd:ENTITY }? }';
    expect(summarize(completeAt('<r xmlns:d="urn:s" q="|"/>', schema).items)).toBe("d:n");
    const doctype = '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY pic SYSTEM "p" NDATA n><!ENTITY t "t">]>';
    expect(summarize(completeAt(`${doctype}<r e="|"/>`, schema).items)).toBe("pic");
  });

  test("a type's enumeration, without what the schema excepts", () => {
    const datatypes = createDefaultCollection();
    datatypes.register(
      defineLibrary("urn:t", { size: xsdTypes().token.restrict({ enumeration: ["S", "M", "L"] }) }),
    );
    const schema = parseSchema('datatypes t = "urn:t" element r { t:size - "M" }', { datatypes });
    expect(summarize(completeAt("<r>|</r>", schema).items)).toBe("S L");
  });

  test("items have their namespace and documentation", () => {
    expect(completeAt("<|").items[0]).toMatchObject({
      namespaceUri: "urn:book",
      documentation: "A whole book.",
    });
    expect(completeAt(`${HEAD}<chapter status="|"`).items[0]).toEqual({
      kind: "value",
      label: "draft",
      documentation: "Not for readers yet.",
    });
  });

  test("included files count when they may be read", () => {
    const [text, offset] = split(
      '<book xmlns="urn:book" version="1"><include xmlns="http://www.w3.org/2001/XInclude" href="t.xml"/>|',
    );
    const options = { baseUri: "file:///b.xml", xinclude: true, load: () => '<title xmlns="urn:book"/>' };
    expect(summarize(complete(book, text, offset, options).items)).toBe("chapter! subtitle");
  });

  test("bad arguments are refused by name", () => {
    expect(() => complete({} as never, "", 0)).toThrow("Expected a schema");
    expect(() => complete(book, null as never, 0)).toThrow("must be a string");
    expect(() => complete(book, "", NaN)).toThrow("whole number");
    expect(complete(book, "<", 7)).toMatchObject({ from: 1, to: 1 });
  });
});

describe("what choosing an item writes", () => {
  test.each([
    [
      "<bo|",
      "book",
      '<book xmlns="urn:book" version="1">\n\t<title>_</title>\n\t<chapter>\n\t\t<title>_</title>\n\t</chapter>\n</book>',
    ],
    [`${CHAPTER}|`, "figure", '<figure width="_">\n\t<align>_</align>\n</figure>'],
    [`${CHAPTER}<para><|word`, "link", '<para><link to="_"/>word'],
    [`${CHAPTER}<para>|`, "math", '<para><math xmlns="urn:math">\n\t<mi>_</mi>\n</math>'],
    [
      `${CHAPTER}<para xmlns:n="urn:math"><n:|`,
      "n:math",
      '<para xmlns:n="urn:math"><n:math>\n\t<n:mi>_</n:mi>\n</n:math>',
    ],
    [`${CHAPTER}<pa|ra xml:id="a">`, "figure", '<figure xml:id="a">'],
    [`${CHAPTER}<para><e|m>`, "math", '<para><math xmlns="urn:math">'],
    [
      `${CHAPTER}<para><link |/>`,
      "xlink:href",
      '<para><link xlink:href="_" xmlns:xlink="http://www.w3.org/1999/xlink"/>',
    ],
    [
      `${CHAPTER}<para xmlns:xlink="urn:x"><link |/>`,
      "xlink2:href",
      '<para xmlns:xlink="urn:x"><link xlink2:href="_" xmlns:xlink2="http://www.w3.org/1999/xlink"/>',
    ],
    [`${CHAPTER}<para x|x="a">`, "xml:id", '<para xml:id="a">'],
    [`${CHAPTER}<figure framed="t|x">`, "false", '<figure framed="false">'],
    [`${CHAPTER}<figure framed="t| width="10">`, "true", '<figure framed="true" width="10">'],
    [`${CHAPTER}<figure framed=|>`, "true", '<figure framed="true">'],
    [`${CHAPTER}<figure sides="top l|x">`, "left", '<figure sides="top left">'],
    [`${FIGURE}><align> s|x </align>`, "end", '<figure width="10"><align> end </align>'],
    [`${CHAPTER}|`, "/chapter", "</chapter>"],
    [`${CHAPTER}<|`, "/chapter", "</chapter>"],
    [`${CHAPTER}</ch|`, "/chapter", "</chapter>"],
    [`${CHAPTER}</|oops>`, "/chapter", "</chapter>"],
  ])("%j, %s", (marked, label, expected) => {
    expect(choose(marked, label).replace(CHAPTER, "")).toBe(expected);
  });

  test.each([
    ["element r { element a { empty }?, attribute b { text }? }", "<r>_</r>"],
    ['element r { attribute a { "$1 {x}" } }', '<r a="&#36;1 &#123;x&#125;"/>'],
    ["element r { text & element a { empty } }", "<r><a/></r>"],
    ["element r { element a { element deep { empty } } | element b { empty } }", "<r>\n\t<b/>\n</r>"],
    [
      `element r { ${[..."abcde"].map((name) => `element ${name} { empty }`).join(" | ")} }`,
      "<r>\n\t_\n</r>",
    ],
    ["start = r r = element r { r }", "<r>\n\t<r>_</r>\n</r>"],
    [
      'namespace n = "" default namespace = "urn:d" element r { element n:a { empty } }',
      '<r xmlns="urn:d">\n\t<a xmlns=""/>\n</r>',
    ],
  ])("the snippet for %s", (schema, expected) => {
    expect(choose("|", "r", schema)).toBe(expected);
  });

  test("a schema whose smallest document is huge gives a bounded snippet", () => {
    const levels = Array.from({ length: 40 }, (_, i) => `p${i} = p${i + 1}, p${i + 1}`).join("\n");
    const schema = `start = element r { p0 }\n${levels}\np40 = element e { empty }`;
    expect(choose("|", "r", schema).length).toBeLessThan(5000);
  });
});

describe("allowedAt", () => {
  const parse = (text: string) => new DOMParser().parseFromString(text, "text/xml");
  const dom = parse(`${CHAPTER}<!--c--><figure width="1"><align/></figure></chapter></book>`);
  const first = (name: string) => dom.getElementsByTagName(name)[0];

  test.each([
    ["book", 0, "title!"],
    ["book", 1, "chapter! subtitle"],
    ["book", 2, "chapter /book"],
    ["chapter", 2, "figure para /chapter"],
    ["align", 0, "start end"],
    ["figure", "attributes", "framed see sides"],
  ] as const)("in %s at %s", (name, index, expected) => {
    expect(summarize(allowedAt(book, first(name), index))).toBe(expected);
  });

  test("in a document", () => {
    expect(summarize(allowedAt(book, dom, 0))).toBe("book!");
    expect(allowedAt(book, dom, 1)).toEqual([]);
    expect(summarize(allowedAt(book, dom.implementation.createDocument(null, ""), 0))).toBe("book!");
  });

  test("in an element that is not yet in its document", () => {
    expect(summarize(allowedAt(book, dom.createElementNS("urn:book", "figure"), 0))).toBe("align! date");
  });

  test("an index outside the children is refused", () => {
    expect(() => allowedAt(book, first("book"), 3)).toThrow("from 0 to 2");
    expect(() => allowedAt(book, "<book/>" as never, 0)).toThrow("DOM document or element");
  });
});

test("completion goes on after any number of faults in the XML", () => {
  const text = `<r>${"&nbsp;".repeat(12_000)}<|`;
  expect(summarize(completeAt(text, "element r { mixed { element a { empty } } }").items)).toBe("a!");
});

describe("after an ampersand", () => {
  const DOCTYPE = `<!DOCTYPE book [<!ENTITY who "we"><!ENTITY bold "<em>!</em>"><!ENTITY % p "">
    <!ENTITY part SYSTEM "p.xml"><!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "l.png" NDATA png>]>`;
  const OWN = "&amp; &lt; &gt; &quot; &apos;";

  test.each([
    ["<para>a &|", `&bold; &part; &who; ${OWN}`],
    ["<para>a &w|</para>", `&bold; &part; &who; ${OWN}`],
    ['<para><link xlink:href="&|"/>', `&who; ${OWN}`],
    ['</chapter><chapter status="R&|', "draft final R&amp;D"],
    ["<!-- &| -->", ""],
    ["<para><![CDATA[&|]]>", ""],
  ])("%s offers %s", (marked, labels) => {
    expect(summarize(completeAt(DOCTYPE + CHAPTER + marked).items)).toBe(labels);
  });

  test("an entity replaces the whole reference, and shows its text", () => {
    const marked = `${DOCTYPE}${CHAPTER}<para>&am|p; all`;
    expect(choose(marked, "&who;")).toBe(`${DOCTYPE}${CHAPTER}<para>&who; all`);
    expect(completeAt(marked).items[2]).toEqual({ kind: "value", label: "&who;", documentation: "we" });
  });
});
