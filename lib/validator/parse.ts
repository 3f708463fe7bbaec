import {
  createDefaultCollection,
  type DatatypeLibraryCollection,
  isBytes,
  withDetails,
} from "../datatypes/internal";
import { loadAs, type Loaded, refuseToLoad } from "../xml/internal";
import { Automaton } from "./engine";
import { schemaError } from "./errors";
import { checkCount, DEFAULT_MAX_ERRORS, isStackOverflow, type Limits, resolveLimits } from "./limits";
import { origins } from "./origin";
import { TypeTable } from "./patterns/datatypes";
import { alignIds } from "./patterns/pattern";
import { checkRestrictions } from "./patterns/restrictions";
import { simplify } from "./patterns/simplify";
import { createSchema, type Schema } from "./schema";
import { absolute, cannotLoad, loadAtOnce, type Loading, readFiles } from "./syntax/files";

/** How to read a schema, and how it is to validate. */
export interface SchemaOptions {
  /** The schema's URI: errors name it, and references to other files are resolved against it. */
  readonly baseUri?: string;
  /** By default, "xml" if the source begins with "<", else "compact". */
  readonly syntax?: "xml" | "compact";
  /** By default, a new `createDefaultCollection()`. */
  readonly datatypes?: DatatypeLibraryCollection;
  /**
   * Gives the file at an absolute URI. Without it, a schema cannot refer to other files. A file that was
   * found elsewhere, as through a catalog, is given as `{ uri, content }`.
   */
  readonly load?: (uri: string) => Loaded;

  /** Whether to report duplicate IDs and dangling references. By default, true. */
  readonly checkIds?: boolean;
  /** Validation stops once a document has more errors than this. By default, 1,000. */
  readonly maxErrors?: number;
  readonly limits?: Partial<Limits>;
}

/** The options of `parseSchemaAsync`. */
export interface AsyncSchemaOptions extends Omit<SchemaOptions, "load"> {
  /** Gives the file at an absolute URI, or a promise of it. */
  readonly load?: (uri: string) => Loaded | PromiseLike<Loaded>;
}

function* compile(source: string | Uint8Array, options: AsyncSchemaOptions): Loading<Schema> {
  if (typeof source !== "string" && !isBytes(source)) {
    throw withDetails(new TypeError("A schema must be a string or a Uint8Array"), { reason: "bad-argument" });
  }
  const { baseUri, syntax, datatypes = createDefaultCollection(), checkIds = true } = options;
  if (![undefined, "xml", "compact"].includes(syntax)) {
    throw withDetails(new RangeError('syntax must be "xml" or "compact"'), { reason: "bad-option" });
  }
  const maxErrors = checkCount("maxErrors", options.maxErrors ?? DEFAULT_MAX_ERRORS);
  const limits = resolveLimits(options.limits);
  const uri = baseUri === undefined ? undefined : absolute(baseUri);
  try {
    const files = yield* readFiles(source, syntax, uri, limits);
    const types = new TypeTable(datatypes);
    alignIds();
    const { start, vocabulary } = simplify(files, types, limits);
    types.bindAvailable();
    const automaton = new Automaton(start, checkRestrictions(start, files.root, limits), vocabulary, limits);
    const schema = createSchema(automaton, types, datatypes, { limits, checkIds, maxErrors });
    const { sources, hasSchematron } = files;
    origins.set(schema, { sources, hasSchematron, limits });
    return schema;
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw schemaError("call-stack-limit", "The schema is nested beyond the limit of the call stack", {
      uri,
      line: 1,
      column: 1,
    });
  }
}

/** Reads a RELAX NG schema in either syntax. Throws `SchemaError`. */
export function parseSchema(source: string | Uint8Array, options: SchemaOptions = {}): Schema {
  return loadAtOnce(compile(source, options), options.load ?? refuseToLoad);
}

/** `parseSchema` for a `load` that may answer with a promise. */
export async function parseSchemaAsync(
  source: string | Uint8Array,
  options: AsyncSchemaOptions = {},
): Promise<Schema> {
  const { load = refuseToLoad } = options;
  const loading = compile(source, options);
  let step = loading.next();
  while (!step.done) {
    const reference = step.value;
    const content = await (async () => loadAs(reference.uri, load, reference.name))().catch(
      (error: unknown) => {
        throw cannotLoad(reference, error);
      },
    );
    step = loading.next(content);
  }
  return step.value;
}
