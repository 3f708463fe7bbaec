import {
  type ErrorDetails,
  isBytes,
  phrase,
  phraseOf,
  withDetails,
  type XPathEngine,
} from "../../datatypes/internal";
import { quoteFile, type Statement } from "../errors";

/** A file's text or bytes. With `uri`, where it was found: relative references go on from there. */
export type Loaded = string | Uint8Array | { readonly uri: string; readonly content: string | Uint8Array };

/** What a loader is told of a DTD or an entity. */
export interface EntityHints {
  readonly publicId?: string;
  /** As it is written, which is how catalogs match it. It is for our own loaders, and is not enumerable. */
  readonly systemId?: string;
}

/** Gives the file at an absolute URI, or throws. The second argument is there only for a DTD or an entity. */
export type Load<Answer = Loaded> = (uri: string, hints?: { readonly publicId?: string }) => Answer;

/** How a document reaches other files. Without these options it reaches none. */
export interface ReadingOptions<Answer = Loaded> {
  /** The document's URI, against which its references are resolved. */
  readonly baseUri?: string;
  /** Gives the files that `externalEntities` and `xinclude` ask for. */
  readonly load?: Load<Answer>;
  /** Whether to read the external DTD and external entities. */
  readonly externalEntities?: boolean;
  /** Whether to replace `xi:include` elements by what they point to. */
  readonly xinclude?: boolean;
  /** The engine of `relaxng-datatypes/xpath`, for `xpointer()` pointers. */
  readonly xpath?: XPathEngine;
}

export interface LoadedFile {
  readonly uri: string;
  readonly content: string | Uint8Array;
}

/** What `load` gave for a URI, in one form; undefined if it is not a `Loaded`. */
export function toLoadedFile(answer: unknown, uri: string): LoadedFile | undefined {
  if (typeof answer === "string" || isBytes(answer)) return { uri, content: answer };
  const found = Object(answer) as Partial<LoadedFile>;
  const hasContent = typeof found.content === "string" || isBytes(found.content);
  return hasContent && typeof found.uri === "string" ? (found as LoadedFile) : undefined;
}

export function refuseToLoad(): never {
  throw withDetails(new Error('other files are read only through the option "load"'), { reason: "no-load" });
}

/** Says that a file cannot be had, in the words of what `load` threw. */
export function describeLoadFailure(uri: string, error: unknown): Statement {
  const cause = (Object(error) as { details?: Partial<ErrorDetails> | null }).details?.reason;
  return [phrase`Cannot load ${quoteFile(uri)}: ${phraseOf(error)}`, { reason: "cannot-load", uri, cause }];
}

/** A call of `load` by one of our readers. `askedBy` is the file that holds the reference, unless a document does. */
interface Request {
  readonly uri: string;
  readonly askedBy: string | undefined;
}

// Who asks is kept beside the call and not in its arguments, so that a caller's wrapper cannot lose it.
let running: Request | undefined;
const awaited = new Set<Request>();

/** Asks for a file on behalf of another. */
export function loadAs<Answer>(
  askedBy: string | undefined,
  load: Load<Answer>,
  uri: string,
  hints?: EntityHints,
): Answer {
  const [outer, request] = [running, { uri, askedBy }];
  running = request;
  try {
    const answer = hints ? load(uri, hints) : load(uri);
    if (answer instanceof Promise) {
      const end = (): boolean => awaited.delete(request);
      awaited.add(request);
      answer.then(end, end);
    }
    return answer;
  } finally {
    running = outer;
  }
}

/** For a loader: who may be behind this call of it. Nobody is, if a program calls it for ends of its own. */
export function askersOf(uri: string): (string | undefined)[] {
  return (running ? [running] : [...awaited].filter((each) => each.uri === uri)).map((each) => each.askedBy);
}
