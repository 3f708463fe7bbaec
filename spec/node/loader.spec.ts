import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createLoader } from "../../lib/node";
import { parseSchema } from "../../lib/validator";
import { catalog, scratch } from "./scratch";

const XINCLUDE = "http://www.w3.org/2001/XInclude";

const { path, uri } = scratch({
  "book/a.xml": "a",
  "book/100%.xml": "percent",
  "book/sub/b.xml": "b",
  "book/inner": { link: "sub/b.xml" },
  "book/outer": { link: "../secret.txt" },
  "book/dangling": { link: "../absent.txt" },
  "book/up": { link: ".." },
  "book/loop": { link: "loop" },
  "book-two/c.xml": "c",
  linked: { link: "book" },
  "secret.txt": "secret",
  "dtd/main.dtd": `<!ENTITY % a SYSTEM "mod/a.mod"> %a; <!ENTITY above SYSTEM '../secret.txt'>
    <!ENTITY linked SYSTEM "linked.mod"> <!ENTITY % hook ""> %hook;`,
  "dtd/mod/a.mod": '<!ENTITY module SYSTEM "../b.mod">',
  "dtd/linked.mod": { link: "../book-two/c.xml" },
  "copy/outer.rnc": 'external "inner.rnc"',
  "copy/inner.rnc": "element inner { empty }",
  "copy/chapter.xml": `<a><include xmlns="${XINCLUDE}" href="x.rng" parse="text"/></a>`,
  "dtd/b.mod": "module",
  "dtd/unnamed.txt": "unnamed",
  "copy/x.rng": "copy",
  "copy/out": { link: "../secret.txt" },
  "catalog.xml": catalog(`
    <public publicId="-//A//DTD Main//EN" uri="dtd/main.dtd"/>
    <system systemId="topic.dtd" uri="dtd/b.mod"/>
    <rewriteURI uriStartString="urn:copy:" rewritePrefix="copy/"/>
    <uri name="urn:away" uri="http://example.invalid/x"/>
    <uri name="urn:absent" uri="absent.xml"/>
    <nextCatalog catalog="lost.xml"/>`),
});
const create = () => createLoader({ folders: [path("linked")], catalogs: [new URL(uri("catalog.xml"))] });
const read = (...call: Parameters<ReturnType<typeof create>>) => String(create()(...call).content);

test.each([
  ["a.xml", "a"],
  ["sub/b.xml", "b"],
  ["inner", "b"],
  ["up/book/a.xml", "a"],
  ["100%.xml", "percent"],
])("reads %s in an allowed folder", (name, content) => {
  expect(read(`${uri("book")}/${name}`)).toBe(content);
});

test.each(["../secret.txt", "%2e%2e/secret.txt", "../absent.txt", "../book-two/c.xml", "../dtd/main.dtd"])(
  "refuses %s in the same words, whether it exists or not",
  (name) => {
    expect(() => read(`${uri("book")}/${name}`)).toThrow(
      /^it lies outside the folders that may be read; add its folder to the option folders$/,
    );
  },
);

test.each(["outer", "dangling", "up/secret.txt", "up/absent/x"])(
  "says of %s that a link leads out, whether its end exists or not",
  (name) => {
    expect(() => read(`${uri("book")}/${name}`)).toThrow(
      /^it is reached by a link that leads out of the folders that may be read; add its folder to the option folders$/,
    );
  },
);

test.each([
  [uri("book/absent.xml"), /^there is no such file$/],
  [uri("book/sub"), /folder/],
  [uri("book/loop"), /loop/],
  [`${uri("book")}/..%2Fsecret.txt`, /not the URL of a path/],
  ["file://example.invalid/a.xml", /network/],
  ["https://example.invalid/a&b.rng", /network.*<uri name="https:..example.invalid.a&#38;b.rng" uri=/],
  [
    "urn:x:y.rng",
    /no catalog maps.*<uri name="urn:x:y.rng" uri="path.to.y.rng".>.*lost.xml" was passed over/,
  ],
  ["c:/schemas/base.rnc", /write the file: URL "file:...C:.schemas.base.rnc"/],
  ["urn:away", /a catalog maps it to "http:.*network/],
  ["urn:absent", /a catalog maps it to "file:.*absent.xml": there is no such file/],
  ["urn:copy:../secret.txt", /outside the folders/],
  ["urn:copy:out", /outside the folders/],
])("says why it cannot read %#", (target, message) => {
  expect(() => read(target)).toThrow(message);
});

test("the catalog line for a DTD is a system entry", () => {
  expect(() => read("http://example.invalid/a.dtd", {})).toThrow(
    '<system systemId="http://example.invalid/a.dtd"',
  );
});

(process.platform === "win32" ? test.skip : test)("does not open a pipe", () => {
  spawnSync("mkfifo", [path("book/pipe")]);
  expect(() => read(uri("book/pipe"))).toThrow("not a regular file");
});

test("says where a catalog found a file", () => {
  expect(create()("urn:copy:x.rng").uri).toBe(uri("copy/x.rng"));
});

test("a relative system identifier in a catalog serves where there is no such file", () => {
  expect(read(uri("book/sub/topic.dtd"), {})).toBe("module");
});

describe("a mapped file", () => {
  const schema = parseSchema("element a { text }");
  const errorsOf = (load: ReturnType<typeof create>, document: string) =>
    schema
      .validate(document, { baseUri: uri("book/d.xml"), load, externalEntities: true, xinclude: true })
      .errors.map(({ message }) => message);
  const mapped = (subset: string, body: string) =>
    `<!DOCTYPE a PUBLIC "-//A//DTD Main//EN" "main.dtd" [${subset}]><a>${body}</a>`;
  const refused = [expect.stringContaining("outside the folders")];

  test("opens the modules that it names under its folder, also through a link", () => {
    expect(errorsOf(create(), mapped("", "&module;&linked;"))).toEqual([]);
  });

  test.each([
    ["what lies outside its folder", mapped("", "&above;")],
    ["a module for the document", mapped('<!ENTITY e SYSTEM "../dtd/b.mod">', "&e;")],
    ["an included module", mapped("", `<include xmlns="${XINCLUDE}" href="../dtd/b.mod" parse="text"/>`)],
    ["what the document has it say", mapped(`<!ENTITY % hook '<!ENTITY e SYSTEM "unnamed.txt">'>`, "&e;")],
    ["a module for the next document", '<!DOCTYPE a [<!ENTITY e SYSTEM "../dtd/b.mod">]><a>&e;</a>'],
  ])("does not open %s", (_, document) => {
    const load = create();
    expect(errorsOf(load, mapped("", "&module;"))).toEqual([]);
    expect(errorsOf(load, document)).toEqual(refused);
  });

  test("may be a schema or a chapter that names its neighbour", () => {
    const options = { baseUri: uri("book/s.rnc"), load: create() };
    expect(parseSchema('external "urn:copy:outer.rnc"', options).isValid("<inner/>")).toBe(true);
    expect(() => parseSchema('external "../copy/inner.rnc"', options)).toThrow("outside the folders");
    expect(errorsOf(create(), `<include xmlns="${XINCLUDE}" href="urn:copy:chapter.xml"/>`)).toEqual([]);
  });
});

test("gives the same object for an entity file until the file changes", () => {
  const load = create();
  writeFileSync(path("book/e.ent"), "one");
  const { content } = load(uri("book/e.ent"), {});
  expect(load(uri("book/e.ent"), {}).content).toBe(content);
  writeFileSync(path("book/e.ent"), "two");
  expect(String(load(uri("book/e.ent"), {}).content)).toBe("two");
});

test.each([undefined, {}, { folders: "/a" }, { folders: [""] }, { folders: [], catalogs: "c.xml" }])(
  "refuses the options %j",
  (options) => {
    expect(() => createLoader(options as any)).toThrow(/must be an array of paths/);
  },
);
