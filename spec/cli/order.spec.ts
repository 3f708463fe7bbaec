// A document's verdict depends neither on the documents before it, nor on the thread that judges it.
import fc from "fast-check";
import { catalog, scratch } from "../node/scratch";
import { commandIn } from "./command";

const XI = 'xmlns="http://www.w3.org/2001/XInclude"';
const model = (href: string) => `<?xml-model href="${href}"?>`;
const A = model("urn:a");
const including = (href: string) => `${A}<a><include ${XI} href="${href}" parse="text"/></a>`;
const withEntity = (id: string) => `${A}<!DOCTYPE a [<!ENTITY n SYSTEM "${id}">]><a>&n;</a>`;

/** Each with what its verdict says, or "" if it is valid. */
const DOCUMENTS: Record<string, [text: string, says: string]> = {
  "work/mapped.xml": [`${A}<!DOCTYPE a SYSTEM "urn:m"><a>&n;</a>`, ""],
  "work/module.xml": [withEntity("../lib/n.ent"), "--allow"],
  "work/dtd.xml": [`${A}<!DOCTYPE a SYSTEM "../lib/m.dtd"><a>&n;</a>`, "--allow"],
  "work/part.xml": [`${model("../lib/part.rnc")}<a/>`, "--allow"],
  "work/codes.xml": [including("../rules/codes.xml"), "--allow"],
  "work/notes.xml": [withEntity("../rules/notes"), "--allow"],
  "work/listed.xml": [`${A}<a>listed</a>`, "is listed"],
  "work/lost.xml": [`${model("urn:lost:a")}<a/>`, "lost.xml"],
  "work/gone.xml": [`${model("urn:gone:a")}<a/>`, "gone.xml"],
  "work/wrong.xml": [`${A}<b/>`, "root"],
  "own/d.xml": [`${model("s.rnc")}<!DOCTYPE a SYSTEM "d.dtd"><a>&n;</a>`, ""],
  "other/schema.xml": [`${model("../own/s.rnc")}<a/>`, "--allow"],
  "other/dtd.xml": [`${A}<!DOCTYPE a SYSTEM "../own/d.dtd"><a>&n;</a>`, "--allow"],
};

const { path } = scratch({
  ...Object.fromEntries(Object.entries(DOCUMENTS).map(([name, [text]]) => [name, text])),
  "work/c.cat": catalog(`<system systemId="urn:m" uri="../lib/m.dtd"/><uri name="urn:a" uri="../lib/a.rnc"/>
    <delegateURI uriStartString="urn:lost:" catalog="../lost.xml"/>
    <delegateURI uriStartString="urn:gone:" catalog="../gone.xml"/>`),
  "lib/m.dtd": '<!ENTITY n SYSTEM "n.ent">',
  "lib/n.ent": "hidden",
  "lib/a.rnc": 'include "part.rnc"',
  "lib/part.rnc": "start = element a { text }",
  "own/s.rnc": "element a { text }",
  "own/d.dtd": '<!ENTITY n "1">',
  "rules/r.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern id="notes">
    <rule context="a"><report test=". = doc('codes.xml')/code">It is listed</report></rule></pattern></schema>`,
  "rules/codes.xml": "<code>listed</code>",
  "rules/notes": "hidden",
  "work/numbers.rnc": 'datatypes d = "urn:d" element a { d:fatal }',
  "work/fatal.cjs": `const { defineLibrary, xsdTypes } = require(${JSON.stringify(`${process.cwd()}/dist/cjs`)});
    module.exports = defineLibrary("urn:d", { fatal: { parse(text) {
      if (text === "exit") process.exit(0);
      if (text === "thread" && !require("node:worker_threads").isMainThread) process.exit(3);
      return xsdTypes().int.evaluate(text);
    } } });`,
  ...Object.fromEntries(
    Array.from({ length: 600 }, (_, i) => [`work/many/${i}.xml`, `<a>${i % 50 ? i : "x"}</a>`]),
  ),
  "work/exit.xml": "<a>exit</a>",
  "work/thread.xml": "<a>thread</a>",
});
const { run, spawn, json } = commandIn(path("work"));
const CALL = "validate --xml-model --xinclude --external-entities --catalog c.cat --rules ../rules/r.sch";
const operands = Object.keys(DOCUMENTS).map((name) => `../${name}`);

test("no order of the documents changes a verdict", () => {
  const alone = new Map(operands.map((operand) => [operand, json(`${CALL} ${operand}`).files[0]]));
  for (const [name, [, says]] of Object.entries(DOCUMENTS)) {
    const { valid, errors, failure } = alone.get(`../${name}`);
    const words = failure ?? errors[0]?.message ?? "";
    expect([name, valid, words]).toEqual([name, says === "", expect.stringContaining(says)]);
  }
  fc.assert(
    fc.property(fc.shuffledSubarray([...operands, ...operands], { minLength: operands.length }), (order) => {
      expect(json(`${CALL} ${order.join(" ")}`).files).toEqual(order.map((operand) => alone.get(operand)));
    }),
    { seed: 19, numRuns: 7 * Number(process.env.RUNS ?? 1) },
  );
});

describe("threads", () => {
  const NUMBERS = "validate numbers.rnc --library ./fatal.cjs";

  test.each([
    [`${CALL} ${operands.join(" ")} absent.xml`, 2],
    [`${NUMBERS} many --json`, 1],
    ["validate absent.rnc many", 2],
    ["validate numbers.rnc many --library absent.cjs", 2],
  ])("change neither the output nor the status: %#", (line, status) => {
    const one = run(`${line} --jobs 1`);
    expect([one.status, run(`${line} --jobs 2`)]).toEqual([status, one]);
  });

  test("one that dies names its document, and the others are judged", () => {
    const { status, stdout } = run(`${NUMBERS} many/?.xml exit.xml many --jobs 2 --json`);
    const { files } = JSON.parse(stdout);
    expect([status, files.length, files.filter(({ errors }) => errors.length > 0).length]).toEqual([
      2, 601, 12,
    ]);
    expect(files.filter(({ failure }) => failure)).toMatchObject([
      { file: "exit.xml", failure: expect.stringMatching(/thread.*died/) },
    ]);
  });

  test("none is started for a small run, or for standard input", () => {
    const statuses = ["many", "- --jobs 2"].map(
      (rest) => spawn(`${NUMBERS} thread.xml ${rest}`, { input: "<a>1</a>" }).status,
    );
    expect(statuses).toEqual([1, 1]);
  });

  test("a library that ends the process does not make it a pass", () => {
    expect(spawn(`${NUMBERS} exit.xml`).status).toBe(2);
  });
});
