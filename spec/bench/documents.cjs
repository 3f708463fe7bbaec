// documents.cjs [FOLDER] [--runs N] [--rows N] [--peers NAME,...] [--large]
// Whole processes, start-up included: the median time and the peak memory, beside other validators.
// FOLDER has the published works of documents/published.cjs; without it there is only the generated feed.
// --rows 0 leaves the feed out.
// --large adds a text node of 200 MB and a feed ten times the size, for us alone, in a heap of 64 MB.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { measure } = require("./documents/measure.cjs");
const publishedWorks = require("./documents/published.cjs");
const { ours, peers } = require("./documents/validators.cjs");

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    rows: { type: "string", default: "200000" },
    peers: { type: "string" },
    large: { type: "boolean", default: false },
  },
});

function writeRepeated(file, head, body, times, tail) {
  fs.writeFileSync(file, head);
  for (let i = 0; i < times; i++) fs.appendFileSync(file, body);
  fs.appendFileSync(file, tail);
}

function describe(result) {
  if (result.failure) return result.failure;
  const memory = Number.isNaN(result.megabytes) ? "" : `${result.megabytes.toFixed(0).padStart(6)} MB`;
  return `${result.seconds.toFixed(3).padStart(7)} s${memory}`;
}

function compare({ title, schema, documents }, candidates) {
  console.log(`\n${title}`);
  const validators = candidates.filter(({ command }) => command(schema, documents) !== undefined);
  const results = measure(
    validators.map(({ command }) => command(schema, documents)),
    Number(options.runs),
  );
  const [own] = results;
  if (own.failure) process.exitCode = 1;
  results.forEach((result, i) => {
    const ratio = result.seconds / own.seconds;
    const remark = i === 0 || Number.isNaN(ratio) ? "" : `   ${ratio.toFixed(2)} times our time`;
    console.log(`  ${validators[i].name.padEnd(18)}${describe(result)}${remark}`);
  });
}

function compareLarge(folder) {
  const inSmallHeap = [
    { ...ours, command: (...files) => ours.command(...files).toSpliced(1, 0, "--max-old-space-size=64") },
  ];
  const [schema, document] = ["blob.rnc", "large.xml"].map((name) => path.join(folder, name));
  fs.writeFileSync(schema, "element blob { xsd:base64Binary }");
  writeRepeated(document, "<blob>", `${"QUJD".repeat(19)}\n`.repeat(13_000), 200, "</blob>");
  compare(
    { title: "200 MB of base64 in one element, heap of 64 MB", schema, documents: [document] },
    inSmallHeap,
  );
  const rows = fs.readFileSync(path.join(folder, "feed.xml"), "utf8").replace(/<\/?feed>/g, "");
  writeRepeated(document, "<feed>", rows, 10, "</feed>");
  compare(
    {
      title: "The feed ten times over, heap of 64 MB",
      schema: path.join(folder, "feed.rng"),
      documents: [document],
    },
    inSmallHeap,
  );
}

function compareGenerated(validators) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bench-documents-"));
  try {
    execFileSync(process.execPath, [path.join(__dirname, "documents/feed.cjs"), folder, options.rows]);
    const [schema, document] = ["feed.rng", "feed.xml"].map((name) => path.join(folder, name));
    const title = `Typed feed, ${options.rows} rows, ${(fs.statSync(document).size / 1e6).toFixed(0)} MB`;
    compare({ title, schema, documents: [document] }, validators);
    if (options.large) compareLarge(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

if (!ours.isInstalled()) {
  console.error("This needs a build: npm run build");
  process.exit(2);
}

const validators = [ours];
for (const peer of peers) {
  const [program] = peer.name.toLowerCase().split(" ");
  if (options.peers?.toLowerCase().split(",").includes(program) === false) continue;
  if (peer.isInstalled()) validators.push(peer);
  else console.log(`${peer.name} is not installed: skipped`);
}
console.log(
  `Node ${process.version}, ${os.cpus().length} x ${os.cpus()[0]?.model}, median of ${options.runs} runs`,
);

if (Number(options.rows) > 0) compareGenerated(validators);
if (positionals.length === 0) console.log("\nPublished works: skipped, since no folder was given");
for (const work of positionals.flatMap((folder) => publishedWorks(folder))) {
  const isThere =
    work.documents.length > 0 && [work.schema, ...work.documents].every((file) => fs.existsSync(file));
  if (isThere) compare(work, validators);
  else console.log(`\n${work.title}: skipped, since a file is missing`);
}
