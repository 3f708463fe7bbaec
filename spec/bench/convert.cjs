// convert.cjs FOLDER: converts DocBook's schema each way, beside Trang. Each figure is a whole process.
const { mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { measure } = require("./documents/measure.cjs");
const publishedFile = require("./published-file.cjs");

const MAIN = path.join(__dirname, "../../dist/cjs/cli/main.js");
const RUNS = 9;
const scratch = mkdtempSync(path.join(tmpdir(), "convert-"));

for (const [from, to] of [
  ["rnc", "rng"],
  ["rng", "rnc"],
]) {
  const files = [
    publishedFile(process.argv[2], `real-world/docbook/docbook.${from}`),
    path.join(scratch, `docbook.${to}`),
  ];
  const commands = [
    [process.execPath, MAIN, "convert", ...files],
    ["trang", ...files],
  ];
  const [ours, trang] = measure(commands, RUNS);
  const figures = () =>
    `${ours.seconds.toFixed(2)} s; Trang ${trang.seconds.toFixed(2)} s; ratio ${(ours.seconds / trang.seconds).toFixed(2)}`;
  const failure = (ours.failure && `we ${ours.failure}`) ?? (trang.failure && `Trang ${trang.failure}`);
  console.log(`DocBook, .${from} to .${to}: ${failure ?? figures()}`);
}
rmSync(scratch, { recursive: true });
