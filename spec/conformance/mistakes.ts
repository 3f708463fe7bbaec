import { dirname, join } from "node:path";
import { loadSchema } from "../../lib/node";
import { seeded } from "../mistakes/edits";
import { ANY, samplesOf, TWO } from "../mistakes/samples";
import { readCases, type Recorder } from "./cases";

const EDITS_OF_A_KIND = 20;
/** The least share of edited documents that must get one error for each edit. */
const leastShare = (kind: string) => ({ [ANY]: 0.97, [TWO]: 0.95 })[kind] ?? 0.9;

/** Edits the valid documents of expected.jsonl's folders, and records for each kind of edit how it fared. */
export function runMistakes(folder: string, record: Recorder): void {
  const rows = readCases(join(folder, "expected.jsonl")).filter(({ valid }) => valid);
  const schemaByFolder = new Map(rows.map(({ document, schema }) => [dirname(document), schema]));
  const outcomes = new Map<string, boolean[]>([[ANY, []]]);
  for (const [documents, schemaFile] of schemaByFolder) {
    const schema = loadSchema(join(folder, schemaFile), { checkIds: false });
    for (const { kind, edits, text } of samplesOf(
      schema,
      join(folder, documents),
      seeded(1),
      EDITS_OF_A_KIND,
    )) {
      const isRight = schema.validate(text).errors.length === edits.length;
      for (const key of kind === TWO ? [kind] : [kind, ANY]) {
        outcomes.set(key, [...(outcomes.get(key) ?? []), isRight]);
      }
    }
  }
  for (const [kind, results] of outcomes) {
    const right = results.filter(Boolean).length;
    const isEnough = right / results.length >= leastShare(kind);
    record(kind, isEnough ? null : `only ${right} of ${results.length} gave one error for each edit`);
  }
}
