import {
  decodeText,
  DEFAULT_BASE_URI,
  describeLoadFailure,
  EncodingError,
  limitDetails,
  loadAs,
  type LoadedFile,
  quoteFile,
  resolveUri,
  toLoadedFile,
} from "../../xml/internal";
import { isSpace, phrase } from "../../datatypes/internal";
import { type Place, schemaError, SchemaError } from "../errors";
import { type Limits, pastLimit } from "../limits";
import type { AnnotationListener } from "./compact-annotations";
import { readCompactSyntax } from "./compact-syntax";
import { type SchemaFile, type SchemaNode, tooLarge } from "./tree";
import { describeLanguage, readXmlSyntax } from "./xml-syntax";

export type Syntax = "xml" | "compact";

/** One file of a schema, as it was given. */
export interface SchemaSource {
  readonly uri: string | undefined;
  readonly syntax: Syntax;
  readonly content: string | Uint8Array;
}

/** A schema's own pattern, and that of each file that it refers to, by URI. */
export interface SchemaFiles {
  readonly root: SchemaNode;
  readonly byUri: ReadonlyMap<string, SchemaNode>;
  /** The schema's own file first, then the others in the order of their first reference. */
  readonly sources: readonly SchemaSource[];
  readonly hasSchematron: boolean;
}

/**
 * Yields each reference whose file it needs and is sent the file's content, so that the same code serves
 * a `load` that answers at once and one that answers later.
 */
export type Loading<Result> = Generator<SchemaNode, Result, unknown>;

export function syntaxByExtension(name: string): Syntax | undefined {
  if (/\.rnc$/i.test(name)) return "compact";
  return /\.rng$/i.test(name) ? "xml" : undefined;
}

/** Byte-order marks, and the zeros of UTF-16, are passed over. */
function firstCharacter(source: string | Uint8Array): string {
  for (let i = 0; i < source.length; i++) {
    const code = typeof source === "string" ? source.charCodeAt(i) : source[i];
    if (code > 0 && code < 0x80 && !isSpace(code)) return String.fromCharCode(code);
  }
  return "";
}

/** Whether the first markup, after comments and instructions, can stand only in a DTD. */
function isDtd(source: string | Uint8Array): boolean {
  const text = typeof source === "string" ? source : new TextDecoder().decode(source).replaceAll("\0", "");
  for (let at = text.indexOf("<"); at >= 0;) {
    const head = text.slice(at, at + 11);
    const closer = head.startsWith("<!--") ? "-->" : "?>";
    if (!/^<(!--|\?)/.test(head)) return /^<!(ELEMENT|ATTLIST|ENTITY|NOTATION|\[(?!CDATA))/.test(head);
    at = text.indexOf(closer, at);
    if (at >= 0) at = text.indexOf("<", at);
  }
  return false;
}

export function readSchemaFile(
  source: SchemaSource,
  limits: Required<Limits>,
  listener?: AnnotationListener,
): SchemaFile {
  try {
    return readSyntax(source, limits, listener);
  } catch (error) {
    const { uri, content } = source;
    if (!(error instanceof SchemaError && /[<%]/.test(firstCharacter(content)) && isDtd(content))) {
      throw error;
    }
    throw schemaError(...describeLanguage("a DTD"), { uri, line: 1, column: 1 });
  }
}

function readSyntax(
  { uri, syntax, content: source }: SchemaSource,
  limits: Required<Limits>,
  listener?: AnnotationListener,
): SchemaFile {
  if (syntax === "xml") {
    if (!/[a-z#]/i.test(firstCharacter(source))) return readXmlSyntax(source, uri, limits);
    const reason = "The schema is not XML; if it is in the compact syntax, give it the extension .rnc";
    throw schemaError("compact-as-xml", reason, { uri, line: 1, column: 1 });
  }
  try {
    return readCompactSyntax(decodeText(source), uri, limits, listener);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw schemaError(error.details, error.reason, { uri, line: error.line, column: error.column }, error);
  }
}

export function cannotLoad(reference: Place & { readonly name: string }, cause: unknown): SchemaError {
  const [words, details] = describeLoadFailure(reference.name, cause);
  return schemaError(details, words, reference, cause);
}

/** Gives a `Loading` each file that it asks for, and returns its result. */
export function loadAtOnce<Result>(loading: Loading<Result>, load: (uri: string) => unknown): Result {
  let step = loading.next();
  while (!step.done) {
    let answer;
    try {
      answer = loadAs(step.value.uri, load, step.value.name);
    } catch (error) {
      throw cannotLoad(step.value, error);
    }
    step = loading.next(answer);
  }
  return step.value;
}

function checkAnswer(answer: unknown, reference: SchemaNode): LoadedFile {
  const file = toLoadedFile(answer, reference.name);
  if (file !== undefined) return { uri: absolute(file.uri), content: file.content };
  const hint = answer instanceof Promise ? "; use parseSchemaAsync to wait for a promise" : "";
  // Nobody else will hear of the promise's failure, which would end the process.
  if (answer instanceof Promise) answer.catch(() => undefined);
  throw cannotLoad(
    reference,
    new TypeError(`load must return a string or a Uint8Array, or { uri, content }${hint}`),
  );
}

export function absolute(uri: string): string {
  return resolveUri(uri, DEFAULT_BASE_URI) ?? uri;
}

/** Reads a schema and every file that it refers to, each once. */
export function* readFiles(
  content: string | Uint8Array,
  syntax: Syntax | undefined,
  uri: string | undefined,
  limits: Required<Limits>,
  readOne = readSchemaFile,
): Loading<SchemaFiles> {
  const byUri = new Map<string, SchemaNode>();
  const sources: SchemaSource[] = [];
  /** The roots of the files being read, outermost first. */
  const chain: SchemaNode[] = [];
  let hasSchematron = false;
  let size = 0;

  function* read(source: SchemaSource): Loading<SchemaNode> {
    const file = readOne(source, limits);
    if ((size += file.size) > limits.schemaSize) throw tooLarge(limits, file.root);
    sources.push(source);
    hasSchematron ||= file.hasSchematron;
    if (source.uri !== undefined) byUri.set(source.uri, file.root);
    chain.push(file.root);
    for (const reference of file.references) {
      const root = byUri.get(reference.name) ?? (yield* follow(reference, source.syntax));
      if (chain.includes(root)) {
        throw schemaError(
          "include-loop",
          phrase`The file ${quoteFile(root.uri ?? "")} includes itself in a cycle`,
          reference,
        );
      }
      byUri.set(reference.name, root);
    }
    chain.pop();
    return file.root;
  }

  function* follow(reference: SchemaNode, outerSyntax: Syntax): Loading<SchemaNode> {
    if (chain.length > limits.includeDepth) {
      throw schemaError(
        limitDetails("includeDepth"),
        pastLimit("Files are included too deeply", "includeDepth", limits),
        reference,
      );
    }
    const found = checkAnswer(yield reference, reference);
    return (
      byUri.get(found.uri) ?? (yield* read({ ...found, syntax: syntaxByExtension(found.uri) ?? outerSyntax }))
    );
  }

  if (content.length === 0) {
    throw schemaError("empty-schema", "The schema is empty", { uri, line: 1, column: 1 });
  }
  syntax ??= firstCharacter(content) === "<" ? "xml" : "compact";
  const root = yield* read({ uri, syntax, content });
  return { root, byUri, sources, hasSchematron };
}
