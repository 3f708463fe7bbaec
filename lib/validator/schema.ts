import {
  type Chunks,
  type DatatypeLibraryCollection,
  isBytes,
  readChunks,
  withDetails,
  type XPathEngine,
} from "../datatypes/internal";
import { type DomNode, isDomNode, type Load, type Loaded } from "../xml/internal";
import { DocumentRun, type RunSettings } from "./document-run";
import type { Automaton } from "./engine";
import type { ValidationResult } from "./errors";
import type { TypeTable } from "./patterns/datatypes";

/** A document: XML as text or bytes, or a DOM document or element. */
export type XmlDocument = string | Uint8Array | DomNode;

/** Options for one document. */
export interface DocumentOptions {
  /** The document's URI: its references are resolved against it, and datatypes may ask their context for it. */
  readonly baseUri?: string;
  /** Gives the files that `externalEntities` and `xinclude` ask for. Only `validateStream` can wait for a promise. */
  readonly load?: Load<Loaded | PromiseLike<Loaded>>;
  /** Whether to read the external DTD and external entities. */
  readonly externalEntities?: boolean;
  /** Whether to replace `xi:include` elements by what they point to. */
  readonly xinclude?: boolean;
  /** The engine of `relaxng-datatypes/xpath`, for `xpointer()` pointers. */
  readonly xpath?: XPathEngine;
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
  if (prepare === undefined) {
    throw withDetails(new TypeError("Expected a schema, as parseSchema or loadSchema gives it"), {
      reason: "bad-argument",
    });
  }
  return prepare();
}

export function createSchema(
  automaton: Automaton,
  types: TypeTable,
  datatypes: DatatypeLibraryCollection,
  settings: RunSettings,
): Schema {
  function prepare(): SchemaInternals {
    if (types.bindAll()) automaton.forget();
    return { automaton, settings };
  }

  function begin(maxErrors: number, options: StreamOptions = {}, canWait = false): DocumentRun {
    const { baseUri, load, externalEntities, xinclude, xpath, signal } = Object(options) as StreamOptions;
    prepare();
    const reading = { baseUri, load, externalEntities, xinclude, xpath, signal, canWait };
    return new DocumentRun(automaton, { ...settings, maxErrors }, reading);
  }

  function judge(run: DocumentRun, document: unknown): ValidationResult {
    if (isDomNode(document) || typeof document === "string" || isBytes(document)) {
      return run.read(document).finish();
    }
    throw withDetails(
      new TypeError("A document must be a string of XML, a Uint8Array, or a DOM document or element"),
      { reason: "bad-argument" },
    );
  }

  const schema: Schema = {
    datatypes,
    isValid: (document, options) => judge(begin(0, options), document).valid,
    validate: (document, options) => judge(begin(settings.maxErrors, options), document),
    async validateStream(chunks, options) {
      const run = begin(settings.maxErrors, options, true);
      await readChunks(chunks, (chunk) => run.feed(chunk), options?.signal);
      const last = run.feed();
      // The end of a document may wait for a file too, and an abort must end that wait.
      if (typeof last !== "boolean") await readChunks([""], () => last, options?.signal);
      return run.finish();
    },
  };
  internals.set(schema, prepare);
  return schema;
}
