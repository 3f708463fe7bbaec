// Large and costly inputs, each through the command in a small heap. It needs a build, and no shared file.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Recorder, Suite } from "./cases";

const HEAP_MEGABYTES = 256;
const CPU_SECONDS = 10;
const REPORT_CPU = `data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))`;
const ANYTHING = "start = any any = element * { attribute * { text }*, mixed { any* } }";

const times = (count: number, make: (i: number) => string, separator = "") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const book = (content: string) => `<book xmlns:xi="http://www.w3.org/2001/XInclude">${content}</book>`;
const point = (pointer: string, href = "part.xml") => `<xi:include href="${href}" xpointer="${pointer}"/>`;
const glossary = (count: number) =>
  `<g>${times(count, (i) => `<e xml:id="g${i}"><t>Term ${i}</t><d>What it means</d></e>\n`)}</g>`;
const entities = (count: number) => times(count, (i) => `<!ENTITY e${i} "${i}">`);

/** A file's text, or a piece and how often it is repeated. */
type Files = Record<string, string | [string, number]>;

/** A name, the files with the document as doc.xml, and "valid" or the limit that must be named. */
const CASES: [string, () => Files, string][] = [
  [
    "a dense entity and a pointer into the same document",
    () => ({
      "doc.xml": `<!DOCTYPE book [<!ENTITY c SYSTEM "c.ent">]>${book(`<a xml:id="a"/>${point("a", "")}&c;`)}`,
      "c.ent": ["<p>x</p>\n", 34_000],
    }),
    "valid",
  ],
  [
    "a book of 3,000 entities with 3,000 XPaths into itself",
    () => ({
      "doc.xml": `<!DOCTYPE book [${times(3000, (i) => `<!ENTITY c${i} SYSTEM "${i}.ent">`)}]>${book(times(3000, (i) => `&c${i};`))}`,
      ...Object.fromEntries(
        Array.from({ length: 3000 }, (_, i) => [
          `${i}.ent`,
          `<r xml:id="r${i}"><s role="a">${"<p>Some words about it.</p>\n".repeat(30)}</s><xi:include xpointer="xpointer(id('r${(i + 7) % 3000}')/s[@role='a']/*)"/></r>`,
        ]),
      ),
    }),
    "valid",
  ],
  [
    "10,000 XPaths into a glossary of 300 kB",
    () => ({
      "doc.xml": book(times(10_000, (i) => point(`xpointer(id('g${i % 5000}')/*)`))),
      "part.xml": glossary(5000),
    }),
    "valid",
  ],
  [
    "40 quadratic XPaths into 46 kB",
    () => ({
      "doc.xml": book(times(40, (i) => point(`xpointer((//e[count(following::*/@n) = ${i}])[1])`))),
      "part.xml": `<r>${times(3600, (i) => `<e n="${i}"/>`)}</r>`,
    }),
    "pointerSteps",
  ],
  [
    "a costly XPath with a fallback",
    () => ({
      "doc.xml": book(
        point("xpointer(//e[count(following::*/@n) = 99999])").replace("/>", "><xi:fallback/></xi:include>"),
      ),
      "part.xml": `<r>${times(30_000, (i) => `<e n="${i}"/>`)}</r>`,
    }),
    "pointerSteps",
  ],
  [
    "an XPath into 5 MB",
    () => ({ "doc.xml": book(point("xpointer(//e[t = 'Term 70000'])")), "part.xml": glossary(80_000) }),
    "valid",
  ],
  [
    "an XPath into 5 MB of empty elements",
    () => ({ "doc.xml": book(point("xpointer(/r/a[9])")), "part.xml": `<r>${"<a/>".repeat(1_250_000)}</r>` }),
    "pointerMemory",
  ],
  [
    "5,000 IDs and element() pointers into 5 MB",
    () => ({
      "doc.xml": book(times(2500, (i) => point(`g${i * 31}`) + point(`element(/1/${i * 31 + 1}/2)`))),
      "part.xml": glossary(80_000),
    }),
    "valid",
  ],
  [
    "an ID and an element() pointer into 50 MB",
    () => ({
      "doc.xml": book(point("g799999") + point("element(/1/700000/1)")),
      "part.xml": glossary(800_000),
    }),
    "valid",
  ],
  [
    "XPaths into 12 files of 1 MB",
    () => ({
      "doc.xml": book(times(12, (i) => point("xpointer(id('g7'))", `${i}.xml`))),
      ...Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`${i}.xml`, glossary(16_000 + i)])),
    }),
    "valid",
  ],
  [
    "pointers that double 40 times",
    () => ({
      "doc.xml": book(
        `<a xml:id="a0"/>${times(40, (i) => `<a xml:id="a${i + 1}">${point(`a${i}`, "").repeat(2)}</a>`)}`,
      ),
    }),
    "includeRepeats",
  ],
  [
    "300 MB as text",
    () => ({
      "doc.xml": book('<xi:include href="big.txt" parse="text"/>'),
      "big.txt": [`${"word ".repeat(19)}last\n`, 3_000_000],
    }),
    "valid",
  ],
  [
    "an external DTD of 1.5 million entities",
    () => ({ "doc.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>&e7;</a>', "a.dtd": entities(1_500_000) }),
    "dtdMemory",
  ],
  [
    "an internal subset of 1.5 million entities",
    () => ({ "doc.xml": `<!DOCTYPE a [${entities(1_500_000)}]><a/>` }),
    "dtdMemory",
  ],
  [
    "a DTD of 300,000 entities",
    () => ({ "doc.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>&e7;</a>', "a.dtd": entities(300_000) }),
    "valid",
  ],
  [
    "a DTD of 300 MB",
    () => ({ "doc.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a/>', "a.dtd": ["<!--xyz-->", 30_000_000] }),
    "dtdMemory",
  ],
  ...[300, 2000].map((count): (typeof CASES)[number] => [
    `${count} optional elements in a row, three times`,
    () => ({
      "schema.rnc": `element a { ${times(count, () => "element b { empty }?", ",")} }`,
      ...Object.fromEntries(
        ["doc", "doc2", "doc3"].map((name) => [`${name}.xml`, `<a>${"<b/>".repeat(count)}</a>`]),
      ),
    }),
    count === 300 ? "valid" : "matchingWork|stateSize",
  ]),
];

function write(path: string, content: Files[string]) {
  const [piece, count] = typeof content === "string" ? [content, 1] : content;
  writeFileSync(path, "");
  for (let left = count; left > 0; left -= 100_000) {
    appendFileSync(path, piece.repeat(Math.min(left, 100_000)));
  }
}

function judge(folder: string, files: Files, expected: string): [seconds: number, failure: string | null] {
  for (const [name, content] of Object.entries({ "schema.rnc": ANYTHING, ...files })) {
    write(join(folder, name), content);
  }
  const documents = Object.keys(files).filter((name) => name.startsWith("doc"));
  const node = [
    `--max-old-space-size=${HEAP_MEGABYTES}`,
    "--import",
    REPORT_CPU,
    resolve("dist/cjs/cli/main.js"),
  ];
  const call = ["validate", "--xinclude", "--external-entities", "schema.rnc", ...documents];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, ...call], {
    cwd: folder,
    encoding: "utf8",
    timeout: 300_000,
  });
  const [, user, system] = /"user":(\d+),"system":(\d+)/.exec(stderr) ?? [];
  const seconds = (Number(user) + Number(system)) / 1e6;
  const refusals = (stdout + stderr).match(new RegExp(`the limit (${expected}) is`, "g")) ?? [];
  const isRight = expected === "valid" ? status === 0 : status === 1 && refusals.length === documents.length;
  if (!isRight) {
    return [seconds, `expected ${expected}, but the status is ${status}: ${(stdout + stderr).slice(0, 400)}`];
  }
  return [seconds, seconds <= CPU_SECONDS ? null : `it took ${seconds} s of CPU`];
}

function runLimitCases(_: string, record: Recorder) {
  for (const [name, make, expected] of CASES) {
    const folder = mkdtempSync(join(tmpdir(), "limits-"));
    try {
      const [seconds, failure] = judge(folder, make(), expected);
      console.log(`  ${seconds.toFixed(1).padStart(4)} s  ${name}: ${expected}`);
      record(name, failure);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

export const suites: Suite[] = [[/projects.cases\.jsonl$/, ", limits in a small heap", runLimitCases]];
