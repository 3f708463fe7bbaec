// Loading the grammars and rules of `validate`, whoever names them.
import type { File, Loader } from "../node/loader";
import { parseSchemaFile } from "../node/read-schema";
import { type Schema, SchemaError } from "../validator";
import { internalsOf } from "../validator/schema";
import { syntaxByExtension } from "../validator/syntax/files";
import { Failure } from "./failure";
import { withFlagsAndPaths } from "./flags";
import { fileNameOf } from "./paths";
import type { Settings } from "./settings";
import type { RuleSet } from "./verdict";

/** A schema's main file, and the means to read the others. */
export interface SchemaInput {
  readonly file: File;
  readonly load: Loader;
  /** Set where it is known apart from the file's name. */
  readonly syntax?: "compact";
}

/** A `SchemaError` as the command reports it; any other error as it is. `given` is the user's path to the schema. */
export function asFailure(error: unknown, given = ""): unknown {
  if (!(error instanceof SchemaError)) return error;
  const { reason, uri, line, column } = error;
  return new Failure(withFlagsAndPaths(reason), { file: fileNameOf(uri, given), line, column });
}

/** Throws `SchemaError`, also for a datatype library that is lacking. */
export function parseGrammar({ file, load, syntax }: SchemaInput, settings: Settings): Schema {
  const schema = parseSchemaFile(file, load, { ...settings.schemaOptions, syntax });
  internalsOf(schema);
  return schema;
}

/**
 * Rules keep their loader for `document()`, whose argument a document can choose. So once they are parsed,
 * `guardedLoad` takes the place of the loader that read them. Throws `SchemaError`.
 */
export async function parseRuleSet(
  { file, load, syntax }: SchemaInput,
  phase: string | undefined,
  guardedLoad: Loader,
  { ruleLimits: limits, maxErrors }: Settings,
): Promise<RuleSet> {
  const { parseRules } = await import("./pending.js" /* ../schematron/index.js */);
  let current = load;
  const rules = parseRules(file.content, {
    baseUri: file.uri,
    load: (uri) => current(uri),
    syntax: syntax ?? syntaxByExtension(file.uri),
    phase,
    limits,
    maxErrors,
  });
  current = guardedLoad;
  return rules;
}
