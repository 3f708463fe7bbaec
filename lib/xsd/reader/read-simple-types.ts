import { defineLibrary, type SimpleTypeLibrary, type XsdOptions } from "../../datatypes/internal";
import type { XsdSource } from "./parse-xsd";
import { type Reading, readSchemas } from "./read-schemas";

/** The options of `readXsd` and `readSimpleTypes`. */
export interface ReadOptions extends XsdOptions {
  /** The URI of the library of the target namespace's types; by default that namespace. */
  readonly uri?: string;
  /** The document's own URI, against which includes and imports are resolved. */
  readonly baseUri?: string;
  /** Gives an included or imported document. Nothing is read without it. With `uri`, references go on from there. */
  readonly load?: (uri: string) => XsdSource | { readonly uri: string; readonly content: XsdSource };
}

/** `uri` is that of the library of the main document's types. */
export function readOne(xsd: XsdSource, options: ReadOptions): { reading: Reading; uri: string } {
  const { uri, baseUri, load, ...xsdOptions } = options;
  const [reading] = readSchemas([{ uri: baseUri, content: xsd }], xsdOptions, { load });
  return { reading, uri: uri ?? reading.targetNamespace };
}

/**
 * A library of the named simple types in a schema document's target namespace. Complex types are ignored.
 * Throws `DatatypeDefinitionError`, with a line number, for an illegal simple type.
 */
export function readSimpleTypes(xsd: XsdSource, options: ReadOptions = {}): SimpleTypeLibrary {
  const { reading, uri } = readOne(xsd, options);
  const own = reading.types.filter((type) => type.namespaceUri === reading.targetNamespace);
  const library = defineLibrary(uri, new Map(own.map((type) => [type.name, type])));
  return library as SimpleTypeLibrary;
}
