import { Document } from "@xmldom/xmldom";
import { contextFromNode, parseDocument, typedValue, XmlError } from "../../lib/dom";
import { xsdTypes } from "../../lib/datatypes";

const TEXT = `<?xml version="1.0"?>
<!DOCTYPE a [<!ENTITY e "<b>x</b>"><!ATTLIST a xmlns CDATA "urn:a" k CDATA "1">
<!NOTATION png SYSTEM "p"><!ENTITY logo SYSTEM "l" NDATA png>]>
<?p q?><a
  m="2">&e;<c>&amp;e;<![CDATA[<]]></c><!--n--></a>`;

test("builds an xmldom Document, with entities expanded and defaults applied", () => {
  const document = parseDocument(Buffer.from(TEXT));
  expect(document).toBeInstanceOf(Document);
  expect(document.documentElement!.toString()).toBe(
    '<a xmlns="urn:a" m="2" k="1"><b>x</b><c>&amp;e;&lt;</c><!--n--></a>',
  );
  expect(Array.from(document.childNodes, ({ nodeName }) => nodeName)).toEqual(["a", "p", "a"]);
  expect(parseDocument(document.toString()).toString()).toBe(document.toString());
});

test("gives nodes their lines and columns", () => {
  const root = parseDocument(TEXT).documentElement!;
  const nodes = [root, root.getAttributeNode("m")!, ...Array.from(root.childNodes)];
  expect(nodes.map((node) => `${node.lineNumber}:${node.columnNumber}`)).toEqual([
    "4:8",
    "5:3",
    "5:9",
    "5:12",
    "5:39",
  ]);
});

test("keeps what the DTD declares, and does not expand text a second time", () => {
  const c = parseDocument(TEXT, { baseUri: "file:///d.xml" }).getElementsByTagName("c")[0];
  const context = contextFromNode(c);
  expect([context.isUnparsedEntity("logo"), context.isNotation("png"), context.getBaseUri()]).toEqual([
    true,
    true,
    "file:///d.xml",
  ]);
  expect(typedValue(c, xsdTypes().string)).toBe("&e;<");
});

test.each<[string | Uint8Array, object]>([
  ["<a>\n&</a>", { code: "not-well-formed", line: 2, column: 1 }],
  [Uint8Array.of(0x3c, 0x61, 0x3e, 0xff), { code: "encoding", line: 1, column: 4 }],
  ['<!DOCTYPE a SYSTEM "d"><a>&e;</a>', { code: "external-entity" }],
  ["<a>".repeat(10_001), { code: "limit" }],
  ["<xmlns:a/>", { code: "not-well-formed" }],
])("throws XmlError, case %#", (source, expected) => {
  expect(() => parseDocument(source)).toThrow(XmlError);
  expect(() => parseDocument(source)).toThrow(expect.objectContaining({ name: "XmlError", ...expected }));
});

test.each([
  "<xmlns/>",
  "<a\u{10000}· é·=''/>",
  "<!DOCTYPE a:b:c PUBLIC \"'\" '\"'><a/>",
  "<a><?xml-p ?x?><!----></a>",
])("builds what xmldom's own calls might refuse: %s", (source) => {
  expect(parseDocument(source).documentElement!.nodeName).toBe(/<([^!][^\s/>]*)/.exec(source)![1]);
});
