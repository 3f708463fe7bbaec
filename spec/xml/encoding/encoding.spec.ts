import {
  type ChunkDecoder,
  createTextDecoder,
  createXmlDecoder,
  decodeText,
  decodeXml,
  EncodingError,
} from "../../../lib/xml/encoding";
import { withPlaces } from "../../../lib/xml/encoding/places";

const latin1 = (text: string) => Buffer.from(text, "latin1");
const utf8 = (text: string) => Buffer.from(text);
const utf16le = (text: string) => Buffer.from(text, "utf16le");
const utf16be = (text: string) => utf16le(text).swap16();
const declare = (name: string) => `<?xml version="1.0" encoding="${name}"?>`;

function inChunks(decoder: ChunkDecoder, bytes: Uint8Array, size: number): string {
  const reused = Buffer.alloc(size);
  let text = "";
  for (let at = 0; at < bytes.length; at += size) {
    const chunk = bytes.subarray(at, at + size);
    reused.set(chunk);
    text += decoder.write(reused.subarray(0, chunk.length));
  }
  return text + decoder.end();
}

const body = "<a>é€😀\uFEFF\uFFFD</a>";

describe("XML", () => {
  const declared = (name: string, bytes: string, text: string): [string, Buffer, string] => [
    name,
    latin1(`${declare(name)}<a>${bytes}</a>`),
    `${declare(name)}<a>${text}</a>`,
  ];

  test.each<[string, Buffer, string]>([
    ["UTF-8", utf8(body), body],
    ["UTF-8 with a mark", utf8(`\uFEFF${body}`), body],
    ["UTF-16LE with a mark", utf16le(`\uFEFF${body}`), body],
    ["UTF-16BE with a mark", utf16be(`\uFEFF${body}`), body],
    ["UTF-16LE", utf16le(declare("utf-16") + body), declare("utf-16") + body],
    ["UTF-16BE", utf16be(body), body],
    ["UTF-16BE, so declared", utf16be(`\uFEFF${declare("UTF-16BE")}`), declare("UTF-16BE")],
    ["two marks, of which one is text", utf8(`\uFEFF\uFEFF${body}`), `\uFEFF${body}`],
    ["two marks in UTF-16", utf16be(`\uFEFF\uFEFF${body}`), `\uFEFF${body}`],
    ["a text declaration", latin1("<?xml encoding='latin1'?>\xe9"), "<?xml encoding='latin1'?>é"],
    declared("windows-949", "\x8c\x63\xb0\xa1", "\uB620가"),
    declared("cp932", "\x7f\x1c\x1a", "\x7f\x1c\x1a"),
    ["no bytes", utf8(""), ""],
    declared("iso-8859-1", "\xe9\x80", "é\x80"),
    declared("Windows-1252", "\xe9\x80\x9f", "é€Ÿ"),
    declared("ISO-8859-9", "\xf0\x80", "ğ\x80"),
    declared("ISO-8859-15", "\xa4", "€"),
    declared("SHIFT_JIS", "\x93\xfa\x96\x7b", "日本"),
  ])("reads %s, however it is cut", (_, bytes, text) => {
    expect(decodeXml(bytes)).toBe(text);
    for (const size of [1, 2, 3, 7]) expect(inChunks(createXmlDecoder(), bytes, size)).toBe(text);
  });

  test.each<[Buffer, RegExp]>([
    [latin1("<a>\r\n\rcaf\xe9</a>"), /not valid UTF-8.*line 3, column 4/],
    [latin1("<a/>\xe2\x82"), /not valid UTF-8.*column 5/],
    [latin1(`${declare("US-ASCII")}\n<a>\xe9</a>`), /not valid US-ASCII.*line 2, column 4/],
    [latin1(`${declare("windows-1252")}\n<a>\x81</a>`), /not valid windows-1252/],
    [latin1(`${declare("Shift_JIS")}\n<a>\x93\xfa\x93</a>`), /not valid Shift_JIS.*line 2, column 5/],
    [utf16le("\uFEFF<a>\uD800</a>"), /not valid UTF-16LE.*column 4/],
    [utf8(`${declare("UTF-16")}<a/>`), /declares the encoding "UTF-16" but is saved in an 8-bit/],
    [utf16le(`\uFEFF${declare("UTF-8")}<a/>`), /declares the encoding "UTF-8" but is saved in UTF-16LE/],
    [utf8(`\uFEFF${declare("ISO-8859-1")}<a/>`), /saved in UTF-8/],
    [utf16be(`\uFEFF${declare("UTF-16LE")}<a/>`), /"UTF-16LE" but is saved in UTF-16BE/],
    [utf16le(`${declare("utf-16be")}<a/>`), /"utf-16be" but is saved in UTF-16LE/],
    [utf16le(`\uFEFF${declare("UTF-16-x")}<a/>`), /declares the encoding "UTF-16-x"/],
    [utf8(`${declare("UTF-16-x")}<a/>`), /"UTF-16-x" is not supported/],
    [utf8(`${declare("csUnicode")}<a/>`), /saved in an 8-bit/],
    [utf8(`${declare("klingon")}<a/>`), /"klingon" is not supported/],
    [latin1("\xff\xfe\0\0<\0\0\0"), /UTF-32/],
    [latin1("\x1f\x8b\x08\0"), /gzip/],
  ])("refuses bad bytes %#, however they are cut", (bytes, message) => {
    expect(() => decodeXml(bytes)).toThrow(EncodingError);
    expect(() => decodeXml(bytes)).toThrow(message);
    for (const size of [1, 2, 5]) {
      expect(() => inChunks(withPlaces(createXmlDecoder()), bytes, size)).toThrow(message);
    }
  });

  test("reads a file of several blocks", () => {
    const text = `<a>${"€".repeat(70_000)}</a>`;
    expect(decodeXml(utf8(text))).toBe(text);
  });

  test("takes the mark off a string", () => {
    expect(decodeXml("\uFEFF<a/>")).toBe("<a/>");
  });
});

describe("plain text", () => {
  test.each<[Buffer, string | undefined, string]>([
    [utf8("é"), undefined, "é"],
    [utf16le("\uFEFF日本"), "latin1", "日本"],
    [utf16be("a = b"), undefined, "a = b"],
    [utf16be("a = b"), "utf-16", "a = b"],
    [latin1("\x80"), "CP1252", "€"],
  ])("reads sample %#", (bytes, encoding, text) => {
    expect(decodeText(bytes, encoding)).toBe(text);
    expect(inChunks(createTextDecoder(encoding), bytes, 1)).toBe(text);
  });

  test("names UTF-16 that its first character hides", () => {
    expect(() => decodeText(utf16le("中 = b"))).toThrow(/UTF-16 without a byte-order mark/);
  });
});
