import { diagnose } from "../../lib/editor";
import { parseSchema } from "../../lib/validator";
import { apply, book, BOOK, CHAPTER, errorsOf, HEAD } from "./helpers";

const inChapter = (content: string) => `${CHAPTER}${content}</chapter></book>`;
const inBook = (content: string) => `${HEAD}${content}</book>`;
const ALIGN = "<align>end</align>";

test.each([
  [inChapter("<prra>a</prra>"), "unexpected-element", "prra", inChapter("<para>a</para>")],
  [inChapter("<prra/>"), "unexpected-element", "prra", inChapter("<para/>")],
  [
    inChapter("<para><math><mi/></math></para>"),
    "unexpected-element",
    "math",
    inChapter('<para><math xmlns="urn:math"><mi/></math></para>'),
  ],
  [inChapter("").replace(' xmlns="urn:book"', ""), "unexpected-element", "book", inChapter("")],
  [inChapter("").replace("urn:book", "urn:old"), "unexpected-element", "book", inChapter("")],
  [inChapter('<para zzz="1"/>'), "unexpected-attribute", "zzz", inChapter("<para/>")],
  [
    inChapter(`<figure widht='10'>${ALIGN}</figure>`),
    "unexpected-attribute",
    "widht",
    inChapter(`<figure width='10'>${ALIGN}</figure>`),
  ],
  [inChapter('<para lang="en"/>'), "unexpected-attribute", "lang", inChapter('<para xml:lang="en"/>')],
  [
    inChapter(`<figure>${ALIGN}</figure>`),
    "missing-attribute",
    "figure",
    inChapter(`<figure width="10">${ALIGN}</figure>`),
  ],
  [
    inChapter('<figure width="10"/>'),
    "missing-element",
    "figure",
    inChapter('<figure width="10"><align>start</align></figure>'),
  ],
  [
    inBook("\n  <chapter>\n  </chapter>"),
    "missing-element",
    "chapter",
    inBook("\n  <chapter>\n    <title></title>\n  </chapter>"),
  ],
  [
    inBook("<chapter>Words<para/></chapter>"),
    "unexpected-text",
    "Words",
    inBook("<chapter><title>Words</title><para/></chapter>"),
  ],
  [
    inBook("<chapter status='R&amp;d'><title/></chapter>"),
    "invalid-value",
    "R&amp;d",
    inBook("<chapter status='R&amp;D'><title/></chapter>"),
  ],
  [
    inChapter(`<figure width="10" framed="yes">${ALIGN}</figure>`),
    "invalid-value",
    "yes",
    inChapter(`<figure width="10" framed="true">${ALIGN}</figure>`),
  ],
  [
    inChapter(`<figure width="10" sides="top lefd">${ALIGN}</figure>`),
    "invalid-value",
    undefined,
    inChapter(`<figure width="10" sides="top left">${ALIGN}</figure>`),
  ],
  [
    inChapter(`<figure width="10"><date>2026/1/31</date>${ALIGN}</figure>`),
    "invalid-value",
    "2026/1/31",
    inChapter(`<figure width="10"><date>2026-01-31</date>${ALIGN}</figure>`),
  ],
  [
    inChapter('<para xml:id="intro"><link to="intor"/></para>'),
    "dangling-idref",
    "intor",
    inChapter('<para xml:id="intro"><link to="intro"/></para>'),
  ],
  [inChapter("<para>a & b</para>"), "not-well-formed", "&", inChapter("<para>a &amp; b</para>")],
  [inChapter("<para>a < b</para>"), "not-well-formed", "<", inChapter("<para>a &lt; b</para>")],
  [inChapter("<para>a ]]> b</para>"), "not-well-formed", "]]>", inChapter("<para>a ]]&gt; b</para>")],
  [inChapter("<para><em>a</para>"), "not-well-formed", "</para>", inChapter("<para><em>a</em></para>")],
  [
    inChapter("<para>a\n<para>b</para>\n<para/>"),
    "not-well-formed",
    "</chapter>",
    inChapter("<para>a</para>\n<para>b</para>\n<para/>"),
  ],
  [inChapter("<para>a</prra><para/>"), "not-well-formed", "</prra>", inChapter("<para>a</para><para/>")],
  [inChapter("<para>a</em></para>"), "not-well-formed", "</em>", inChapter("<para>a</para>")],
  ...[
    ["<para>a<para>\n<para/>", "</chapter>", "<para>a</para>\n<para/>"],
    ["<prra>a</para>", "</para>", "<para>a</para>"],
    ['<para xml:id="a"><link to="a"> b</para>', "</para>", '<para xml:id="a"><link to="a"></link> b</para>'],
    ["<para a b</para>", undefined, "<para> a b</para>"],
    ['<para xml:id="a>b</para>', undefined, '<para xml:id="a">b</para>'],
    ['<para xml:id="a" xml:id="b"/>', 'xml:id="b"', '<para xml:id="a"/>'],
    [`<figure width=10>${ALIGN}</figure>`, undefined, `<figure width="10">${ALIGN}</figure>`],
    ["<para>&nbsp;</para>", "&nbsp;", "<para>&#xA0;</para>"],
    ["<para>&qout;</para>", "&qout;", "<para>&quot;</para>"],
    [
      '<para><link x:href="a"/></para>',
      undefined,
      '<para><link xmlns:x="http://www.w3.org/1999/xlink" x:href="a"/></para>',
    ],
    [
      "<para><m:math><m:mi xmlns:m='urn:math'/></m:math></para>",
      undefined,
      `<para><m:math xmlns:m="urn:math"><m:mi xmlns:m='urn:math'/></m:math></para>`,
    ],
  ].map(([content = "", underlined, fixed = ""]): [string, string, string | undefined, string] => [
    inChapter(content),
    "not-well-formed",
    underlined,
    inChapter(fixed),
  ]),
  [inBook("<chapter><title>C<para/></chapter>"), "not-well-formed", "</chapter>", inChapter("<para/>")],
  [`${CHAPTER}\n`, "not-well-formed", "", `${inChapter("")}\n`],
])("%j has one error, and a fix", (text, code, underlined, fixed) => {
  const errors = errorsOf(text);
  expect(errors.map((each) => each.code)).toEqual([code]);
  const [{ from, to, fixes }] = errors;
  if (underlined !== undefined) expect(text.slice(from, to)).toBe(underlined);
  expect(apply(text, fixes[0])).toBe(fixed);
});

test("each of a few listed values is a fix", () => {
  const text = inBook(
    "<chapter status='unheard of'><title/><figure width='10'><align>?</align></figure></chapter>",
  );
  const inserts = errorsOf(text).map(({ fixes }) => fixes.map(({ insert }) => insert));
  expect(inserts).toEqual([
    ["draft", "final", "R&amp;D"],
    ["start", "end"],
  ]);
});

test("an empty value is underlined with its quotes", () => {
  expect(errorsOf('<r a=""/>', "element r { attribute a { xsd:int } }")).toMatchObject([{ from: 5, to: 7 }]);
});

test("each reading of an ambiguous date is a fix", () => {
  const [{ fixes }] = errorsOf("<r>12/03/1850</r>", "element r { xsd:date }");
  expect(fixes.map(({ insert }) => insert)).toEqual(["1850-03-12", "1850-12-03"]);
});

test("a wide choice is filled with its shortest name", () => {
  const blocks = ["address", "remark", "p", "screen", "figure"].map((name) => `element ${name} { text }`);
  const [{ fixes }] = errorsOf("<r/>", `element r { element li { ${blocks.join("|")} } }`);
  expect(apply("<r/>", fixes[0])).toBe("<r><li><p></p></li></r>");
});

test("an element that lacks several things gets them all", () => {
  const schema =
    "element r { (element a { empty } | element b { empty }), (element c { xsd:int } | element d { xsd:date }) }";
  const fixed = errorsOf("<r/>", schema)[0].fixes.map((fix) => apply("<r/>", fix));
  expect(fixed).toEqual(["<r><a/><c>0</c></r>", "<r><b/><c>0</c></r>"]);
});

test("a lost start tag is put back alone", () => {
  const text = inBook("<chapter>C</title></chapter>");
  expect(apply(text, errorsOf(text)[0].fixes[0])).toBe(inChapter(""));
});

test("an element out of order is moved with its line", () => {
  const schema = "element r { element a { text }, element b { text } }";
  const text = "<r>\n  <b>2</b>\n  <a>1</a>\n</r>";
  expect(apply(text, errorsOf(text, schema)[0].fixes[0])).toBe("<r>\n  <a>1</a>\n  <b>2</b>\n</r>");
});

test("ranges count a byte-order mark, both characters of CRLF and both halves of a pair", () => {
  const text = `\uFEFF${inChapter('\r\n<para>😀</para>\r\n<para\r\n zzz="1"/>')}`;
  expect(errorsOf(text).map(({ from, to }) => text.slice(from, to))).toEqual(["zzz"]);
});

test("errors on both sides of a fault in the XML are found", () => {
  const codes = errorsOf(inChapter('<para a="1"/><para>&</para><para b="1"/>')).map(({ code }) => code);
  expect(codes).toEqual(["unexpected-attribute", "not-well-formed", "unexpected-attribute"]);
});

test.each(["<prra/>", "<para zzz='1'/>", "<figure/>", "<figure width='1.0'><align>End</align></figure>"])(
  "%s in an entity is placed at the reference, and is not edited",
  (markup) => {
    const text = `<!DOCTYPE book [<!ENTITY e "${markup}">]>${inChapter("&e;")}`;
    const errors = errorsOf(text).map(({ from, to, fixes }) => [text.slice(from, to), fixes]);
    expect(new Set(errors.map((each) => JSON.stringify(each)))).toEqual(new Set(['["&e;",[]]']));
  },
);

test("an error in another file is placed at what includes it", () => {
  const include = '<include xmlns="http://www.w3.org/2001/XInclude" href="c.xml"/>';
  const load = () => '<chapter xmlns="urn:book">\n<title a=""/></chapter>';
  const text = inBook(include);
  const [error, ...rest] = diagnose(book, text, { baseUri: "file:///b.xml", xinclude: true, load });
  expect([text.slice(error.from, error.to), error.fixes, rest]).toEqual([include, [], []]);
  expect(error.message).toMatch(/^c\.xml:2:8: Attribute "a"/);
});

test("the schema's maxErrors and limits hold", () => {
  const text = inChapter("<para>&</para><para a=''/>".repeat(10));
  const errors = errorsOf(text, parseSchema(BOOK, { maxErrors: 3 }));
  expect(errors.slice(3)).toMatchObject([{ code: "limit", message: expect.stringContaining("maxErrors") }]);
  expect(errorsOf(text, parseSchema(BOOK, { limits: { documentDepth: 2 } })).map(({ code }) => code)).toEqual(
    ["limit"],
  );
});

test.each([
  [inBook("<chapter>&head;</chapter>"), ["undeclared-entity"]],
  [inBook("<chapter>&head;<para/></chapter>"), ["undeclared-entity"]],
  [inChapter(`<figure width="&w;">${ALIGN}</figure>`), ["undeclared-entity"]],
  [inChapter('<figure width="10"><align>&a;</align></figure>'), ["undeclared-entity"]],
  [`<!DOCTYPE book [<!ENTITY c SYSTEM "c.xml">]>${inBook("&c;")}`, ["unread-entity"]],
  [inBook("<chapter><para>&head;</para></chapter>"), [expect.any(String), "undeclared-entity"]],
  [inBook('<chapter xml:id="a&x;"></chapter>'), ["undeclared-entity", "missing-element"]],
  [inBook("<chapter>&head;</chapter><chapter/>"), ["undeclared-entity", "missing-element"]],
])("an entity that cannot be read answers for what it may hold, and no more: %s", (text, reasons) => {
  expect(errorsOf(text).map(({ details }) => details?.reason)).toEqual(reasons);
});

test("a diagnostic has the error's details, which are not enumerable", () => {
  const [error] = errorsOf("<r>&qout;</r>", "element r { text }");
  expect(error.details).toMatchObject({ reason: "undeclared-entity", suggestion: "&quot;" });
  expect(Object.keys(error)).toEqual(["from", "to", "code", "message", "fixes"]);
});

test.each([
  ["xsd:int", "0"],
  ["xsd:positiveInteger", "1"],
  ["xsd:negativeInteger", "-1"],
  ["xsd:date", "2000-01-01"],
  ["xsd:duration", "P0D"],
  ["xsd:ID", "id1"],
  ['xsd:ID { pattern = "x-\\d" }', "x-0"],
  ['xsd:token { pattern = "[A-Z]{3}-\\d{4}" }', "AAA-0000"],
  ['xsd:decimal { minExclusive = "0" maxExclusive = "1" }', expect.stringMatching(/^0\.\d+$/)],
  ['xsd:int - "0"', expect.stringMatching(/^-?[1-9]/)],
  ['list { xsd:int, xsd:date, ("cm" | "mm") }', "0 2000-01-01 cm"],
])("the placeholder for %s is valid, and plain", (type, value) => {
  const schema = `element r { attribute a { ${type} } }`;
  const fixed = apply("<r/>", errorsOf("<r/>", schema)[0].fixes[0]);
  expect([/a="(.*)"/.exec(fixed)?.[1], errorsOf(fixed, schema)]).toEqual([value, []]);
});
