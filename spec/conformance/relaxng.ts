import { parseSchema, type Schema, SchemaError } from "../../lib/validator";
import { readCases, type Recorder } from "./cases";

interface Case {
  id: string;
  syntax: "xml" | "compact";
  legal: boolean;
  schema: string;
  resources?: Record<string, string>;
  documents?: { xml: string; valid: boolean }[];
}

const FOLDER = "file:///case/";

export function* inPieces(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

function parse({ schema, syntax, resources = {} }: Case): Schema {
  const load = (uri: string): string => {
    const path = decodeURIComponent(uri.slice(FOLDER.length));
    if (!Object.hasOwn(resources, path)) throw new Error("there is no such resource");
    return resources[path];
  };
  const parsed = parseSchema(schema, { syntax, baseUri: `${FOLDER}main-schema`, load, checkIds: false });
  // A library that is missing shows only when the schema is first used.
  parsed.isValid("<probe/>");
  return parsed;
}

async function judge(testCase: Case): Promise<string | null> {
  let schema: Schema;
  try {
    schema = parse(testCase);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return testCase.legal ? `refused a legal schema: ${error.message}` : null;
  }
  if (!testCase.legal) return "accepted an illegal schema";
  for (const { xml, valid } of testCase.documents ?? []) {
    const result = schema.validate(xml);
    if (result.valid !== valid) {
      return `${xml}: ${result.errors[0]?.message ?? "accepted an invalid document"}`;
    }
    if (schema.isValid(xml) !== valid) return `${xml}: isValid and validate disagree`;
    for (const size of [1, 7]) {
      const streamed = await schema.validateStream(inPieces(Buffer.from(xml), size));
      if (streamed.valid !== valid) return `${xml}: another verdict in pieces of ${size} bytes`;
    }
  }
  return null;
}

/** Runs the cases of one .jsonl file, and records for each why it failed, or null. */
export async function runRelaxNgCases(file: string, record: Recorder): Promise<void> {
  for (const testCase of readCases(file) as Case[]) {
    record(testCase.id, await judge(testCase).catch((error) => `threw ${error}`));
  }
}
