// Loading the grammars and rules of `validate`, whoever names them.
import { type File, type Loader, parseSchemaFile } from "../../node/internal";
import type { Rules } from "../../schematron";
import { NoPhasesError } from "../../schematron/internal";
import { type Schema, SchemaError } from "../../validator";
import { internalsOf, syntaxByExtension } from "../../validator/internal";
import { Failure } from "../call/failure";
import { withFlagsAndPaths } from "../flags";
import { fileNameOf } from "../io/paths";
import type { Settings } from "./settings";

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

/** The rules that run whole because they have no phases, each with its answer to `--phase`. */
const withoutPhases = new WeakMap<Rules, NoPhasesError>();

/**
 * `ownPhase` is that of an xml-model instruction. `load` serves only the rules' includes: `document()` uses the
 * loader that comes with each document.
 */
export async function parseRuleSet(
  { file, load, syntax }: SchemaInput,
  ownPhase: string | undefined,
  { ruleLimits: limits, maxErrors, phase, externalEntities }: Settings,
): Promise<Rules> {
  const { parseRules } = await import("../../schematron/index.js");
  const baseUri = file.uri;
  const options = {
    baseUri,
    load,
    limits,
    maxErrors,
    externalEntities,
    syntax: syntax ?? syntaxByExtension(baseUri),
  };
  try {
    return parseRules(file.content, { ...options, phase: phase ?? ownPhase });
  } catch (error) {
    if (!(error instanceof NoPhasesError) || phase === undefined) throw error;
    const rules = parseRules(file.content, options);
    withoutPhases.set(rules, error);
    return rules;
  }
}

/** A `--phase` that no set of rules has is a mistake. Throws `SchemaError`. */
export function checkPhase(rules: readonly Rules[]): void {
  const errors = rules.map((each) => withoutPhases.get(each));
  const last = errors.at(-1);
  if (last && errors.every(Boolean)) throw last;
}
