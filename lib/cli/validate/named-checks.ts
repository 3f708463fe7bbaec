// The schemas and rules that documents name in xml-model instructions.
import { messageOf, quote } from "../../datatypes/internal";
import { type File, Kept, type Loader, readXmlModels, type XmlModel } from "../../node/internal";
import type { Rules } from "../../schematron";
import type { Schema } from "../../validator";
import type { Arguments } from "../call/arguments";
import type { DocumentSource } from "./document-source";
import { Failure } from "../call/failure";
import { withFlagsAndPaths } from "../flags";
import { looksLikeSchema } from "./given-checks";
import { shortNameOf } from "../io/paths";
import type { Reach } from "./reach";
import { asFailure, checkPhase, parseGrammar, parseRuleSet, type SchemaInput } from "./schemas";
import type { Settings } from "./settings";
import type { Checks } from "./verdict";

/** Of the source of the schemas, and again of the rules, that stay loaded. */
const KEPT_BYTES = 8_000_000;

type Model = Extract<XmlModel, { kind: "grammar" | "rules" }>;

interface Loaded<Value> {
  readonly outcome: Value | Failure;
  /** The allowed folders differ by document, so each must be able to reach these. */
  readonly paths: readonly (string | undefined)[];
}

/** Loads each schema once for all the documents that name it. */
export class NamedChecks {
  private readonly grammars = new Kept<Loaded<Schema>>(KEPT_BYTES);
  private readonly rules = new Kept<Loaded<Rules>>(KEPT_BYTES);

  constructor(
    private readonly args: Arguments,
    private readonly settings: Settings,
    private readonly reach: Reach,
    private readonly notes: Set<string>,
  ) {}

  /** `given` and what the document names. Throws `Failure`. */
  async checksFor(source: DocumentSource, given: Checks): Promise<Checks> {
    const { args, settings } = this;
    const grammars = new Set(given.grammars);
    const rules = new Set(given.rules);
    const models = this.modelsOf(source);
    const namesRulesIn = (uri: string): boolean =>
      models.some((each) => each.kind === "rules" && each.uri === uri);
    for (const model of models) {
      const isCompact = model.kind === "grammar" && (args.isCompact || model.syntax === "compact");
      const syntax = isCompact ? "compact" : undefined;
      if (model.kind === "grammar") {
        const parse = (input: SchemaInput): Schema => parseGrammar({ ...input, syntax }, settings);
        grammars.add(await this.once(this.grammars, syntax, model, source, parse));
        if (!args.has("schematron") || namesRulesIn(model.uri)) continue;
      }
      const phase = model.kind === "rules" && !args.has("phase") ? model.phase : undefined;
      const parse = (input: SchemaInput): Promise<Rules> =>
        parseRuleSet({ ...input, syntax }, phase, settings);
      rules.add(await this.once(this.rules, phase, model, source, parse));
    }
    checkPhase([...rules]);
    return { grammars: [...grammars], rules: [...rules] };
  }

  private modelsOf(source: DocumentSource): Model[] {
    const { models, fault } = readXmlModels(source.chunks(), source.uri);
    const usable: Model[] = [];
    for (const model of models) {
      if (model.kind === "broken") throw new Failure(model.reason, placeOf(model, source));
      if (model.kind !== "other") usable.push(model);
      else this.notes.add(`${shortNameOf(model.uri)} is neither RELAX NG nor Schematron, and was not used`);
    }
    if (usable.length > 0) return usable;
    const file = source.name;
    if (looksLikeSchema(file)) {
      throw new Failure("With --xml-model each document names its own schemas; give no schema", { file });
    }
    if (fault && fault.error.code !== "external-entity") {
      const message = `No xml-model instruction names a schema before this fault: ${fault.error.message}`;
      throw new Failure(message, placeOf(fault, source));
    }
    const problem =
      models.length > 0 ? "names no RELAX NG schema and no Schematron rules" : "names no schema";
    const advice =
      'put <?xml-model href="schema.rng"?> before its root, or give the schema in place of --xml-model';
    throw new Failure(`The document ${problem}; ${advice}`, { file });
  }

  private async once<Value>(
    kept: Kept<Loaded<Value>>,
    variant: string | undefined,
    model: Model,
    source: DocumentSource,
    parse: (input: SchemaInput) => Value | Promise<Value>,
  ): Promise<Value> {
    const { gate } = this.reach;
    const key = `${model.uri} ${variant ?? ""}`;
    // A failure may come from a refusal, so it holds only for the same folders.
    const keyOfFailure = `${key} ${gate.folders.join()}`;
    let known = kept.get(key);
    if (!known?.paths.every((path) => gate.stillAllows(path))) known = kept.get(keyOfFailure);
    if (known === undefined) {
      const paths: (string | undefined)[] = [];
      let bytes = 0;
      const load: Loader = (uri, hints) => {
        const { file, allowedPath } = gate.open(uri, hints);
        paths.push(allowedPath);
        bytes += file.content.length;
        return file;
      };
      const file = openModel(model, source, load);
      try {
        known = { outcome: await parse({ file, load }), paths };
        kept.set(key, known, bytes);
      } catch (error) {
        const failure = asFailure(error);
        if (!(failure instanceof Failure)) throw failure;
        known = { outcome: failure, paths };
        kept.set(keyOfFailure, known, 0);
      }
    }
    if (known.outcome instanceof Failure) throw known.outcome;
    return known.outcome;
  }
}

function placeOf(
  { line, column }: { line: number; column: number },
  source: DocumentSource,
): Failure["place"] {
  return { file: source.name, line, column };
}

function openModel(model: Model, source: DocumentSource, load: Loader): File {
  try {
    return load(model.uri);
  } catch (error) {
    const message = `Cannot load ${quote(model.uri, 300)}: ${messageOf(error)}`;
    throw new Failure(withFlagsAndPaths(message), placeOf(model, source));
  }
}
