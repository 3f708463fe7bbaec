import Ajv from "ajv";
import { readFileSync } from "node:fs";
import { readSettingValues, SETTING_KEYS } from "../../lib/project/setting-values";
import { catalog, type Files, scratch } from "../node/scratch";
import { commandIn, placesIn } from "./command";

const SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
const CONFIG = "relaxng.config.json";
const FILES: Files = {
  "p/a.rnc": `namespace s = "${SCHEMATRON}"
    [ s:pattern [ s:rule [ context = "a" s:report [ test = ". = 13" "Unlucky" ] ] ] ]
    start = element a { attribute ref { xsd:IDREF }?, xsd:int }`,
  "p/b.rnc": "element b { empty }",
  "p/r.sch": `<schema xmlns="${SCHEMATRON}"><phase id="none"><active pattern="y"/></phase>
    <pattern id="x"><rule context="b"><report test="1">No b</report></rule></pattern>
    <pattern id="y"><rule context="z"><report test="1">No z</report></rule></pattern></schema>`,
  "p/docs/good.xml": "<a>1</a>",
  "p/docs/deep/bad.xml": "<a>x</a>",
  "p/docs/unlucky.xml": "<a>13</a>",
  "p/docs/own.xml": '<?xml-model href="../b.rnc"?><b/>',
  "p/more/ref.tei": '<a ref="x">1</a>',
  "p/more/url.tei": '<?xml-model href="urn:b"?><b/>',
  "p/more/entity.tei": '<!DOCTYPE a [<!ENTITY n SYSTEM "../../lib/n.ent">]><a>&n;</a>',
  "p/c.xml": catalog('<uri name="urn:b" uri="b.rnc"/>'),
  "lib/n.ent": "1",
};

function project(config: object | string | Buffer) {
  const content = typeof config === "string" || Buffer.isBuffer(config) ? config : JSON.stringify(config);
  const { path } = scratch({ ...FILES, [`p/${CONFIG}`]: content });
  return (folder = "p") => commandIn(path(folder));
}

const inDocs = project({ $schema: "x", schemas: { "docs/**/*.xml": "a.rnc" } });

test("validate alone checks the project, with its schemas' rules, and an instruction outranks a glob", () => {
  const { status, stdout, stderr } = inDocs().run("validate");
  expect([status, placesIn(stdout), stderr]).toEqual([
    1,
    ["docs/deep/bad.xml:1:4: error", "docs/unlucky.xml:1:1: error"],
    "",
  ]);
  expect(inDocs().json("validate").files).toHaveLength(4);
});

test.each([
  ["p/docs/deep", "validate", ["bad.xml", "../good.xml", "../own.xml", "../unlucky.xml"]],
  [".", "validate --project p !good.xml --exclude p/docs/deep", ["p/docs/own.xml", "p/docs/unlucky.xml"]],
  [".", `validate --project p/${CONFIG} p/docs/good.xml`, ["p/docs/good.xml"]],
])("in %s, %s means its documents", (folder, line, files) => {
  expect(
    inDocs(folder)
      .json(line)
      .files.map(({ file }) => file),
  ).toEqual(files);
});

test("with a schema or --xml-model, no project file is read", () => {
  const { run } = project("broken")();
  expect([
    run("validate a.rnc docs/unlucky.xml").status,
    run("validate --xml-model docs/own.xml").status,
  ]).toEqual([0, 0]);
});

test.each([
  [{ schemas: { "unlucky.xml": "a.rnc" }, schematron: false }, 0, ""],
  [{ schemas: { "*.xml": "a.rnc" }, exclude: ["deep", "docs/un*", "c.xml"] }, 0, ""],
  [{ schemas: { "good.xml": "a.rnc", "bad.xml": "a.rnc" }, exclude: "deep" }, 0, ""],
  [{ schemas: { "own.xml": "r.sch" } }, 1, "No b"],
  [{ schemas: { "own.xml": "r.sch", "good.xml": "a.rnc" }, phase: "none" }, 0, ""],
  [{ schemas: { "good.xml": "a.rnc" }, phase: "none" }, 2, 'no phase "none"'],
  [{ schemas: { "ref.tei": "a.rnc" } }, 1, 'ID "x"'],
  [{ schemas: { "ref.tei": "a.rnc" }, checkIds: false }, 0, ""],
  [{ schemas: { "url.tei": [] } }, 2, `add that to "catalogs" in ${CONFIG}`],
  [{ schemas: { "url.tei": [] }, catalogs: ["c.xml"] }, 0, ""],
  [{ schemas: { "url.tei": [] }, catalogs: ["absent.xml"] }, 2, "absent.xml: error: Cannot read the catalog"],
  [{ schemas: { "entity.tei": "a.rnc" } }, 1, `set "externalEntities" to true in ${CONFIG}`],
  [{ schemas: { "entity.tei": "a.rnc" }, externalEntities: true }, 1, 'add its folder to "allow"'],
  [{ schemas: { "entity.tei": "a.rnc" }, externalEntities: true, allow: ["../lib"] }, 0, ""],
  [{ schemas: { "good.xml": [] } }, 2, "names no schema"],
  [{ schemas: { "good.xml": "absent.rnc" } }, 2, "absent.rnc: error: Cannot read the schema"],
  [{ schemas: { "good.xml": "a.rnc" }, exclude: ["docs"] }, 2, "No document is left"],
  [{}, 2, "The project has no documents"],
])("%j gives status %i", (config, status, words) => {
  const result = project(config)().run("validate");
  expect([result.status, result.stdout + result.stderr]).toEqual([
    status,
    words && expect.stringContaining(words),
  ]);
});

test("the project's folder is allowed, and not the current one", () => {
  const config = { schemas: { "entity.tei": "a.rnc" }, externalEntities: true };
  const { run } = project(config)(".");
  expect([run("validate --project p").status, run("validate --project p --allow lib").status]).toEqual([
    1, 0,
  ]);
});

test("a glob that finds nothing is status 2 at its line, and the rest is checked", () => {
  const command = project('{ "schemas": {\n "*.dita": "a.rnc",\n "bad.xml": "a.rnc" } }')();
  const { status, stdout, stderr } = command.run("validate");
  expect([status, stderr, placesIn(stdout).length]).toEqual([
    2,
    `${CONFIG}:2:2: error: No file matches "*.dita"\n`,
    1,
  ]);
  expect(command.json("validate")).toMatchObject({ valid: false, file: CONFIG, line: 2, files: [{}] });
});

test.each([
  ['{\r\n  "xincludes": true }', /^:2:3: .*did you mean "xinclude"/],
  ['{\n  "library": "x.js" }', /^:2:3: .*no setting "library"/],
  ['{\n  "xinclude": "yes" }', /^:2:3: .*true or false/],
  ['{ "schemas": {\n "*.xml": 1 } }', /^:2:2: .*a path or a list/],
  ['{ "schemas": {\n "!*.xml": [] } }', /^:2:2: .*"exclude"/],
  ['{ "schemas": { "a": [],\n "a": [] } }', /^:2:2: .*twice/],
  ['{ "allow": [".",\n "absent"] }', /^:2:2: .*no such folder/],
  ['{ "xinclude": true\n  "phase": "a" }', /^:2:3: .*"," is missing/],
  ['{\n "catalogs": ["x\\c.xml"] }', /^:2:15: .*backslash/],
  ["{\n xinclude: true }", /^:2:2: .*double quotes/],
  ["[]", /^:1:1: .*an object/],
  ["", /^:1:1: /],
  ["[".repeat(100_000), /^: error: Cannot read the project file/],
])("a mistake in the file has its place, and nothing is checked: %#", (text, message) => {
  const { status, stdout, stderr } = project(text)().run("validate");
  expect([status, stdout, stderr.replace(CONFIG, "")]).toEqual([2, "", expect.stringMatching(message)]);
});

test.each(["utf8", "utf16le"] as const)(
  "the file may have comments, last commas and a mark of %s",
  (encoding) => {
    const text = '\ufeff// a\n{ /* b */ "schemas": { "good.xml": ["a.rnc",], }, }';
    expect(project(Buffer.from(text, encoding))().run("validate")).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
  },
);

test.each([
  [".", "validate", /needs a schema.*relaxng.config.json/],
  [".", "validate --project lib", /relaxng.config.json: error: .*no such file/],
  ["p", "validate --project . --xml-model", /--project or --xml-model/],
  ["p", "validate --project . more/ref.tei", /names no schema.*"schemas"/],
])("in %s, %s is status 2", (folder, line, message) => {
  expect(inDocs(folder).run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("the JSON Schema has the reader's keys, and judges values as the reader does", () => {
  const schema = JSON.parse(readFileSync("relaxng.config.schema.json", "utf8"));
  expect(Object.keys(schema.properties).sort()).toEqual(["$schema", ...SETTING_KEYS].sort());
  const accepts = new Ajv({ strict: false }).compile(schema);
  const values = [true, 1, "a", ["a"], [""], [1], { a: "b" }, { a: [] }, { a: 1 }, { "!a": [] }, { "": [] }];
  for (const key of [...SETTING_KEYS, "other"]) {
    for (const object of values.map((value) => ({ [key]: value }))) {
      expect([object, accepts(object)]).toEqual([
        object,
        readSettingValues(object, ".").problems.length === 0,
      ]);
    }
  }
});
