import type { DatatypeLibraryCollection } from "../collection";
import { type Chunks, isBytes, readChunks } from "../text/chunks";
import type { Automaton } from "./engine/automaton";
import { DocumentRun, type RunSettings } from "./document-run";
import type { ValidationResult } from "./errors";
import type { TypeTable } from "./patterns/datatypes";
import { type DomNode, isDomNode } from "../xml/dom";

/** A document: XML as text or bytes, or a DOM document or element. */
export type XmlDocument = string | Uint8Array | DomNode;

/** Options for one document. */
export interface DocumentOptions {
  /** The document's URI, for datatypes that ask their context for it. */
  readonly baseUri?: string;
}

/** Options for a document that arrives in chunks. */
export interface StreamOptions extends DocumentOptions {
  /** Stops the reading; the promise is then rejected with the signal's reason. */
  readonly signal?: AbortSignal;
}

/**
 * A RELAX NG schema, for any number of documents, also at the same time. Each method throws `SchemaError`
 * if the schema names a datatype library that `datatypes` still lacks.
 */
export interface Schema {
  /** Where the schema looks its datatypes up. Libraries may be registered here after parsing. */
  readonly datatypes: DatatypeLibraryCollection;
  /** The verdict alone: stops at the first error, and builds no message. */
  isValid(document: XmlDocument, options?: DocumentOptions): boolean;
  /** The verdict and the errors. A document that is not well-formed is invalid. */
  validate(document: XmlDocument, options?: DocumentOptions): ValidationResult;
  /** `validate` for a document of any size. What the source of the chunks throws is passed on. */
  validateStream(chunks: Chunks, options?: StreamOptions): Promise<ValidationResult>;
}

/** What the package's other parts need of a schema. */
export interface SchemaInternals {
  readonly automaton: Automaton;
  readonly settings: RunSettings;
}

const internals = new WeakMap<Schema, () => SchemaInternals>();

/** Binds the schema's datatypes first, so it throws `SchemaError` as validating does. */
export function internalsOf(schema: Schema): SchemaInternals {
  const prepare = internals.get(schema);
  if (prepare === undefined) throw new TypeError("Expected a schema, as parseSchema or loadSchema gives it");
  return prepare();
}

export function createSchema(
  automaton: Automaton,
  types: TypeTable,
  datatypes: DatatypeLibraryCollection,
  settings: RunSettings,
): Schema {
  const { limits, checkIds } = settings;

  function prepare(): SchemaInternals {
    if (types.bindAll()) automaton.forget();
    return { automaton, settings };
  }

  function begin(maxErrors: number, options: DocumentOptions | undefined): DocumentRun {
    prepare();
    return new DocumentRun(automaton, { limits, checkIds, maxErrors, baseUri: options?.baseUri });
  }

  function judge(run: DocumentRun, document: unknown): ValidationResult {
    if (isDomNode(document)) return run.readDom(document);
    if (typeof document !== "string" && !isBytes(document)) {
      throw new TypeError("A document must be a string of XML, a Uint8Array, or a DOM document or element");
    }
    run.write(document);
    return run.end();
  }

  const schema: Schema = {
    datatypes,
    isValid: (document, options) => judge(begin(0, options), document).valid,
    validate: (document, options) => judge(begin(settings.maxErrors, options), document),
    async validateStream(chunks, options) {
      const run = begin(settings.maxErrors, options);
      const take = (chunk: unknown): boolean => {
        run.write(chunk);
        return !run.isOver;
      };
      await readChunks(chunks, take, options?.signal);
      return run.end();
    },
  };
  internals.set(schema, prepare);
  return schema;
}
