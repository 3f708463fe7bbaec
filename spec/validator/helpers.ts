import { parseSchema, SchemaError, type SchemaOptions } from "../../lib/validator";

export const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
export const XSD = 'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"';
export const ANYTHING = "start = any any = element * { attribute * { text }*, mixed { any* } }";

export function* cut<Whole extends string | Uint8Array>(whole: Whole, size: number): Generator<Whole> {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size) as Whole;
}

/** Each error as "line:column code path: message". */
export function errorsOf(schema: string, document: string | Uint8Array, options?: SchemaOptions): string[] {
  return parseSchema(schema, options)
    .validate(document)
    .errors.map(({ line, column, code, path, message }) => `${line}:${column} ${code} ${path}: ${message}`);
}

export function withFiles(files: Record<string, string | Uint8Array>): SchemaOptions {
  return {
    baseUri: "file:///s/main",
    load(uri) {
      const content = files[uri.slice("file:///s/".length)];
      if (content === undefined) throw new Error("not found");
      return content;
    },
  };
}

export function refusalOf(schema: string | Uint8Array, options?: SchemaOptions): SchemaError {
  try {
    parseSchema(schema, options);
  } catch (error) {
    if (error instanceof SchemaError) return error;
    throw error;
  }
  throw new Error("The schema was accepted");
}
