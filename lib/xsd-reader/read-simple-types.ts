import { defineLibrary } from "../collection";
import { BuiltIns } from "../xsd/built-ins";
import type { SimpleTypeLibrary } from "../xsd/library";
import { resolveDialect } from "../xsd/options";
import type { XsdOptions } from "../xsd/options";
import type { XsdType } from "../xsd/xsd-type";
import { parseXsd } from "./parse-xsd";
import type { XsdSource } from "./parse-xsd";
import { SchemaDocument } from "./schema-document";
import { SchemaSet } from "./schema-set";
import { TypeBuilder } from "./type-builder";

/** The options of `readSimpleTypes`. */
export interface ReadOptions extends XsdOptions {
  /** The URI of the library; by default the targetNamespace. */
  readonly uri?: string;
  /** The document's own URI, against which includes and imports are resolved. */
  readonly baseUri?: string;
  /** Gives an included or imported document. Nothing is read without it. */
  readonly load?: (uri: string) => XsdSource;
}

/**
 * A library of the named simple types in a schema document's target namespace. Complex types are ignored.
 * Throws `DatatypeDefinitionError`, with a line number, for an illegal simple type.
 */
export function readSimpleTypes(xsd: XsdSource, options: ReadOptions = {}): SimpleTypeLibrary {
  const { uri, baseUri, load, ...xsdOptions } = options;
  const { root, isXml11 } = parseXsd(xsd, baseUri, resolveDialect(xsdOptions).limits);
  const nameRules = xsdOptions.nameRules ?? (isXml11 ? "fifth" : undefined);
  const builtIns = BuiltIns.of(resolveDialect({ ...xsdOptions, nameRules }));
  const main = new SchemaDocument(root, baseUri, builtIns);
  const schemas = new SchemaSet(main, builtIns, load);
  const builder = new TypeBuilder(schemas, builtIns);
  const types = new Map<string, XsdType>();
  for (const declaration of [...schemas.named.values(), ...schemas.anonymous]) {
    const type = builder.typeOf(declaration);
    if (type.name !== null && type.namespaceUri === main.targetNamespace) types.set(type.name, type);
  }
  return defineLibrary(uri ?? main.targetNamespace, types) as SimpleTypeLibrary;
}
