import type { DatatypeLibraryCollection } from "../collection";
import { type Chunks, isBytes, readChunks } from "../text/chunks";
import type { Automaton } from "./engine/automaton";
import { Validation, type ValidationSettings } from "./engine/validation";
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

export function createSchema(
  automaton: Automaton,
  types: TypeTable,
  datatypes: DatatypeLibraryCollection,
  settings: ValidationSettings,
): Schema {
  const { limits, checkIds } = settings;

  function begin(maxErrors: number, options: DocumentOptions | undefined): Validation {
    if (types.bindAll()) automaton.forget();
    return new Validation(automaton, { limits, checkIds, maxErrors, baseUri: options?.baseUri });
  }

  function run(validation: Validation, document: unknown): ValidationResult {
    if (isDomNode(document)) return validation.readDom(document);
    if (typeof document !== "string" && !isBytes(document)) {
      throw new TypeError("A document must be a string of XML, a Uint8Array, or a DOM document or element");
    }
    validation.write(document);
    return validation.end();
  }

  return {
    datatypes,
    isValid: (document, options) => run(begin(0, options), document).valid,
    validate: (document, options) => run(begin(settings.maxErrors, options), document),
    async validateStream(chunks, options) {
      const validation = begin(settings.maxErrors, options);
      const take = (chunk: unknown): boolean => {
        validation.write(chunk);
        return !validation.isOver;
      };
      await readChunks(chunks, take, options?.signal);
      return validation.end();
    },
  };
}
