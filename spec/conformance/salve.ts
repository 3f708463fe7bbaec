import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { convertRNGToPattern } from "salve-annos";
import { registry } from "salve-annos/lib/salve/datatypes";
import validateWithSalve from "../../examples/salve-walk";
import { getXsdLibrary } from "../../lib/datatypes";
import { registerWithSalve } from "../../lib/salve";
import { readCases } from "./cases";
import type { Recorder } from "./cases";

/** salve-annos cannot load xml2rfc's schema, and reads no compact syntax. */
const SCHEMAS = ["docbook/docbook.rng", "tei/tei_all.rng"];

/** Runs salve-annos, with our types, on the documents that declare no entity: it has no DTD reader. */
export async function runSalveRows(folder: string, record: Recorder): Promise<void> {
  registerWithSalve(registry, getXsdLibrary());
  const rows = readCases(join(folder, "expected.jsonl"));
  for (const schema of SCHEMAS.filter((each) => rows.some((row) => row.schema === each))) {
    const { pattern } = await convertRNGToPattern(pathToFileURL(join(folder, schema)));
    for (const { document, replace, valid } of rows.filter((row) => row.schema === schema)) {
      const original = readFileSync(join(folder, document), "utf8");
      if (original.includes("<!ENTITY")) continue;
      const errors = validateWithSalve(
        pattern,
        replace ? original.replace(replace[0], () => replace[1]) : original,
      );
      const failure = errors[0] ?? "it is accepted";
      record(
        `${document} ${JSON.stringify(replace ?? "")}`,
        (errors.length === 0) === valid ? null : failure,
      );
    }
  }
}
