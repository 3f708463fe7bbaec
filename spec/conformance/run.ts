// run.ts [FOLDER]: runs the cases in FOLDER and in its folders conformance, real-world, projects and rules.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { runAssertionCases } from "./assertions";
import type { Recorder } from "./cases";
import { runEditorPlaces } from "./editor";
import { runGenerateCases } from "./generate";
import { runMistakes } from "./mistakes";
import { runDocBookDtd, runProjects } from "./projects";
import { runRealWorld } from "./real-world";
import { runRelaxNgCases } from "./relaxng";
import { runRuleCases } from "./rules";
import { runSalveRows } from "./salve";
import { runSchematronCases } from "./schematron";
import { runTypeCases } from "./types";
import { runXIncludeCases, runXmlCases } from "./xml";

type Runner = (file: string, record: Recorder) => void | Promise<void>;

const onFolder =
  (run: Runner): Runner =>
  (file, record) =>
    run(dirname(file), record);

/** A file's path, what is added to the suite's name, and its runner. */
const SUITES: [RegExp, string, Runner][] = [
  [/types\.jsonl$/, "", runTypeCases],
  [/assertions\.jsonl$/, "", runAssertionCases],
  [/(types|assertions)\.jsonl$/, ", generated", runGenerateCases],
  [/relaxng\.jsonl$/, "", runRelaxNgCases],
  [/\bxml\.jsonl$/, "", runXmlCases],
  [/xinclude\.jsonl$/, "", runXIncludeCases],
  [/expected\.jsonl$/, "", onFolder(runRealWorld)],
  [/expected\.jsonl$/, ", in salve-annos", onFolder(runSalveRows)],
  [/expected\.jsonl$/, ", completion", onFolder(runEditorPlaces)],
  [/expected\.jsonl$/, ", seeded mistakes", onFolder(runMistakes)],
  [/schematron\.jsonl$/, "", runSchematronCases],
  [/rules.cases\.jsonl$/, "", onFolder(runRuleCases)],
  [/projects.cases\.jsonl$/, "", onFolder(runProjects)],
  [/projects.cases\.jsonl$/, ", DocBook 4.5", (_, record) => runDocBookDtd("/etc/xml/catalog", record)],
];

const total = { passed: 0, failed: 0 };

async function runSuite(name: string, run: (record: Recorder) => void | Promise<void>) {
  const counts = { passed: 0, failed: 0 };
  await run((id, failure) => {
    counts[failure === null ? "passed" : "failed"]++;
    if (failure !== null) console.log(`FAIL ${id}: ${failure}`);
  });
  console.log(`${name}: ${counts.passed} of ${counts.passed + counts.failed}`);
  total.passed += counts.passed;
  total.failed += counts.failed;
}

async function main(root: string) {
  const folders = ["", "conformance", "real-world", "projects", "rules"].map((name) => join(root, name));
  for (const folder of folders.filter(existsSync)) {
    for (const file of readdirSync(folder).map((name) => join(folder, name))) {
      for (const [, remark, run] of SUITES.filter(([pattern]) => pattern.test(file))) {
        await runSuite(relative(root, file) + remark, (record) => run(file, record));
      }
    }
  }
  if (total.passed + total.failed === 0) console.log(`There are no cases in ${root}`);
  console.log(`${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.passed > 0 && total.failed === 0 ? 0 : 1;
}

void main(process.argv[2] ?? "../shared");
