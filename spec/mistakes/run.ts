// run.ts [--seed N] [--count N] [--catalog FILE] [--jing] [--show wrong|all] SCHEMA FOLDER [SCHEMA FOLDER...]
// Makes seeded mistakes in the valid documents of each folder, and counts how often one mistake gives one error.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadSchema } from "../../lib/node";
import { KINDS, seeded } from "./edits";
import { ANY, type Sample, samplesOf, TWO } from "./samples";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "200" },
    catalog: { type: "string", multiple: true },
    jing: { type: "boolean" },
    show: { type: "string" },
  },
});

/** How many errors Jing reports for each sample. */
function askJing(schemaFile: string, samples: Sample[]): number[] {
  const folder = mkdtempSync(join(tmpdir(), "mistakes-"));
  const files = samples.map(({ text }, i) => {
    writeFileSync(join(folder, `${i}.xml`), text.replace(/^(<\?xml[^>]*encoding=.)[\w-]+/, "$1UTF-8"));
    return join(folder, `${i}.xml`);
  });
  const flags = schemaFile.endsWith(".rnc") ? ["-i", "-c"] : ["-i"];
  const { stdout, error } = spawnSync("jing", [...flags, schemaFile, ...files], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  rmSync(folder, { recursive: true });
  if (error) throw error;
  const counts = samples.map(() => 0);
  for (const [, index] of stdout.matchAll(/^.*?(\d+)\.xml:\d+:\d+: error/gm)) counts[Number(index)]++;
  return counts;
}

const tallies = new Map<string, { edits: number; ours: number; jing: number }>();

function tally(kind: string, ours: boolean, jing: boolean): void {
  const { edits = 0, ...right } = tallies.get(kind) ?? { ours: 0, jing: 0 };
  tallies.set(kind, { edits: edits + 1, ours: right.ours + Number(ours), jing: right.jing + Number(jing) });
}

if (positionals.length === 0 || positionals.length % 2 === 1) {
  console.error("Give a schema and a folder of documents, or several such pairs.");
  process.exit(2);
}
for (let i = 0; i < positionals.length; i += 2) {
  // With ID checks, a removed or repeated element rightly gives an error for each ID in it.
  const schema = loadSchema(positionals[i], { checkIds: false, catalogs: options.catalog });
  const samples = [
    ...samplesOf(schema, positionals[i + 1], seeded(Number(options.seed)), Number(options.count)),
  ];
  const jing = options.jing ? askJing(positionals[i], samples) : [];
  samples.forEach(({ kind, file, edits, text }, index) => {
    const { errors } = schema.validate(text);
    const [ours, theirs] = [errors.length, jing[index]].map((count) => count === edits.length);
    tally(kind, ours, theirs);
    if (kind !== TWO) tally(ANY, ours, theirs);
    if (options.show === "all" || (options.show === "wrong" && !ours)) {
      const shown = edits.map(({ start, insert }) =>
        (insert || text.slice(start, start + 30)).replace(/\s+/g, " ").slice(0, 70),
      );
      console.log(`${file}, ${kind}: ${shown.join(" | ")}`);
      for (const { line, message } of errors.slice(0, 4)) console.log(`  ${line}: ${message}`);
    }
  });
}

console.log(`| Edit | Edits | One error for each |${options.jing ? " Jing |" : ""}`);
for (const kind of [...Object.keys(KINDS), ANY, TWO]) {
  const { edits = 0, ours = 0, jing = 0 } = tallies.get(kind) ?? {};
  const share = (count: number) => (edits > 0 ? `${((100 * count) / edits).toFixed(1)}%` : "");
  console.log(`| ${kind} | ${edits} | ${share(ours)} |${options.jing ? ` ${share(jing)} |` : ""}`);
}
