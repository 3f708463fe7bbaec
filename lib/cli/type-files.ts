import { pathToFileURL } from "node:url";
import { defineLibrary } from "../collection";
import type { DatatypeLibraryCollection } from "../collection";
import type { Datatype } from "../contracts/datatype";
import { DatatypeDefinitionError } from "../contracts/errors";
import { readSimpleTypes } from "../dom";
import { causeOf, readFile } from "../node/files";
import type { SimpleTypeLibrary } from "../xsd/library";
import type { XsdOptions } from "../xsd/options";
import { Failure } from "./failure";
import { fileNameOf } from "./paths";

function readTypeFile(path: string, options: XsdOptions): SimpleTypeLibrary {
  const baseUri = pathToFileURL(path).href;
  try {
    return readSimpleTypes(readFile(baseUri), { ...options, baseUri, load: readFile });
  } catch (error) {
    if (!(error instanceof DatatypeDefinitionError)) {
      throw new Failure(`Cannot read the file: ${causeOf(error)}`, { file: path });
    }
    const { message, uri, line, column } = error;
    throw new Failure(message.replace(/ \((line \d+ of )?file:\S*\)$/, ""), {
      file: fileNameOf(uri, path),
      line,
      column,
    });
  }
}

/** Files of one namespace share a library. Those of none join the built-in library, whose URI is "" too. */
export function registerTypeFiles(
  collection: DatatypeLibraryCollection,
  paths: readonly string[],
  options: XsdOptions,
): void {
  for (const path of paths) {
    const library = readTypeFile(path, options);
    const { uri } = library;
    const types = new Map<string, Datatype>();
    for (const each of collection.hasUri(uri) ? [collection.getLibrary(uri), library] : [library]) {
      for (const name of each.listDatatypes()) types.set(name, each.createDatatype(name));
    }
    collection.register(defineLibrary(uri, types), { replace: true });
  }
}
