import { writeFileSync } from "node:fs";
import { catalog, scratch } from "../node/scratch";
import { commandIn, placesIn } from "./command";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const including = (attributes: string) => `<book ${XI}>\n  <xi:include ${attributes}/>\n</book>`;
const withEntity = (id: string) => `<!DOCTYPE book [<!ENTITY e SYSTEM "${id}">]>\n<book>\n  &e;</book>`;
const SECRET = "<hidden-name>hidden-text</hidden-name>";

const doubling = Object.fromEntries(
  Array.from({ length: 31 }, (_, i) => [
    `work/twice/${i}.xml`,
    `<part ${XI}>${i < 30 ? `<xi:include href="${i + 1}.xml"/>`.repeat(2) : ""}</part>`,
  ]),
);

const { path, uri } = scratch({
  "work/s.rnc": `start = element book | part { content }
    content = mixed { (element p { attribute id { xsd:ID }?, text } | element part { content })* }`,
  "work/spaced.rnc": 'default namespace = "urn:n" element book { empty }',
  "work/bad.xml": "<part>\n\n <q/></part>",
  "work/two.xml": '<part><p id="a"/>\n<q/></part>',
  "work/include.xml": including('href="bad.xml"'),
  "work/entity.xml": withEntity("bad.xml"),
  "work/pointer.xml": including('href="two.xml" xpointer="xpointer(/*/*[@id=\'a\'])"'),
  "work/absent-include.xml": including('href="parts/nö.xml"'),
  "work/absent-entity.xml": withEntity("parts/nö.xml"),
  "work/spaced.xml": '<!DOCTYPE book SYSTEM "spaced.dtd">\n<book/>',
  "work/spaced-too.xml": '<!DOCTYPE book SYSTEM "spaced.dtd">\n<book/>',
  "work/spaced.dtd": '<!ATTLIST book xmlns CDATA #FIXED "urn:n">',
  "work/public.xml":
    '<!DOCTYPE book PUBLIC "-//A//DTD B//EN" "http://example.invalid/b.dtd">\n<book>&name;</book>',
  "work/catalog.xml": catalog('<public publicId="-//A//DTD B//EN" uri="../dtd/b.dtd"/>'),
  "work/link.xml": { link: "../secret/s.xml" },
  "dtd/b.dtd": '<!ENTITY % module SYSTEM "names.ent"> %module;',
  "dtd/names.ent": '<!ENTITY name "<p>name</p>">',
  "secret/s.xml": SECRET,
  "own/book.xml": '<!DOCTYPE book SYSTEM "own.dtd">\n<book/>',
  "own/own.dtd": "<!ENTITY a 'a'>",
  "other/book.xml": '<!DOCTYPE book SYSTEM "../own/own.dtd">\n<book/>',
  ...doubling,
});
const { run, json, trace } = commandIn(path("work"));
const BOTH = "--xinclude --external-entities";

test.each([
  ["s.rnc include.xml", "--xinclude"],
  ["s.rnc entity.xml", "--external-entities"],
  ["s.rnc public.xml", "--external-entities"],
  ["spaced.rnc spaced.xml", "--external-entities"],
])("validate %s opens nothing more, and names %s", (words, flag) => {
  const { status, stdout } = run(`validate ${words}`);
  expect([status, stdout]).toEqual([1, expect.stringContaining(`pass ${flag}`)]);
  expect(trace(`validate ${words}`).read.filter((file) => /\.(xml|dtd)$/.test(file))).toEqual([]);
});

test.each(["include.xml", "entity.xml"])("an error in a part of %s has its own file and line", (file) => {
  expect(placesIn(run(`validate s.rnc ${file} ${BOTH}`).stdout)).toEqual(["bad.xml:3:2: error"]);
  expect(json(`validate s.rnc ${file} ${BOTH}`).files).toMatchObject([
    { file, errors: [{ uri: uri("work/bad.xml"), file: "bad.xml", line: 3, column: 2 }] },
  ]);
});

test.each([
  ["absent-include.xml", 2],
  ["absent-entity.xml", 3],
])("the missing file of %s is an error at the reference", (file, line) => {
  const { status, stdout } = run(`validate s.rnc ${file} ${BOTH}`);
  expect([status, placesIn(stdout)]).toEqual([1, [`${file}:${line}:3: error`]]);
  expect(stdout).toMatch(/"parts.nö.xml".*no such file/);
});

describe.each([
  ["an include", (target: string) => including(`href="${target}"`)],
  ["included text", (target: string) => including(`href="${target}" parse="text"`)],
  ["an entity", withEntity],
])("%s outside the allowed folders", (kind, write) => {
  test.each(["../secret/s.xml", "link.xml", uri("secret/s.xml").slice("file://".length)])("%#", (target) => {
    const input = write(target);
    const { status, stdout, stderr } = run(`validate s.rnc - ${BOTH}`, { input });
    expect([status, stdout]).toEqual([1, expect.stringContaining("--allow")]);
    expect(stdout + stderr).not.toContain("hidden");
    expect(run(`validate s.rnc - ${BOTH} --allow ../secret`, { input }).stdout).toMatch(
      kind === "included text" ? /^$/ : /.xml:1:1: .*hidden-name/,
    );
  });
});

test("a document's own folder is open to it, and not to the next one", () => {
  const { files } = json("validate s.rnc ../own/book.xml ../other/book.xml --external-entities");
  expect(files).toMatchObject([
    { valid: true },
    { errors: [{ message: expect.stringContaining("--allow") }] },
  ]);
});

test("a DTD comes through a catalog, with its modules; without one, the refusal shows the line", () => {
  const line = "validate s.rnc public.xml --external-entities";
  expect(run(`${line} --catalog catalog.xml`)).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(run(line).stdout).toMatch(/<system systemId="http:..example.invalid.b.dtd" uri=.*--catalog/);
});

test("a DTD is read once for a run", () => {
  const line = "validate spaced.rnc spaced.xml spaced-too.xml --external-entities";
  expect(run(line).status).toBe(0);
  expect(trace(line).read.filter((file) => file.endsWith(".dtd"))).toHaveLength(1);
});

test("a document's own words are not taken for advice", () => {
  const input = '<book><p id="set the option xinclude"/></book>';
  expect(run("validate s.rnc -", { input }).stdout).toContain('"set the option xinclude"');
});

test("a large file is streamed", () => {
  writeFileSync(path("work/large.xml"), `<part>${"<p>é and more</p>\n".repeat(200_000)}<q/></part>`);
  writeFileSync(path("work/includes-large.xml"), including('href="large.xml"'));
  const line = "validate s.rnc includes-large.xml --xinclude";
  expect(placesIn(run(line).stdout)).toEqual(["large.xml:200001:1: error"]);
  expect(trace(line).read).not.toContain(path("work/large.xml"));
});

test("standard input may point into itself, also ahead", () => {
  const input = including('xpointer="element(/1/2)"').replace("</book>", `${" ".repeat(200_000)}<q/></book>`);
  expect(placesIn(run("validate s.rnc - --xinclude", { input }).stdout)).toEqual(
    Array(2).fill("<stdin>:3:200001: error"),
  );
});

test("files that include each other twice over meet a limit", () => {
  const { files } = json("validate s.rnc twice/0.xml --xinclude --limit includeRepeats=100000");
  expect(files[0].errors).toMatchObject([
    { code: "limit", message: expect.stringContaining("includeRepeats") },
  ]);
});

test("XPath and packages are loaded only by the calls that need them", () => {
  const packagesOf = (line: string) =>
    new Set(
      trace(line).modules.flatMap((file) => /xpath(?=[\\/]index)|jsonc-parser|vscode/.exec(file) ?? []),
    );
  expect(packagesOf("validate s.rnc include.xml twice/30.xml --xinclude")).toEqual(new Set());
  expect(packagesOf("validate s.rnc pointer.xml --xinclude")).toEqual(new Set(["xpath"]));
  expect(run("validate s.rnc pointer.xml --xinclude").status).toBe(0);
});
