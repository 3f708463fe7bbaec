import { scratch } from "../node/scratch";
import { commandIn } from "./command";

const BAD = '<a n="twelve">\n  <wrong/>\n</a>';
const { root } = scratch({
  "s.rnc": "element a { attribute n { xsd:int }?, element b { empty }* }",
  "good.xml": "<a/>",
  "bad.xml": BAD,
  "book.xml": '<a><include xmlns="http://www.w3.org/2001/XInclude" href="parts/b.xml"/></a>',
  "parts/b.xml": '\n<b colour="red"/>',
});
const { run, onTerminal } = commandIn(root);
const drawingsIn = (stdout: string) => stdout.split("\n").filter((line) => /^ +\d* \| /.test(line));

test.each(["bad.xml", "-"])("the value or the name at fault in %s is underlined", (file) => {
  const { stdout, stderr } = onTerminal(`validate s.rnc good.xml ${file}`, { input: BAD });
  expect(drawingsIn(stdout)).toEqual([
    '    1 | <a n="twelve">',
    "      |       ^^^^^^",
    "    2 |   <wrong/>",
    "      |    ^^^^^",
  ]);
  expect(stderr).toBe("2 documents: 1 valid, 1 not\n");
});

test("the line comes from the file in which the error lies", () => {
  expect(drawingsIn(onTerminal("validate s.rnc book.xml --xinclude").stdout)).toEqual([
    '    2 | <b colour="red"/>',
    "      |    ^^^^^^",
  ]);
});

test("colour is for terminals, unless NO_COLOR is set", () => {
  const line = "validate s.rnc bad.xml";
  expect(onTerminal(line, { env: { NO_COLOR: "" } }).stdout).toContain(
    "\x1b[1mbad.xml:1:4:\x1b[0m \x1b[1;31merror:\x1b[0m ",
  );
  expect(onTerminal(line).stdout + run(line, { env: { NO_COLOR: "" } }).stdout).not.toContain("\x1b");
});

test("progress counts files, and is erased before the summary", () => {
  const { stderr } = onTerminal("validate s.rnc good.xml bad.xml", { env: { CLOCK_STEP: "1000" } });
  expect([...new Set(stderr.split("\r\x1b[K"))]).toEqual([
    "",
    "1 of 2 files: good.xml",
    "2 of 2 files: bad.xml",
    "2 documents: 1 valid, 1 not\n",
  ]);
});

test("a schema alone is said to be legal", () => {
  expect(onTerminal("validate s.rnc").stderr).toBe("s.rnc is a legal schema\n");
});
