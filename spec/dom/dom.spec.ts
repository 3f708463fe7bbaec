import { DOMParser } from "@xmldom/xmldom";
import { createContext, DatatypeDefinitionError, xsdTypes } from "../../lib/datatypes";
import { contextFromNode, readSimpleTypes, typedValue } from "../../lib/dom";
import { xpath } from "../../lib/xpath";

const xsd = xsdTypes();
const parse = (text: string) => new DOMParser().parseFromString(text, "text/xml");
const schema = (body: string, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
const restriction = (name: string, base: string, facets = "") =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>\n`;
const accepted = (library, name: string, literals: string[], context?) =>
  literals.filter((literal) => library.createDatatype(name).isValid(literal, context));

describe("nodes", () => {
  const document = parse(`<!DOCTYPE a [<!NOTATION png SYSTEM "p"> <!ENTITY logo SYSTEM "l>" NDATA png>
    <!-- <!ENTITY no SYSTEM "n" NDATA png> --> <!ENTITY text "NDATA x">]>
    <a xmlns="urn:a" xmlns:p="urn:p" xml:base="http://example.org/x/"><b xmlns="" xml:base="y/" q="p:n">1<!-- --><![CDATA[2]]></b></a>`);
  const inner = document.getElementsByTagName("b")[0];

  test("give their context", () => {
    const context = contextFromNode(inner);
    expect(["", "p", "z"].map(context.resolveNamespacePrefix)).toEqual([null, "urn:p", null]);
    expect(contextFromNode(document).resolveNamespacePrefix("")).toBe("urn:a");
    expect(context.getBaseUri()).toBe("http://example.org/x/y/");
    expect(["logo", "no", "text"].filter(context.isUnparsedEntity)).toEqual(["logo"]);
    expect(["png", "logo"].filter(context.isNotation)).toEqual(["png"]);
  });

  test("give their typed value", () => {
    expect(typedValue(inner, xsd.int)).toBe(12);
    expect(typedValue(inner.getAttributeNode("q")!, xsd.QName)).toEqual({
      namespaceUri: "urn:p",
      localName: "n",
    });
    expect(() => typedValue(document.documentElement!, xsd.int)).toThrow('holds the element "b"');
  });
});

describe("readSimpleTypes", () => {
  const letters = schema(
    restriction("late", "early", '<xs:pattern value="é."/>') +
      restriction("early", "xs:string", '<xs:pattern value=".a"/><xs:pattern value=".b"/>'),
  );

  test.each([
    ["text", letters],
    ["a DOM", parse(letters)],
    ["UTF-16", Buffer.from(`\ufeff${letters}`, "utf16le")],
    [
      "ISO-8859-1 with CR",
      Buffer.from(`<?xml version="1.0" encoding="iso-8859-1"?>${letters.replaceAll("\n", "\r")}`, "latin1"),
    ],
  ])("reads %s, where one step's patterns are alternatives", (_, source) => {
    expect(accepted(readSimpleTypes(source), "late", ["éa", "éb", "éc", "xa"])).toEqual(["éa", "éb"]);
  });

  test("follows includes, with and without a namespace, and imports", () => {
    const files = {
      "file:///s/parts/plain.xsd": schema(
        `<xs:include schemaLocation="plain.xsd"/>${restriction("small", "digit", '<xs:maxInclusive value="3"/>')}${restriction("digit", "xs:byte")}`,
      ),
      "file:///s/other.xsd": schema(restriction("word", "xs:NCName"), 'targetNamespace="urn:o"'),
    };
    const main = schema(
      `<xs:include schemaLocation="parts/plain.xsd"/><xs:import namespace="urn:o" schemaLocation="other.xsd"/>
       <xs:import namespace="urn:unused" schemaLocation="missing.xsd"/><xs:complexType name="ignored"><xs:all/></xs:complexType>
       <xs:simpleType name="either"><xs:union memberTypes="small o:word"/></xs:simpleType>`,
      'targetNamespace="urn:m" xmlns="urn:m" xmlns:o="urn:o"',
    );
    const load = (uri: string) => files[uri] ?? JSON.parse("missing");
    const library = readSimpleTypes(main, { baseUri: "file:///s/main.xsd", load });
    expect([library.uri, library.listDatatypes().sort()]).toEqual(["urn:m", ["digit", "either", "small"]]);
    expect(accepted(library, "either", ["3", "4", "a"])).toEqual(["3", "a"]);
    expect(() => readSimpleTypes(main)).toThrow("pass the option load");
  });

  test.each([
    ["redefine", "n", ["2"]],
    ["override", "xs:int", ["2", "9"]],
  ])("honours %s", (kind, base, valid) => {
    const load = () =>
      schema(restriction("n", "xs:int", '<xs:maxInclusive value="5"/>') + restriction("user", "n"));
    const main = schema(
      `<xs:${kind} schemaLocation="a.xsd">${restriction("n", base, '<xs:minInclusive value="2"/>')}</xs:${kind}>`,
    );
    expect(accepted(readSimpleTypes(main, { load }), "user", ["1", "2", "9"])).toEqual(valid);
  });

  test("reads QName facets in their own scope, and notations from the schema", () => {
    const body = `<xs:notation name="png" public="image/png"/>${restriction("q", "xs:QName", '<xs:enumeration xmlns:a="urn:a" value="a:x"/>')}${restriction("n", "xs:NOTATION", '<xs:enumeration value="png"/>')}`;
    const context = createContext({ namespaces: { a: "urn:b", b: "urn:a" } });
    expect(accepted(readSimpleTypes(schema(body)), "q", ["a:x", "b:x"], context)).toEqual(["b:x"]);
    expect(accepted(readSimpleTypes(schema(body)), "n", ["png", "gif"], context)).toEqual(["png"]);
  });

  test("honours entities, XML 1.1 names and conditional inclusion", () => {
    const doctype = `<!DOCTYPE xs:schema [<!ENTITY d "[0-9]"><!ENTITY two '&d;"&d;'>]>`;
    expect(
      accepted(
        readSimpleTypes(doctype + schema(restriction("t", "xs:token", '<xs:pattern value="&two;"/>'))),
        "t",
        ['1"2', "1"],
      ),
    ).toEqual(['1"2']);
    expect(
      accepted(readSimpleTypes(`<?xml version="1.1"?>${schema(restriction("ĳ", "xs:Name"))}`), "ĳ", ["ĳ"]),
    ).toEqual(["ĳ"]);
    const conditional = schema(
      restriction("t", "xs:int", '<xs:maxInclusive vc:minVersion="1.1" value="1"/>'),
      'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"',
    );
    expect(
      (["1.0", "1.1"] as const).map((version) =>
        accepted(readSimpleTypes(conditional, { version }), "t", ["2"]),
      ),
    ).toEqual([["2"], []]);
  });

  const withPattern = (pattern: string, attributes?: string) =>
    schema(restriction("t", "xs:string", `<xs:pattern value="${pattern}"/>`), attributes);

  test.each([
    ["an entity", '<!ENTITY d "0-9">', withPattern("[&d;]+"), "123", "&d;"],
    ["a parameter entity", `<!ENTITY % p "<!ENTITY d '0-9'>">%p;`, withPattern("[&d;]+"), "123", "d"],
    ["an escaped reference", '<!ENTITY less "&#38;#60;">', withPattern("&less;"), "<", "&#60;"],
    [
      "a defaulted xmlns",
      '<!ATTLIST xs:schema xmlns:xs CDATA #FIXED "http://www.w3.org/2001/XMLSchema">',
      withPattern("a").replace(/xmlns:xs="[^"]*"/, ""),
      "a",
      "b",
    ],
  ])("reads %s as XML says, from text and from a DOM", (what, subset, body, good, bad) => {
    const text = `<!DOCTYPE xs:schema SYSTEM "unread.dtd" [${subset}]>${body}`;
    // xmldom cannot parse an element whose prefix only the DTD declares.
    const dom = () => new DOMParser({ onError: () => undefined }).parseFromString(text, "text/xml");
    for (const source of what.endsWith("xmlns") ? [text] : [text, dom(), dom().documentElement!]) {
      expect(accepted(readSimpleTypes(source), "t", [good, bad])).toEqual([good]);
    }
  });

  test("reads a schema inside another document, with the prefixes and the base around it", () => {
    const inner = `<xs:schema><xs:include schemaLocation="a.xsd"/>${restriction("t", "n")}</xs:schema>`;
    const outer = `<types xmlns:xs="http://www.w3.org/2001/XMLSchema" xml:base="parts/">${inner}</types>`;
    const load = jest.fn(() => schema(restriction("n", "xs:int")));
    const root = parse(outer).documentElement!.firstChild!;
    expect(accepted(readSimpleTypes(root, { baseUri: "file:///s/", load }), "t", ["1", "a"])).toEqual(["1"]);
    expect(load.mock.calls).toEqual([["file:///s/parts/a.xsd"]]);
  });

  test("goes on from where load found a document", () => {
    const load = (uri: string) =>
      ({
        "urn:a": { uri: "file:///local/a.xsd", content: schema('<xs:include schemaLocation="b.xsd"/>') },
        "file:///local/b.xsd": schema(`<xs:include schemaLocation="a.xsd"/>${restriction("t", "xs:int")}`),
      })[uri]!;
    const library = readSimpleTypes(schema('<xs:include schemaLocation="urn:a"/>'), { load });
    expect(library.listDatatypes()).toEqual(["t"]);
  });

  test.each([
    ['xpathDefaultNamespace="http://www.w3.org/2001/XMLSchema"', ""],
    ['xpathDefaultNamespace="urn:other"', 'xpathDefaultNamespace="##defaultNamespace"'],
  ])("passes on an assertion with its default namespace %#", (onSchema, onFacet) => {
    const test = `<assertion xmlns="http://www.w3.org/2001/XMLSchema" test="$value castable as int" ${onFacet}/>`;
    const text = schema(restriction("t", "xs:string", test), onSchema);
    expect(accepted(readSimpleTypes(text, { version: "1.1", xpath }), "t", ["1", "a"])).toEqual(["1"]);
    expect(() => readSimpleTypes(text, { version: "1.1" })).toThrow("option xpath");
  });

  test.each([
    [{ typeDepth: 2 }, "typeDepth"],
    [{ literalLength: 100 }, "literalLength"],
  ])("holds entities to %j", (limits, name) => {
    const subset = `<!ENTITY a "${"a".repeat(20)}"><!ENTITY b "&a;&a;&a;"><!ENTITY c "&b;&b;&b;">`;
    const text = `<!DOCTYPE xs:schema [${subset}]>${withPattern("&c;")}`;
    expect(readSimpleTypes(text).hasType("t")).toBe(true);
    expect(() => readSimpleTypes(text, { limits })).toThrow(name);
  });

  test("a long chain of forward references needs no deep stack", () => {
    const chain = Array.from({ length: 5000 }, (_, i) =>
      restriction(`t${i}`, i === 4999 ? "xs:int" : `t${i + 1}`),
    );
    expect(readSimpleTypes(schema(chain.join(""))).evaluate("t0", {}, "7")).toBe(7);
  });

  const bomb = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(9)}">`).join("");

  test.each([
    [schema(restriction("a", "b") + restriction("b", "a")), 2, "a → b → a"],
    [schema(restriction("a", "xs:int") + restriction("b", "xs:strin")), 3, 'did you mean "string"'],
    [schema(restriction("a", "string")), 2, "use a prefix"],
    [schema(restriction("a", "xs:int") + restriction("a", "xs:int")), 3, "defined twice"],
    [
      schema(restriction("a", "xs:int", '\n<xs:totalDigits value="2"/>\n<xs:length value="1"/>')),
      4,
      "does not apply",
    ],
    [schema(restriction("a", "xs:int", '\n<xs:assertion test="true()"/>')), 3, "needs XSD 1.1"],
    [
      schema(
        restriction("a", "xs:int", '<xs:totalDigits value="2" fixed="1"/>') +
          restriction("b", "a", '<xs:totalDigits value="1"/>'),
      ),
      3,
      "fixed",
    ],
    [schema(restriction("a", "xs:int") + restriction("b", "a"), 'finalDefault="#all"'), 3, "final"],
    [schema(restriction("a", "xs:NOTATION", '<xs:enumeration value="gif"/>')), 2, "not declared"],
    [schema(restriction("a", "xs:int", "<xs:pattern/>")), 2, "needs the attribute value"],
    [schema('<xs:element name="e"><xs:simpleType><xs:list/></xs:simpleType></xs:element>'), 2, "itemType"],
    [schema("\n<xs:simpleType name=a/>"), 3, "not well-formed"],
    [`<!DOCTYPE s [<!ENTITY e0 "x">${bomb}]>${schema("&e12;")}`, 2, "limit"],
    [`\n<?xml version="1.0"?>${schema("")}`, 1, "must come first"],
    [withPattern("a & b"), 2, "not well-formed"],
    [withPattern("&#0;"), 2, "not well-formed"],
    [`\uFEFF\uFEFF${schema("")}`, 1, "not well-formed"],
    [`<!DOCTYPE s SYSTEM "s.dtd">${withPattern("&far;")}`, 2, "read without external entities"],
    ["<grammar/>", 1, "root"],
    [schema("", 'targetNamspace="urn:a"'), 1, 'did you mean "targetNamespace"'],
    ["", 1, "empty"],
  ])("refusal %#", (text, line, words) => {
    expect(() => readSimpleTypes(text)).toThrow(DatatypeDefinitionError);
    expect(() => readSimpleTypes(text)).toThrow(
      expect.objectContaining({ line, message: expect.stringContaining(words) }),
    );
  });
});
