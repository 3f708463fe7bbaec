// The schema and the rules that the call itself names.
import { type File, type Gate, openSchemaFile, toUri } from "../../node/internal";
import type { Rules } from "../../schematron";
import type { Schema } from "../../validator";
import type { Arguments } from "../call/arguments";
import { schemaLoaderFor } from "../call/catalogs";
import { looksLikeGlob } from "./documents";
import { Failure } from "../call/failure";
import { asFailure, checkPhase, parseGrammar, parseRuleSet } from "./schemas";
import type { Settings } from "./settings";
import type { Checks } from "./verdict";

export const looksLikeSchema = (path: string): boolean => /\.(rn[gc]|sch)$/i.test(path);
export const looksLikeRules = (path: string): boolean => /\.sch$/i.test(path);

/** Adds what would help, where the schema's place seems to be taken by something else. */
function withAdvice(failure: Failure, schemaPath: string, documents: readonly string[]): Failure {
  const { message, place } = failure;
  if (looksLikeSchema(schemaPath) || place.file !== schemaPath) return failure;
  if (documents.some(looksLikeSchema)) {
    return new Failure(`The arguments seem swapped: the schema comes first. ${message}`, place);
  }
  const isDocument =
    /document given|it is a folder|never read for a RELAX NG schema/.test(message) ||
    (place.line === undefined && looksLikeGlob(schemaPath));
  if (!isDocument) return failure;
  const advice = "Give the schema first, or pass --xml-model to use the schemas that documents name";
  return new Failure(`${message}${/[.?]$/.test(message) ? "" : "."} ${advice}`, place);
}

/** Throws `Failure`. */
export async function loadGivenChecks(
  args: Arguments,
  schemaPath: string | undefined,
  settings: Settings,
  gate: Gate | undefined,
): Promise<Checks> {
  const load = await schemaLoaderFor(args);
  const grammars: Schema[] = [];
  const rules: Rules[] = [];

  /** Rules keep their code lists beside them, and read those with `document()`. */
  function vouchFor(file: File): File {
    gate?.vouchFor(file);
    return file;
  }

  async function addRules(file: File, syntax?: "compact"): Promise<void> {
    const input = { file: vouchFor(file), load: (uri: string) => vouchFor(load(uri)), syntax };
    rules.push(await parseRuleSet(input, undefined, settings));
  }

  if (schemaPath !== undefined) {
    try {
      const file = openSchemaFile(toUri(schemaPath), load);
      const syntax = args.isCompact ? "compact" : undefined;
      if (!looksLikeRules(schemaPath)) grammars.push(parseGrammar({ file, load, syntax }, settings));
      if (args.has("schematron") || grammars.length === 0) await addRules(file, syntax);
    } catch (error) {
      const failure = asFailure(error, schemaPath);
      throw failure instanceof Failure ? withAdvice(failure, schemaPath, args.operands.slice(1)) : failure;
    }
  }
  for (const path of args.values("rules")) {
    try {
      await addRules(openSchemaFile(toUri(path), load));
    } catch (error) {
      throw asFailure(error, path);
    }
  }
  try {
    // Under --xml-model, a document may still bring the rules that have the phase.
    if (schemaPath !== undefined) checkPhase(rules);
  } catch (error) {
    throw asFailure(error, args.values("rules").at(-1) ?? schemaPath);
  }
  return { grammars, rules };
}
