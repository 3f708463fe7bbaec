import {
  type Datatype,
  DatatypeDefinitionError,
  type DatatypeLibraryCollection,
  defineLibrary,
  messageOf,
  type XsdOptions,
} from "../datatypes/internal";
import { isFileUri, type Loader, toUri } from "../node/internal";
import { resolveUri } from "../xml/internal";
import { type NamedType, type Reading, readSchemas, type XsdFile } from "../xsd/internal";
import { Failure } from "./failure";
import { fileNameOf, shortNameOf } from "./paths";

function openGiven(path: string, load: Loader): XsdFile {
  if (path === "-") throw new Failure("A schema document must be a file, not standard input");
  try {
    return load(toUri(path));
  } catch (error) {
    throw new Failure(`Cannot read the file: ${messageOf(error)}`, { file: path });
  }
}

/** What a catalog maps a namespace to. A namespace is only a name, so it is never opened as a file itself. */
function lookUpNamespace(namespace: string, load: Loader): XsdFile[] {
  const uri = resolveUri(namespace, undefined);
  if (uri === undefined || isFileUri(uri)) return [];
  try {
    const file = load(namespace);
    return /\.xsd$/i.test(file.uri) ? [file] : [];
  } catch {
    return [];
  }
}

/** What to call a schema document: the path that the user gave, if it is one of those. */
export function schemaNameOf(uri: string | undefined, paths: readonly string[]): string {
  return paths.find((path) => fileNameOf(uri, path) === path) ?? shortNameOf(uri ?? "");
}

/** A reading for each path. The files meet each other's imports. Throws `Failure`. */
export function readTypeFiles(paths: readonly string[], load: Loader, options: XsdOptions): Reading[] {
  const files = paths.map((path) => openGiven(path, load));
  try {
    return readSchemas(files, options, { load, offer: (namespace) => lookUpNamespace(namespace, load) });
  } catch (error) {
    if (!(error instanceof DatatypeDefinitionError)) throw error;
    const { message, uri, line, column } = error;
    const reason = message.replace(/ \((line \d+ of )?file:\S*\)$/, "");
    throw new Failure(reason, {
      file: uri === undefined ? undefined : schemaNameOf(uri, paths),
      line,
      column,
    });
  }
}

/**
 * Files of one namespace share a library. Those of none join the built-in library, whose URI is "" too. A later
 * file's type replaces an earlier one, and an imported type replaces none. Gives the URIs that only imports brought.
 */
export function registerReadings(
  collection: DatatypeLibraryCollection,
  readings: readonly Reading[],
): string[] {
  const tables = new Map<string, Map<string, Datatype>>();
  function tableOf(uri: string): Map<string, Datatype> {
    const known = tables.get(uri);
    if (known) return known;
    const library = collection.hasUri(uri) ? collection.getLibrary(uri) : undefined;
    const table = new Map(library?.listDatatypes().map((name) => [name, library.createDatatype(name)]));
    tables.set(uri, table);
    return table;
  }
  const imported: NamedType[] = [];
  for (const { targetNamespace, types } of readings) {
    const table = tableOf(targetNamespace);
    for (const type of types) {
      if (type.namespaceUri === targetNamespace) table.set(type.name, type);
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
