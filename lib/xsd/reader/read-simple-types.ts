import { defineLibrary, type SimpleTypeLibrary, type XsdOptions } from "../../datatypes/internal";
import type { XsdSource } from "./parse-xsd";
import { readSchemas } from "./read-schemas";

/** The options of `readSimpleTypes`. */
export interface ReadOptions extends XsdOptions {
  /** The URI of the library; by default the targetNamespace. */
  readonly uri?: string;
  /** The document's own URI, against which includes and imports are resolved. */
  readonly baseUri?: string;
  /** Gives an included or imported document. Nothing is read without it. With `uri`, references go on from there. */
  readonly load?: (uri: string) => XsdSource | { readonly uri: string; readonly content: XsdSource };
}

/**
 * A library of the named simple types in a schema document's target namespace. Complex types are ignored.
 * Throws `DatatypeDefinitionError`, with a line number, for an illegal simple type.
 */
export function readSimpleTypes(xsd: XsdSource, options: ReadOptions = {}): SimpleTypeLibrary {
  const { uri, baseUri, load, ...xsdOptions } = options;
  const [{ targetNamespace, types }] = readSchemas([{ uri: baseUri, content: xsd }], xsdOptions, { load });
  const own = types.filter((type) => type.namespaceUri === targetNamespace);
  const library = defineLibrary(uri ?? targetNamespace, new Map(own.map((type) => [type.name, type])));
  return library as SimpleTypeLibrary;
}
