import { parseSchema } from "../../lib/validator";
import { askersOf } from "../../lib/xml/internal";
import { ANYTHING, cut } from "../validator/helpers";
import { book, transcript } from "./helpers";

describe("the internal subset", () => {
  test.each([
    ['<!ENTITY e "x&f;"><!ENTITY f "<b c=\'&g;\'>y</b>"><!ENTITY g "z">', "<a>1&e;2</a>", "(a|1x(b c=z|y)2)"],
    [`<!ENTITY e "<b c='>'&#13;/>">`, "<a>&e;</a>", "(a|(b c=>|))"],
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

describe("external entities", () => {
  const schema = parseSchema(ANYTHING);
  const files = {
    "dtd/main.dtd": `<?xml encoding="UTF-8"?>
      <!ENTITY % draft "IGNORE"> <!ENTITY % common "k CDATA 'default'"> <!ENTITY % word "w&#111;rd">
      <![%draft;[ <!ENTITY state "draft"> <![IGNORE[ <![ anything ]]> ]]> ]]> <![ INCLUDE [ <!ENTITY state "final %word;"> ]]>
      <!ATTLIST a %common;> <!ENTITY % more PUBLIC "-//X//  More//EN" "more.ent"> %more;`,
    "dtd/more.ent": '<!ENTITY part SYSTEM "../part.xml">',
    "part.xml": Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<b>é&state;</b>', "latin1"),
  };
  const document = (subset = "") => `<!DOCTYPE a SYSTEM "dtd/main.dtd" [${subset}]><a>&part;</a>`;

  test("give entities, defaults and conditional sections, each file in its own encoding and folder", () => {
    const options = book(files);
    expect(transcript([document()], false, options)).toBe("(a k=default|\n(b|éfinal word))");
    expect(options.calls).toEqual([
      ["dtd/main.dtd", {}],
      ["dtd/more.ent", { publicId: "-//X// More//EN" }],
      ["part.xml", {}],
    ]);
  });

  test("are not loaded unless asked for", () => {
    const { load, calls } = book(files);
    expect(schema.validate(document(), { load }).errors[0].message).toMatch(/option externalEntities$/);
    expect(calls).toEqual([]);
  });

  test("are read from a DTD that was read before only where that gives the same", () => {
    const changing = { ...files };
    const options = book(changing);
    const read = (subset?: string) =>
      /\(b\|é(.*?)\)/.exec(transcript([document(subset)], false, options))?.[1];
    expect([
      read(),
      read(),
      read('<!ENTITY % draft "INCLUDE">'),
      read('<!ENTITY state "own">'),
      read(),
    ]).toEqual(["final word", "final word", "draft", "own", "final word"]);
    changing["dtd/more.ent"] = '<!ENTITY part "<b>éedited</b>">';
    expect(read()).toBe("edited");
  });

  test("go on from where load says that it found a file", () => {
    const found = {
      "urn:dtd": { uri: "file:///x/a.dtd", content: '<!ENTITY e SYSTEM "e.xml">' },
      "file:///x/e.xml": "1",
    };
    const options = { externalEntities: true, load: (uri: string) => found[uri] };
    expect(transcript(['<!DOCTYPE a SYSTEM "urn:dtd"><a>&e;</a>'], false, options)).toBe("(a|1)");
  });

  test.each<[Record<string, string | Uint8Array>, object]>([
    [
      { "part.xml": "\n <b></c>" },
      { code: "not-well-formed", uri: "file:///b/part.xml", line: 2, column: 5 },
    ],
    [
      { "part.xml": "<b>" },
      { uri: "file:///b/part.xml", message: expect.stringMatching(/ends before the end tag/) },
    ],
    [
      { "part.xml": "&part;" },
      { uri: "file:///b/part.xml", message: expect.stringMatching(/refers to itself/) },
    ],
    [
      { "part.xml": '<?xml version="1.1" encoding="UTF-8"?>' },
      { message: expect.stringMatching(/is XML 1.1/) },
    ],
    [{ "dtd/more.ent": "\n<!ENTITY part>" }, { uri: "file:///b/dtd/more.ent", line: 2, column: 14 }],
    [
      { "dtd/more.ent": Uint8Array.of(10, 0xff) },
      { code: "encoding", uri: "file:///b/dtd/more.ent", line: 2 },
    ],
    [{ "dtd/more.ent": "<![INCLUDE[" }, { uri: "file:///b/dtd/more.ent", code: "not-well-formed" }],
    [
      { "dtd/main.dtd": '\n<!ENTITY % m SYSTEM "no.ent">%m;' },
      { code: "external-entity", uri: "file:///b/dtd/main.dtd", line: 2, column: 30 },
    ],
  ])("place a fault in its file: %j", async (changes, error) => {
    const options = book({ ...files, ...changes });
    const result = schema.validate(document(), options);
    expect(result.errors).toMatchObject([error]);
    const load = async (uri: string) => options.load(uri);
    expect(await schema.validateStream(cut(document(), 3), { ...options, load })).toEqual(result);
  });

  test("name a missing file at the reference", () => {
    const { errors } = schema.validate('<!DOCTYPE a [<!ENTITY e SYSTEM "no.xml">]>\n<a>&e;</a>', book({}));
    const message = 'Cannot load "file:///b/no.xml": there is no such file';
    expect(errors).toStrictEqual([{ code: "external-entity", message, line: 2, column: 4, path: "/a" }]);
  });

  test("may come later for a stream alone, whose wait an abort ends", async () => {
    const controller = new AbortController();
    const load = () => new Promise<string>(() => setImmediate(() => controller.abort(new Error("enough"))));
    const options = { externalEntities: true, load, signal: controller.signal };
    await expect(schema.validateStream([document()], options)).rejects.toThrow("enough");
    expect(() => schema.validate(document(), options)).toThrow("only validateStream");
  });

  test.each(["&", "%"])("that double thirty times meet a limit (%s)", (sign) => {
    const levels = Array.from({ length: 30 }, (_, i) => i);
    const subset = [...levels, 30]
      .map((i) => `<!ENTITY ${sign === "%" ? "%" : ""} e${i} SYSTEM "${i}">`)
      .join("");
    const options = book({
      ...Object.fromEntries(levels.map((i) => [i, `${sign}e${i + 1};`.repeat(2)])),
      30: "",
    });
    const text = sign === "%" ? `<!DOCTYPE a [${subset}%e0;]><a/>` : `<!DOCTYPE a [${subset}]><a>&e0;</a>`;
    expect(schema.validate(text, options).errors[0].message).toMatch(/limit includeRepeats/);
  });
});

test.each([
  ["", '<!ENTITY % m SYSTEM "m">%m;', "d"],
  ["", `<!ENTITY % id '"m"'><!ENTITY % m SYSTEM %id;>%m;`, "d"],
  ['<!ENTITY % m SYSTEM "m">', "%m;", undefined],
  [`<!ENTITY % id '"m"'>`, "<!ENTITY % m SYSTEM %id;>%m;", undefined],
  [`<!ENTITY % hook '<!ENTITY &#37; m SYSTEM "m">'>`, "%hook;%m;", undefined],
  ['<!ENTITY % name "m">', `<!ENTITY % id '"%name;"'><!ENTITY % m SYSTEM %id;>%m;`, undefined],
])("load is told that a DTD asks only if the document has no hand in it: %s %s", (subset, d, asker) => {
  const options = book({ d, m: "" });
  const askers: unknown[] = [];
  const load = (uri: string) => (askers.push(...askersOf(uri)), options.load(uri));
  expect(transcript([`<!DOCTYPE a SYSTEM "d" [${subset}]><a/>`], false, { ...options, load })).toBe("(a|)");
  expect(askers).toStrictEqual([undefined, asker && `file:///b/${asker}`]);
});
