// documents.cjs [SHARED_FOLDER] [--runs N] [--rows N] [--large]
// Whole processes, start-up included: the median time and the peak memory, beside other validators.
// --large adds a text node of 200 MB and a feed ten times the size, for us alone, in a heap of 64 MB.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { measure } = require("./documents/measure.cjs");
const { ours, peers } = require("./documents/validators.cjs");

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    rows: { type: "string", default: "200000" },
    large: { type: "boolean", default: false },
  },
});
const shared = path.resolve(positionals[0] ?? path.join(__dirname, "../../../shared"));

function writeRepeated(file, head, body, times, tail) {
  fs.writeFileSync(file, head);
  for (let i = 0; i < times; i++) fs.appendFileSync(file, body);
  fs.appendFileSync(file, tail);
}

function describe(result) {
  if (result.failure) return result.failure;
  const memory = Number.isNaN(result.megabytes) ? "" : `${result.megabytes.toFixed(0).padStart(6)} MB`;
  return `${result.seconds.toFixed(2).padStart(6)} s${memory}`;
}

function compare({ title, schema, document, timeShare, memoryShare }, validators) {
  console.log(`\n${title}`);
  const commands = validators.map(({ command }) => command(schema, document));
  const results = measure(commands, Number(options.runs));
  results.forEach((result, i) => console.log(`  ${validators[i].name.padEnd(18)}${describe(result)}`));
  const [own] = results;
  if (own.failure) process.exitCode = 1;
  const rivals = results.filter(
    (result, i) => i > 0 && !result.failure && (memoryShare || validators[i].name === "Jing"),
  );
  if (own.failure || rivals.length === 0) return;
  const against = memoryShare ? "the best peer's" : "Jing's";
  for (const [what, field, target] of [
    ["time", "seconds", timeShare],
    ["memory", "megabytes", memoryShare],
  ]) {
    const share = own[field] / Math.min(...rivals.map((rival) => rival[field]));
    if (target === undefined || Number.isNaN(share)) continue;
    console.log(
      `  ${what}: ${share.toFixed(2)} of ${against}; target ${target.toFixed(2)} ${share <= target ? "met" : "MISSED"}`,
    );
  }
}

function compareLarge(folder) {
  const inSmallHeap = [
    { ...ours, command: (...files) => ours.command(...files).toSpliced(1, 0, "--max-old-space-size=64") },
  ];
  const [schema, document] = ["blob.rnc", "large.xml"].map((name) => path.join(folder, name));
  fs.writeFileSync(schema, "element blob { xsd:base64Binary }");
  writeRepeated(document, "<blob>", `${"QUJD".repeat(19)}\n`.repeat(13_000), 200, "</blob>");
  compare({ title: "200 MB of base64 in one element, heap of 64 MB", schema, document }, inSmallHeap);
  const rows = fs.readFileSync(path.join(folder, "feed.xml"), "utf8").replace(/<\/?feed>/g, "");
  writeRepeated(document, "<feed>", rows, 10, "</feed>");
  compare(
    { title: "The feed ten times over, heap of 64 MB", schema: path.join(folder, "feed.rng"), document },
    inSmallHeap,
  );
}

if (!fs.existsSync(path.join(shared, "bench/feed.cjs")) || !ours.isInstalled()) {
  console.error(`This needs a build (npm run build) and the shared data, which was sought in ${shared}`);
  process.exit(2);
}

const validators = [ours];
for (const peer of peers) {
  if (peer.isInstalled()) validators.push(peer);
  else console.log(`${peer.name} is not installed: skipped`);
}
console.log(
  `Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0]?.model}, median of ${options.runs} runs`,
);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bench-documents-"));
try {
  execFileSync(process.execPath, [path.join(shared, "bench/feed.cjs"), folder, options.rows]);
  const [schema, document] = ["feed.rng", "feed.xml"].map((name) => path.join(folder, name));
  const title = `Typed feed, ${options.rows} rows, ${(fs.statSync(document).size / 1e6).toFixed(0)} MB`;
  compare({ title, schema, document, timeShare: 1 / 2, memoryShare: 1 / 3 }, validators);
  for (const files of [
    ["xml2rfc/v3.rng", "xml2rfc/rfc9001.canonical.xml"],
    ["docbook/docbook.rng", "docbook/book.001.xml"],
  ]) {
    const [schema, document] = files.map((file) => path.join(shared, "real-world", file));
    compare({ title: `${files[1]} against ${files[0]}`, schema, document, timeShare: 1 }, validators);
  }
  if (options.large) compareLarge(folder);
} finally {
  fs.rmSync(folder, { recursive: true });
}
