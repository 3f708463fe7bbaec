import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { catalog, scratch } from "../node/scratch";
import { commandIn, MAIN, placesIn } from "./command";

const { root, path, uri } = scratch({
  "s.rnc": "start = element a { attribute ref { xsd:IDREF }? }",
  "compact.rng": "element a { empty }",
  "illegal.rnc": "element a { b }",
  "library.rnc": 'datatypes d = "urn:absent"\nelement a { d:t }',
  "urn.rnc": 'include "urn:x:s"',
  "http.rnc": 'include "http://example.invalid/s.rnc"',
  "drive.rnc": 'include "C:/schemas/base.rnc"',
  "c.xml": catalog('<uri name="urn:x:s" uri="s.rnc"/><uri name="http://example.invalid/s.rnc" uri="s.rnc"/>'),
  "good.xml": "<a/>",
  "ref.xml": '<a ref="x"/>',
  "[odd].xml": "<b/>",
  "docs/b.XML": "<b/>",
  "docs/a/deep/c.xml": "<b/>",
  "docs/a/ring": { link: ".." },
  "docs/d.page": "<b/>",
  "docs/.hidden/e.xml": "<b/>",
  "none/readme.txt": "",
});
const { run, json } = commandIn(root);
const filesOf = (operands: string) => json(`validate s.rnc ${operands}`).files.map(({ file }) => file);

test.each([
  ["docs", ["docs/a/deep/c.xml", "docs/b.XML"]],
  ["docs/ docs/a", ["docs/a/deep/c.xml", "docs/b.XML"]],
  ["docs/*.{page,XML}", ["docs/b.XML", "docs/d.page"]],
  ["*/a/d*/*.xml good.xml", ["docs/a/deep/c.xml", "good.xml"]],
  ["[odd].xml", ["[odd].xml"]],
])("%s means its documents", (operands, files) => {
  expect(filesOf(operands)).toEqual(files);
});

test.each([
  ["docs/*.tei", "docs/*.tei: error: No file matches the pattern\n"],
  ["none", expect.stringMatching(/^none: error: The folder has no .xml file/)],
])("%s means no document, which is status 2", (operand, stderr) => {
  const result = run(`validate s.rnc ${operand} ref.xml`);
  expect([result.status, result.stderr, placesIn(result.stdout)]).toEqual([
    2,
    stderr,
    ["ref.xml:1:4: error"],
  ]);
});

test("a schema alone is checked", () => {
  expect(run("validate s.rnc")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(json("validate s.rnc")).toEqual({ valid: true, files: [] });
});

test.each([
  ["validate s.rnc ref.xml", 1],
  ["validate -i s.rnc ref.xml", 0],
  ["validate compact.rng good.xml", 2],
  ["validate -c compact.rng good.xml", 0],
  ["validate -C c.xml urn.rnc good.xml", 0],
  ["validate -ciCc.xml http.rnc ref.xml", 0],
  ["validate --catalog c.xml http://example.invalid/s.rnc good.xml", 0],
  ["check token -i", 0],
])("%s is status %i", (line, status) => {
  expect(run(line).status).toBe(status);
});

test("XML_CATALOG_FILES lists paths and URLs, and a missing one is passed over", () => {
  const env = { XML_CATALOG_FILES: `absent.xml  ${uri("c.xml")}` };
  expect(run("validate urn.rnc good.xml", { env })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a schema may be a file URL with one slash", () => {
  expect(run(["validate", uri("s.rnc").replace("///", "/"), "good.xml"]).status).toBe(0);
});

test.each([
  ["illegal.rnc", /^illegal.rnc:1:13: error: /],
  ["library.rnc", /^library.rnc:2:\d+: error: .*urn:absent/],
  ["good.xml", /document given.*pass --xml-model/],
  ["docs good.xml", /folder.*pass --xml-model/],
  ["docs/*.xml", /pass --xml-model/],
  ["urn.rnc", /^urn.rnc:1:1: .*<uri name="urn:x:s" uri=.*--catalog\n/],
  ["http.rnc", /network.*<uri name="http:..example.invalid.s.rnc" uri="path.to.s.rnc".> in a catalog/],
  ["https://example.invalid/s.rng good.xml", /network.*--catalog/],
  ["drive.rnc", /write the file: URL "file:...C:.schemas.base.rnc"/],
  ["s.rnc --catalog absent.xml", /^absent.xml: error: Cannot read the catalog/],
  ["s.rnc --catalog good.xml", /^good.xml:1:1: error: .*root must be <catalog/],
  ["s.rnc --allow absent", /^absent: error: --allow takes a folder/],
  ["s.rnc -C", /-C needs a value/],
  ["-t s.rnc good.xml", /no option "-t"/],
  ["s.rnc good.xml --phase p", /--schematron or --rules/],
  ["--xml-model", /needs a document/],
])("validate %s is refused", (words, message) => {
  expect(run(`validate ${words}`)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

function runWith(line: string, file: string, descriptor: 0 | 1) {
  const opened = openSync(file, descriptor === 0 ? "r" : "w");
  const stdio: ("pipe" | number)[] = ["pipe", "pipe", "pipe"];
  stdio[descriptor] = opened;
  const { status, stderr } = spawnSync(process.execPath, [MAIN, ...line.split(" ")], { cwd: root, stdio });
  closeSync(opened);
  return [status, String(stderr)];
}

(existsSync("/dev/full") ? describe : describe.skip)("standard streams", () => {
  test.each(["validate s.rnc good.xml --json", "validate s.rnc ref.xml", "check int 1", "--help"])(
    "%s on a full disk",
    (line) => {
      const message = "error: Cannot write to standard output: the disk is full\n";
      expect(runWith(line, "/dev/full", 1)).toEqual([2, message]);
    },
  );

  test.each(["check string --file -", "check string --lines -", "validate s.rnc -"])(
    "%s from a folder",
    (line) => {
      const message = "<stdin>: error: Cannot read the file: it is a folder, not a file\n";
      expect(runWith(line, path("docs"), 0)).toEqual([2, message]);
    },
  );
});
