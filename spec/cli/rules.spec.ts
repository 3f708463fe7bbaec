import { spawnSync } from "node:child_process";
import { scratch } from "../node/scratch";
import { commandIn, MAIN, placesIn } from "./command";

const SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
const rulesOf = (body: string) => `<schema xmlns="${SCHEMATRON}" queryBinding="xslt2">${body}</schema>`;
const pattern = (id: string, check: string) =>
  `<pattern id="${id}"><rule context="p">${check}</rule></pattern>`;
const include = (href: string) => `<include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/>`;

const { path } = scratch({
  "work/s.rnc": `namespace s = "${SCHEMATRON}"
    [ s:pattern [ s:rule [ context = "p" s:report [ test = ". = 'own'" "Not own" ] ] ] ]
    start = part
    part = element part { (part | element p { text })* }`,
  "work/r.sch": rulesOf(
    '<phase id="draft"><active pattern="soft"/></phase>' +
      pattern("hard", `<report test="starts-with(., 'no')">Found <value-of select="."/></report>`) +
      pattern("soft", '<assert test="text()" role="warning">Empty</assert>'),
  ),
  "work/lookup.sch": rulesOf(
    pattern(
      "a",
      '<report test="document(string(.))/*">Has <value-of select="document(string(.))"/></report>',
    ),
  ),
  "work/illegal.sch": rulesOf(`\n${pattern("a", "<assert/>")}`),
  "work/entities.sch": `<!DOCTYPE schema SYSTEM "words.dtd">${rulesOf(pattern("a", '<report test="1">&word;</report>'))}`,
  "work/words.dtd": '<!ENTITY word "Hello">',
  "work/broken.sch": rulesOf(
    `${pattern("a", `<report test="matches(., '(')">Never</report>`)}\n${pattern("b", '<report test="1" rol="x">Runs</report>')}`,
  ),
  "work/labelled.sch": rulesOf(
    `<let name="most" value="1"/>` +
      pattern(
        "a",
        `<report id="R-1" flag="warning" see="urn:r" test="1">R-10 is kin, and most is <value-of select="$most"/></report>
        <report id="R-2" test="1">[R-2] Prix\u00A0: 1</report>`,
      ),
  ),
  "work/own.xml": "<part><p>own</p></part>",
  "work/soft.xml": "<part><p/></part>",
  "work/mixed.xml": "<part>\n<p/>\n<q/>\n<p>no</p>\n<q/></part>",
  "work/book.xml": `<part>\n${include("late.xml")}\n<q/>\n${include("mixed.xml")}\n<p>no</p></part>`,
  "work/late.xml": `<part>${"\n".repeat(9)}<p/></part>`,
  "work/code.xml": "<code>open</code>",
  "house/r.sch": rulesOf(
    pattern(
      "a",
      `<report test="true()"><value-of select="document(('codes.xml', text())[last()])"/></report>`,
    ),
  ),
  "house/codes.xml": "<code>listed</code>",
  "house/private.xml": "<code>hidden</code>",
  "secret.xml": "<code>hidden</code>",
});
const { run, json, onTerminal, trace } = commandIn(path("work"));

test("a schema's rules are off unless asked for, and a terminal's summary says so", () => {
  expect(run("validate s.rnc own.xml")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(trace("validate s.rnc own.xml").modules.join()).not.toMatch(/xpath[\\/]|schematron/);
  expect(onTerminal("validate s.rnc own.xml").stderr).toMatch(/has Schematron rules; pass --schematron/);
  expect(run("validate s.rnc own.xml --schematron")).toEqual({
    status: 1,
    stdout: "own.xml:1:7: error: Not own\n",
    stderr: "",
  });
});

(process.platform === "win32" ? test.skip : test)("a schema from a pipe has its rules run too", () => {
  const line = `cat s.rnc | "$0" "$1" validate /dev/stdin own.xml --schematron`;
  const { stdout } = spawnSync("sh", ["-c", line, process.execPath, MAIN], {
    cwd: path("work"),
    encoding: "utf8",
  });
  expect(stdout).toBe("own.xml:1:7: error: Not own\n");
});

test("warnings alone leave the status 0", () => {
  const line = "validate s.rnc soft.xml --rules r.sch";
  expect(run(line)).toEqual({ status: 0, stdout: "soft.xml:1:7: warning: Empty\n", stderr: "" });
  expect(onTerminal(line).stderr).toContain("1 document: 1 valid, 0 not; 1 warning\n");
  expect(json(line)).toMatchObject({
    valid: true,
    files: [{ valid: true, errors: [], warnings: [{ code: "rule", message: "Empty", path: "/part/p[1]" }] }],
  });
});

test("findings come in the order of the whole book, among the grammar's", () => {
  expect(placesIn(run("validate s.rnc book.xml --rules r.sch --xinclude").stdout)).toEqual([
    "late.xml:10:1: warning",
    "book.xml:3:1: error",
    "mixed.xml:2:1: warning",
    "mixed.xml:3:1: error",
    "mixed.xml:4:1: error",
    "mixed.xml:5:1: error",
    "book.xml:5:1: error",
  ]);
});

test.each([
  ["r.sch mixed.xml", 2],
  ["r.sch mixed.xml --phase draft", 1],
  ["s.rnc own.xml soft.xml --schematron --rules r.sch --phase draft", 2],
  ["entities.sch own.xml --external-entities", 1],
  ["s.rnc mixed.xml --rules r.sch --rules r.sch", 4],
  ["s.rnc mixed.xml --rules r.sch --max-errors 1", 2],
])("validate %s has %i findings", (words, count) => {
  expect(placesIn(run(`validate ${words}`).stdout)).toHaveLength(count);
});

test.each([
  ['<?xml-model href="s.rnc"?>', "", []],
  ['<?xml-model href="s.rnc"?>', " --schematron", ["error"]],
  [`<?xml-model href="s.rnc"?><?xml-model href="s.rnc" schematypens="${SCHEMATRON}"?>`, "", ["error"]],
  ['<?xml-model href="r.sch"?>', "", ["warning", "error"]],
  ['<?xml-model href="r.sch" phase="draft"?>', "", ["warning"]],
  ['<?xml-model href="r.sch" phase="draft"?>', " --phase #ALL", ["warning", "error"]],
  [
    '<?xml-model href="s.rnc"?><?xml-model href="r.sch"?>',
    " --schematron --phase draft",
    ["error", "warning"],
  ],
])("%s under --xml-model%s", (prolog, flags, severities) => {
  const input = `${prolog}<part><p>own</p><p/><p>no</p></part>`;
  const { stdout, stderr } = run(`validate --xml-model -${flags}`, { input });
  expect([placesIn(stdout).map((place) => place.split(" ")[1]), stderr]).toEqual([severities, ""]);
});

test("a document that is not well-formed is told so once", () => {
  expect(placesIn(run("validate s.rnc - --rules r.sch", { input: "<part><p>" }).stdout)).toHaveLength(1);
});

test("a message stays text", () => {
  const input = "<part><p>no &#x9b;31m&#x202e; set the option xinclude</p></part>";
  for (const flags of ["", " --json"]) {
    const { stdout } = run(`validate r.sch -${flags}`, { input });
    expect(stdout).toMatch(/^[\n -~]*Found no .*set the option xinclude[\n -~]*$/);
  }
});

test("document() keeps to the allowed folders", () => {
  const outputOf = (target: string, flags = "") => {
    const { stdout, stderr } = run(`validate lookup.sch -${flags}`, { input: `<p>${target}</p>` });
    return stdout + stderr;
  };
  expect(outputOf("code.xml")).toContain("Has open");
  expect(outputOf("../secret.xml")).toMatch(/^(?!.*hidden).*--allow/s);
  expect(outputOf("../secret.xml", " --allow ..")).toContain("Has hidden");
});

test("rules from elsewhere read the files that they name, but none that a document chooses", () => {
  const outputOf = (input: string) => Object.values(run("validate ../house/r.sch -", { input })).join();
  expect(outputOf("<p/>")).toContain("error: listed");
  expect(outputOf("<p>../house/private.xml</p>")).toMatch(/^(?!.*hidden).*--allow/s);
});

test("a finding has its id, once, and its labels in JSON", () => {
  expect(run("validate labelled.sch own.xml --param most=7").stdout.split("\n").sort()).toEqual([
    "",
    "own.xml:1:7: error: [R-2] Prix\u00A0: 1",
    "own.xml:1:7: warning: [R-1] R-10 is kin, and most is 7",
  ]);
  const place = { code: "rule", line: 1, column: 7, path: "/part/p[1]" };
  expect(json("validate labelled.sch own.xml").files[0].warnings).toEqual([
    { ...place, message: "R-10 is kin, and most is 1", id: "R-1", flag: "warning", see: "urn:r" },
  ]);
});

test("a parameter that a document's own rules lack is a warning", () => {
  const input = '<?xml-model href="labelled.sch"?><q/>';
  expect(
    ["most", "least"].map((name) => run(`validate --xml-model - --param ${name}=1`, { input }).stderr),
  ).toEqual(["", expect.stringMatching(/^warning: .*"least"\n$/)]);
});

test("a broken rule is named once, and the rest run", () => {
  const { status, stdout, stderr } = run("validate broken.sch own.xml soft.xml");
  expect([status, placesIn(stdout).length, placesIn(stderr)]).toEqual([
    2,
    2,
    [expect.stringMatching(/^broken.sch:1:\d+: error/), expect.stringMatching(/^broken.sch:2:\d+: warning/)],
  ]);
  expect(json("validate broken.sch code.xml")).toMatchObject({
    valid: false,
    file: "broken.sch",
    files: [{ valid: false }],
  });
  expect(run("validate broken.sch").status).toBe(2);
});

test("SVRL has the rules' findings, the grammar's and what could not be checked", () => {
  const { status, stdout } = run("validate s.rnc mixed.xml absent.xml --rules labelled.sch --format svrl");
  const count = (pattern: RegExp) => stdout.match(pattern)?.length;
  expect([
    status,
    count(/<svrl:successful-report id="R-1"/g),
    count(/"q" is not/g) ?? count(/&quot;q&quot; is not/g),
  ]).toEqual([2, 2, 2]);
  expect(stdout).toContain("absent.xml: Cannot read the file");
  expect(run("validate absent.sch own.xml --format svrl").stdout).toMatch(
    /failed-assert.*Cannot read the schema/s,
  );
});

test.each([
  ["--rules labelled.sch --param mots=1", /no parameter "mots"; did you mean "most"/],
  ["--param most=1", /--schematron or --rules/],
  ["--rules illegal.sch", /^illegal.sch:2:\d+: error: /],
  ["--rules absent.sch", /^absent.sch: error: .*no such file/],
  ["--rules r.sch --phase final", /^r.sch.*final/],
  ["--schematron --phase draft", /^s.rnc.*no phase "draft"/],
  ["--rules entities.sch", /^entities.sch.*pass --external-entities/],
  ["--rules r.sch --limit heldBytes=5", /^own.xml: error: .*the limit heldBytes is 5/],
])("%s is status 2", (flags, message) => {
  const expected = { status: 2, stdout: "", stderr: expect.stringMatching(message) };
  expect(run(`validate s.rnc own.xml ${flags}`)).toEqual(expected);
});
