// run.ts [FOLDER [PATTERN]]: runs the cases in FOLDER and in its folders, or the suites whose names match.
import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { runAssertionCases } from "./assertions";
import { onFolder, type Recorder, type Suite } from "./cases";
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

const SUITES: Suite[] = [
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

async function main(root: string, wanted: RegExp) {
  // Each file NAME.suite.ts beside this one exports more `suites`.
  for (const name of readdirSync("spec/conformance").flatMap(
    (file) => /(.*)\.suite\.ts$/.exec(file)?.[1] ?? [],
  )) {
    SUITES.push(...(await import(`./${name}.suite.ts`)).suites);
  }
  const inside = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const folder of [root, ...inside.map(({ name }) => join(root, name))]) {
    for (const file of readdirSync(folder).map((name) => join(folder, name))) {
      for (const [, remark, run] of SUITES.filter(([pattern]) => pattern.test(file))) {
        const name = relative(root, file) + remark;
        if (wanted.test(name)) await runSuite(name, (record) => run(file, record));
      }
    }
  }
  if (total.passed + total.failed === 0) console.log(`There are no cases in ${root}`);
  console.log(`${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.passed > 0 && total.failed === 0 ? 0 : 1;
}

void main(process.argv[2] ?? "../shared", new RegExp(process.argv[3] ?? ""));
