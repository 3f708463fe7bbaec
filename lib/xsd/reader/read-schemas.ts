import { BuiltIns, resolveDialect, type XsdOptions, type XsdType } from "../../datatypes/internal";
import { isSimple } from "./components";
import { attempt } from "./errors";
import type { ParsedXsd } from "./parse-xsd";
import { SchemaFiles, type XsdFile, type XsdSupply } from "./schema-files";
import { SchemaSet } from "./schema-set";
import { TypeBuilder } from "./type-builder";

export type NamedType = XsdType & { readonly name: string; readonly namespaceUri: string };

/** One schema document, with all that it includes and imports. */
export interface Reading {
  readonly targetNamespace: string;
  /** The target namespace, and those of the given files that are read as parts of this one. */
  readonly ownNamespaces: ReadonlySet<string>;
  /** The named simple types, in the order of their definitions. */
  readonly types: readonly NamedType[];
  readonly schemas: SchemaSet;
  readonly builder: TypeBuilder;
}

function collect(main: ParsedXsd, files: SchemaFiles, options: XsdOptions): SchemaSet {
  const nameRules = options.nameRules ?? (main.isXml11 ? "fifth" : undefined);
  return new SchemaSet(main, BuiltIns.of(resolveDialect({ ...options, nameRules })), files);
}

function read(schemas: SchemaSet, otherNamespaces: readonly string[]): Reading {
  const builder = new TypeBuilder(schemas);
  const named = schemas.table("type").all().filter(isSimple);
  const types = named.map((each) => builder.typeOf(each) as NamedType);
  // Nothing can refer to these, but an illegal one makes the document illegal.
  for (const component of schemas.anonymous) builder.typeOf(component);
  const { targetNamespace } = schemas.main;
  const ownNamespaces = new Set([targetNamespace, ...otherNamespaces]);
  return { targetNamespace, ownNamespaces, types, schemas, builder };
}

/**
 * A reading for each file, but for one that another includes or redefines: that is read only as its part. The files
 * meet each other's imports. Throws `DatatypeDefinitionError`.
 */
export function readSchemas(given: readonly XsdFile[], options: XsdOptions, supply: XsdSupply): Reading[] {
  const files = new SchemaFiles(supply, resolveDialect(options).limits);
  const mains = new Set(given.map((file) => files.add(file)));
  for (const file of supply.spares ?? []) files.add(file);
  // A part may be illegal by itself, so a fault counts only once the file is known to be no part.
  const wholes = new Map(Array.from(mains, (main) => [main, attempt(() => collect(main, files, options))]));
  const absorbed = new Map<SchemaSet, string[]>();
  // From the last, so that of files which include each other the first remains.
  for (const [main, own] of [...wholes].reverse()) {
    const whole = [...wholes.values()].find(
      (other): other is SchemaSet =>
        other !== own &&
        other instanceof SchemaSet &&
        [...other.parts].some((part) => files.isCopy(part, main)),
    );
    if (!whole) continue;
    wholes.delete(main);
    const namespaces =
      own instanceof SchemaSet ? [own.main.targetNamespace, ...(absorbed.get(own) ?? [])] : [];
    absorbed.set(whole, [...(absorbed.get(whole) ?? []), ...namespaces.filter(Boolean)]);
  }
  let isRevised = false;
  for (const [main, schemas] of wholes) {
    const parts = schemas instanceof SchemaSet ? schemas.revisedParts : [];
    files.revise(parts, main);
    isRevised ||= parts.length > 0 && wholes.size > 1;
  }
  return Array.from(wholes, ([main, schemas]) => {
    if (!(schemas instanceof SchemaSet)) throw schemas;
    // A redefinition holds for those who import the original, too.
    return read(isRevised ? collect(main, files, options) : schemas, absorbed.get(schemas) ?? []);
  });
}
