// Whatever was asked for and not done reaches a pipe and JSON.
import { spawn as start } from "node:child_process";
import { once } from "node:events";
import { catalog, scratch } from "../node/scratch";
import { commandIn, MAIN, placesIn } from "./command";

const SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
const model = (data: string) => `<?xml-model ${data}?>\n`;
const OWN = model('href="s.rnc"');
const URL = "https://example.invalid/s.rng";

const { path } = scratch({
  "w/s.rnc": "element a { text }",
  "w/t.rnc": "element b { empty }",
  "w/t.rng": '<element xmlns="http://relaxng.org/ns/structure/1.0" name="a"><empty/></element>',
  "w/latin.rnc": Buffer.from('element a { "é" }', "latin1"),
  "w/empty.sch": `<schema xmlns="${SCHEMATRON}"><pattern/></schema>`,
  "w/r.sch": `<schema xmlns="${SCHEMATRON}"><pattern><rule context="a">
    <report test="1" role="warning">${"Long ".repeat(1000)}</report></rule></pattern></schema>`,
  "w/good.xml": "<a/>",
  "w/a,b:%.xml": "<a>\n <b/></a>",
  "w/docs/a.xml": "<a/>",
  "w/docs/b.dita": "<b/>",
  "w/docs/c.DITA": "<b/>",
  "w/docs/linked": { link: "../urls" },
  ...Object.fromEntries([1, 2, 3].map((i) => [`w/urls/${i}.xml`, `${model(`href="${URL}"`)}<a/>`])),
  "w/dtd.xml": '<!DOCTYPE a SYSTEM "urn:dtd"><a/>',
  "w/slips.xml": catalog(
    '<rewriteUri uriStartString="a" rewritePrefix="b"/>\n<system systemID="a" uri="b"/>',
  ),
  "secret.txt": "hidden",
});
const { run, json } = commandIn(path("w"));

test("a schema alone says that it has not read what was piped", () => {
  const stderr = expect.stringMatching(/^Only the schema s.rnc was checked; give - to read a document/);
  expect(run("validate s.rnc", { input: "<A/>" })).toEqual({ status: 0, stdout: "", stderr });
});

test("a closed pipe is no pass while documents wait", async () => {
  const child = start(process.execPath, [MAIN, "validate", "r.sch", ...Array(500).fill("good.xml")], {
    cwd: path("w"),
  });
  child.stdout.once("data", () => child.stdout.destroy());
  expect((await once(child, "close"))[0]).toBe(2);
});

test("a folder's other files and its links are counted", () => {
  const { status, stderr } = run("validate s.rnc docs");
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^warning: .*2 \.dita files\ndocs.linked: warning: .*link/),
  ]);
  expect(json("validate s.rnc docs")).toMatchObject({
    passedOver: { ".dita": 2 },
    warnings: [{}, { file: "docs/linked" }],
  });
});

test.each([
  ["docs --exclude *.xml", 2],
  ["a,b:%.xml good.xml !a,*", 0],
  ["!good.xml", 2],
])("validate s.rnc %s is status %i", (words, status) => {
  expect(run(`validate s.rnc ${words}`).status).toBe(status);
});

test.each([
  [`href="r.sch" schematypens="${SCHEMATRON}/"`, `did you mean "${SCHEMATRON}"`],
  ['href="t.rnc" schematypens="https://relaxng.org/ns/structure/1.0"', '"t.rnc" is not used'],
  ['href="t.rng" schematypens="urn:other"', "http://relaxng.org/ns/structure/1.0"],
  ['href="s.rnc" schematypes="x"', 'did you mean "schematypens"'],
  ['href="w.xsd#x"', "neither RELAX NG nor Schematron"],
  ['href="w" type="text/css"', "neither RELAX NG nor Schematron"],
  ['href="empty.sch"', "no Schematron rule to run"],
])("xml-model %s is a warning", (data, words) => {
  const input = `${OWN}${model(data)}<a/>`;
  const { status, stdout, stderr } = run("validate --xml-model -", { input });
  expect([status, placesIn(stdout + stderr), stdout + stderr]).toEqual([
    0,
    ["<stdin>:2:1: warning"],
    expect.stringContaining(words),
  ]);
  expect(JSON.parse(run("validate --xml-model - --json", { input }).stdout).files[0].warnings).toMatchObject([
    { line: 2, message: expect.stringContaining(words) },
  ]);
});

test("an instruction's charset is used", () => {
  const statusOf = (rest: string) =>
    run("validate --xml-model -", { input: `${model(`href="latin.rnc"${rest}`)}<a>é</a>` }).status;
  expect(["", ' charset="ISO-8859-1"', ' charset="nonsense"'].map(statusOf)).toEqual([2, 0, 2]);
});

test("a schema that cannot be had does not keep the others from being applied", () => {
  const { status, stdout, stderr } = run("validate --xml-model -", {
    input: `${model('href="absent.rng"')}${OWN}<b/>`,
  });
  expect([status, placesIn(stdout), placesIn(stderr)]).toEqual([
    2,
    ["<stdin>:3:1: error"],
    ["<stdin>:1:1: error"],
  ]);
});

test("the fallback of a refused include comes with a warning, once", () => {
  const input =
    '<a><include xmlns="http://www.w3.org/2001/XInclude" href="../secret.txt" parse="text"><fallback/></include></a>';
  const { status, stdout } = run("validate s.rnc - --xinclude --rules r.sch", { input });
  expect([status, stdout.match(/warning: .*--allow/g)?.length]).toEqual([0, 1]);
});

test.each([
  ["s.rnc good.xml --schematron", "no Schematron rules"],
  ["s.rnc good.xml --rules empty.sch", "no Schematron rule to run"],
])("validate %s says that no rule ran", (words, message) => {
  expect(run(`validate ${words}`)).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(json(`validate ${words}`).warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test("a catalog's entries that have no effect are warnings", () => {
  const { status, stderr } = run("validate s.rnc good.xml --catalog slips.xml");
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^slips.xml:1:.*"rewriteURI".*\nslips.xml:2:1: warning: .*"systemId"\n$/),
  ]);
});

test("the advice for a DTD's URL is given at the first document", () => {
  const { stdout } = run("validate s.rnc dtd.xml dtd.xml --external-entities");
  expect(stdout).toMatch(
    /^dtd.xml:.*--catalog\ndtd.xml:[\d:]+ error: Cannot load "urn:dtd"; see dtd.xml:[\d:]+\n$/,
  );
});

test("the advice for a URL is given once, with the count", () => {
  const { status, stderr } = run("validate --xml-model urls");
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^urls.1.xml:1:1: error: .*--catalog\n3 documents [^\n]*\n$/),
  ]);
  expect(json("validate --xml-model urls").files.map(({ failure }) => failure)).toEqual(
    Array(3).fill(expect.stringContaining(URL)),
  );
});

test.each([
  ["t.rnc", 2],
  ["t.rng", 1],
  ["r.sch", 1],
])("%s in a document's place is called a schema", (file, status) => {
  const result = run(`validate s.rnc ${file}`);
  expect([result.status, result.stdout + result.stderr]).toEqual([
    status,
    expect.stringMatching(`^${file}: .*is a schema`),
  ]);
});

describe("--format", () => {
  test("github annotates, from the root of the checkout, and a file's name stays a name", () => {
    const env = { GITHUB_WORKSPACE: path(".") };
    const { status, stdout, stderr } = run(
      ["validate", "s.rnc", "a,b:%.xml", "x\n::y.xml", "--format", "github"],
      { env },
    );
    expect([status, stderr, stdout.split("\n")]).toEqual([
      2,
      "",
      [
        expect.stringMatching(/^::error file=w\/a%2Cb%3A%25.xml,line=2,col=2::Element "b"/),
        "::error file=w/x%0A%3A%3Ay.xml::Cannot read the file: there is no such file",
        "",
      ],
    ]);
  });

  test("github keeps a document's text as text", () => {
    const { stdout } = run("validate latin.rnc --format=github", { env: { GITHUB_WORKSPACE: "" } });
    expect(stdout).toMatch(/^::error file=latin.rnc,line=1,col=\d+::[^\n]*\n$/);
    const input = "<a>%0A\n::stop-commands::x</a>";
    expect(run("validate t.rng - --format github", { input }).stdout).toMatch(
      /^::error [^\n]*%250A[^\n]*\n$/,
    );
  });

  test.each(["s.rnc a,b:%.xml", "absent.rnc", "s.rnc --limit depht=1"])("json is --json for %s", (words) => {
    expect(run(`validate ${words} --format json`)).toEqual(run(`validate ${words} --json`));
  });

  test.each(["--format xml", "--format svrl --json", "--jobs 0"])("%s is refused", (words) => {
    expect(run(`validate s.rnc good.xml ${words}`).status).toBe(2);
  });
});
