// Published rule sets, with the findings of a reference processor.
import { readFileSync } from "node:fs";
import path from "node:path";
import { mock } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseRules, type Rules } from "../../lib/schematron";
import type { ValidationError } from "../../lib/validator";
import { onFolder, readCases, type Recorder, type Suite } from "./cases";
import { asReferencePath, isMild, surplus } from "./rules";

interface Finding {
  id?: string;
  flag?: string;
  role?: string;
  path: string;
  message: string;
}

/** Some rules read the clock. */
const TODAY = new Date("2026-12-24T12:00:00Z");

/** The references drop some spaces, so none counts. */
function lineOf({ id, flag, role, path: at, message }: Finding, isWarning: boolean): string {
  return JSON.stringify({ isWarning, id, flag, role, at, message: message.replace(/\s/g, "") });
}

function ourLine({ details, path: at, message }: ValidationError, isWarning: boolean): string {
  return lineOf({ ...details, path: asReferencePath(at), message }, isWarning);
}

const load = (uri: string) => readFileSync(fileURLToPath(uri));
const optionsFor = (file: string) => ({ baseUri: pathToFileURL(file).href, load });

function judge(rules: Rules, file: string, findings: Finding[]): string | null {
  const { errors, warnings } = rules.validate(readFileSync(file), optionsFor(file));
  const found = [
    ...errors.map((each) => ourLine(each, false)),
    ...warnings.map((each) => ourLine(each, true)),
  ];
  const expected = findings.map((finding) => lineOf(finding, isMild(finding.role ?? finding.flag)));
  const faults = [
    ...surplus(expected, found).map((entry) => `missed ${entry}`),
    ...surplus(found, expected).map((entry) => `added ${entry}`),
  ];
  return faults.length === 0 ? null : faults.slice(0, 3).join("; ");
}

function runRuleSets(folder: string, record: Recorder): void {
  const parsed = new Map<string, Rules>();
  const resolve = (name: string): string => path.resolve(folder, name);
  mock.timers.enable({ apis: ["Date"], now: TODAY });
  for (const { rules: name, document, findings } of readCases(resolve("cases.jsonl"))) {
    const id = `${name} on ${document}`;
    try {
      const rules = parsed.get(name) ?? parseRules(readFileSync(resolve(name)), optionsFor(resolve(name)));
      parsed.set(name, rules);
      record(id, judge(rules, resolve(document), findings));
    } catch (error) {
      record(id, `threw ${error}`);
    }
  }
  mock.timers.reset();
}

export const suites: Suite[] = [[/rule-sets.cases\.jsonl$/, "", onFolder(runRuleSets)]];
