import { isBytes, type XPathEngine } from "../../datatypes/internal";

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
