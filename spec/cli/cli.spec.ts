import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { commandIn, MAIN } from "./command";

const folder = mkdtempSync(join(tmpdir(), "cli é #"));
cpSync("examples/data", folder, { recursive: true });
mkdirSync(join(folder, "folder"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return name;
}

const run = (words: string[], input?: string | Buffer) => commandIn(folder).run(words, { input });

describe("check", () => {
  test.each([
    ["int -5 007", 0, '"-5" is valid\n"007" is valid, canonically "7"\n'],
    ["gMonthDay --12-21", 0, '"--12-21" is valid\n'],
    ["xs:string -- --json", 0, '"--json" is valid\n'],
    ["int 5 --param maxInclusive=4", 1, 'error: Invalid int "5": it must be at most 4 (maxInclusive)\n'],
    ["QName p:a --ns=p=urn:p", 0, '"p:a" is valid\n'],
    ["ENTITY logo --entity logo", 0, '"logo" is valid\n'],
    ["double +INF --xsd-version 1.1", 0, '"+INF" is valid, canonically "INF"\n'],
    ["SizeType large --types shop.xsd", 0, '"large" is valid\n'],
  ])("%s", (words, status, stdout) => {
    expect(run(["check", ...words.split(" ")])).toEqual({ status, stdout, stderr: "" });
  });

  test("--json gives values, and keeps control characters as escapes", () => {
    const { stdout } = run(["check", "long", "09", "\x1b\u009b", "--json"]);
    expect(stdout).toMatch(/^[\n -~]*$/);
    expect(JSON.parse(stdout).results).toMatchObject([
      { value: "9", canonical: "9" },
      { literal: "\x1b\u009b", issue: { code: "lexical" } },
    ]);
  });

  test("--file streams standard input, and finds the line of a fault", () => {
    const { status, stdout } = run(
      ["check", "base64Binary", "--file", "-"],
      `${"QUJD\r\n".repeat(500_000)}QU!`,
    );
    expect([status, stdout.split(" ", 2)]).toEqual([1, ["<stdin>:500001:3:", "error:"]]);
  });

  test.each([
    ["LF", Buffer.from("1\né\n3\n")],
    ["CRLF and a byte-order mark", Buffer.from("\ufeff1\r\né\r\n3")],
    ["CR in UTF-16", Buffer.from("\ufeff1\ré\r3\r", "utf16le")],
  ])("--lines reads %s", (_, bytes) => {
    const { stdout } = run(["check", "int", "--lines", file("lines.txt", bytes), "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: false,
      checked: 3,
      errors: [{ line: 2, column: 1, message: expect.stringContaining('"é"') }],
    });
  });

  test("--lines checks a blank line between others, but not those at the end", () => {
    const { checked, errors } = JSON.parse(
      run(["check", "int", "--lines", "-", "--json"], "1\n\n3\n \n\n").stdout,
    );
    expect([checked, errors.map(({ line }) => line)]).toEqual([3, [2]]);
  });

  test("--lines joins a line across chunks, and stops at --max-errors", () => {
    const { stdout, stderr } = run(
      ["check", "hexBinary", "--lines", "-", "--max-errors", "1"],
      `${"0".repeat(200_000)}\nx\ny\n`,
    );
    expect([stdout.split(" ")[0], stderr]).toEqual([
      "<stdin>:2:1:",
      "<stdin>: stopped after 1 error; see --max-errors\n",
    ]);
  });
});

describe("validate", () => {
  test.each(["order.rng", "order.rnc"])(
    "with %s prints one line an error, and goes on after a bad file",
    (schema) => {
      const { status, stdout, stderr } = run([
        "validate",
        schema,
        "missing.xml",
        "bad-order.xml",
        "order.xml",
      ]);
      expect(stdout).toMatch(
        /^bad-order.xml:2:\d+: error: .*01 to 28\nbad-order.xml:5:\d+: error: .*"4.50"\n$/,
      );
      expect([status, stderr]).toEqual([
        2,
        "missing.xml: error: Cannot read the file: there is no such file\n",
      ]);
      expect(run(["validate", schema, "order.xml"])).toEqual({ status: 0, stdout: "", stderr: "" });
    },
  );

  test("checks IDs unless told not to, and reads standard input", () => {
    const words = ["validate", file("IDS.RNC", "element a { attribute r { xsd:IDREF } }"), "-"];
    expect(JSON.parse(run([...words, "--json"], '<a r="x"/>').stdout).files).toMatchObject([
      { errors: [{ code: "dangling-idref" }] },
    ]);
    expect(run([...words, "--no-id-check"], '<a r="x"/>').status).toBe(0);
  });

  test("takes types from a schema document, a CommonJS module and an ES module", () => {
    const core = pathToFileURL(resolve("dist/cjs/index.js"));
    const module = file(
      "own.mjs",
      `import { defineLibrary, xsdTypes } from "${core}"; export default defineLibrary("urn:m", { n: xsdTypes().int });`,
    );
    const schema = file(
      "own.rnc",
      `datatypes s = "urn:shop" datatypes m = "urn:m" datatypes b = "urn:example:books"
      element a { list { s:DressSizeType, m:n, b:isbn } }`,
    );
    const words = [
      "validate",
      schema,
      "-",
      "--types",
      "shop.xsd",
      "--library",
      module,
      "--library",
      resolve("examples/own-library.js"),
    ];
    expect(
      ["2 1 9780306406157", "1 1 9780306406157"].map((text) => run(words, `<a>${text}</a>`).status),
    ).toEqual([0, 1]);
  });
});

test("types lists the types, or describes one", () => {
  expect(JSON.parse(run(["types", "--json"]).stdout).libraries[0].types).toHaveLength(44);
  expect(run(["types", "DressSizeType", "--types", "shop.xsd"]).stdout).toMatch(
    /DressSizeType < integer < decimal[^]*maxInclusive +18/,
  );
});

test.each([
  ["", "A command is needed"],
  ["chek", 'did you mean "check"'],
  ["check int", "needs a literal"],
  ["check int 1 --jsn", 'did you mean "--json"'],
  ["check int 1 --param length", "NAME=VALUE"],
  ["check int 1 --no-id-check", "is for validate"],
  ["check dateTimeStamp 1", "--xsd-version 1.1"],
  ["check int --file folder", "it is a folder"],
  [`check string --file ${file("latin.txt", Buffer.from("a\nbé ", "latin1"))}`, "latin.txt:2:2: error:"],
  [`check int --lines ${file("empty.txt", "")}`, "empty"],
  ["check n 1 --types order.xml", "order.xml:2:1: error: The root"],
  ["check n 1 --library nowhere", "Cannot load the module"],
  ["validate order.xml order.rng", "swapped"],
  ["validate shop.xsd order.xml", "shop.xsd:1:"],
  ["validate order.rng order.xml --limit depht=3", "no limit"],
  [`validate ${file("bad.rnc", "element a {\n  xsd:nope }")} order.xml`, "bad.rnc:2:3: error:"],
])("%j is a wrong call", (words, message) => {
  const { status, stderr } = run(words.split(" ").filter(Boolean));
  expect(stderr).toContain(message);
  expect([status, stderr.trimEnd().includes("\n")]).toEqual([2, false]);
});

test("--help and --version", () => {
  expect(run(["--help"]).stdout).toContain("validate SCHEMA DOCUMENT...");
  expect(run(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test("a closed pipe ends the command quietly", async () => {
  const words = [
    "check",
    "int",
    "--lines",
    file("many.txt", "x\n".repeat(100_000)),
    "--max-errors",
    "Infinity",
  ];
  const child = spawn(process.execPath, [MAIN, ...words], { cwd: folder });
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  child.stdout.once("data", () => child.stdout.destroy());
  expect([(await once(child, "close"))[0], stderr]).toEqual([1, ""]);
});
