// A program may call `createLoader`'s function itself, or put a function of its own around it.
import { createLoader } from "../../lib/node";
import { parseSchema, parseSchemaAsync } from "../../lib/validator";
import { readSimpleTypes } from "../../lib/xsd";
import { catalog, scratch } from "./scratch";

const xsd = (content: string) => `<schema xmlns="http://www.w3.org/2001/XMLSchema">${content}</schema>`;
const { path, uri } = scratch({
  "book/d.xml": "",
  "lib/main.dtd": '<!ENTITY % a SYSTEM "mod/a.mod"> %a; <!ENTITY above SYSTEM "../secret.txt">',
  "lib/mod/a.mod": '<!ENTITY module SYSTEM "../b.txt">',
  "lib/b.txt": "module",
  "lib/unnamed.txt": "unnamed",
  "lib/outer.rnc": 'external "inner.rnc"',
  "lib/inner.rnc": "element a { text }",
  "lib/outer.xsd": xsd('<include schemaLocation="inner.xsd"/>'),
  "lib/inner.xsd": xsd('<simpleType name="n"><restriction base="int"/></simpleType>'),
  "secret.txt": "secret",
  "catalog.xml": catalog(`<system systemId="urn:dtd" uri="lib/main.dtd"/>
    <uri name="urn:rnc" uri="lib/outer.rnc"/> <uri name="urn:xsd" uri="lib/outer.xsd"/>`),
});
const create = () => createLoader({ folders: [path("book")], catalogs: [path("catalog.xml")] });
type Loader = ReturnType<typeof create>;

test("called directly, it opens what a mapped file names under its folder, and nothing else", () => {
  const load = create();
  expect(() => load(uri("lib/mod/a.mod"), {})).toThrow("outside");
  load("urn:dtd", {});
  load(uri("lib/mod/a.mod"), {});
  expect(String(load(uri("lib/b.txt")).content)).toBe("module");
  expect(() => load(uri("lib/unnamed.txt"), {})).toThrow("outside");
  expect(() => load(uri("secret.txt"), {})).toThrow("outside");
});

test("a mapped .xsd has its includes", () => {
  const source = xsd('<include schemaLocation="urn:xsd"/>');
  expect(() => readSimpleTypes(source, { baseUri: uri("book/s.xsd"), load: create() })).not.toThrow();
});

test.each<[string, (load: Loader) => (uri: string, hints?: object) => any]>([
  ["passes all on", (load) => (uri, hints) => load(uri, hints)],
  ["drops the hints", (load) => (uri) => load(uri)],
  ["waits first", (load) => (uri) => Promise.resolve().then(() => load(uri))],
])("behind a wrapper that %s, mapped files have their modules and documents do not", async (_, wrap) => {
  const load = wrap(create());
  const options = { baseUri: uri("book/d.xml"), load, externalEntities: true };
  const schema = await parseSchemaAsync('external "urn:rnc"', options);
  const errorsOf = async (document: string) =>
    (await schema.validateStream([document], options)).errors.map(({ message }) => message);
  const refused = [expect.stringContaining("outside the folders")];
  expect(await errorsOf('<!DOCTYPE a SYSTEM "urn:dtd"><a>&module;</a>')).toEqual([]);
  expect(await errorsOf('<!DOCTYPE a [<!ENTITY e SYSTEM "../lib/b.txt">]><a>&e;</a>')).toEqual(refused);
  await expect(parseSchemaAsync('external "../lib/inner.rnc"', options)).rejects.toThrow("outside");
});

test("a schema that the program has loaded itself has its modules", () => {
  const load = create();
  const { uri: baseUri, content } = load("urn:rnc");
  expect(parseSchema(content, { baseUri, load: (each) => load(each) }).isValid("<a/>")).toBe(true);
});
