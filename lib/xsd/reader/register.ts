import { type Datatype, type DatatypeLibraryCollection, defineLibrary } from "../../datatypes/internal";
import type { NamedType, Reading } from "./read-schemas";

/**
 * Files of one namespace share a library. Those of none join the built-in library, whose URI is "" too. A later
 * file's type replaces an earlier one, and an imported type replaces none. Gives the URIs that only imports brought.
 */
export function registerReadings(
  collection: DatatypeLibraryCollection,
  readings: readonly Reading[],
  uriFor: (namespace: string) => string = (namespace) => namespace,
): string[] {
  const tables = new Map<string, Map<string, Datatype>>();
  function tableOf(namespace: string): Map<string, Datatype> {
    const uri = uriFor(namespace);
    const known = tables.get(uri);
    if (known) return known;
    const library = collection.hasUri(uri) ? collection.getLibrary(uri) : undefined;
    const table = new Map(library?.listDatatypes().map((name) => [name, library.createDatatype(name)]));
    tables.set(uri, table);
    return table;
  }
  const imported: NamedType[] = [];
  for (const { ownNamespaces, types } of readings) {
    for (const namespace of ownNamespaces) tableOf(namespace);
    for (const type of types) {
      if (ownNamespaces.has(type.namespaceUri)) tableOf(type.namespaceUri).set(type.name, type);
      else imported.push(type);
    }
  }
  const ownCount = tables.size;
  for (const type of imported) {
    const table = tableOf(type.namespaceUri);
    if (!table.has(type.name)) table.set(type.name, type);
  }
  for (const [uri, table] of tables) collection.register(defineLibrary(uri, table), { replace: true });
  return [...tables.keys()].slice(ownCount);
}
