import { decodeText, EncodingError } from "../../xml/encoding";
import { quote } from "../../text/quote";
import { isSpace } from "../../text/whitespace";
import { SchemaError } from "../errors";
import { type Limits, pastLimit } from "../limits";
import { isBytes } from "../../text/chunks";
import { readCompactSyntax } from "./compact-syntax";
import type { FileReference, PatternNode, SchemaFile } from "./tree";
import { readXmlSyntax } from "./xml-syntax";

export type Syntax = "xml" | "compact";

/** A schema's own pattern, and that of each file that it refers to, by URI. */
export interface SchemaFiles {
  readonly root: PatternNode;
  readonly byUri: ReadonlyMap<string, PatternNode>;
}

/**
 * Yields each reference whose file it needs and is sent the file's content, so that the same code serves
 * a `load` that answers at once and one that answers later.
 */
export type Loading<Result> = Generator<FileReference, Result, unknown>;

export function syntaxByExtension(name: string): Syntax | undefined {
  return /\.rnc$/i.test(name) ? "compact" : /\.rng$/i.test(name) ? "xml" : undefined;
}

/** Byte-order marks, and the zeros of UTF-16, are passed over. */
function firstCharacter(source: string | Uint8Array): string {
  for (let i = 0; i < source.length; i++) {
    const code = typeof source === "string" ? source.charCodeAt(i) : source[i];
    if (code > 0 && code < 0x80 && !isSpace(code)) return String.fromCharCode(code);
  }
  return "";
}

function readFile(
  source: string | Uint8Array,
  syntax: Syntax,
  uri: string | undefined,
  limits: Limits,
): SchemaFile {
  if (syntax === "xml") {
    if (!/[a-z#]/i.test(firstCharacter(source))) return readXmlSyntax(source, uri, limits);
    const reason = "The schema is not XML; if it is in the compact syntax, give it the extension .rnc";
    throw new SchemaError(reason, { uri, line: 1, column: 1 });
  }
  try {
    return readCompactSyntax(decodeText(source), uri, limits);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new SchemaError(error.reason, { uri, line: error.line, column: error.column }, error);
  }
}

export function cannotLoad(reference: FileReference, cause: unknown): SchemaError {
  const why = cause instanceof Error ? cause.message : String(cause);
  return new SchemaError(`Cannot load ${quote(reference.uri, 300)}: ${why}`, reference.at, cause);
}

/** Reads a schema and every file that it refers to, each once. */
export function* readFiles(
  source: string | Uint8Array,
  syntax: Syntax | undefined,
  uri: string | undefined,
  limits: Limits,
): Loading<SchemaFiles> {
  const byUri = new Map<string, PatternNode>();
  const chain = [uri];

  function* follow({ references }: SchemaFile, outerSyntax: Syntax): Loading<void> {
    for (const reference of references) {
      if (chain.includes(reference.uri)) {
        throw new SchemaError(
          `The file ${quote(reference.uri, 300)} includes itself in a cycle`,
          reference.at,
        );
      }
      if (byUri.has(reference.uri)) continue;
      if (chain.length > limits.includeDepth) {
        throw new SchemaError(
          pastLimit("Files are included too deeply", "includeDepth", limits),
          reference.at,
        );
      }
      const content = yield reference;
      if (typeof content !== "string" && !isBytes(content)) {
        const hint = content instanceof Promise ? "; use parseSchemaAsync to wait for a promise" : "";
        // Nobody else will hear of the promise's failure, which would end the process.
        if (content instanceof Promise) content.catch(() => undefined);
        throw cannotLoad(reference, new TypeError(`load must return a string or a Uint8Array${hint}`));
      }
      const innerSyntax = syntaxByExtension(reference.uri) ?? outerSyntax;
      const file = readFile(content, innerSyntax, reference.uri, limits);
      byUri.set(reference.uri, file.root);
      chain.push(reference.uri);
      yield* follow(file, innerSyntax);
      chain.pop();
    }
  }

  if (source.length === 0) throw new SchemaError("The schema is empty", { uri, line: 1, column: 1 });
  const mainSyntax = syntax ?? (firstCharacter(source) === "<" ? "xml" : "compact");
  const main = readFile(source, mainSyntax, uri, limits);
  yield* follow(main, mainSyntax);
  return { root: main.root, byUri };
}
