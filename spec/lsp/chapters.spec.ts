import { referencesIn } from "../../lib/lsp/books/references";
import { Client } from "./client";
import { include, line, MAPPED, MODEL, RULES, SCHEMA } from "./samples";

describe("a chapter", () => {
  let client: Client;
  beforeEach(() => {
    client = new Client();
  });
  afterEach(() => client.stop());

  const chapter = (id: string, content = "") => `<chapter id="${id}"><title/>${content}</chapter>`;
  const REFERRING = chapter("one", '<ref to="two"/><ref to="nowhere"/>');
  const BOOK = {
    "s.rnc": SCHEMA,
    "book.xml": `${MODEL}<book><title/>${include("parts/1.xml")}${include("parts/2.xml")}</book>`,
    "parts/1.xml": REFERRING,
    "parts/2.xml": chapter("two"),
    "unrelated.xml": chapter("nowhere"),
  };

  test.each([true, false])("is blamed only for what its book lacks, with xinclude %s", async (xinclude) => {
    await client.start(BOOK, { xinclude });
    expect(await client.edit("parts/1.xml", REFERRING)).toEqual([
      line(/^error \[nowhere\] No element has the ID/),
    ]);
    await client.edit("parts/2.xml", chapter("renamed"));
    expect(await client.next("parts/1.xml")).toEqual([line(/\[two\]/), line(/\[nowhere\]/)]);
  });

  test("is offered the book's IDs, and its errors show in the book", async () => {
    await client.start(BOOK, { xinclude: true });
    await client.edit("parts/1.xml", REFERRING);
    const items = await client.ask("completion", "parts/1.xml", 'to="');
    expect(items.map(({ label }: any) => label)).toEqual(["one", "two"]);
    expect(await client.edit("book.xml", BOOK["book.xml"])).toEqual([
      line(/^error \[<include.*1\.xml"\/>\] parts\/1\.xml:1:\d+: No element/),
    ]);
  });

  test.each([true, false])(
    "may use the book's entities, with externalEntities %s",
    async (externalEntities) => {
      const text = '<chapter id="one" pages="x"><title>&name;</title></chapter>';
      const doctype = '<!DOCTYPE book [<!ENTITY name "N"><!ENTITY one SYSTEM "1.xml">]>';
      const files = {
        "s.rnc": SCHEMA,
        "1.xml": text,
        "book.xml": `${MODEL}${doctype}<book><title/>&one;</book>`,
      };
      await client.start(files, { externalEntities });
      expect(await client.edit("1.xml", text)).toEqual([line(/^error \[x\]/)]);
    },
  );

  test("of no known book gets a warning for a reference that it cannot resolve", async () => {
    await client.start({ "s.rnc": SCHEMA }, MAPPED);
    const found = await client.edit("a.xml", `<book><title/>${chapter("a", '<ref to="b"/>')}</book>`);
    expect(found).toEqual([line(/^warning \[b\]/)]);
  });

  const withEntities = (content: string, model = MODEL) =>
    `${model}<!DOCTYPE book [<!ENTITY head "<title>A</title>"><!ENTITY one SYSTEM "1.xml">]><book><title>Book</title>${content}</book>`;

  test("may have what it requires from an entity of the book, which is not read", async () => {
    const text = `<chapter id="one">&head;${"&head;".repeat(1200)}</chapter>`;
    await client.start({ "s.rnc": SCHEMA, "1.xml": text, "book.xml": withEntities("&one;") });
    expect(await client.edit("1.xml", text)).toEqual([]);
  });

  test("is told when that keeps the rules from running", async () => {
    const text = '<chapter id="one">&head;</chapter>';
    const book = withEntities("&one;", `${MODEL}<?xml-model href="r.sch"?>`);
    await client.start({ "s.rnc": SCHEMA, "r.sch": RULES, "1.xml": text, "book.xml": book });
    expect(await client.edit("1.xml", text)).toEqual([
      line(/^warning .*rules were not run.*relaxng\.externalEntities/),
    ]);
    await client.notify("workspace/didChangeConfiguration", {
      settings: { relaxng: { externalEntities: true } },
    });
    expect(await client.next("1.xml")).toEqual([line(/^warning \[&head;\] Too short/)]);
  });

  test.each([`<!-- ${include("1.xml")} -->`, include("1.xml", ' parse="text"'), "<!-- &one; -->", ""])(
    "is none where the book has only %j",
    async (content) => {
      await client.start({ "s.rnc": SCHEMA, "1.xml": "<other/>", "book.xml": withEntities(content) }, MAPPED);
      expect(await client.edit("1.xml", chapter("one"))).toEqual([line(/^error \[chapter\].*root/)]);
    },
  );

  test("may refer to more IDs of other chapters than maxErrors", async () => {
    const ids = Array.from({ length: 1200 }, (_, i) => `c${i}`);
    const text = chapter("one", [...ids, "nowhere"].map((id) => `<ref to="${id}"/>`).join(""));
    await client.start({
      ...BOOK,
      "parts/2.xml": `<book><title/>${ids.map((id) => chapter(id)).join("")}</book>`,
    });
    expect(await client.edit("parts/1.xml", text)).toEqual([line(/^error \[nowhere\]/)]);
  });

  test("is found beside a file that would fill the heap", async () => {
    const large = Buffer.from(`\uFEFF<log>${"<entry>one</entry>\n".repeat(750_000)}</log>`, "utf16le");
    await client.spawn("--max-old-space-size=48").start({ ...BOOK, "parts/log.xml": large });
    expect(await client.edit("parts/1.xml", REFERRING)).toEqual([line(/^error \[nowhere\]/)]);
  });
});

test.each([
  [
    "b.xml",
    `<a><![CDATA[${include("no")}]]><?p ${include("no")}?>${include("1")}<!--${" ".repeat(9000)}${include("no")}-->${include("2")}`,
  ],
  ["b.rnc", `# include "no"\ninclude "1" a = """\n${" ".repeat(9000)}include "no" """ | "#" | external '2'`],
])("the references of %s are the same however it is cut", (name, tail) => {
  const text = " ".repeat(5000) + tail;
  for (const size of [1, 7, 4001, 5003, text.length]) {
    const chunks = text.match(new RegExp(`[^]{1,${size}}`, "g"))!;
    expect([...referencesIn(chunks, `file:///${name}`).includes]).toEqual(["file:///1", "file:///2"]);
  }
});
