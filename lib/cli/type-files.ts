import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { defineLibrary } from "../collection";
import type { DatatypeLibraryCollection } from "../collection";
import type { Datatype } from "../contracts/datatype";
import { DatatypeDefinitionError } from "../contracts/errors";
import { readSimpleTypes } from "../dom";
import type { SimpleTypeLibrary } from "../xsd/library";
import type { XsdOptions } from "../xsd/options";
import { Failure } from "./failure";
import { causeOf } from "./input";
import { fileNameOf } from "./paths";

function load(uri: string): Uint8Array {
  if (!uri.startsWith("file:")) throw new Error("nothing is read from the network; refer to a local copy");
  try {
    return readFileSync(fileURLToPath(uri));
  } catch (cause) {
    throw new Error(causeOf(cause), { cause });
  }
}

function readTypeFile(path: string, options: XsdOptions): SimpleTypeLibrary {
  const baseUri = pathToFileURL(path).href;
  try {
    return readSimpleTypes(load(baseUri), { ...options, baseUri, load });
  } catch (error) {
    if (!(error instanceof DatatypeDefinitionError))
      throw new Failure(`Cannot read the file: ${causeOf(error)}`, { file: path });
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
