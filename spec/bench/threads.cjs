// threads.cjs SHARED_FOLDER [--runs N] [--documents N]
// Whole processes on collections made of copies of the valid TEI documents: one thread, the command's own choice,
// two threads, and Jing.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { measure, succeeds } = require("./documents/measure.cjs");

const MAIN = path.join(__dirname, "../../dist/cjs/cli/main.js");
const SCHEMA = "tei/tei_all.rng";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    documents: { type: "string", default: "1500" },
  },
});
if (positionals.length !== 1) {
  console.error("Give the folder that holds real-world/, as in: npm run bench:threads -- ../shared");
  process.exit(2);
}
const published = path.resolve(positionals[0], "real-world");

function writeCollection(folder, count, leastBytes) {
  const originals = fs
    .readFileSync(path.join(published, "expected.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter((row) => row.schema === SCHEMA && row.valid && row.replace === undefined)
    .map((row) => fs.readFileSync(path.join(published, row.document)))
    // Jing would fetch a DTD.
    .filter((bytes) => !bytes.includes("<!DOCTYPE") && bytes.length >= leastBytes);
  fs.mkdirSync(folder, { recursive: true });
  return Array.from({ length: count }, (_, i) => {
    const file = path.join(folder, `${String(i).padStart(5, "0")}.xml`);
    fs.writeFileSync(file, originals[i % originals.length]);
    return file;
  });
}

function compare(title, folder, leastBytes) {
  const files = writeCollection(folder, Number(options.documents), leastBytes);
  const schema = path.join(published, SCHEMA);
  const ours = (...words) => [process.execPath, MAIN, "validate", "-i", schema, folder, ...words];
  const hasJing = succeeds(["jing", "-i", schema]);
  const rows = [
    ["--jobs 1", ours("--jobs", "1")],
    ["no flag", ours()],
    ["--jobs 2", ours("--jobs", "2")],
    ...(hasJing ? [["Jing", ["jing", "-i", schema, ...files]]] : []),
  ];
  const megabytes = files.reduce((sum, file) => sum + fs.statSync(file).size, 0) / 1e6;
  console.log(`${files.length} ${title}, ${megabytes.toFixed(0)} MB, ${os.availableParallelism()} cores`);
  const commands = rows.map(([, command]) => command);
  const results = measure(commands, Number(options.runs));
  results.forEach(({ failure, seconds, megabytes: memory }, i) => {
    const figures = () =>
      `${seconds.toFixed(2)} s  ${memory.toFixed(0).padStart(4)} MB  ${(results[0].seconds / seconds).toFixed(2)} times one thread`;
    console.log(`  ${rows[i][0].padEnd(10)} ${failure ?? figures()}`);
  });
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "threads-"));
try {
  compare("TEI documents, most of them short", folder, 0);
  compare("long TEI documents", folder, 50_000);
} finally {
  fs.rmSync(folder, { recursive: true });
}
