import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadSchema } from "../../lib/node";
import { SchemaError } from "../../lib/validator";
import { catalog, scratch } from "./scratch";

const root = mkdtempSync(join(tmpdir(), "load-schema-"));
const folder = join(root, "é #1 100%");
mkdirSync(folder);
afterAll(() => rmSync(root, { recursive: true }));

function write(name: string, content: string): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test("reads includes beside the schema, whatever the path holds", () => {
  write("pärt one.rnc", "start = element a { xsd:int }");
  const path = write("MAIN.RNC", 'include "pärt one.rnc"');
  const url = pathToFileURL(path);
  for (const schema of [
    loadSchema(path),
    loadSchema(url),
    loadSchema(url.href.replace("file:///", "FILE:/")),
  ]) {
    expect([schema.isValid("<a>1</a>"), schema.isValid("<a>x</a>")]).toEqual([true, false]);
  }
});

test("goes by the content where the extension says nothing", () => {
  expect(loadSchema(write("schema.txt", "element a { empty }")).isValid("<a/>")).toBe(true);
});

describe("with catalogs", () => {
  const { path, uri } = scratch({
    "c.xml": catalog('<uri name="urn:main" uri="lib/main.rnc"/><uri name="urn:part" uri="far/part.rnc"/>'),
    "lib/main.rnc": 'include "urn:part"',
    "far/part.rnc": 'include "leaf.rnc"',
    "far/leaf.rnc": "start = element a { empty }",
  });
  const catalogs = [path("c.xml")];

  test("references go on from where a file was found", () => {
    expect(loadSchema("urn:main", { catalogs }).isValid("<a/>")).toBe(true);
  });

  test("an own load is asked for the mapped URIs", () => {
    const load = jest.fn((target: string) => readFileSync(new URL(target)));
    loadSchema("urn:main", { catalogs, load });
    expect(load.mock.calls).toEqual([[uri("far/part.rnc")], [uri("far/leaf.rnc")]]);
  });

  test("a catalog that cannot be read is a SchemaError", () => {
    expect(() => loadSchema("urn:main", { catalogs: [path("absent.xml")] })).toThrow(SchemaError);
  });
});

test.each<[() => string, RegExp]>([
  [() => folder, /folder/],
  [() => join(folder, "absent.rng"), /no such file/],
  [() => write("empty.rng", ""), /empty/],
  [() => write("a.xsd", '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>'), /W3C XML Schema/],
  [() => write("a.xml", "<order/>"), /document given in place of the schema/],
  [() => write("xml.rnc", "<grammar/>"), /looks like XML/],
  [() => write("compact.rng", "element a { empty }"), /compact syntax/],
  [() => write("b.rnc", '\ninclude "absent.rnc"'), /b.rnc:2:1: .*absent.rnc.*no such file/],
  [() => write("c.rnc", 'include "https://example.invalid/x.rnc"'), /nothing is read from the network/],
])("names the cause of failure %#", (path, message) => {
  expect(() => loadSchema(path())).toThrow(SchemaError);
  expect(() => loadSchema(path())).toThrow(message);
});
