import { readXmlModels } from "../../lib/node/xml-model";
import { catalog, scratch } from "../node/scratch";
import { commandIn, placesIn } from "./command";

const model = (data: string) => `<?xml-model ${data}?>\n`;
const SCHEMATRON = 'schematypens="http://purl.oclc.org/dsdl/schematron"';

test.each([
  ['href="a.rng"', { kind: "grammar", uri: "file:///d/a.rng", syntax: undefined }],
  ["type='application/relax-ng-compact-syntax'\nhref = 'a'", { kind: "grammar", syntax: "compact" }],
  ['href="a&amp;&#x62;&#99;.rnc"', { kind: "grammar", uri: "file:///d/a&bc.rnc" }],
  [`href="a.rng" ${SCHEMATRON} phase="p"`, { kind: "rules", phase: "p" }],
  ['href="a.sch"', { kind: "rules", phase: undefined }],
  ['href="a.xsd"', { kind: "other" }],
  ['href="a" type="application/xml-dtd"', { kind: "other" }],
  ['href="a" schematypens="http://www.w3.org/2001/XMLSchema"', { kind: "other" }],
  ['href="a.rng" group=""', { kind: "grammar" }],
  ['type="application/xml"', { kind: "broken" }],
  ["href=a.rng", { kind: "broken" }],
  ['href="a" href="b"', { kind: "broken" }],
])("reads %s", (data, expected) => {
  const { models } = readXmlModels([`<!-- a -->\n${model(data)}<a/>`], "file:///d/a.xml");
  expect(models).toMatchObject([{ ...expected, line: 2, column: 1 }]);
});

test("only the prolog's own instructions count, and none of a group", () => {
  const one = model('href="a.rng"');
  const text = `<!--${one}--><!DOCTYPE a [${one}]>${model('href="a.rng" group="strict"')}<a>${one}</a>${one}`;
  expect(readXmlModels([text], "file:///a.xml")).toEqual({ models: [] });
});

const { path } = scratch({
  "work/a.rnc": 'include "part.rnc"',
  "work/part.rnc": "start = element a { xsd:int }",
  "work/small.rnc": "element a { xsd:byte }",
  "work/illegal.rnc": "element a { b }",
  "work/leaky.rnc": 'include "../own/s.rnc"',
  "work/docs/1.xml": `${model('href="../a.rnc"')}<a>1</a>`,
  "work/docs/2.xml": `${model('href="../a.rnc"')}<a>x</a>`,
  "work/docs/sub/3.xml": Buffer.from(`\ufeff${model('href="../../a.rnc"')}<a>3</a>`, "utf16le"),
  "work/illegal/1.xml": `${model('href="../illegal.rnc"')}<a/>`,
  "work/illegal/2.xml": `${model('href="../illegal.rnc"')}<a/>`,
  "work/c.xml": catalog('<rewriteURI uriStartString="https://example.invalid/" rewritePrefix="../own/"/>'),
  "own/s.rnc": 'include "t.rnc"',
  "own/t.rnc": "start = element a { empty }",
  "own/d.xml": `${model('href="s.rnc"')}<a/>`,
  "other/d.xml": `${model('href="../own/s.rnc"')}<a/>`,
});
const { run, json, trace } = commandIn(path("work"));

test("each document is held to its own schema, which is loaded once", () => {
  const { status, stdout } = run("validate --xml-model docs");
  expect([status, placesIn(stdout)]).toEqual([1, ["docs/2.xml:2:4: error"]]);
  expect(trace("validate --xml-model docs").read.filter((file) => file.endsWith(".rnc"))).toHaveLength(2);
});

test("every grammar applies, also to standard input, and a fault is told once", () => {
  const prolog = model('href="a.rnc"') + model('href="small.rnc"') + model('href="a.xsd"');
  const errorsOf = (rest: string) => placesIn(run("validate --xml-model -", { input: prolog + rest }).stdout);
  const long = `<a>${" ".repeat(200_000)}1</a>`;
  expect([long, "<a>300</a>", "<b/>"].map((rest) => errorsOf(rest).length)).toEqual([0, 1, 1]);
  expect(run("validate --xml-model - --limit heldBytes=1000", { input: prolog + long }).stderr).toContain(
    "the limit heldBytes is 1000",
  );
});

test("a URL is used through a catalog", () => {
  const input = `${model('href="https://example.invalid/s.rnc"')}<a/>`;
  expect(run("validate --xml-model - --catalog c.xml", { input })).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});

test("a schema that one document could reach is not lent to another", () => {
  expect(json("validate --xml-model ../other/d.xml ../own/d.xml ../other/d.xml").files).toMatchObject([
    {
      failure: expect.stringContaining("--allow"),
      failureAt: { file: "../other/d.xml", line: 1, column: 1 },
    },
    { valid: true },
    { failure: expect.stringContaining("--allow") },
  ]);
});

test("an illegal schema is reported once, and the other documents are judged", () => {
  const { status, stdout, stderr } = run("validate --xml-model illegal docs");
  expect([status, placesIn(stderr), placesIn(stdout).length]).toEqual([2, ["illegal.rnc:1:13: error"], 1]);
});

test.each([
  ["<a/>", /^<stdin>: error: The document names no schema/],
  [`${model('href="a.xsd"')}<a/>`, /names no RELAX NG schema/],
  [
    `\n${model('href="absent.rng"')}<a/>`,
    /^<stdin>:2:1: error: Cannot load "absent.rng": there is no such file/,
  ],
  [`${model('href="https://example.invalid/s.rnc"')}<a/>`, /network.*<uri name=/],
  [`${model('href="leaky.rnc"')}<a/>`, /^leaky.rnc:1:1: .*--allow/],
  [`${model("href")}<a/>`, /^<stdin>:1:1: .*name="value"/],
  [`<!-- -- -->${model('href="a.rnc"')}<a/>`, /^<stdin>:1:\d+: .*before this fault/],
])("%j cannot be judged", (input, message) => {
  const expected = { status: 2, stdout: "", stderr: expect.stringMatching(message) };
  expect(run("validate --xml-model -", { input })).toEqual(expected);
});
