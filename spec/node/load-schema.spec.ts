import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadSchema } from "../../lib/node";
import { SchemaError } from "../../lib/validator";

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
  for (const schema of [loadSchema(path), loadSchema(pathToFileURL(path))]) {
    expect([schema.isValid("<a>1</a>"), schema.isValid("<a>x</a>")]).toEqual([true, false]);
  }
});

test("goes by the content where the extension says nothing", () => {
  expect(loadSchema(write("schema.txt", "element a { empty }")).isValid("<a/>")).toBe(true);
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
