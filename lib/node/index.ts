import { pathToFileURL } from "node:url";
import { parseSchema, type Schema, SchemaError, type SchemaOptions } from "../validator";
import { syntaxByExtension } from "../validator/syntax/files";
import { readFile } from "./files";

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
