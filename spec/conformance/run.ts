// run.ts [FOLDER]: runs the cases in FOLDER, FOLDER/conformance and FOLDER/real-world.
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Recorder } from "./cases";
import { runRealWorld } from "./real-world";
import { runRelaxNgCases } from "./relaxng";
import { runSalveRows } from "./salve";
import { runTypeCases } from "./types";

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
  for (const folder of [root, join(root, "conformance"), join(root, "real-world")].filter(existsSync)) {
    for (const file of readdirSync(folder).map((name) => join(folder, name))) {
      if (file.endsWith("types.jsonl")) {
        await runSuite(basename(file), (record) => runTypeCases(file, record));
      }
      if (file.endsWith("relaxng.jsonl")) {
        await runSuite(basename(file), (record) => runRelaxNgCases(file, record));
      }
      if (basename(file) !== "expected.jsonl") continue;
      await runSuite("real documents", (record) => runRealWorld(folder, record));
      await runSuite("real documents in salve-annos", (record) => runSalveRows(folder, record));
    }
  }
  if (total.passed + total.failed === 0) console.log(`There are no cases in ${root}`);
  console.log(`${total.passed} passed, ${total.failed} failed`);
  process.exitCode = total.passed > 0 && total.failed === 0 ? 0 : 1;
}

void main(process.argv[2] ?? "../shared");
