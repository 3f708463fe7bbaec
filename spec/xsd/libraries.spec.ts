import { cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  attribute,
  createProject,
  derived,
  documented,
  element,
  facet,
  inNamespace,
  restriction,
  root,
  schema,
} from "./helpers";

const { folder, run, json, trace, write } = createProject();
const statusOf = (line: string, env?) => run(line, { env }).status;

describe("--types", () => {
  const user = (location: string) =>
    schema(
      `<xs:import namespace="urn:a" ${location}/>${restriction("B", "a:A", facet("minInclusive", 2))}`,
      `${inNamespace("urn:b")} xmlns:a="urn:a"`,
    );
  const catalog = (entry: string) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`;
  write({
    "lib/a.xsd": schema('<xs:include schemaLocation="part.xsd"/>', inNamespace("urn:a")),
    "lib/part.xsd": schema(
      restriction("A", "xs:int", facet("maxInclusive", 5)) + restriction("date", "xs:int"),
    ),
    "b.xsd": user(""),
    "remote.xsd": user('schemaLocation="http://example.invalid/a.xsd"'),
    "all.xsd": schema(
      '<xs:import namespace="urn:b" schemaLocation="b.xsd"/><xs:import namespace="urn:a" schemaLocation="lib/a.xsd"/>',
    ),
    "by-location.xml": catalog('<uri name="http://example.invalid/a.xsd" uri="lib/a.xsd"/>'),
    "by-namespace.xml": catalog('<uri name="urn:a" uri="lib/a.xsd"/>'),
  });

  test.each([
    "--types lib/a.xsd --types b.xsd",
    "--types b.xsd --types lib/a.xsd",
    "--types remote.xsd --types lib/a.xsd",
    "--types all.xsd",
    "--types remote.xsd --catalog by-location.xml",
    "--types b.xsd --catalog by-namespace.xml",
  ])("%s meets the import", (flags) => {
    expect(json(`check B 1 2 6 ${flags}`).results.map(({ valid }) => valid)).toEqual([false, true, false]);
  });

  test("an import that nothing meets is named", () => {
    expect(run("check B 2 --types b.xsd").stderr).toMatch(/^b.xsd:2:.*its import has no schemaLocation\n$/);
  });

  test("catalogs serve every command", () => {
    const env = { XML_CATALOG_FILES: "by-location.xml" };
    const lines = ["types B --types remote.xsd", "generate remote.xsd", "diff remote.xsd remote.xsd"];
    expect(lines.map((line) => [statusOf(line), statusOf(line, env)])).toEqual(Array(3).fill([2, 0]));
  });

  test("an imported type serves a schema, and hides no built-in type", () => {
    write({ "s.rnc": 'datatypes a = "urn:a" element e { a:A }', "e.xml": "<e>6</e>" });
    expect(run("validate s.rnc e.xml --types all.xsd").stdout).toContain("at most 5");
    expect(["date", "{urn:a}date"].map((type) => statusOf(`check ${type} 1 --types all.xsd`))).toEqual([
      1, 0,
    ]);
  });

  test("the schema for schemas adds what is not built in", () => {
    const body =
      restriction("string", "xs:anySimpleType") + restriction("word", "xs:string", facet("length", 1));
    write({ "xs.xsd": schema(body, inNamespace("http://www.w3.org/2001/XMLSchema")) });
    const types = ["word", "xs:word", "{http://www.w3.org/2001/XMLSchema}word", "string"];
    expect(types.map((type) => statusOf(`check ${type} ab --types xs.xsd`))).toEqual([1, 1, 1, 0]);
  });
});

describe("a file that another redefines", () => {
  write({
    "core.xsd": schema(restriction("N", "xs:int"), inNamespace("urn:n")),
    "strict.xsd": schema(
      `<xs:redefine schemaLocation="core.xsd">${restriction("N", "N", facet("maxInclusive", 5))}</xs:redefine>`,
      inNamespace("urn:n"),
    ),
    "ping.xsd": schema(`<xs:include schemaLocation="pong.xsd"/>${restriction("N", "M")}`),
    "pong.xsd": schema(
      `<xs:include schemaLocation="ping.xsd"/>${restriction("M", "xs:int", facet("maxInclusive", 5))}`,
    ),
  });
  symlinkSync(join(folder, "core.xsd"), join(folder, "link.xsd"));

  test.each(["strict core", "core strict", "strict link", "ping pong"])(
    "is read as its part: %s",
    (names) => {
      const flags = names.replace(/\w+/g, "--types $&.xsd");
      expect(json(`check N 5 6 ${flags}`).results.map(({ valid }) => valid)).toEqual([true, false]);
    },
  );
});

describe("a path", () => {
  write({
    "order.xsd": schema(
      root(
        element(
          "price",
          documented("Net.") +
            derived("", "simple extension", "xs:decimal", attribute("unit", "xs:token", 'fixed="EUR"')),
        ),
        element("paid", "xs:boolean", 'fixed="1" minOccurs="0"'),
        element("bad", "Lost"),
      ),
    ),
    "other.xsd": schema(element("day", "xs:date")),
  });
  const files = "--types order.xsd --types other.xsd";

  test.each([
    ["/r/price 1.5 a", [true, false]],
    ["/r/price 1 2 --param maxInclusive=1", [true, false]],
    ["/r/price/@unit EUR GBP", [true, false]],
    ["/r/paid true 1 0", [true, true, false]],
    ["/day 2027-01-01 1", [true, false]],
  ])("serves check %s", (words, verdicts) => {
    expect(json(`check ${words} ${files}`).results.map(({ valid }) => valid)).toEqual(verdicts);
  });

  test("serves types", () => {
    expect(json(`types /r/price ${files}`)).toMatchObject({
      path: "/r/price",
      required: true,
      documentation: "Net.",
      name: "decimal",
    });
    expect(run(`types /r/price/@unit ${files}`).stdout).toMatch(
      /^\/r\/price\/@unit\n +required +no\n +fixed +"EUR"\n +type +token\n/,
    );
    expect(run(`types / ${files}`)).toEqual({
      status: 0,
      stdout: "/r/price  decimal\n/r/paid  boolean\n/r/price/@unit  token\n/day  date\n",
      stderr: expect.stringMatching(/^order.xsd:4:1: warning: Fields at \/r\/bad are left out/),
    });
    expect(json(`types / ${files}`).faults).toMatchObject([{ path: "/r/bad", file: "order.xsd", line: 4 }]);
  });

  test.each([
    ["check /r/price 1", "give that with --types"],
    [`check /r/prize 1 ${files}`, 'did you mean "price"'],
    [`check /dya 1 --types other.xsd --types order.xsd`, 'did you mean "day"'],
    [`check /r 1 ${files}`, "is no field"],
    [`check /r/bad 1 ${files}`, 'order.xsd:4:1: error: There is no type "Lost"'],
  ])("%s gives no verdict", (line, words) => {
    expect(run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  });
});

describe("assertions", () => {
  write({
    "even.xsd": schema(restriction("Even", "xs:int", facet("assertion", "$value mod 2 = 0"))),
    "even.rnc": 'element e { xsd:int { assertion = "$value mod 2 = 0" } }',
    "odd.xml": "<e>3</e>",
  });

  test.each([
    "check Even 3 --types even.xsd",
    "check int 3 --param assertion=$value=2",
    "validate even.rnc odd.xml",
  ])("%s needs only the version", (line) => {
    expect(run(`${line} --xsd-version 1.1`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("$value"),
    });
    expect(run(line).stderr).toMatch(/needs XSD 1.1; pass --xsd-version 1.1\n$/);
  });

  test("the engine is loaded only for them", () => {
    const hasEngine = (line: string) => trace(line).modules.some((path) => /cjs.xpath.index/.test(path));
    expect(hasEngine("check A 1 --types lib/a.xsd --xsd-version 1.1")).toBe(false);
    expect(hasEngine("check Even 2 --types even.xsd --xsd-version 1.1")).toBe(true);
  });
});

describe("--library", () => {
  const library = `{ defineLibrary, xsdTypes } = core;
    const library = defineLibrary("urn:own", { small: xsdTypes().int.restrict({ maxInclusive: 5 }, { name: "small" }) });`;

  test.each(["only-import", "only-import/sub", "./node_modules/only-import"])("loads %s", (specifier) => {
    const exports = { ".": { import: "./main.mjs" }, "./sub": { import: "./main.mjs" } };
    write({
      "node_modules/only-import/package.json": JSON.stringify({ name: "only-import", exports }),
      "node_modules/only-import/main.mjs": `import core from "relaxng-datatypes"; const ${library} export default library;`,
    });
    expect(run(`check small 6 --library ${specifier}`).stdout).toContain("at most 5");
  });

  test("names a package that is not there", () => {
    expect(run("types --library absent").stderr).toMatch(
      /^absent: error: Cannot load the module: Cannot find/,
    );
  });

  test("takes the types of a second copy of the package", () => {
    cpSync("dist/cjs", join(folder, "copy/cjs"), { recursive: true });
    symlinkSync(resolve("node_modules"), join(folder, "copy/node_modules"), "junction");
    write({
      "own.cjs": `const core = require("./copy/cjs"), ${library} module.exports = library;`,
      "own.rnc": 'datatypes o = "urn:own" element e { o:small }',
      "six.xml": "<e>6</e>",
    });
    expect(json("check small 04 6 --library own.cjs").results).toMatchObject([
      { value: 4, canonical: "4" },
      { issue: { facet: "maxInclusive" } },
    ]);
    expect(json("types small --library own.cjs").facets.maxInclusive.value).toBe("5");
    expect(run("validate own.rnc six.xml --library own.cjs").stdout).toMatch(/^six.xml:1:4: .*at most 5/);
  });
});
