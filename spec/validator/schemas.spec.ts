import { createDefaultCollection } from "../../lib/datatypes/default-collection";
import { parseSchema, parseSchemaAsync, SchemaError } from "../../lib/validator";
import { refusalOf, RNG, withFiles, XSD } from "./helpers";

const inElement = (content: string) => `<element name="a" ${RNG} ${XSD}>${content}</element>`;
const inGrammar = (content: string) => `<grammar ${RNG}>${content}</grammar>`;
const START = '<start><element name="a"><empty/></element></start>';

describe("legal schemas", () => {
  test.each<[schema: string, valid: string, invalid: string]>([
    ['element a { "x" ~ \'y\' ~ """z"\n""" }', '<a>xyz"</a>', "<a>xyz</a>"],
    ['element a { string "\\x{A}\\xx{1F600}" }', "<a>\n😀</a>", "<a>😀</a>"],
    ['element a { "" }', "<a/>", "<a>x</a>"],
    [
      "start = \\element \\element = element element { attribute text { text } }",
      '<element text=""/>',
      "<element/>",
    ],
    [
      'default namespace p = "u" element a { attribute b { text }, attribute p:c { text } }',
      '<a xmlns="u" xmlns:q="u" b="" q:c=""/>',
      '<a xmlns="u" b="" c=""/>',
    ],
    ['namespace p = "u" element * - ((p:* - p:ok) | no) { empty }', '<ok xmlns="u"/>', '<b xmlns="u"/>'],
    ['element a { xsd:int { minInclusive = "1" } - ("3" | xsd:int "4") }', "<a>2</a>", "<a>04</a>"],
    [
      'namespace n = "u" ## doc\n[ n:x = "1" n:y [ z = "2" "t" w [] ] ] element a { empty >> n:z [] }',
      "<a/>",
      "<a>x</a>",
    ],
    ["start = element a { grammar { start = parent b } } b = element b { empty }", "<a><b/></a>", "<a/>"],
    [
      "start = element a { x } div { x &= element b { empty } } x &= element c { empty }",
      "<a><c/><b/></a>",
      "<a><b/></a>",
    ],
    ["start = element a { empty } unused = unused", "<a/>", "<b/>"],
    ["element a { (notAllowed, (text & text))? }", "<a/>", "<a>x</a>"],
    ["element a { list { (xsd:int, token)* } }", "<a> 1 x\n2 y </a>", "<a>1 x 2</a>"],
    ["element a { attribute b { empty } }", '<a b=" "/>', '<a b="x"/>'],
    ["element a { xsd:int | element b { empty } }", "<a> <b/> </a>", "<a>1<b/></a>"],
    [
      'element a { (element b { "1" }, element c { empty }) | (element b { "2" }, element d { empty }) }',
      "<a><b>2</b><d/></a>",
      "<a><b>2</b><c/></a>",
    ],
    [inElement('<value type="QName" ns="u">b</value>'), '<a xmlns:p="u">p:b</a>', "<a>b</a>"],
    [
      inElement('<attribute name=" b " ns="u"/><f:note xmlns:f="f"><junk/></f:note>'),
      '<a xmlns:p="u" p:b=""/>',
      '<a b=""/>',
    ],
    [`<!DOCTYPE element [<!ENTITY t "<text/>">]>${inElement("&t;")}`, "<a>x</a>", "<a><b/></a>"],
  ])("%s", (source, valid, invalid) => {
    const schema = parseSchema(source);
    expect(schema.validate(valid)).toEqual({ valid: true, errors: [] });
    expect(schema.isValid(invalid)).toBe(false);
  });
});

describe("illegal schemas", () => {
  test.each<[schema: string, place: string, reason: RegExp]>([
    ["", "1:1", /empty/],
    ["element a {\r\n  text, empty | text }", "2:15", /parentheses to mix/],
    ['element \\x{61} { "\\x{A}" ! }', "1:26", /character "!"/],
    ['element a { "x }', "1:13", /not closed/],
    ["element a { \\x{110000} }", "1:13", /character that XML allows/],
    ["start = list\n", "2:1", /Expected "{"/],
    ["text = empty", "1:1", /write \\text/],
    ["element a { empty ## late\n}", "1:19", /"##" comment/],
    ['element a { token - "x" | "y" }', "1:19", /parentheses around an exception/],
    ["element * - a | b { empty }", "1:9", /parentheses around an exception/],
    ["element p:a { empty }", "1:9", /prefix "p"/],
    ['namespace p = "u" namespace p = "u" element a { empty }', "1:29", /declared twice/],
    ['datatypes xsd = "urn:x" element a { empty }', "1:11", /can only stand for/],
    ['[ x = "1" ] element a { empty }', "1:3", /needs a prefix/],
    ["start = element a { titel }\ntitle = text", "1:21", /did you mean "title"/],
    ["start = element a { empty }\nunused = nothing", "2:10", /no definition/],
    ["start = element a { x }\nx = x?", "2:5", /refers to itself/],
    ["start = element a { x }\nx = text\nx = empty", "3:1", /already.*line 2/],
    ["start |= notAllowed\nstart &= notAllowed", "2:1", /both by choice and by interleave/],
    ["element a { attribute xmlns { text } }", "1:23", /namespace declaration/],
    ["element a { attribute b { element c { empty } } }", "1:13", /attribute cannot hold an element/],
    ["element a { list { text } }", "1:13", /list cannot hold text/],
    ["element a { token - empty }", "1:13", /exception to data/],
    ["element a { empty }?", "1:1", /start of a schema/],
    ["element a { xsd:int, element b { empty } }", "1:13", /beside elements/],
    ["element a { xsd:int+ }", "1:13", /be repeated/],
    ["element a { (attribute b { text }, element c { empty })+ }", "1:13", /repeated group/],
    ["element a { attribute * { text } }", "1:13", /inside a repetition/],
    ["element a { attribute b { text },\nattribute * - c { text }* }", "2:1", /"b" can occur twice.*line 1/],
    ["element a { element b { empty } &\nelement b { text } }", "2:1", /two parts of an interleave/],
    ["element a { mixed { text } }", "1:13", /Text is in two parts/],
    ["element a { xsd:itn }", "1:13", /itn/],
    ['element a { xsd:int {\n length = "1" } }', "2:2", /length/],
    ['element a { xsd:int "x" }', "1:21", /int/],
    [inElement("\n<grup/>"), "2:1", /did you mean "group"/],
    [inElement('\n<ref nme="x"/>'), "2:6", /did you mean "name"/],
    [inElement("\n<group>x<empty/></group>"), "2:1", /cannot hold text/],
    [inElement('<value>\n<f:a xmlns:f="f"/></value>'), "2:1", /only text/],
    [inElement('\n<data type="xsd:int"/>'), "2:1", /datatypeLibrary/],
    [
      inElement("<element><nsName><except>\n<nsName/></except></nsName><empty/></element>"),
      "2:1",
      /exception to nsName/,
    ],
    [inElement('\n<externalRef href="a#b"/>'), "2:1", /fragment/],
    [inElement("\n<empty>\n"), "3:1", /not well-formed/],
    [inGrammar(""), "1:1", /no start/],
    [inGrammar(`${START}\n<include href="x"/>`), "2:1", /option "load"/],
    ['<schema xmlns="http://www.w3.org/2001/XMLSchema"/>', "1:1", /W3C XML Schema/],
    ["<grammar/>", "1:1", /declare xmlns=/],
    ["<invoice/>", "1:1", /document given in place of the schema/],
  ])("%s", (source, place, reason) => {
    const error = refusalOf(source);
    expect(error.reason).toMatch(reason);
    expect(`${error.line}:${error.column}`).toBe(place);
  });
});

describe("other files", () => {
  test("an override replaces a definition, and the namespace is inherited", () => {
    const schema = parseSchema(
      'namespace p = "u" include "sub/x" inherit = p { b = element new { empty } }',
      withFiles({
        "sub/x": 'start = element a { b, external "y" } b = broken',
        "sub/y": "element c { empty }",
      }),
    );
    expect(schema.isValid('<a xmlns="u"><new xmlns=""/><c/></a>')).toBe(true);
    expect(schema.isValid("<a><new/><c/></a>")).toBe(false);
  });

  test("xml:base applies, and an extension chooses the syntax", () => {
    const source = inElement('<externalRef xml:base="sub/" href="x.RNC"/>');
    expect(parseSchema(source, withFiles({ "sub/x.RNC": "xsd:int" })).isValid("<a>1</a>")).toBe(true);
  });

  test.each<[Record<string, string>, string, RegExp]>([
    [{ x: '\ninclude "main"' }, "x:2", /cycle/],
    [{ x: "\nstart = !" }, "x:2", /character/],
    [{ x: "start = notAllowed" }, "main:1", /no definition of "b" to override/],
    [{ x: "text" }, "main:1", /must hold a grammar/],
  ])("an error names its file: %j", (files, place, reason) => {
    const error = refusalOf('include "x" { b = text }', withFiles(files));
    expect(`${error.uri}:${error.line}`).toBe(`file:///s/${place}`);
    expect(error.reason).toMatch(reason);
  });

  test("load may be asynchronous, and is asked once for a file", async () => {
    const load = jest.fn(async () => Buffer.from("element b { empty }"));
    const schema = await parseSchemaAsync('element a { external "x", external "x" }', { load });
    expect(schema.isValid("<a><b/><b/></a>")).toBe(true);
    expect(load.mock.calls).toEqual([["file:///x"]]);
    expect(refusalOf('external "x"', { load: load as never }).reason).toMatch(/parseSchemaAsync/);
  });

  test("what load throws is the cause", async () => {
    const cause = new Error("offline");
    await expect(
      parseSchemaAsync('external "x"', { load: () => Promise.reject(cause) }),
    ).rejects.toMatchObject({ cause });
    expect(refusalOf('external "x"', withFiles({})).cause).toEqual(new Error("not found"));
  });

  test.each(["element é { empty }", `<element name="é" ${RNG}><empty/></element>`])(
    "%s in UTF-16",
    (source) => {
      expect(parseSchema(Buffer.from(`\uFEFF${source}`, "utf16le")).isValid("<é/>")).toBe(true);
      expect(refusalOf(Buffer.from(source, "latin1")).reason).toMatch(/not valid UTF-8/);
    },
  );
});

describe("libraries", () => {
  const source = 'datatypes my = "urn:my" element a { attribute v { my:n "1" }?, my:n }';
  const library = (type: string) => {
    const xsd = createDefaultCollection().getLibrary("http://www.w3.org/2001/XMLSchema-datatypes");
    return Object.create(xsd, {
      uri: { value: "urn:my" },
      createDatatypeBuilder: { value: () => xsd.createDatatypeBuilder(type) },
    });
  };

  test("one may be registered, and replaced, after parsing", () => {
    const schema = parseSchema(source);
    expect(() => schema.isValid("<a>1</a>")).toThrow(SchemaError);
    schema.datatypes.register(library("int"));
    expect(["<a v='01'>7</a>", "<a>true</a>"].map((xml) => schema.isValid(xml))).toEqual([true, false]);
    schema.datatypes.register(library("boolean"), { replace: true });
    expect(["<a v='01'>1</a>", "<a v='true'>true</a>"].map((xml) => schema.isValid(xml))).toEqual([
      false,
      true,
    ]);
  });

  test("a datatype sees the document's context", () => {
    const schema = parseSchema('datatypes my = "urn:my" element a { attribute * { text }*, my:n }');
    const seen: unknown[] = [];
    const datatype = {
      isValid: (_: string, context: any) =>
        seen.push(
          context.getBaseUri(),
          context.resolveNamespacePrefix("p"),
          context.isUnparsedEntity("e"),
          context.isNotation("n"),
          context.isNotation("e"),
        ) > 0,
    };
    const builder = { createDatatype: () => datatype };
    schema.datatypes.register(
      Object.create(library("int"), { createDatatypeBuilder: { value: () => builder } }),
    );
    const doctype = '<!DOCTYPE a [<!NOTATION n PUBLIC "n"><!ENTITY e SYSTEM "e" NDATA n>]>';
    schema.validate(`${doctype}<a xml:base="b/" xmlns:p="u"/>`, { baseUri: "file:///d/x.xml" });
    expect(seen).toEqual(["file:///d/b/", "u", true, true, false]);
  });
});

test("a schema's external entity is refused without naming an option that parseSchema lacks", () => {
  const schema = `<!DOCTYPE element SYSTEM "names.dtd">
    <element name="&root;" xmlns="http://relaxng.org/ns/structure/1.0"><empty/></element>`;
  expect(() => parseSchema(schema)).toThrow(/"&root;".* never read for a RELAX NG schema/);
});
