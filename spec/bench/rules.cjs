// rules.cjs FOLDER [--runs N]
// What Schematron rules add to the whole command, and how their time grows with the document.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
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

function command(...flags) {
  const main = path.join(__dirname, "../../dist/cjs/cli/main.js");
  return () => {
    const { status, stderr } = spawnSync(process.execPath, [main, "validate", TEI, TEI_LITE, ...flags], {
      env: {},
    });
    if (status !== 0 && status !== 1) throw new Error(`The command failed: ${stderr}`);
  };
}

function growth(title, rulesFile, documentOf) {
  const rules = parseRules(fs.readFileSync(rulesFile), { maxErrors: Infinity });
  const works = [1, 10].map(documentOf).map((document) => () => {
    const refusal = rules.validate(document).errors.find(({ code }) => code !== "rule");
    if (refusal) throw new Error(refusal.message);
  });
  for (const work of works) work();
  report(title, medians(works));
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

console.log("The whole command, without and with --schematron");
report("TEI 4.12 on tei_lite.xml", medians([command(), command("--schematron")]));
console.log("rules.validate, on a document and on ten times as much");
growth("TEI 4.12 on tei_lite.xml's body", TEI, teiLite);
growth("DraCor on 1,000 speeches", published("rules/dracor-1.6.0.sch"), play);
growth("DocBook on 1,000 references to footnotes", published("real-world/docbook/docbook.rng"), article);
