import { scratch } from "../node/scratch";
import { commandIn } from "./command";

const include = (href: string) => `<include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/>`;

const { path } = scratch({
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <system systemId="topic.dtd" uri="dtd/topic.dtd"/>
    <rewriteSystem systemIdStartString="old/" rewritePrefix="dtd/"/>
  </catalog>`,
  "topic.dtd": '<!ENTITY word "local">',
  "dtd/topic.dtd": '<!ENTITY word "mapped">',
  "mapped.rnc": 'element a { "mapped" }',
  "plain.xml": '<!DOCTYPE a SYSTEM "topic.dtd"><a>&word;</a>',
  "rewritten.xml": '<!DOCTYPE a SYSTEM "old/topic.dtd"><a>&word;</a>',
  "sub/up.xml": '<!DOCTYPE a SYSTEM "../topic.dtd"><a>&word;</a>',
  "sub/lost.xml": '<!DOCTYPE a SYSTEM "lost/topic.dtd"><a>&word;</a>',
  "entities.rng": `<!DOCTYPE element SYSTEM "topic.dtd">
    <element xmlns="http://relaxng.org/ns/structure/1.0" name="&word;"><empty/></element>`,
  "ids.rnc": "element a { element b { attribute id { xsd:ID } }* }",
  "ids.xml": `<a>${include("sub/é.xml")}<b id="x"/></a>`,
  "sub/é.xml": '<b id="x"/>',
});
const { run } = commandIn(path("."));

test("a catalog matches a relative system identifier as it is written", () => {
  const documents = "plain.xml rewritten.xml sub/up.xml sub/lost.xml plain.xml";
  const { stdout } = run(`validate mapped.rnc ${documents} --external-entities -C catalog.xml`);
  expect(stdout.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^sub.up.xml.*"local"/),
    expect.stringMatching(/^sub.lost.xml.*no such file/),
  ]);
});

test("a grammar's external entity is refused without advice that would not help", () => {
  expect(run("validate entities.rng --external-entities").stderr).toMatch(
    /never read for a RELAX NG schema\n$/,
  );
});

test("an ID's first use is named by its path", () => {
  expect(run("validate ids.rnc ids.xml --xinclude").stdout).toMatch(/at line 1 of "sub.é.xml"/);
});
