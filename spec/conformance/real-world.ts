import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { loadSchema } from "../../lib/node";
import type { Schema, ValidationError } from "../../lib/validator";
import { readCases, type Recorder } from "./cases";
import { inPieces } from "./relaxng";

interface Row {
  schema: string;
  document: string;
  replace?: [string, string];
  valid: boolean;
  firstErrorLine?: number;
}

/** Jing gives the line on which a tag ends, and we the place of the fault within the tag. */
function lineOfTagEnd(text: string, { line, column }: ValidationError): number {
  const rest = text
    .split(/\r\n?|\n/)
    .slice(line - 1)
    .join("\n")
    .slice(column - 1);
  const tag = /^(?:[^"'<>]|^<|"[^"]*"|'[^']*')*>/.exec(rest)?.[0] ?? "";
  return line + tag.split("\n").length - 1;
}

async function judge(row: Row, schema: Schema, folder: string): Promise<string | null> {
  let text = readFileSync(join(folder, row.document), "utf8");
  if (row.replace) text = text.replace(row.replace[0], () => row.replace![1]);
  const { valid, errors } = schema.validate(text);
  if (valid !== row.valid) {
    return valid ? "accepted an invalid document" : `line ${errors[0].line}: ${errors[0].message}`;
  }
  if (
    row.firstErrorLine !== undefined &&
    ![errors[0].line, lineOfTagEnd(text, errors[0])].includes(row.firstErrorLine)
  ) {
    return `the first error is at line ${errors[0].line}, not ${row.firstErrorLine}: ${errors[0].message}`;
  }
  const summary = (list: ValidationError[], withPlace: boolean) =>
    list
      .map(
        ({ code, path, line, column, message }) =>
          `${code} ${path} ${withPlace ? [line, column, message] : ""}`,
      )
      .join();
  const streamed = await schema.validateStream(inPieces(Buffer.from(text), 509));
  if (summary(streamed.errors, true) !== summary(errors, true)) return "other errors from a stream";
  const dom = new DOMParser({ onError: () => undefined }).parseFromString(text, "text/xml");
  return summary(schema.validate(dom).errors, false) === summary(errors, false)
    ? null
    : "other errors from a DOM";
}

/** Runs the rows of expected.jsonl in the folder, and records for each why it failed, or null. */
export async function runRealWorld(folder: string, record: Recorder): Promise<void> {
  const schemas = new Map<string, Schema>();
  const rows: Row[] = readCases(join(folder, "expected.jsonl"));
  for (const [index, row] of rows.entries()) {
    let failure: string | null;
    try {
      if (!schemas.has(row.schema)) {
        schemas.set(row.schema, loadSchema(join(folder, row.schema), { checkIds: false }));
      }
      failure = await judge(row, schemas.get(row.schema)!, folder);
    } catch (error) {
      failure = `threw ${error}`;
    }
    record(`row ${index + 1}: ${row.document} against ${row.schema}`, failure);
  }
}
