// Every legal schema is converted and converted back. Both results must say all that the original says.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { runCommand } from "../../lib/cli/main";
import { loadSchema } from "../../lib/node";
import { parseRules } from "../../lib/schematron";
import { SchemaError } from "../../lib/validator";
import { convert, lostWords, meaningOf, parse } from "../convert/helpers";
import { onFolder, readCases, type Recorder, type Suite } from "./cases";

function differenceOf(expected: string[], found: string[]): string | null {
  const odd = [
    ...expected.filter((line) => !found.includes(line)),
    ...found.filter((line) => !expected.includes(line)),
  ];
  return odd.length === 0 ? null : `they differ in ${odd[0].slice(0, 300)}`;
}

function judgeCase({ schema, resources, documents = [] }: any): string | null {
  const original = { "main-schema": schema, ...resources };
  const meaning = meaningOf(parse(original));
  const there = convert(original);
  for (const files of [there, convert(there)]) {
    const converted = parse(files);
    const wrong = documents.find(({ xml, valid }: any) => converted.isValid(xml) !== valid);
    const lost = lostWords([schema], Object.values(files));
    if (wrong) return `another verdict on ${wrong.xml}`;
    if (lost.length > 0) return `comments lost ${lost}`;
    const difference = differenceOf(meaning, meaningOf(converted));
    if (difference) return difference;
  }
  return null;
}

function attempt(judge: () => string | null): string | null {
  try {
    return judge();
  } catch (error) {
    return `threw ${error}`;
  }
}

function runCases(file: string, record: Recorder): void {
  for (const testCase of readCases(file).filter(({ legal }) => legal)) {
    record(
      testCase.id,
      attempt(() => judgeCase(testCase)),
    );
  }
}

const read = (path: string) => readFileSync(path, "utf8");
const otherName = (path: string) => basename(path).replace(/.$/, (last) => (last === "c" ? "g" : "c"));

/** The rows of the shared folders that judge a document by this schema, as functions of another schema. */
function verdictsBy(root: string, schema: string): (path: string, catalogs: string[]) => string[] {
  const rowsOf = (name: string) => (existsSync(join(root, name)) ? readCases(join(root, name)) : []);
  const edits = rowsOf("real-world/expected.jsonl").filter(
    (row) => join(root, "real-world", row.schema) === schema,
  );
  const ruled = rowsOf("rules/cases.jsonl").filter((row) => join(root, row.rules) === schema);
  return (path, catalogs) => {
    const grammar = loadSchema(path, { catalogs, checkIds: false });
    const rules = ruled.length > 0 && parseRules(readFileSync(path), { baseUri: pathToFileURL(path).href });
    return [
      ...meaningOf(grammar),
      ...edits.map(({ document, replace }, i) => {
        const text = read(join(root, "real-world", document));
        return `row ${i}: ${grammar.isValid(replace ? text.replace(replace[0], () => replace[1]) : text)}`;
      }),
      ...ruled.map(
        ({ document }) => document + JSON.stringify(rules && rules.validate(read(join(root, document)))),
      ),
    ];
  };
}

function peer(program: string, ...words: string[]): { status: number | null; output: string } {
  const { status, stdout, stderr, error } = spawnSync(program, words, { encoding: "utf8", timeout: 120_000 });
  if (error) throw error;
  return { status, output: (stdout + stderr).slice(0, 300) };
}

function jingOn(path: string): string | null {
  const { status, output } = peer("jing", "-i", ...(path.endsWith(".rnc") ? ["-c"] : []), path);
  return status === 0 ? null : output;
}

/** Status 3 says that the schema was loaded and the document is invalid. */
function xmllintBesideTrang(ours: string, compact: string, scratch: string): string | null {
  const [theirs, probe] = [
    join(mkdtempSync(join(scratch, "trang-")), basename(ours)),
    join(scratch, "probe.xml"),
  ];
  writeFileSync(probe, "<probe/>");
  const trang = peer("trang", compact, theirs);
  if (trang.status !== 0) return `Trang refused ${compact}: ${trang.output}`;
  const xmllint = (schema: string) => peer("xmllint", "--nonet", "--noout", "--relaxng", schema, probe);
  const { status, output } = xmllint(ours);
  return status === 3 || xmllint(theirs).status !== 3 ? null : output;
}

async function runRealSchemas(folder: string, record: Recorder): Promise<void> {
  const root = dirname(folder);
  const scratch = mkdtempSync(join(tmpdir(), "convert-"));
  const files = (readdirSync(root, { recursive: true }) as string[]).sort().map((name) => join(root, name));
  for (const [i, schema] of files.filter((path) => /\.rn[cg]$/.test(path)).entries()) {
    const id = relative(root, schema);
    const catalogs = files
      .filter((path) => basename(path) === "catalog.xml" && schema.startsWith(dirname(path)))
      .slice(0, 1);
    const flags = catalogs.flatMap((catalog) => ["--catalog", catalog]);
    const there = join(scratch, `${i}-there`, otherName(schema));
    const back = join(scratch, `${i}-back`, basename(schema));
    const status =
      (await runCommand(["convert", schema, there, ...flags])) ||
      (await runCommand(["convert", there, back]));
    record(`${id} converts`, status === 0 ? null : `status ${status}`);
    if (status !== 0) continue;
    const lost = [there, back].flatMap((path) => lostWords([read(schema)], [read(path)]));
    record(`${id} keeps its comments`, lost.length === 0 ? null : `lost ${lost.slice(0, 20)}`);
    const verdicts = verdictsBy(root, schema);
    let expected: string[];
    try {
      expected = verdicts(schema, catalogs);
    } catch (error) {
      // A module is no schema on its own.
      if (error instanceof SchemaError) continue;
      throw error;
    }
    for (const path of [there, back]) {
      record(
        `${id} as ${basename(path)}`,
        attempt(() => differenceOf(expected, verdicts(path, []))),
      );
      record(
        `${id} as ${basename(path)} in Jing`,
        attempt(() => jingOn(path)),
      );
    }
    const [xml, compact] = schema.endsWith(".rnc") ? [there, schema] : [back, there];
    record(
      `${id} in xmllint`,
      attempt(() => xmllintBesideTrang(xml, compact, scratch)),
    );
  }
  rmSync(scratch, { recursive: true });
}

export const suites: Suite[] = [
  [/relaxng\.jsonl$/, ", converted", runCases],
  [/expected\.jsonl$/, ", all published schemas converted", onFolder(runRealSchemas)],
];
