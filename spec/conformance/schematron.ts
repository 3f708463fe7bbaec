import { parseRules, SchemaError } from "../../lib/schematron";
import { readCases, type Recorder } from "./cases";

interface Case {
  id: string;
  expect: "valid" | "invalid" | "error";
  document: string;
  phase?: string;
  files: Record<string, string | { base64: string }>;
}

const FOLDER = "file:///case/";

/**
 * The suite holds that a rule can extend only an abstract rule of its own pattern. ISO's own implementation takes
 * any, and published rules such as C-CDA's rely on it. So do we, and the case is held to what its rules then find.
 */
const DEPARTURES: Record<string, Case["expect"]> = { "rule-abstract-02": "invalid" };

function verdictOn({ files, document, phase }: Case): string {
  const load = (uri: string): Uint8Array => {
    const file = files[decodeURIComponent(uri.slice(FOLDER.length))];
    if (file === undefined) throw new Error("there is no such file");
    return typeof file === "string" ? Buffer.from(file) : Buffer.from(file.base64, "base64");
  };
  try {
    const rules = parseRules(load(`${FOLDER}schema.sch`), { baseUri: `${FOLDER}schema.sch`, load, phase });
    const { valid, errors } = rules.validate(load(FOLDER + document), { baseUri: FOLDER + document, load });
    const failure = errors.find(
      ({ details }) => !["failed-assert", "successful-report"].includes(details?.reason ?? ""),
    );
    if (failure) return `failure: ${failure.message}`;
    return valid ? "valid" : "invalid";
  } catch (error) {
    return error instanceof SchemaError ? `error: ${error.message}` : `threw: ${error}`;
  }
}

/** Runs the cases of one .jsonl file, and records for each why it failed, or null. */
export function runSchematronCases(file: string, record: Recorder): void {
  for (const testCase of readCases(file) as Case[]) {
    const expected = DEPARTURES[testCase.id] ?? testCase.expect;
    if (expected !== testCase.expect) {
      console.log(`${testCase.id} is held to "${expected}", not "${testCase.expect}"`);
    }
    const verdict = verdictOn(testCase);
    record(testCase.id, verdict.split(":")[0] === expected ? null : `expected ${expected}, got ${verdict}`);
  }
}
