import { DOMImplementation, DOMParser } from "@xmldom/xmldom";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { parseSchema } from "../../lib/validator";
import { FatalError } from "../../lib/xml/errors";
import { DEFAULT_LIMITS } from "../../lib/validator/limits";
import { XmlInput } from "../../lib/xml/input";
import { XmlReader } from "../../lib/xml/reader";
import { ANYTHING, cut, errorsOf } from "./helpers";

/** What the handler is told, written out. With `places`, each tag and attribute has its line and column. */
function transcript(chunks: Iterable<string>, places = false): string {
  let out = "";
  const at = ({ line, column }: { line: number; column: number }) => (places ? `@${line}:${column}` : "");
  const input = new XmlInput(
    new XmlReader(DEFAULT_LIMITS, undefined, (reader) => ({
      startElement(name, attributes, count) {
        const list = attributes
          .slice(0, count)
          .map((each) => ` ${each.name.written}${at(each)}=${each.value}`);
        out += `(${name.written}${at(reader)}${list.join("")}|`;
      },
      text: (source, start, end) => (out += source.slice(start, end)),
      endElement: () => (out += `${at(reader)})`),
    })),
  );
  try {
    for (const chunk of chunks) input.write(chunk);
    input.end();
    return out;
  } catch (error) {
    if (error instanceof FatalError) return "refused";
    throw error;
  }
}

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

describe("the subclass of saxes", () => {
  test("is written for the version that is installed", () => {
    expect(jest.requireActual("saxes/package.json").version).toBe("6.0.0");
  });

  test("reads as saxes itself does, and gives the same places however the text is cut", () => {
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
      { seed: 1, numRuns: 2000 },
    );
  });

  test.each(["<a>", "<a><![CDATA["])("gives up the text after %s before it ends", (start) => {
    let seen = "";
    const handler = {
      startElement() {},
      endElement() {},
      text: (s: string, a: number, b: number) => (seen += s.slice(a, b)),
    };
    new XmlInput(new XmlReader(DEFAULT_LIMITS, undefined, () => handler)).write(`${start}one 😀 two`);
    expect(seen).toBe("one 😀 two");
  });
});

describe("the internal subset", () => {
  test.each([
    ['<!ENTITY e "x&f;"><!ENTITY f "<b c=\'&g;\'>y</b>"><!ENTITY g "z">', "<a>1&e;2</a>", "(a|1x(b c=z|y)2)"],
    ['<!ENTITY e "1"><!ENTITY e "2">', "<a>&e;</a>", "(a|1)"],
    ['<!ENTITY e "&#38;#60;&#13;">', "<a b='&e;'>&e;</a>", "(a b=< |<\r)"],
    ["<!ENTITY % p \"<!ENTITY e 'x'>\"> %p; <!-- ' --> <?p ]?>", "<a>&e;</a>", "(a|x)"],
    [
      '<!ATTLIST a b CDATA " 1 " c NMTOKENS #IMPLIED d (x|y) #FIXED "x">',
      "<a c=' 1  2 '/>",
      "(a c=1 2 b= 1  d=x|)",
    ],
    ['<!ATTLIST p:a xmlns:p CDATA "u">', "<p:a/>", "(p:a|)"],
    ["<!ELEMENT a ((b|c)*,d?)+><!ELEMENT b (#PCDATA|c)*><!ELEMENT c EMPTY>", "<a/>", "(a|)"],
  ])("%s", (subset, body, expected) => {
    const document = `<!DOCTYPE a SYSTEM "unread.dtd" [${subset}]>${body}`;
    expect(transcript([document])).toBe(expected);
    expect(transcript(cut(document, 1))).toBe(expected);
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
    ["<a>1 < 2</a>", /^1:7 .*"&lt;"/],
    ["<a/>\n<b/>", /^2:1 .*only one root/],
    ["<a>\uD800x</a>", /^1:4 .*\\uD800/],
    ["<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>", /^1:35 .*twice/],
    ["<a xmlns:p=''/>", /empty namespace/],
    ["<a:b:c/>", /one colon/],
    ["<a>&nbsp;</a>", /^1:4 not-well-formed .*not declared/],
    ["<!DOCTYPE a SYSTEM 'a.dtd'><a>&nbsp;</a>", /^1:31 external-entity/],
    ["<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>", /external-entity .*never read/],
    ["<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", /refers to itself/],
    ["<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>", /ends inside an element/],
    ["<!DOCTYPE a [<!ENTITY e '</a><a>'>]><a>&e;</a>", /no start tag in the same entity/],
    ["<!DOCTYPE a [<!ENTITY e '<b/>'>]><a c='&e;'/>", /cannot hold "<"/],
    ["<!DOCTYPE a [\n<!ELEMENT a (b,c|d)>]><a/>", /^2:17 .*Expected ","/],
    [Buffer.from("<a>\ncafé</a>", "latin1"), /^2:4 encoding \/a: .*UTF-8/],
  ])("%s", async (document, error) => {
    expect(errorsOf(ANYTHING, document)).toEqual([expect.stringMatching(error)]);
    const schema = parseSchema(ANYTHING);
    expect(await schema.validateStream(cut(document, 1))).toEqual(schema.validate(document));
  });
});

describe("a DOM", () => {
  const parse = (xml: string) => new DOMParser({ onError() {} }).parseFromString(xml, "text/xml");

  test("gives errors their places", () => {
    const { errors } = parseSchema("element a { xsd:int }").validate(parse("<a>1<!-- -->\n<b/></a>"));
    expect(errors).toMatchObject([{ code: "unexpected-element", line: 2, column: 1, path: "/a/b[1]" }]);
  });

  test("lends an element the namespaces of its ancestors", () => {
    const element = parse('<r xmlns:p="u"><a>p:<![CDATA[x]]></a><z/></r>').documentElement!.firstChild!;
    expect(parseSchema('namespace q = "u" element a { xsd:QName "q:x" }').isValid(element)).toBe(true);
  });

  test("needs no declarations if it was built by calls", () => {
    const document = new DOMImplementation().createDocument("u", "a");
    const schema = parseSchema(
      'namespace u = "u" namespace v = "v" element u:a { attribute v:b { text }, element c { empty } }',
    );
    document.documentElement!.appendChild(document.createElementNS(null, "c"));
    expect(schema.validate(document).errors).toMatchObject([{ code: "missing-attribute", line: 0 }]);
    document.documentElement!.setAttributeNS("v", "b", "");
    expect(schema.isValid(document)).toBe(true);
  });

  test("has the namespace that its DTD supplies", () => {
    const document = parse('<!DOCTYPE a [<!ATTLIST a xmlns CDATA #FIXED "u">]><a><b/></a>');
    expect(parseSchema('default namespace = "u" element a { element b { empty } }').isValid(document)).toBe(
      true,
    );
  });

  test("has the entities and defaults that xmldom leaves out", () => {
    const xml = '<!DOCTYPE a [<!ENTITY e "<b/>"><!ENTITY n "1"><!ATTLIST a d CDATA "2">]><a c="&n;">&e;</a>';
    const schema = parseSchema('element a { attribute c { "1" }, attribute d { "2" }, element b { empty } }');
    expect(schema.validate(parse(xml)).errors).toEqual([]);
  });
});

describe("a stream", () => {
  const schema = parseSchema("element a { text }");

  test("may be a web stream, which is cancelled once the verdict is in", async () => {
    const cancel = jest.fn();
    const stream = new ReadableStream({
      pull: (controller) => controller.enqueue(Buffer.from("<a></b>")),
      cancel,
    });
    expect((await schema.validateStream(stream)).valid).toBe(false);
    expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
  });

  test("can be aborted while it stalls", async () => {
    const controller = new AbortController();
    async function* stalled() {
      yield "<a>";
      await new Promise(() => setImmediate(() => controller.abort(new Error("enough"))));
    }
    await expect(schema.validateStream(stalled(), { signal: controller.signal })).rejects.toThrow("enough");
  });

  test("passes on the failure of its source", async () => {
    async function* failing() {
      yield "<a>";
      throw new Error("disk");
    }
    await expect(schema.validateStream(failing())).rejects.toThrow("disk");
  });
});
