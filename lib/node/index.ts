import { readFileSync, statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseSchema, type Schema, SchemaError, type SchemaOptions } from "../validator";
import { syntaxByExtension } from "../validator/syntax/files";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
};

function readFile(uri: string): Uint8Array {
  if (!uri.startsWith("file:")) {
    throw new Error('nothing is read from the network; refer to a local copy, or pass the option "load"');
  }
  try {
    const path = fileURLToPath(uri);
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error("it is a folder, not a file");
    // A device may never end.
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error("it is a device, not a file");
    return readFileSync(path);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""];
    throw cause === undefined ? error : new Error(cause, { cause: error });
  }
}

/**
 * Reads a schema from a path or a file URL, and the files that it refers to. The extension .rnc means the
 * compact syntax and .rng the XML syntax; with any other, the content decides. Throws `SchemaError`.
 */
export function loadSchema(path: string | URL, options: SchemaOptions = {}): Schema {
  const uri =
    typeof path === "string" && !path.startsWith("file://") ? pathToFileURL(path).href : String(path);
  let source: Uint8Array;
  try {
    source = readFile(uri);
  } catch (error) {
    const { message, cause = error } = error as Error;
    throw new SchemaError(`Cannot read the schema: ${message}`, { uri }, cause);
  }
  const { baseUri = uri, syntax = syntaxByExtension(uri), load = readFile } = options;
  return parseSchema(source, { ...options, baseUri, syntax, load });
}
