import { Client } from "./client";

const SCHEMA = `start = book
book = element book { title, chapter* }
## One part of the book.
chapter = element chapter { attribute id { xsd:ID }, attribute pages { xsd:int }?, title, ref* }
title = element title { text }
ref = element ref { attribute to { xsd:IDREF } }`;
const MODEL = '<?xml-model href="s.rnc"?>\n';
const MAPPED = { schemas: { "*.xml": "s.rnc" } };
const rules = (test: string, role = "error") =>
  `<pattern xmlns="http://purl.oclc.org/dsdl/schematron"><rule context="title"><assert test="${test}" role="${role}">Too short</assert></rule></pattern>`;
const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron">${rules("string-length(.) > 2", "warning")}</schema>`;
const line = (pattern: RegExp) => expect.stringMatching(pattern);

let client: Client;
beforeEach(() => {
  client = new Client();
});
afterEach(async () => {
  expect(await client.stop()).toBe(0);
});

test("diagnostics, completion, hover, definition and fixes", async () => {
  const snippets = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
  await client.start({ "s.rnc": SCHEMA }, undefined, snippets);
  const text = `${MODEL}<book>\r\n<title>😀</title><chapter id="a" pages="1,000"><title/></chapter> </book>`;
  expect(await client.edit("a.xml", text)).toEqual([line(/^error \[1,000\] Bad value/)]);

  const items = await client.ask("completion", "a.xml", "</chapter>");
  expect(items.map(({ label }: any) => label)).toEqual(["chapter", "/book"]);
  expect(items[0]).toMatchObject({
    insertTextFormat: 2,
    textEdit: { newText: line(/^<chapter id="\$\{1\}">/) },
  });
  const space = { context: { triggerKind: 2, triggerCharacter: " " } };
  expect(await client.ask("completion", "a.xml", "</chapter> ", space)).toEqual([]);

  expect((await client.ask("hover", "a.xml", "<chap")).contents).toEqual({
    kind: "plaintext",
    value: "One part of the book.",
  });
  const definition = await client.ask("definition", "a.xml", "<chap");
  expect(definition).toMatchObject({
    uri: client.uri("s.rnc"),
    range: { start: { line: 3, character: 10 } },
  });

  const [fix] = await client.ask("codeAction", "a.xml", 'pages="1', { context: { diagnostics: [] } });
  const fixed = client.applied("a.xml", fix.edit.changes[client.uri("a.xml")]);
  expect(await client.edit("a.xml", fixed)).toEqual([]);
});

test("a client without snippets gets plain text", async () => {
  await client.start({ "s.rnc": SCHEMA }, MAPPED);
  await client.edit("a.xml", "<book><title/><");
  const [{ textEdit }] = await client.ask("completion", "a.xml", "<title/><");
  expect(textEdit.newText).toBe('chapter id=""><title></title></chapter>');
});

test("without a schema, only the XML is checked", async () => {
  await client.start({});
  expect(await client.edit("a.xml", '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;<b></a>')).toEqual([
    line(/^error \[<\/a>\]/),
  ]);
  expect(await client.ask("completion", "a.xml", "<b>")).toBeNull();
});

test.each(["untitled:Untitled-1", "file:///a%2Fb.xml"])(
  "%s, which is no file, is checked too",
  async (uri) => {
    await client.start({ "s.rnc": SCHEMA }, MAPPED);
    expect(await client.edit(uri, `<?xml-model href="${client.uri("s.rnc")}"?><book/>`)).toEqual([
      line(/"title"/),
    ]);
  },
);

describe("settings", () => {
  test("map globs to schemas, and an instruction outranks them", async () => {
    const files = { "s.rnc": SCHEMA, "../o.rnc": "element other { empty }" };
    await client.start(files, { relaxng: { schemas: { "others/**/*.xml": "../o.rnc" } } });
    expect(await client.edit("others/deep/a.xml", "<book/>")).toEqual([line(/"other"/)]);
    expect(await client.edit("a.xml", "<book/>")).toEqual([]);
    expect(await client.edit("others/b.xml", '<?xml-model href="../s.rnc"?><book><title/></book>')).toEqual(
      [],
    );
  });

  test("are asked for, and may change", async () => {
    client.configuration = MAPPED;
    await client.start({ "s.rnc": SCHEMA }, undefined, { workspace: { configuration: true } });
    expect(await client.edit("a.xml", "<book/>")).toEqual([line(/"title"/)]);
    await client.notify("workspace/didChangeConfiguration", { settings: { relaxng: { schemas: [] } } });
    expect(await client.next("a.xml")).toEqual([]);
  });

  test("at fault are named, and the others hold", async () => {
    await client.start(
      { "s.rnc": SCHEMA },
      { ...MAPPED, xinclud: true, externalEntities: "yes", catalogs: ["none.xml"] },
    );
    expect(await client.edit("a.xml", "<book/>")).toHaveLength(1);
    expect(client.messages).toEqual([
      line(/did you mean "xinclude"/),
      line(/"externalEntities" must be true or false/),
      line(/none\.xml/),
    ]);
  });
});

describe("a document reaches", () => {
  const OUTSIDE = { "../s.rnc": SCHEMA, "../secret.txt": "<title>secret</title>" };

  test("no schema outside the workspace, unless a catalog maps it", async () => {
    const catalog =
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:s" uri="../s.rnc"/></catalog>';
    await client.start({ ...OUTSIDE, "catalog.xml": catalog }, { catalogs: ["catalog.xml"] });
    expect(await client.edit("a.xml", '<?xml-model href="../s.rnc"?><book/>')).toEqual([
      line(/^error \[<\?xml-model.*outside the folders.*add its folder to the workspace/),
    ]);
    expect(await client.edit("a.xml", '<?xml-model href="urn:s"?><book/>')).toEqual([line(/"title"/)]);
    client.write("catalog.xml", catalog.replace("urn:s", "urn:t"));
    expect(await client.next("a.xml")).toEqual([line(/the setting relaxng\.catalogs/)]);
  });

  test("no entity unless that is set, and none outside the workspace", async () => {
    await client.start({ ...OUTSIDE, "s.rnc": SCHEMA, "t.ent": "<title/>" }, MAPPED);
    const using = (file: string) => `<!DOCTYPE book [<!ENTITY t SYSTEM "${file}">]><book>&t;</book>`;
    expect((await client.edit("a.xml", using("t.ent")))[0]).toMatch(
      /^error \[&t;\].*the setting relaxng\.externalEntities/,
    );
    await client.notify("workspace/didChangeConfiguration", {
      settings: { relaxng: { externalEntities: true } },
    });
    expect(await client.next("a.xml")).toEqual([]);
    expect((await client.edit("a.xml", using("../secret.txt")))[0]).toMatch(/outside the folders/);
  });
});

describe("a schema", () => {
  test("is reloaded when one of its files changes, breaks or appears", async () => {
    await client.start({ "s.rnc": 'include "part.rnc"' });
    expect(await client.edit("a.xml", `${MODEL}<a/>`)).toEqual([
      line(/^error \[<\?xml-model.*s\.rnc:1:\d+: Cannot load/),
    ]);
    client.write("part.rnc", "start = element a { empty }");
    expect(await client.next("a.xml")).toEqual([]);
    client.write("part.rnc", "start = element a {");
    expect(await client.next("a.xml")).toEqual([line(/The schema has an error at part\.rnc:1:/)]);
    expect(await client.edit("part.rnc", "start = element b { empty }")).toEqual([]);
    expect(await client.next("a.xml")).toEqual([line(/^error \[a\].*"b"/)]);
  });

  test("has its own errors underlined", async () => {
    await client.start({});
    expect(await client.edit("s.rnc", "element a {\n  xsd:nope }")).toEqual([line(/^error \[xsd:nope\]/)]);
    const grammar =
      '<grammar xmlns="http://relaxng.org/ns/structure/1.0">\n<start><ref name="x"/></start></grammar>';
    expect(await client.edit("s.rng", grammar)).toEqual([line(/^error \[ref\].*"x"/)]);
    expect(await client.edit("r.sch", RULES.replace("(.)", "(."))).toHaveLength(1);
  });

  test("includes files outside the workspace only if the settings name it", async () => {
    const layer = 'include "../base.rnc"';
    await client.start({ "../base.rnc": SCHEMA, "s.rnc": layer, "other.rnc": layer }, MAPPED);
    expect(await client.edit("s.rnc", layer)).toEqual([]);
    expect(await client.edit("other.rnc", layer)).toEqual([line(/outside the folders/)]);
  });

  test("may have modules that a catalog maps", async () => {
    const module = 'a = element a { b } include "b.rnc"';
    const files = {
      "catalog.xml":
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:m.rnc:1" uri="modules/m.rnc"/></catalog>',
      "s.rnc": 'start = a include "urn:m.rnc:1"',
      "modules/m.rnc": module,
      "modules/b.rnc": "b = empty",
    };
    await client.start(files, { catalogs: ["catalog.xml"] });
    expect(await client.edit("a.xml", `${MODEL}<a>text</a>`)).toEqual([line(/^error \[text\]/)]);
    expect(await client.edit("modules/m.rnc", module)).toEqual([]);
  });

  test("that is a module is judged within the whole", async () => {
    const module = "a = element a { b }";
    await client.start({ "s.rnc": 'start = a b = empty include "modules/m.rnc"', "modules/m.rnc": module });
    expect(await client.edit("modules/m.rnc", module)).toEqual([]);
    expect(await client.edit("modules/m.rnc", "a = element a { b, nope }")).toEqual([
      line(/^error \[nope\]/),
    ]);
  });
});

describe("rules", () => {
  test("run on opening and saving, and their findings follow the edits between", async () => {
    await client.start({ "s.rnc": SCHEMA, "r.sch": RULES });
    const text = (title: string, before = "") =>
      `${MODEL}<?xml-model href="r.sch"?>${before}<book><title>${title}</title></book>`;
    expect(await client.edit("a.xml", text("A"))).toEqual(["warning [title] Too short"]);
    expect(await client.edit("a.xml", text("A", "\n\n"))).toEqual(["warning [title] Too short"]);
    expect(await client.edit("a.xml", text("Long", "\n\n"))).toEqual(["warning [title] Too short"]);
    expect(await client.save("a.xml")).toEqual([]);
  });

  test("in a RELAX NG schema run too", async () => {
    const schema = `<element name="title" xmlns="http://relaxng.org/ns/structure/1.0">${rules("text()")}<text/></element>`;
    await client.start({ "s.rng": schema }, { schemas: { "*.xml": ["s.rng"] } });
    expect(await client.edit("a.xml", "<title/>")).toEqual(["error [title] Too short"]);
  });
});

describe("a chapter", () => {
  const include = (href: string) => `<include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/>`;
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
      line(/^error \[<include.*1\.xml"\/>\] 1\.xml:1:\d+: No element/),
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
});
