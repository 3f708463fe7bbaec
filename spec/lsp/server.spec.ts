import { CancellationTokenSource } from "vscode-languageserver/node";
import { CAPABLE, Client } from "./client";
import { catalog, include, line, MAPPED, MODEL, RULES, rules, ruleSet, SCHEMA } from "./samples";

let client: Client;
beforeEach(() => {
  client = new Client();
});
afterEach(() => client.stop());

test("diagnostics, completion, hover, definition and fixes", async () => {
  const snippets = {
    textDocument: { ...CAPABLE.textDocument, completion: { completionItem: { snippetSupport: true } } },
  };
  await client.spawn().start({ "s.rnc": SCHEMA }, undefined, snippets);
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

  test("that come late are used when they come", async () => {
    let answer!: (settings: unknown) => void;
    client.configuration = new Promise((resolve) => (answer = resolve));
    await client.start({ "s.rnc": SCHEMA }, undefined, { workspace: { configuration: true } });
    expect(await client.edit("a.xml", "<book/>")).toEqual([]);
    answer(MAPPED);
    expect(await client.next("a.xml")).toEqual([line(/"title"/)]);
  });

  test("take a parenthesis in a glob for a character", async () => {
    await client.start({ "s.rnc": SCHEMA }, { schemas: { "docs (old)/*.xml": "s.rnc" } });
    expect(await client.edit("docs (old)/a.xml", "<book/>")).toEqual([line(/"title"/)]);
    expect(await client.edit("docs old/a.xml", "<book/>")).toEqual([]);
  });
});

describe("a document reaches", () => {
  const OUTSIDE = { "../s.rnc": SCHEMA, "../secret.txt": "<title>secret</title>" };

  test("no schema outside the workspace, unless a catalog maps it", async () => {
    const mapping = catalog('<uri name="urn:s" uri="../s.rnc"/>');
    await client.start({ ...OUTSIDE, "catalog.xml": mapping }, { catalogs: ["catalog.xml"] });
    expect(await client.edit("a.xml", '<?xml-model href="../s.rnc"?><book/>')).toEqual([
      line(/^error \[<\?xml-model.*outside the folders.*add its folder to the workspace/),
    ]);
    expect(await client.edit("a.xml", '<?xml-model href="urn:s"?><book/>')).toEqual([line(/"title"/)]);
    await client.change("catalog.xml", mapping.replace("urn:s", "urn:t"));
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

  test("nothing beside rules outside the workspace, though the rules do", async () => {
    const files = {
      "../home/r.sch": ruleSet(rules("doc('codes.xml')/codes = .")),
      "../home/codes.xml": "<codes>A</codes>",
      "../home/private/p.txt": "secret",
    };
    await client.start(files, {
      schemas: { "*.xml": "../home/r.sch" },
      xinclude: true,
      externalEntities: true,
    });
    expect(await client.edit("good.xml", "<title>A</title>")).toEqual([]);
    expect(await client.edit("bad.xml", "<title>B</title>")).toEqual(["error [title] Too short"]);
    const attempts = ["../home/private/p.txt", "../home/codes.xml"].flatMap((file) => [
      `<title>${include(file, ' parse="text"')}</title>`,
      `<!DOCTYPE title [<!ENTITY p SYSTEM "${file}">]><title>&p;</title>`,
    ]);
    for (const [i, text] of attempts.entries()) {
      expect(await client.edit(`${i}.xml`, text)).toEqual([line(/^error .*outside the folders/)]);
    }
  });

  test("nothing by what it opened before, or another document did", async () => {
    const files = {
      "catalog.xml": catalog('<system systemId="urn:m" uri="../lib/m.dtd"/>'),
      "../lib/m.dtd": '<!ENTITY % n SYSTEM "n.ent">%n;',
      "../lib/n.ent": '<!ENTITY e "one">',
    };
    await client.start(files, {
      catalogs: ["catalog.xml"],
      externalEntities: true,
      schemas: { "*.xml": "s.rnc" },
    });
    client.write("s.rnc", 'element a { "one" }');
    const using = (dtd: string) => `<!DOCTYPE a SYSTEM "${dtd}"><a>&e;</a>`;
    expect(await client.edit("a.xml", using("urn:m"))).toEqual([]);
    expect((await client.edit("b.xml", using("../lib/n.ent")))[0]).toMatch(/outside the folders/);
    expect(await client.edit("a.xml", `${using("urn:m")} `)).toEqual([]);
    await client.change("../lib/n.ent", '<!ENTITY e "other">');
    expect(await client.next("a.xml")).toEqual([line(/"other"/)]);
    expect((await client.edit("a.xml", using("../lib/n.ent")))[0]).toMatch(/outside the folders/);
  });

  test("a fallback for what is refused, with a warning", async () => {
    await client.start({ ...OUTSIDE, "s.rnc": SCHEMA }, { ...MAPPED, xinclude: true });
    const fallback = include("../secret.txt").replace(
      "/>",
      '><fallback><title xmlns=""/></fallback></include>',
    );
    expect(await client.edit("a.xml", `<book>${fallback}</book>`)).toEqual([
      line(/^warning \[<include.*relaxng\.allow/),
    ]);
    await client.notify("workspace/didChangeConfiguration", { settings: { relaxng: { allow: [".."] } } });
    expect(await client.next("a.xml")).toEqual([]);
  });

  test("nothing in a workspace that is not trusted", async () => {
    const files = {
      ...OUTSIDE,
      "s.rnc": SCHEMA,
      "t.xml": "<title/>",
      "p/relaxng.config.json": '{"schemas": {"*.xml": "../s.rnc"}}',
    };
    const schemas = { "outer.xml": "../s.rnc", "inner.xml": "s.rnc" };
    await client.connect({ isTrusted: false }).start(files, { schemas, xinclude: true });
    const refused = [line(/^error .*trust the workspace/)];
    expect(await client.edit("s.rnc", SCHEMA)).toEqual([]);
    expect(await client.edit("a.xml", `${MODEL}<book/>`)).toEqual(refused);
    expect(await client.edit("p/a.xml", "<book/>")).toEqual(refused);
    expect(await client.edit("inner.xml", "<book/>")).toEqual(refused);
    expect(await client.edit("o.rnc", 'include "s.rnc"')).toEqual(refused);
    expect(await client.edit("outer.xml", "<book/>")).toEqual([line(/"title"/)]);
    expect(await client.edit("outer.xml", `<book>${include("t.xml")}</book>`)).toEqual(refused);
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
    await client.change("part.rnc", "start = element a {");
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

  test("is found anew when a catalog changes that another leads to", async () => {
    const mapping = (file: string) => catalog(`<uri name="urn:s" uri="${file}"/>`);
    const files = {
      "s.rnc": SCHEMA,
      "o.rnc": "element book { empty }",
      "c.xml": catalog('<nextCatalog catalog="next.xml"/>'),
    };
    await client.start({ ...files, "next.xml": mapping("s.rnc") }, { catalogs: ["c.xml"] });
    expect(await client.edit("a.xml", '<?xml-model href="urn:s"?><book/>')).toEqual([line(/"title"/)]);
    await client.change("next.xml", mapping("./o.rnc"));
    expect(await client.next("a.xml")).toEqual([]);
  });

  test("with a slip in its schematypens gets a warning", async () => {
    await client.start({ "s.rnc": SCHEMA });
    const model = '<?xml-model href="s.rnc" schematypens="https://relaxng.org/ns/structure/1.0"?>';
    expect(await client.edit("a.xml", `${model}<book><title/></book>`)).toEqual([
      line(/^warning \[<\?xml-model.*\] .*schematypens/),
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

  test("run again when a file changes that they read", async () => {
    const files = { "r.sch": ruleSet(rules("doc('codes.xml')/codes = .")), "codes.xml": "<codes>A</codes>" };
    await client.start(files, { schemas: { "*.xml": "r.sch" } });
    expect(await client.edit("a.xml", "<title>A</title>")).toEqual([]);
    expect(await client.edit("b.xml", "<title>A</title>")).toEqual([]);
    await client.change("codes.xml", "<codes>BB</codes>");
    expect(await client.next("a.xml")).toEqual(["error [title] Too short"]);
    expect(await client.next("b.xml")).toEqual(["error [title] Too short"]);
  });

  test("may have entity files, if that is set", async () => {
    const text = `<!DOCTYPE schema [<!ENTITY p SYSTEM "p.ent">]>${ruleSet("&p;")}`;
    await client.start({ "r.sch": text, "p.ent": rules("text()") }, { schemas: { "*.xml": "r.sch" } });
    expect(await client.edit("a.xml", "<title/>")).toEqual([line(/the setting relaxng\.externalEntities/)]);
    await client.notify("workspace/didChangeConfiguration", {
      settings: { relaxng: { externalEntities: true } },
    });
    expect(await client.next("a.xml")).toEqual(["error [title] Too short"]);
    expect(await client.edit("r.sch", text)).toEqual([]);
  });

  test("that are broken are named once each, and the rest run", async () => {
    const text = ruleSet(rules("matches(., '[')") + rules("count(") + rules("text()"));
    await client.start({ "r.sch": text }, { schemas: { "*.xml": "r.sch" } });
    expect(await client.edit("a.xml", "<a><title/><title>b</title></a>")).toEqual([
      line(/^error \[a\] r\.sch:1:/),
      line(/^error \[a\] r\.sch:1:/),
      "error [title] Too short",
    ]);
    expect(await client.edit("r.sch", text)).toEqual([
      line(/^error \[(assert|test)\]/),
      line(/^error \[(assert|test)\]/),
    ]);
  });

  test("show their id, and link to what they say to see", async () => {
    const text = ruleSet(rules("text()").replace("role=", 'id="T-1" see="https://rules.example/1" role='));
    await client.start({ "r.sch": text }, { schemas: { "*.xml": "r.sch" } });
    expect(await client.edit("a.xml", "<title/>")).toEqual(["error [title] Too short"]);
    expect(client.diagnostics[0]).toMatchObject({
      source: "relaxng T-1",
      codeDescription: { href: "https://rules.example/1" },
    });
  });

  test("wait for an ill-formed document to be mended", async () => {
    await client.start({ "r.sch": RULES }, { schemas: { "*.xml": "r.sch" } });
    expect(await client.edit("a.xml", "<title>&</title>")).toEqual([line(/^error \[&\]/)]);
    expect(await client.edit("a.xml", "<title>&amp;</title>")).toEqual(["warning [title] Too short"]);
  });

  test.each(["\u2028", "\x85", "\r\x85"])(
    "are placed rightly after %j, whatever ends a line",
    async (end) => {
      await client.start({ "r.sch": RULES }, { schemas: { "*.xml": "r.sch" } });
      for (const version of ["1.0", "1.1"]) {
        const text = `<?xml version="${version}"?><a><!-- ${end} --><title/>\n<b/><b/></a>`;
        expect(await client.edit(`${version}.xml`, text)).toEqual(["warning [title] Too short"]);
      }
    },
  );
});

describe("the protocol", () => {
  const TEXT = '<book><title/><chapter id="a" pages="1,000"><title/></chapter></book>';

  test("allows no request before initialize or after shutdown", async () => {
    const hover = () =>
      client.connection.sendRequest("textDocument/hover", {
        textDocument: { uri: "untitled:a" },
        position: { line: 0, character: 0 },
      });
    client.spawn();
    await expect(hover()).rejects.toMatchObject({ code: -32002 });
    await client.start({});
    expect(await hover()).toBeNull();
    await expect(client.connection.sendRequest("initialize", {})).rejects.toMatchObject({ code: -32600 });
    await client.connection.sendRequest("shutdown");
    await expect(hover()).rejects.toMatchObject({ code: -32600 });
  });

  test("gives a fix as a command to a client that takes no literals", async () => {
    const capabilities = await client.start({ "s.rnc": SCHEMA }, MAPPED, { workspace: { applyEdit: true } });
    expect(capabilities.codeActionProvider).toBe(true);
    let fixed = "";
    client.connection.onRequest("workspace/applyEdit", ({ edit }: any) => {
      fixed = client.applied("a.xml", edit.changes[client.uri("a.xml")]);
      return { applied: true };
    });
    await client.edit("a.xml", TEXT);
    const [{ title, ...call }] = await client.ask("codeAction", "a.xml", 'pages="1', {
      context: { diagnostics: [] },
    });
    expect([title, [call.command]]).toEqual(['Write "1000"', capabilities.executeCommandProvider.commands]);
    await client.connection.sendRequest("workspace/executeCommand", call);
    expect(await client.edit("a.xml", fixed)).toEqual([]);
    await expect(client.connection.sendRequest("workspace/executeCommand", call)).rejects.toMatchObject({
      code: -32801,
    });
  });

  test("skips the requests that typing has cancelled", async () => {
    await client.start({ "s.rnc": SCHEMA }, MAPPED);
    await client.edit("a.xml", "<book/>");
    const answers = [];
    let last: CancellationTokenSource | undefined;
    for (let i = 0; i < 10; i++) {
      last?.cancel();
      void client.type("a.xml", `<book>${" ".repeat(i)}<`);
      last = new CancellationTokenSource();
      answers.push(
        client.ask("completion", "a.xml", `<book>${" ".repeat(i)}<`, {}, last.token).then(
          ([{ label }]) => label,
          ({ code }) => code,
        ),
      );
    }
    expect(await Promise.all(answers)).toEqual([...Array(9).fill(-32800), "title"]);
  });

  test("completes entities, even without a schema", async () => {
    const { completionProvider } = await client.start({});
    expect(completionProvider.triggerCharacters).toContain("&");
    await client.edit("a.xml", '<!DOCTYPE a [<!ENTITY who "we">]><a>&</a>');
    const [{ textEdit }] = await client.ask("completion", "a.xml", "<a>&");
    expect(client.applied("a.xml", [textEdit])).toMatch(/<a>&who;<\/a>$/);
  });

  test("counts a schema's lines in its own way too", async () => {
    const schema =
      '<?xml version="1.1"?><!--\u2028-->\n<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"><empty/></element>';
    await client.start({ "s.rng": schema }, { schemas: { "*.xml": "s.rng" } });
    await client.edit("a.xml", "<a/>");
    expect((await client.ask("definition", "a.xml", "<a")).range.start).toEqual({ line: 1, character: 0 });
  });
});
