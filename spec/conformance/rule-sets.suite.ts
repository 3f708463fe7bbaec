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

/**
 * The ORCIDs that occur once, and are reported as duplicates. The assertion is
 * `count(ancestor::a//b[…]) = 1`, and a path has each node once
 * (XPath 2.0, 3.2). Saxon 9.9 gives the count as 1 too, and finds nothing with its optimiser off (-opt:0).
 */
const MISTAKEN: Record<string, RegExp> = {
  "elife/documents/collab-tests_duplicate-member-test_fail.xml": /^\[final-orcid-test-3\]/,
  "elife/documents/collab-tests-2_auth-and-member-test_fail.xml": /^\[final-orcid-test-3\].*-0002\./,
};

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
      const due = findings.filter((finding: Finding) => !MISTAKEN[document]?.test(finding.message));
      if (due.length < findings.length) {
        console.log(`${document} is held to ${due.length} of its ${findings.length} findings`);
      }
      record(id, judge(rules, resolve(document), due));
    } catch (error) {
      record(id, `threw ${error}`);
    }
  }
  mock.timers.reset();
}

export const suites: Suite[] = [[/rule-sets.cases\.jsonl$/, "", onFolder(runRuleSets)]];
