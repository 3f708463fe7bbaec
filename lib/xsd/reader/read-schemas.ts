import { BuiltIns, resolveDialect, type XsdOptions, type XsdType } from "../../datatypes/internal";
import type { ParsedXsd } from "./parse-xsd";
import { SchemaFiles } from "./schema-files";
import type { XsdFile, XsdSupply } from "./schema-files";
import { SchemaSet } from "./schema-set";
import { TypeBuilder } from "./type-builder";
import type { Origin } from "./type-builder";

export type NamedType = XsdType & { readonly name: string; readonly namespaceUri: string };

/** The simple types of one schema document, and of all that it includes and imports. */
export interface Reading {
  readonly targetNamespace: string;
  /** In the order of their definitions. */
  readonly types: readonly NamedType[];
  /** For these types and all their parts but the built-in ones. A type comes after its parts. */
  readonly origins: ReadonlyMap<XsdType, Origin>;
}

function read(main: ParsedXsd, files: SchemaFiles, options: XsdOptions): Reading {
  const nameRules = options.nameRules ?? (main.isXml11 ? "fifth" : undefined);
  const builtIns = BuiltIns.of(resolveDialect({ ...options, nameRules }));
  const schemas = new SchemaSet(main, builtIns, files);
  const builder = new TypeBuilder(schemas, builtIns);
  const types = Array.from(schemas.named.values(), (each) => builder.typeOf(each) as NamedType);
  // Nothing can refer to these, but an illegal one makes the document illegal.
  for (const declaration of schemas.anonymous) builder.typeOf(declaration);
  return { targetNamespace: schemas.targetNamespace, types, origins: builder.origins };
}

/** A reading for each file. The files meet each other's imports. Throws `DatatypeDefinitionError`. */
export function readSchemas(given: readonly XsdFile[], options: XsdOptions, supply: XsdSupply): Reading[] {
  const files = new SchemaFiles(supply, resolveDialect(options).limits);
  return given.map((file) => files.add(file)).map((main) => read(main, files, options));
}
