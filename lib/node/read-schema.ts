import { phrase, phraseOf, say, withDetails } from "../datatypes/internal";
import { parseSchema, type Schema, SchemaError, type SchemaOptions } from "../validator";
import { syntaxByExtension } from "../validator/internal";
import type { File, Loader } from "./loader";

/** The main file of a schema or of rules. Throws `SchemaError`. */
export function openSchemaFile(uri: string, load: Loader): File {
  try {
    return load(uri);
  } catch (error) {
    const { cause = error } = error as Error;
    const words = phrase`Cannot read the schema: ${phraseOf(error)}`;
    throw withDetails(new SchemaError(say(words), { uri }, cause), { reason: "cannot-load", phrase: words });
  }
}

/** Parses a schema from its main file, with `loader` for the others. Throws `SchemaError`. */
export function parseSchemaFile({ uri, content }: File, loader: Loader, options: SchemaOptions): Schema {
  const { baseUri = uri, syntax = syntaxByExtension(uri), load = loader } = options;
  return parseSchema(content, { ...options, baseUri, syntax, load });
}
