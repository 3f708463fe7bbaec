// run.ts [--seed N] [--count N] [--catalog FILE] [--jing] [--show wrong|all] SCHEMA FOLDER [SCHEMA FOLDER...]
// Makes seeded mistakes in the valid documents of each folder, and counts how often one mistake gives one error.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadSchema } from "../../lib/node";
import type { Schema } from "../../lib/validator";
import { apply, type Edit, elementsOf, KINDS, type Random, seeded } from "./edits";

const TWO = "two edits far apart";
/** Characters between two edits that count as far apart. */
const FAR = 1000;
/** Most edits of some kinds leave a document valid. */
const TRIES = 40;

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

interface Sample {
  kind: string;
  file: string;
  edits: Edit[];
  text: string;
}

function readDocuments(schema: Schema, folder: string) {
  return readdirSync(folder)
    .filter((file) => /\.(xml|dita|page)$/.test(file))
    .sort()
    .map((file) => {
      // Without its external DTD, which Jing would fetch.
      const text = readFileSync(join(folder, file), "utf8").replace(
        /(<!DOCTYPE\s+\S+)\s+(SYSTEM|PUBLIC)(\s+("[^"]*"|'[^']*'))+/,
        "$1",
      );
      return { file, text, elements: schema.isValid(text) ? elementsOf(text) : [] };
    })
    .filter(({ elements }) => elements.length > 0);
}

function* samplesOf(schema: Schema, folder: string, random: Random): Generator<Sample> {
  const documents = readDocuments(schema, folder);
  const kinds = Object.keys(KINDS);
  const count = Number(options.count);
  /** An edit after which the document is still XML, and invalid. */
  const mistake = (kind: string, { text, elements }: (typeof documents)[0]): Edit | undefined => {
    const edit = KINDS[kind](text, elements[random(elements.length)], elements, random);
    const errors = edit ? schema.validate(apply(text, edit)).errors : [];
    return errors.length > 0 && errors.every(({ code }) => code !== "not-well-formed") ? edit : undefined;
  };
  for (const kind of documents.length > 0 ? [...kinds, TWO] : []) {
    for (let made = 0, tries = 0; made < count && tries < TRIES * count; tries++) {
      const document = documents[random(documents.length)];
      const first = mistake(kind === TWO ? kinds[random(kinds.length)] : kind, document);
      if (!first) continue;
      const edits = [first];
      if (kind === TWO) {
        const second = mistake(kinds[random(kinds.length)], document);
        if (!second || Math.max(first.start - second.end, second.start - first.end) < FAR) continue;
        edits.push(second);
      }
      made++;
      yield { kind, file: document.file, edits, text: apply(document.text, ...edits) };
    }
  }
}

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
  const samples = [...samplesOf(schema, positionals[i + 1], seeded(Number(options.seed)))];
  const jing = options.jing ? askJing(positionals[i], samples) : [];
  samples.forEach(({ kind, file, edits, text }, index) => {
    const { errors } = schema.validate(text);
    const [ours, theirs] = [errors.length, jing[index]].map((count) => count === edits.length);
    tally(kind, ours, theirs);
    if (kind !== TWO) tally("any one edit", ours, theirs);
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
for (const kind of [...Object.keys(KINDS), "any one edit", TWO]) {
  const { edits = 0, ours = 0, jing = 0 } = tallies.get(kind) ?? {};
  const share = (count: number) => (edits > 0 ? `${((100 * count) / edits).toFixed(1)}%` : "");
  console.log(`| ${kind} | ${edits} | ${share(ours)} |${options.jing ? ` ${share(jing)} |` : ""}`);
}
