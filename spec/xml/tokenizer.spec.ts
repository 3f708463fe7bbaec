import fc from "fast-check";
import { SaxesParser } from "saxes";
import { parseSchema } from "../../lib/validator";
import { XmlInput } from "../../lib/xml/input";
import { DEFAULT_XML_LIMITS } from "../../lib/xml/limits";
import { XmlReader } from "../../lib/xml/reader";
import { ANYTHING, cut, errorsOf } from "../validator/helpers";
import { transcript } from "./helpers";

function transcriptOfPlainSaxes(document: string): string {
  const parser = new SaxesParser({ xmlns: true });
  let out = "";
  let depth = 0;
  parser.on("opentag", ({ name, attributes }) => {
    const list = Object.values(attributes).filter((each) => !each.name.startsWith("xmlns"));
    out += `(${name}${list.map((each) => ` ${each.name}=${each.value}`).join("")}|`;
    depth++;
  });
  parser.on("text", (text) => (out += depth > 0 ? text : ""));
  parser.on("cdata", (text) => (out += text));
  parser.on("closetag", () => (depth--, (out += ")")));
  try {
    parser.write(document).close();
    return out;
  } catch {
    return "refused";
  }
}

describe("the tokenizer", () => {
  test("reads as saxes does, and gives the same places however the text is cut", () => {
    const sound = [
      ...[
        "t",
        " ",
        "\n",
        "\r\n",
        "\r",
        "\t",
        "é",
        "😀",
        "\u0085",
        "]",
        ">",
        "&amp;",
        "&#10;",
        "<b/>",
        "<é/>",
        "<p:b />",
      ],
      ...[
        "<b x='1' p:y=\"'\"/>",
        "<b\r\n x='a\nb'\ry = '&lt;'>u</b >",
        "<b>v</b>",
        "<![CDATA[]<]]]>",
        "<!-- - -->",
        "<?p q?>",
      ],
    ];
    const broken = [
      "<b>",
      "</b>",
      "<",
      "&",
      "]]>",
      "<b x='1'x='2'/>",
      "<b x='1' x='2'/>",
      "<b x='<'/>",
      "<q:b/>",
      "\u0001",
      "<b/ >",
      "</a>",
    ];
    const piece = fc.oneof({ arbitrary: fc.constantFrom(...sound), weight: 20 }, fc.constantFrom(...broken));
    const version = fc.constantFrom("", '<?xml version="1.1"?>\n');
    fc.assert(
      fc.property(version, fc.array(piece), fc.integer({ min: 1, max: 9 }), (prolog, pieces, size) => {
        const document = `${prolog}<a xmlns:p="u">${pieces.join("")}</a>\n`;
        expect(transcript([document])).toBe(transcriptOfPlainSaxes(document));
        expect(transcript(cut(document, size), true)).toBe(transcript([document], true));
      }),
      { seed: 1, numRuns: 250 * Number(process.env.RUNS ?? 1) },
    );
  });

  test.each(["<a>", "<a><![CDATA["])("gives up the text after %s before it ends", (start) => {
    let seen = "";
    const handler = {
      startElement() {},
      endElement() {},
      text: (s: string, a: number, b: number) => (seen += s.slice(a, b)),
    };
    new XmlInput(new XmlReader(DEFAULT_XML_LIMITS, {}, () => handler)).write(`${start}one 😀 two`);
    expect(seen).toBe("one 😀 two");
  });
});

test("events have their ranges in the text, a byte-order mark and CRLF counted", () => {
  expect(transcript(['\uFEFF<a\r\n b="1">x<c/></a >'], true)).toBe(
    "(a@1:1[1,12] b@2:2[6,11]=1|x(c@2:9[13,17]|@2:9[13,17])@2:13[17,22])",
  );
});

describe("the version", () => {
  const v = (version: string, rest: string) => `<?xml version="${version}"?>${rest}`;
  test.each([
    [v("1.1", '<!DOCTYPE a [<!ENTITY e "&#1;">]><a b="&e;">&e;</a>'), "(a b=\x01|\x01)"],
    [v("1.1", '<!DOCTYPE a [<!ENTITY e "<b/>&#x85;&#x2028;">]><a>&e;</a>'), "(a|(b|)\x85\u2028)"],
    [v("1.1", "<a\x85b='\u2028'>\r\x85\x85</a>"), "(a b= |\n\n)"],
    [v("1.1", "<a>\x80</a>"), "refused"],
    [v("1.0", '<!DOCTYPE a [<!ENTITY e "&#1;">]><a/>'), "refused"],
    [v("1.7", "<a>\x85\x80</a>"), "(a|\x85\x80)"],
    [v("1.7", "<a>&#1;</a>"), "refused"],
    [v("2.0", "<a/>"), "refused"],
  ])("%j", (document, expected) => {
    expect(transcript([document])).toBe(expected);
    expect(transcript(cut(document, 1))).toBe(expected);
  });
});

describe("a reader that goes on after faults", () => {
  function read(document: string): [string, string[]] {
    const faults: string[] = [];
    const onFault = ({ range }) => faults.push(document.slice(range.start, range.end));
    return [transcript([document], false, { onFault }), faults];
  }

  test.each([
    ["<a><b></a>", "(a|(b|))", ["</a>"]],
    ["<a></b><c/></a>", "(a|(c|))", ["</b>"]],
    ["<a><b>", "(a|(b|))", [""]],
    ["<a><b x y='1'/><c/></a>", "(a|(b y=1|)(c|))", ["y"]],
    ["<a><b x=1 y='2'>t</b></a>", "(a|(b y=2|t))", ["1"]],
    ["<a><b x='1>\n<c/></b></a>", "(a|(b|(c|)))", ["<"]],
    ["<a x='1&2' x=''>AT&T &e;</a>", "(a x=12|ATT )", ["&", "x=''", "", "&e;"]],
    ["<a><p:b/>\x01</a", "(a|(p:b|))", ["<p:b/>", "\x01", ""]],
    ["<a><b></><!-- -- --><</a>", "(a|(b|))", ["</>", " ", "<"]],
    ["<!DOCTYPE a [<!WRONG>]>text<a/>", "(a|)", ["W", "t"]],
  ])("%j", (document, content, faults) => {
    expect(read(document)).toEqual([content, faults]);
  });

  test("ends, closes what it opens, and finds a fault just where the strict one does", () => {
    const pieces = [
      "<a",
      "<b",
      ">",
      "/>",
      "</a>",
      "</b",
      " x",
      "=",
      "'",
      '"',
      "&",
      "e;",
      "<!--",
      "--",
      "<?p",
      "?>",
      "<![CDATA[",
      "]]>",
      "<!DOCTYPE a [",
      "<!ENTITY e '<b>'>",
      "]",
      "%",
      "<?xml ",
      "\n",
      "\0",
      ":",
      "\ud800",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
        const document = parts.join("");
        const [content, faults] = read(document);
        expect(content.split("(").length).toBe(content.split(")").length);
        expect(faults.length > 0).toBe(transcript([document]) === "refused");
        expect(transcript(cut(document, 1), true)).toBe(transcript([document], true));
      }),
      { seed: 2, numRuns: 350 * Number(process.env.RUNS ?? 1) },
    );
  });
});

describe("a document that cannot be read", () => {
  test.each<[string | Uint8Array, RegExp]>([
    ["", /^1:1 not-well-formed \/: The document is empty/],
    ['\n<?xml version="1.0"?><a/>', /^2:1 .*very first thing/],
    ["<a>\n<b></a>", /^2:4 .*does not match "<b>" of line 2/],
    ["<a>\n<b>", /^2:4 .*ends before the end tag of element "b"/],
    ["<a>\nAT&T and more</a>", /^2:3 .*write "&amp;"/],
    ["<a b='\nx?y&z'/>", /^2:4 .*write "&amp;"/],
    ["<a b='x?y&z'>&amp;</a>", /^1:10 .*write "&amp;"/],
    ["<a/>\n  text", /^2:3 .*outside the root/],
    ['<a b="c>d</a>', /^1:10 .*"&lt;", or close the value/],
    ["<a>1 < 2</a>", /^1:7 .*"&lt;"/],
    ["<a/>\n<b/>", /^2:1 .*only one root/],
    ["<a>\uD800x</a>", /^1:4 .*\\uD800/],
    ["<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>", /^1:35 .*twice/],
    ["<a xmlns:p=''/>", /empty namespace/],
    ["<a:b:c/>", /one colon/],
    ["<?a:b?><a/>", /^1:3 .*colon/],
    ["<!DOCTYPE a [<!ENTITY a:b ''>]><a/>", /^1:23 .*colon/],
    ["\uFEFF\uFEFF<a/>", /^1:1 .*outside the root/],
    [Buffer.from("\uFEFF\uFEFF<a/>"), /^1:1 .*outside the root/],
    ["<a>&#0;</a>", /^1:4 .*does not stand for a character/],
    [`<a b="${"x".repeat(3000)}" b=""/>`, /^1:3009 .*twice/],
    ["<a>&nbsp;</a>", /^1:4 not-well-formed .*not declared/],
    ["<!DOCTYPE a SYSTEM 'a.dtd'><a>&nbsp;</a>", /^1:31 external-entity/],
    ["<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>", /external-entity .*never read/],
    ["<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", /refers to itself/],
    ["<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>", /ends inside an element/],
    ["<!DOCTYPE a [<!ENTITY e '</a><a>'>]><a>&e;</a>", /no start tag in the same entity/],
    ["<!DOCTYPE a [<!ENTITY e '<b/>'>]><a c='&e;'/>", /cannot hold "<"/],
    ["<!DOCTYPE a [\n<!ELEMENT a (b,c|d)>]><a/>", /^2:17 .*Expected ","/],
    [Buffer.from("<a>\ncafé</a>", "latin1"), /^2:4 encoding \/a: .*UTF-8/],
  ])("case %#", async (document, error) => {
    expect(errorsOf(ANYTHING, document)).toEqual([expect.stringMatching(error)]);
    const schema = parseSchema(ANYTHING);
    expect(await schema.validateStream(cut(document, 1))).toEqual(schema.validate(document));
  });
});
