import { messageOf } from "../datatypes/internal";
import { Kept } from "../node/internal";
import type { Rules } from "../schematron";
import { parseSchema, type Schema, SchemaError } from "../validator";
import { internalsOf, syntaxByExtension } from "../validator/internal";
import type { LoadedFile } from "../xml/internal";
import type { Association } from "./associations";
import { Reading, type Stamps } from "./files";
import type { Workspace } from "./workspace";

/** Of the source of the schemas, and again of the rules, that stay loaded. */
const KEPT_BYTES = 8_000_000;
/** What an entry counts for at least, so that the failures of a path being typed do not pile up. */
const LEAST_BYTES = 50_000;

export interface Compiled<Value> {
  readonly outcome: Value | SchemaError;
  readonly stamps: Stamps;
}

/** Loads each schema once, and again when one of its files has changed. */
export class Schemas {
  private readonly grammars = new Kept<Compiled<Schema>>(KEPT_BYTES);
  private readonly ruleSets = new Kept<Compiled<Rules>>(KEPT_BYTES);

  constructor(private readonly workspace: Workspace) {}

  /** `owner` is the document that the association is for. */
  grammar(association: Association, owner: string): Compiled<Schema> {
    return this.once(this.grammars, association, owner, ({ uri, content }, { load }) => {
      const syntax = association.syntax ?? syntaxByExtension(uri);
      const schema = parseSchema(content, { baseUri: uri, syntax, load });
      internalsOf(schema);
      return schema;
    });
  }

  async rules(association: Association, owner: string): Promise<Compiled<Rules>> {
    const { parseRules } = await import("../schematron/index.js");
    return this.once(this.ruleSets, association, owner, ({ uri, content }, reading) => {
      const { phase, syntax = syntaxByExtension(uri) } = association;
      const rules = parseRules(content, {
        baseUri: uri,
        syntax,
        phase,
        load: (other) => reading.load(other),
      });
      // From here on the loader serves document(), whose argument a document can choose.
      reading.loader = this.workspace.guardedLoader(owner);
      return rules;
    });
  }

  private once<Value>(
    kept: Kept<Compiled<Value>>,
    { uri, syntax, phase, instruction }: Association,
    owner: string,
    parse: (file: LoadedFile, reading: Reading) => Value,
  ): Compiled<Value> {
    const { workspace } = this;
    const key = JSON.stringify([uri, syntax, phase, !instruction, workspace.foldersFor(owner)]);
    const known = kept.get(key);
    if (known && !workspace.files.haveChanged(known.stamps)) return known;
    const reading = new Reading(
      workspace.files,
      instruction ? workspace.guardedLoader(owner) : workspace.openLoader,
    );
    let outcome: Value | SchemaError;
    let bytes = LEAST_BYTES;
    try {
      // A schema that is being edited may not have been saved yet.
      const buffer = uri === owner ? workspace.files.bufferOf(uri) : undefined;
      reading.note(uri);
      const file = buffer === undefined ? reading.load(uri) : { uri, content: buffer };
      bytes += Math.min(file.content.length, KEPT_BYTES / 4);
      outcome = parse(file, reading);
    } catch (error) {
      outcome = error instanceof SchemaError ? error : new SchemaError(messageOf(error), { uri }, error);
    }
    const compiled = { outcome, stamps: reading.stamps };
    kept.set(key, compiled, bytes);
    return compiled;
  }
}
