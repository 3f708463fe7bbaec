// Which schemas and rules a document gets.
import { fileNamed, type Phrase, phrase, phraseOf } from "../datatypes/internal";
import { looksLikeRules, readXmlModels } from "../node/internal";
import type { Association, SchemaEntry, Settings } from "./settings";
import type { Problem } from "./verdict";

export interface Prolog {
  readonly uri: string;
  /** The content, anew for each call. It may throw. */
  chunks(): Iterable<string> | Iterable<Uint8Array>;
}

export interface Associations {
  readonly associations: readonly Association[];
  readonly problems: readonly Problem[];
  /** What to say if a document must have a schema, and has none. */
  readonly lack?: Problem;
}

export const associationOf = (uri: string, isConfined?: boolean): Association => ({
  kind: looksLikeRules(uri) ? "rules" : "grammar",
  uri,
  isConfined,
});

const lackOf = (words: Phrase): Problem => ({ severity: "error", reason: "no-schema", words });

function readInstructions(document: Prolog, advice: string): Associations {
  const { models, fault } = readXmlModels(document.chunks(), document.uri);
  const associations: Association[] = [];
  const problems: Problem[] = [];
  for (const { line, column, start, end, ...model } of models) {
    const instruction = { line, column, start, end };
    // A problem without a file is still shown at its instruction.
    const at = { line, column, association: { kind: "grammar", uri: "", instruction } } as const;
    if (model.kind === "broken") {
      problems.push({ severity: "error", reason: "broken-instruction", words: model.reason, ...at });
      continue;
    }
    if (model.kind !== "other") associations.push({ ...model, instruction });
    if (model.slip !== undefined) {
      problems.push({ severity: "warning", reason: "misspelt-instruction", words: model.slip, ...at });
    } else if (model.kind === "other") {
      const words = phrase`"${fileNamed(model.uri)}" is neither RELAX NG nor Schematron, and was not used`;
      problems.push({ severity: "warning", reason: "other-language", words, ...at, isShared: true });
    }
  }
  if (associations.length > 0 || problems.some(({ severity }) => severity === "error")) {
    return { associations, problems };
  }
  if (fault && fault.error.code !== "external-entity") {
    const { error, line, column } = fault;
    const lack = lackOf(
      phrase`No xml-model instruction names a schema before this fault: ${phraseOf(error)}`,
    );
    return { associations, problems, lack: { ...lack, line, column } };
  }
  const named = models.length > 0 ? "no RELAX NG schema and no Schematron rules" : "no schema";
  const lack = lackOf(
    `The document names ${named}; put <?xml-model href="schema.rng"?> before its root, or ${advice}`,
  );
  return { associations, problems, lack };
}

/** `entries` are those whose globs match the document. */
export function findAssociations(
  document: Prolog,
  settings: Settings,
  entries: readonly SchemaEntry[],
): Associations {
  const { given, xmlModel, schemas, syntax } = settings;
  if (!xmlModel) return { associations: given, problems: [] };
  const advice =
    schemas.length > 0 ? 'map it to one under "schemas"' : "give the schema in place of --xml-model";
  const { associations: named, problems, lack } = readInstructions(document, advice);
  const mapped = entries
    .flatMap(({ files, isConfined }) => files.map((uri) => associationOf(uri, isConfined)))
    .filter(({ kind }) => !named.some((each) => each.kind === kind));
  // What the user has given is run anyway, so an instruction that only repeats it needs no right to the file.
  const isNew = ({ kind, uri, phase }: Association): boolean =>
    phase !== undefined || !given.some((each) => each.kind === kind && each.uri === uri);
  return {
    associations: [
      ...given,
      ...named.filter(isNew).map((each) => (syntax && each.kind === "grammar" ? { ...each, syntax } : each)),
      ...mapped,
    ],
    problems,
    lack: mapped.length > 0 ? undefined : lack,
  };
}
