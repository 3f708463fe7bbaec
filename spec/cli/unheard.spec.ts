// Slips and refusals that could pass without a word.
import { limitsForHeap } from "../../lib/project/memory";
import { type Limits, parseSchema } from "../../lib/validator";
import { scratch } from "../node/scratch";
import { commandIn } from "./command";

const XINCLUDE = "http://www.w3.org/2001/XInclude";
const including = (href: string, times = 1) =>
  `<a xmlns:xi="${XINCLUDE}">${`<xi:include href="${href}"><xi:fallback/></xi:include>`.repeat(times)}</a>`;
const { path } = scratch({
  "s.rnc": "element a { empty }",
  "docs/a.xml": '<?xml-model href="../s.rnc"?><a/>',
  "folder.json": '{ "schemas": { "docs/": "r.sch" } }',
  "slip.xml": '<?xml-model href="s.rnc"?><?xml-stylesheet href="s"?><?xml_model href="r.sch"?><a/>',
  "r.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern>
    <rule context="z"><assert test="matches(., '(')">x</assert></rule>
    <rule context="a"><assert test="1">x</assert></rule></pattern></schema>`,
  "docs/ruled.xml": '<?xml-model href="../b.sch"?><a/>',
  "b.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>
    <rule context="a"><report test="1">Found</report></rule></pattern></schema>`,
  "deep.json": "[".repeat(100_000),
  "of-folder.xml": including("docs"),
  "of-missing.xml": including("none.xml"),
  "many.xml": including("../outside.xml", 1002),
});
const { run } = commandIn(path("."));

test.each([
  ["folder.json", '"docs/" is a folder; for its documents, write "docs/**/*.xml"'],
  ["deep.json", "it is nested too deeply"],
])("the project file %s is refused", (file, words) => {
  const { status, stderr } = run(`validate --project ${file}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test("an empty operand is no folder", () => {
  const { status, stdout, stderr } = run(["validate", "s.rnc", ""]);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("no such file")]);
});

test("an instruction whose name is nearly xml-model gets a warning", () => {
  const { status, stdout } = run("validate --xml-model slip.xml");
  expect([status, stdout]).toEqual([
    0,
    'slip.xml:1:54: warning: The instruction "xml_model" has no effect; did you mean "xml-model"?\n',
  ]);
});

test("an instruction may repeat rules that the call gives, wherever they lie", () => {
  const inDocs = commandIn(path("docs"));
  expect(inDocs.run("validate --xml-model ruled.xml").status).toBe(2);
  expect(inDocs.run("validate --xml-model ruled.xml --rules ../b.sch")).toEqual({
    status: 1,
    stdout: "ruled.xml:1:30: error: Found\n",
    stderr: "",
  });
});

test("SVRL names an illegal rule once", () => {
  const { status, stdout } = run("validate r.sch docs/a.xml slip.xml --format svrl");
  expect([status, stdout.match(/<svrl:failed-assert/g)?.length]).toEqual([2, 1]);
});

test("a fallback is silent only for a file that is missing", () => {
  const { status, stdout } = run("validate s.rnc of-folder.xml of-missing.xml --xinclude");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^of-folder.xml:1:\d+: warning: The xi:fallback is used.*it is a folder.*\n$/);
});

test("the last of a document's warnings says that there are more", () => {
  const lines = run("validate s.rnc many.xml --xinclude").stdout.trimEnd().split("\n");
  expect([lines.length, lines.at(-1)]).toEqual([1001, expect.stringContaining("more than 1000 warnings")]);
});

test.each([
  [300, 1],
  [2096, 5],
  [64_000, 10],
])("a heap of %d MB gets %d times the limits on memory", (megabytes, factor) => {
  expect(limitsForHeap(megabytes * 2 ** 20)).toEqual({
    pointerMemory: factor * 160_000_000,
    ruleNodes: factor * 1_000_000,
  });
});

test("a whole Limits needs none of those that came later", () => {
  const limits: Limits = {
    ...{ entityExpansion: 9, entityDepth: 9, documentDepth: 1, attributeCount: 9, markupLength: 99 },
    ...{ valueLength: 9, idCount: 9, schemaDepth: 9, schemaSize: 99, includeDepth: 9, includeRepeats: 9 },
    ...{ stateSize: 99, matchingWork: 999, memoSize: 99 },
  };
  const { errors } = parseSchema("start = a a = element a { a? }", { limits }).validate("<a><a/></a>");
  expect(errors.map(({ details }) => details.reason)).toEqual(["document-depth-limit"]);
});
