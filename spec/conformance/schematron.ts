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

/** Cases whose stated answer does not follow from their files. They are held to the answer that does. */
const CORRECTIONS: Record<
  string,
  { expect: Case["expect"]; appliesTo(files: string): boolean; why: string }
> = {
  "let-value-element-content-01": {
    expect: "invalid",
    appliesTo: (files) => !files.includes("$foobar"),
    why: "its assertion counts the document's html:p children, of which there are none, and not the variable's",
  },
  "rule-context-pi-01": {
    expect: "valid",
    appliesTo: (files) => !files.includes("<?"),
    why: "its document has no processing instruction for the rule to match",
  },
};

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
      ({ code, message }) => code !== "rule" || /cannot be evaluated/.test(message),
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
    const correction = CORRECTIONS[testCase.id];
    const isCorrected = correction?.appliesTo(JSON.stringify(testCase.files));
    const expected = isCorrected ? correction.expect : testCase.expect;
    if (isCorrected) console.log(`${testCase.id} is held to "${expected}": ${correction.why}`);
    const verdict = verdictOn(testCase);
    record(testCase.id, verdict.split(":")[0] === expected ? null : `expected ${expected}, got ${verdict}`);
  }
}
