// rules.cjs FOLDER [--runs N]
// What Schematron rules add to the whole command and to reading an invoice, and how their time grows.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");
const { parseArgs } = require("node:util");
const { parseRules } = require("relaxng-datatypes/schematron");
const publishedFile = require("./published-file.cjs");

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "7" } },
});
const published = (name) => publishedFile(positionals[0], name);
const TEI = published("rules/tei_all-4.12.0.rng");
const TEI_LITE = published("real-world/tei/tei_lite.xml");

/** The median seconds of each piece of work. They take turns, so that a busy spell falls on all alike. */
function medians(works) {
  const samples = works.map(() => []);
  for (let run = 0; run < Number(options.runs); run++) {
    works.forEach((work, i) => {
      const start = performance.now();
      work();
      samples[i].push((performance.now() - start) / 1000);
    });
  }
  return samples.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

function report(title, [first, second]) {
  console.log(
    `  ${title.padEnd(44)}${first.toFixed(3)} s  ${second.toFixed(3)} s  ${(second / first).toFixed(1)} times`,
  );
}

function command(...operands) {
  const main = path.join(__dirname, "../../dist/cjs/cli/main.js");
  return () => {
    const { status, stderr } = spawnSync(process.execPath, [main, "validate", ...operands], {
      env: {},
    });
    if (status !== 0 && status !== 1) throw new Error(`The command failed: ${stderr}`);
  };
}

function rulesIn(file) {
  const load = (uri) => fs.readFileSync(fileURLToPath(uri));
  return parseRules(fs.readFileSync(file), { baseUri: pathToFileURL(file).href, load, maxErrors: Infinity });
}

const rulesOf = (content) =>
  parseRules(`<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>${content}</pattern></schema>`);

/** The work of one validation, which has been done once to warm it up. */
function validation(rules, document, mustBeValid = false) {
  const work = () => {
    const fault = rules.validate(document).errors.find(({ code }) => mustBeValid || code !== "rule");
    if (fault) throw new Error(fault.message);
  };
  work();
  return work;
}

function growth(title, rules, documentOf) {
  report(title, medians([1, 10].map((times) => validation(rules, documentOf(times)))));
}

const repeat = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join("");

function teiLite(times) {
  return fs
    .readFileSync(TEI_LITE, "utf8")
    .replace(/(?<=<body>)[^]*(?=<\/body>)/, (body) => body.repeat(times));
}

function play(times) {
  const cast = repeat(
    30 * times,
    (i) => `<person xml:id="p${i}" sex="FEMALE"><persName>P</persName></person>`,
  );
  const speeches = repeat(
    1000 * times,
    (i) => `<sp who="#p${i % 30}"><l part="I">A</l><l part="F">B</l></sp>`,
  );
  return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><particDesc><listPerson>${cast}</listPerson></particDesc>
    </teiHeader><text><body><div>${speeches}</div></body></text></TEI>`;
}

function article(times) {
  const note = (i) =>
    `<para>A<footnote xml:id="f${i}"><para>B</para></footnote><footnoteref linkend="f${i}"/></para>`;
  return `<article xmlns="http://docbook.org/ns/docbook" version="5.0">${repeat(1000 * times, note)}</article>`;
}

/** Its one line is repeated, and its totals agree. */
function invoice(lines) {
  const text = fs.readFileSync(published("rule-sets/en16931/one-line-invoice.xml"), "utf8");
  const [, head, line, tail] = /^([^]*)(<cac:InvoiceLine>[^]*<\/cac:InvoiceLine>)([^]*)$/.exec(text);
  const totals = head.replace(/(?<=currencyID="EUR">)[\d.]+/g, (amount) => (amount * lines).toFixed(2));
  return totals + repeat(lines, (i) => line.replace(/(?<=<cbc:ID>)1/, i + 1)) + tail;
}

const siblings = (times) => `<list>${repeat(5000 * times, (i) => `<item n="${i}"/>`)}</list>`;
const EN_16931_FILE = published("rule-sets/en16931/ubl/schematron/EN16931-UBL-validation.sch");
const EN_16931 = rulesIn(EN_16931_FILE);

console.log("The whole command, without and with --schematron");
report("TEI 4.12 on tei_lite.xml", medians([command(TEI, TEI_LITE), command(TEI, TEI_LITE, "--schematron")]));
console.log("The whole command, with a grammar that takes anything and with EN 16931's rules");
const long = invoice(10_000);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rules-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));
const [anything, longFile] = ["any.rnc", "invoice.xml"].map((name) => path.join(folder, name));
fs.writeFileSync(anything, "start = any\nany = element * { (attribute * { text } | text | any)* }");
fs.writeFileSync(longFile, long);
report(
  "An invoice of 10,000 lines",
  medians([command(anything, longFile), command(EN_16931_FILE, longFile)]),
);
console.log("rules.validate, with no rule that applies and with EN 16931's");
const idle = rulesOf('<rule context="none"><assert test="false()"/></rule>');
report(
  "An invoice of 10,000 lines",
  medians([validation(idle, long, true), validation(EN_16931, long, true)]),
);
console.log("rules.validate, on a document and on ten times as much");
growth("TEI 4.12 on tei_lite.xml's body", rulesIn(TEI), teiLite);
growth("DraCor on 1,000 speeches", rulesIn(published("rules/dracor-1.6.0.sch")), play);
growth(
  "DocBook on 1,000 references to footnotes",
  rulesIn(published("real-world/docbook/docbook.rng")),
  article,
);
growth("EN 16931 on 1,000 lines", EN_16931, (times) => invoice(1000 * times));
const unique = rulesOf('<rule context="item"><assert test="not(@n = preceding-sibling::item/@n)"/></rule>');
growth("A test of uniqueness on 5,000 siblings", unique, siblings);
