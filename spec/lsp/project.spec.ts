import { cpSync, readFileSync } from "node:fs";
import manifest from "../../lib/vscode/manifest.json";
import schema from "../../relaxng.config.schema.json";
import { commandIn } from "../cli/command";
import { Client } from "./client";
import { catalog, include, line, MODEL, SCHEMA } from "./samples";

const CONFIG = "relaxng.config.json";
const json = (value: object) => JSON.stringify(value, null, 2);

let client: Client;
beforeEach(() => {
  client = new Client();
});
afterEach(() => client.stop());

describe("the project file", () => {
  test("gives the schemas, and is followed as it comes, changes and breaks", async () => {
    await client.start({ "p/s.rnc": SCHEMA });
    expect(await client.edit("p/docs/a.xml", "<book/>")).toEqual([]);
    await client.change(`p/${CONFIG}`, json({ schemas: { "docs/*.xml": "s.rnc" } }));
    expect(await client.next("p/docs/a.xml")).toEqual([line(/"title"/)]);
    expect(await client.edit(`p/${CONFIG}`, json({ shemas: {} }))).toEqual([
      line(/^error \["shemas"\].*did you mean "schemas"/),
    ]);
    expect(await client.next("p/docs/a.xml")).toEqual([
      line(/^error \[book\] p\/relaxng\.config\.json:2:3: There is no setting/),
    ]);
  });

  test("shows a schema that is missing, until it appears", async () => {
    await client.start({});
    expect(await client.edit(CONFIG, json({ schemas: { "*.xml": "s.rnc" } }))).toEqual([
      'error ["*.xml"] There is no schema "s.rnc"',
    ]);
    await client.change("s.rnc", SCHEMA);
    expect(await client.next(CONFIG)).toEqual([]);
  });

  test("outranks the editor's settings, whose lists add to its own", async () => {
    const files = { "s.rnc": SCHEMA, "t.xml": "<title/>", [CONFIG]: json({ xinclude: true }) };
    await client.start(files, { xinclude: false, schemas: { "a.xml": "s.rnc" } });
    expect(await client.edit("a.xml", `<book>${include("t.xml")}</book>`)).toEqual([]);
    expect(await client.edit("a.xml", "<book/>")).toEqual([line(/"title"/)]);
  });

  test("allows its own folder, and not the whole workspace", async () => {
    await client.start({ "s.rnc": SCHEMA, [`p/${CONFIG}`]: "{}" });
    const text = '<?xml-model href="../s.rnc"?><book><title/></book>';
    expect(await client.edit("p/a.xml", text)).toEqual([line(/"allow" in relaxng\.config\.json/)]);
    await client.change(`p/${CONFIG}`, json({ allow: [".."] }));
    expect(await client.next("p/a.xml")).toEqual([]);
  });

  test("leaves an excluded document unchecked, but for its XML", async () => {
    await client.start({
      "s.rnc": SCHEMA,
      [CONFIG]: json({ schemas: { "*.xml": "s.rnc" }, exclude: ["draft*"] }),
    });
    expect(await client.edit("draft.xml", `${MODEL}<book>&</book>`)).toEqual([line(/^error \[&\]/)]);
    expect((await client.ask("completion", "draft.xml", "<book>"))[0].label).toBe("title");
  });

  const SECRET = 'element secret { "hidden" }';
  test.each([
    ["a schema", { [CONFIG]: json({ schemas: { "*.xml": "../s.rnc" } }) }, ""],
    ["a module", { [CONFIG]: json({ schemas: { "*.xml": "in.rnc" } }), "in.rnc": 'external "../s.rnc"' }, ""],
    ["a folder", { [CONFIG]: json({ allow: [".."] }) }, "../s.rnc"],
    [
      "a catalog",
      { [CONFIG]: json({ catalogs: ["../c.xml"] }), "../c.xml": catalog('<uri name="urn:s" uri="s.rnc"/>') },
      "urn:s",
    ],
    [
      "a catalog's entry",
      { [CONFIG]: json({ catalogs: ["c.xml"] }), "c.xml": catalog('<uri name="urn:s" uri="../s.rnc"/>') },
      "urn:s",
    ],
    ["its own folder", { [`../${CONFIG}`]: json({ schemas: { "*.xml": "s.rnc" } }) }, ""],
  ])("cannot reach outside the workspace by %s", async (_, files, href) => {
    await client.start({ ...files, "../s.rnc": SECRET });
    const found = await client.edit("a.xml", `${href && `<?xml-model href="${href}"?>`}<secret/>`);
    expect(found).toContainEqual(line(/^error .*outside the workspace.*the editor's settings/));
    expect(found.join()).not.toContain("hidden");
  });

  test("may use a folder that the editor's settings allow", async () => {
    await client.start(
      { "../lib/s.rnc": SCHEMA, [CONFIG]: json({ schemas: { "*.xml": "../lib/s.rnc" } }) },
      { allow: ["../lib"] },
    );
    expect(await client.edit("a.xml", "<book/>")).toEqual([line(/"title"/)]);
  });

  test("has the keys that the VS Code extension offers as settings", async () => {
    const settings = Object.entries(manifest.contributes.configuration.properties);
    const defaults = Object.fromEntries(
      settings.map(([key, each]) => [key.replace("relaxng.", ""), each.default]),
    );
    expect(["$schema", ...Object.keys(defaults)].sort()).toEqual(Object.keys(schema.properties).sort());
    await client.start({}, defaults);
    expect([await client.edit("a.xml", "<a/>"), client.messages]).toEqual([[], []]);
  });
});

/** The examples that have no project file of their own get one. */
const PROJECTS: Record<string, object | undefined> = {
  book: undefined,
  rules: { schemas: { "*.xml": "trip.rnc" } },
  data: { schemas: { "order.xml": "order.rng", "bad-*.xml": "order.rnc" } },
};

type Spoiling = [file: string, from: string | RegExp, to: string];

const SPOILT: [project: string, ...Spoiling[]][] = [
  ["book"],
  ["book", ["book.xml", "<title>The &product; handbook</title>", ""]],
  ["book", ["book.xml", "&product;", "&prodcut;"]],
  ["book", ["book.xml", "chapters/care.xml", "chapters/none.xml"]],
  ["book", ["book.xml", "chapters/care.xml", "../outside.xml"]],
  [
    "book",
    [
      "book.xml",
      '"chapters/care.xml"/>',
      '"chapters/care.xml"/><xi:include href="../outside.xml"><xi:fallback/></xi:include>',
    ],
  ],
  ["book", ["book.xml", "1.0/handbook", "2.0/handbook"]],
  ["book", ["book.xml", / type="[^"]*"/, ' schematypens="https://relaxng.org/ns/structure/1.0"']],
  ["book", ["book.xml", /<\?xml-model.*/, ""]],
  [
    "book",
    ["chapters/care.xml", "2026-04-11", "2026-04-31"],
    ["chapters/setup.xml", 'id="setup"', 'id="start"'],
  ],
  ["book", ["chapters/setup.xml", 'id="setup"', 'id="care"']],
  ["book", ["schema/handbook.rnc", "xsd:date", "xsd:dat"]],
  ["book", [CONFIG, '"book.xml": []', '"book.xml": [], "chapters/*.xml": "schema/handbook.rnc"']],
  ["book", [CONFIG, '"xinclude": true', '"xinclude": false']],
  [
    "book",
    [CONFIG, '"xinclude": true', '"xinclude": true, "checkIds": false'],
    ["chapters/setup.xml", 'id="setup"', 'id="care"'],
  ],
  ["rules"],
  ["rules", ["trip.xml", 'city="Lille"', 'town="Lille"']],
  ["rules", ["trip.xml", 'to="2026-05-04"', 'to="4 May"']],
  ["rules", ["trip.rnc", "xs:date(@to) gt", "xs:date(@to) gt gt"]],
  ["rules", [CONFIG, "{", '{ "schematron": false,']],
  ["rules", [CONFIG, "{", '{ "phase": "none",']],
  ["data"],
  ["data", ["order.xml", /<quantity>\d+/, "<quantity>none"], ["bad-order.xml", "<price>", "<note/><price>"]],
];

/** Each front end words its advice in its own way. */
const gist = (severity: string, place: string, message: string) =>
  `${severity} ${place} ${message.replace(/(set "|turn on the setting|add its folder|add that to).*/, "")}`;

test.each(SPOILT.map(([project, ...spoilings]) => [project, spoilings] as const))(
  "the command and the server find the same in examples/%s, with %j",
  async (project, spoilings) => {
    const read = (name: string) => readFileSync(client.path(name), "utf8");
    cpSync(`examples/${project}`, client.path(""), { recursive: true });
    if (PROJECTS[project]) client.write(CONFIG, json(PROJECTS[project]));
    for (const [file, from, to] of spoilings) {
      expect(read(file)).toMatch(from);
      client.write(file, read(file).replace(from, to));
    }
    await client.start({ "../outside.xml": "<chapter/>" });

    const { files } = commandIn(client.path("")).json("validate");
    expect(files.length).toBeGreaterThan(0);
    for (const { file, errors, warnings = [], failure, failureAt } of files) {
      const placeOf = (each: any) => `${each.file ?? file}:${each.line ?? "*"}`;
      const ofCommand = [
        ...errors.map((each: any) => gist("error", placeOf(each), each.message)),
        ...warnings.map((each: any) => gist("warning", placeOf(each), each.message)),
        ...(failure ? [gist("error", placeOf(failureAt ?? {}), failure)] : []),
      ];
      await client.edit(file, read(file));
      const ofServer = client.diagnostics.map(({ severity, message, range, data }) => {
        const [, place = `${file}:${data.reason === "no-schema" ? "*" : range.start.line + 1}`, words] =
          /^(?:(?:The schema has an error at )?(\S+:\d+):\d+: )?(.*)/.exec(message)!;
        return gist(severity === 1 ? "error" : "warning", place, words);
      });
      expect(ofServer.sort()).toEqual(ofCommand.sort());
    }
  },
);
