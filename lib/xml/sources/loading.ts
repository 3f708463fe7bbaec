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
  /** The file of a DTD that asks for this one. Undefined when a document does. Likewise not enumerable. */
  readonly askedBy?: string;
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

/**
 * Asks for a file on behalf of another. A caller's `load` gets the URI alone; our own loaders have a method
 * `loadFor`, since what they may open depends on who asks.
 */
export function loadAs<Answer>(
  askedBy: string | undefined,
  load: (uri: string) => Answer,
  uri: string,
): Answer {
  const { loadFor } = load as { loadFor?: (uri: string, askedBy: string | undefined) => Answer };
  return loadFor ? loadFor(uri, askedBy) : load(uri);
}
