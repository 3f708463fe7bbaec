import { contextFromNode, parseDocument } from "../../lib/dom";
import { parseSchema } from "../../lib/validator";
import { xpath } from "../../lib/xpath";
import { ANYTHING, cut } from "../validator/helpers";
import { book, transcript } from "./helpers";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const anything = parseSchema(ANYTHING);
const FILES = {
  "one.xml": `<!-- c --><one ${XI}><xi:include href="sub/two.xml"/></one>`,
  "sub/two.xml": `<!DOCTYPE two [<!ENTITY e "2">]><two ${XI}>&e;<xi:include href="t.txt" parse="text"/></two>`,
  "sub/t.txt": "<&>",
  "lines.txt": Buffer.from("😀\n2\n3\n4"),
  "latin.txt": Uint8Array.of(0xe9),
  "parts.xml": `<!DOCTYPE r [<!ATTLIST p id ID #IMPLIED>]><r xmlns:n="urn:n"><p id="a">A</p><p xml:id="b">B<n:q/></p></r>`,
  "loop.xml": `<l ${XI}><xi:include href="main.xml"/></l>`,
  "broken.xml": "<b>\n</c>",
};
const main = (content: string) => `<a ${XI}>${content}</a>`;
const fallback = "<xi:fallback>F</xi:fallback></xi:include>";

test.each([
  ['<xi:include href="one.xml"/>', "(one|(two|2<&>))"],
  ['<xi:include href="two.xml" xml:base="sub/"/>', "(two|2<&>)"],
  ['<xi:include href="latin.txt" parse="text" encoding="ISO-8859-1"/>', "é"],
  [`<xi:include href="sub/t.txt" parse="text">x<y><xi:fallback/></y>${fallback}`, "<&>"],
  [`<xi:include href="no.xml">x${fallback}`, "F"],
  ['<xi:include href="no.xml"><xi:fallback/></xi:include>', ""],
  [
    `<xi:include href="no.xml"><xi:fallback><b><xi:include href="no.xml">${fallback}</b></xi:fallback></xi:include>`,
    "(b|F)",
  ],
  [`<xi:include href="latin.txt" parse="text" encoding="unknown">${fallback}`, "F"],
  ['<xi:include href="parts.xml" xpointer="a"/>', "(p id=a|A)"],
  ['<xi:include href="parts.xml" xpointer="element(b/1)"/>', "(n:q|)"],
  ['<xi:include href="parts.xml" xpointer="other(^)) element(/1/9)element(/1/1)"/>', "(p id=a|A)"],
  ['<xi:include href="parts.xml" xpointer="xmlns(m=urn:n)xpointer(//m:q | //p/text())"/>', "AB(n:q|)"],
  ['<xi:include href="one.xml" xpointer="element(/1/1)"/>', "(two|2<&>)"],
  [`<xi:include href="parts.xml" xpointer="none">${fallback}`, "F"],
  ['<xi:include href="parts.xml" fragid="a"/>', "(p id=a|A)"],
  ['<xi:include href="lines.txt" parse="text" fragid="line=1,3"/>', "2\n3\n"],
  ['<xi:include href="lines.txt" parse="text" fragid="line=3,"/>', "4"],
  ['<xi:include href="lines.txt" parse="text" fragid="char=,3"/>', "😀\n2"],
  ['<xi:include href="parts.xml" xpointer="b" set-xml-id="c"/>', "(p xml:id=c|B(n:q|))"],
  ['<xi:include href="parts.xml" xpointer="b" set-xml-id=""/>', "(p|B(n:q|))"],
  ['<xi:include href="one.xml" set-xml-id="c"/>', "(one xml:id=c|(two|2<&>))"],
  [
    '<xi:include href="parts.xml" xpointer="a" l:id="z" xmlns:l="http://www.w3.org/2001/XInclude/local-attributes"/>',
    "(p id=z|A)",
  ],
  ['<xi:include xpointer="x"/><b xml:id="x">own</b>', "(b xml:id=x|own)(b xml:id=x|own)"],
])("%s", async (content, expected) => {
  const options = { ...book({ ...FILES, "main.xml": main(content) }), xpath };
  expect(transcript(cut(main(content), 1), false, options)).toBe(`(a|${expected})`);
  const dom = parseDocument(main(content), options);
  expect(transcript([dom.toString()])).toBe(`(a|${expected})`);
  const load = async (uri: string) => options.load(uri);
  expect((await anything.validateStream([main(content)], { ...options, load })).errors).toEqual([]);
  expect(anything.validate(parseDocument(main(content)), options).errors).toEqual([]);
});

test.each([
  ['<xi:include href="no.xml"/>', /^Cannot load "file:\/\/\/b\/no.xml": there is no such file$/],
  [`<xi:include href="loop.xml">${fallback}`, /main.xml" includes itself/],
  ['<b xml:id="x"><xi:include xpointer="x"/></b>', /includes itself/],
  [`<xi:include href="broken.xml">${fallback}`, /does not match/],
  [`<xi:include href="latin.txt" parse="text">${fallback}`, /not valid UTF-8/],
  ['<xi:include href="parts.xml" xpointer="none"/>', /parts.xml": The xpointer "none" selects nothing/],
  ['<xi:include href="parts.xml" xpointer="a b"/>', /neither an ID/],
  ['<xi:include href="parts.xml" xpointer="element("/>', /lacks a "\)" to close its "element\("/],
  ['<xi:include href="parts.xml" xpointer="xpointer(a/text()))"/>', /has a "\)" too many, at character 19/],
  ['<xi:include href="parts.xml" xpointer="xpointer(a^b)"/>', /write "\^\^"/],
  ['<xi:include href="parts.xml" xpointer="element(/0)"/>', /element\(\) takes an ID/],
  ['<xi:include href="sub/t.txt" parse="text" fragid="search=/a/"/>', /fragid "search=.a." is not supported/],
  [`<xi:include href="parts.xml" xpointer="xpointer(/r)">${fallback}`, /set the option xpath/],
  ['<xi:include href="one.xml#a"/>', /fragment/],
  ['<xi:include href="one.xml" parse="html"/>', /"xml" or "text"/],
  ["<xi:include/>", /needs "href" or "xpointer"/],
  ['<xi:include href="one.xml"><xi:include href="one.xml"/></xi:include>', /cannot hold/],
  [`<xi:include href="no.xml"><xi:fallback/>${fallback}`, /only one/],
  ["<xi:fallback/>", /must be a child/],
])("%s is refused", (content, message) => {
  const { errors } = anything.validate(main(content), book({ ...FILES, "main.xml": main(content) }));
  expect(errors).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test.each([
  ['href="one.xml">', true],
  ['href="no.xml"><xi:fallback> <b>t</b> </xi:fallback>', true],
  ['href="no.xml"><xi:fallback/>', false],
  ['href="no.xml"><xi:fallback><b/><b/></xi:fallback>', false],
  ['href="no.xml"><xi:fallback><b/>t</xi:fallback>', false],
  ['href="sub/t.txt" parse="text">', false],
])("a root include must give one element: %s", (rest, valid) => {
  expect(anything.isValid(`<xi:include ${XI} ${rest}</xi:include>`, book(FILES))).toBe(valid);
});

test("nothing is loaded unless asked for", () => {
  const { load, calls } = book(FILES);
  expect(anything.isValid(main('<xi:include href="one.xml"/>'), { load, externalEntities: true })).toBe(true);
  expect(calls).toEqual([]);
});

test.each(["", 'xpointer="element(/1)"'])(
  "an error has its own file and line, and the book's path (%s)",
  (pointer) => {
    const schema = parseSchema(
      "element a { element c { attribute id { xsd:ID }, attribute to { xsd:IDREF }, xsd:int }* }",
    );
    const options = book({ "1.xml": '<c id="x" to="y">1</c>', "2.xml": '\n\n<c id="y" to="z">one</c>' });
    const text = main(
      `<xi:include href="1.xml" ${pointer}/><xi:include href="2.xml" ${pointer}/>\n<c id="x" to="x">1</c>`,
    );
    for (const result of [schema.validate(text, options), schema.validate(parseDocument(text, options))]) {
      expect(result.errors.map(({ code, uri, line, path }) => [code, uri, line, path])).toEqual([
        ["invalid-value", "file:///b/2.xml", 3, "/a/c[2]"],
        ["duplicate-id", undefined, 2, "/a/c[3]/@id"],
        ["dangling-idref", "file:///b/2.xml", 3, "/a/c[2]/@to"],
      ]);
    }
  },
);

test("included content keeps its base URI and namespaces, and gets no attribute for them", () => {
  const document = parseDocument(`<a xmlns="urn:a" ${XI}><xi:include href="sub/two.xml"/></a>`, book(FILES));
  const two = document.documentElement!.firstChild!;
  expect(contextFromNode(two).getBaseUri()).toBe("file:///b/sub/two.xml");
  expect(two.toString()).toBe(`<two ${XI} xmlns="">2&lt;&amp;&gt;</two>`);
});

describe.each([
  ["whole", ["", ""]],
  ["by pointers", ['xpointer="element(/1)"', 'xpointer="element(/2)element(/1)"']],
])("files that include each other twice over thirty levels, %s,", (_, pointers) => {
  // Each spelling of a name is another URI for the same file.
  const load = (uri: string) => {
    const next = Number(/\d+$/.exec(uri)![0]) + 1;
    return next > 30
      ? "<a/>"
      : main(pointers.map((each, i) => `<xi:include href="${i}/${next}" ${each}/>`).join(""));
  };
  const options = { xinclude: true, load };

  test("meet a limit", () => {
    const limits = { includeRepeats: 500_000 };
    const { errors } = parseSchema(ANYTHING, { limits }).validate(load("0"), options);
    expect(errors).toMatchObject([{ code: "limit", message: expect.stringMatching(/includeRepeats/) }]);
    expect(() => parseDocument(load("0"), { ...options, limits })).toThrow("includeRepeats");
  });

  test("meet the limit on depth, if that is lower", () => {
    expect(() => parseDocument(load("0"), { ...options, limits: { includeDepth: 5 } })).toThrow(
      "includeDepth",
    );
  });
});
