import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { convertRNGToPattern } from "salve-annos";
import { registry } from "salve-annos/lib/salve/datatypes";
import validateWithSalve from "../../examples/salve-walk";
import { defineLibrary, getXsdLibrary, XSD_DATATYPES_URI } from "../../lib/datatypes";
import { registerWithSalve } from "../../lib/salve";

registerWithSalve(registry, getXsdLibrary());
registerWithSalve(
  registry,
  defineLibrary("urn:own", { even: { parse: (text) => (Number(text) % 2 === 0 ? Number(text) : null) } }),
);

const folder = mkdtempSync(join(tmpdir(), "salve-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function load(content: string) {
  const file = join(folder, "schema.rng");
  writeFileSync(
    file,
    `<element name="a" xmlns="http://relaxng.org/ns/structure/1.0" datatypeLibrary="${XSD_DATATYPES_URI}">${content}</element>`,
  );
  return (await convertRNGToPattern(pathToFileURL(file))).pattern;
}

test.each([
  ['<data type="long"/>', "<a> 9223372036854775807 </a>", "<a>9223372036854775808</a>"],
  [
    '<data type="date"><param name="minInclusive">2026-01-01</param></data>',
    "<a>2026-01-01</a>",
    "<a>2025-01-01</a>",
  ],
  ['<value type="dateTime">2026-01-01T00:00:00Z</value>', "<a>2026-01-01T01:00:00+01:00</a>", "<a>x</a>"],
  [
    '<value type="QName" xmlns:p="urn:p">p:n</value>',
    '<a xmlns:q="urn:p">q:n</a>',
    '<a xmlns:p="urn:q">p:n</a>',
  ],
  ['<attribute name="q"><data type="QName"/></attribute>', '<a q="xml:n"/>', '<a q="a:b:c"/>'],
  ['<data type="QName"/>', "<a>n</a>", "<a/>"],
  ['<attribute name="e"><data type="ENTITY"/></attribute>', '<a e="n"/>', '<a e="1"/>'],
  [
    '<oneOrMore><element name="b"><attribute name="i"><data type="ID"/></attribute></element></oneOrMore>',
    '<a><b i="x"/><b i="y"/></a>',
    '<a><b i="x"/><b i="x"/></a>',
  ],
  ['<data type="even" datatypeLibrary="urn:own"/>', "<a>4</a>", "<a>5</a>"],
])("salve validates with %s", async (content, valid, invalid) => {
  const pattern = await load(content);
  expect(validateWithSalve(pattern, valid)).toEqual([]);
  expect(validateWithSalve(pattern, invalid)).not.toEqual([]);
});

test.each([
  ['<data type="int"><param name="length">1</param></data>', "does not apply"],
  ['<value type="int">x</value>', "Invalid int"],
])("salve refuses to load %s", async (content, words) => {
  await expect(load(content)).rejects.toThrow(words);
});
