import { fileNamed, phrase, phraseOf } from "../datatypes/internal";
import type { EntityHints } from "../xml/internal";
import type { Catalogs, Mapping } from "./catalog";
import { isFileUri, readFile } from "./files";
import { notAFile, reasonOf, refusal } from "./refusals";

export type Hints = EntityHints | undefined;

/** What `createLoader` gives: a function for the option `load`. */
export type Loader = (
  uri: string,
  hints?: { readonly publicId?: string },
) => { readonly uri: string; readonly content: Uint8Array };

export type File = ReturnType<Loader>;

const MOST_TAILS = 8;

/**
 * The ways in which a file URI may have been written as a relative reference. A catalog may list it so, as
 * `name="common.rng"`, but only for an entity is a loader told what was written.
 */
function tailsOf(uri: string): string[] {
  const steps = isFileUri(uri) ? uri.split("/").slice(3).slice(-MOST_TAILS) : [];
  return steps.map((_, i) => steps.slice(i).join("/"));
}

/** Reads a file where the catalogs map it, or else where it is. */
export function loadThrough<Read>(
  catalogs: Catalogs | undefined,
  uri: string,
  hints: Hints,
  read: (place: Mapping, isMapped: boolean) => Read,
): Read {
  function readMapped(mapping: Mapping): Read {
    try {
      if (!isFileUri(mapping.uri)) {
        throw refusal("unmapped-uri", "that is not a file, and nothing is read from the network");
      }
      return read(mapping, true);
    } catch (cause) {
      const words = phrase`a catalog maps it to "${fileNamed(mapping.uri)}": ${phraseOf(cause)}`;
      throw refusal(reasonOf(cause, "unreadable-file"), words, cause);
    }
  }

  const mapping = catalogs?.resolve(uri, hints);
  if (mapping) return readMapped(mapping);
  if (!isFileUri(uri)) {
    const failure = catalogs?.failures.at(0);
    const remark =
      failure && phrase`. The catalog "${fileNamed(failure.uri)}" was passed over. ${failure.reason}`;
    throw notAFile(uri, hints !== undefined, remark);
  }
  try {
    return read({ uri }, false);
  } catch (error) {
    for (const tail of catalogs && hints?.systemId === undefined ? tailsOf(uri) : []) {
      const relative = catalogs?.resolve(tail, hints && {});
      if (relative) return readMapped(relative);
    }
    throw error;
  }
}

/** A loader for schemas that the user chose, which may refer to any file. */
export function createOpenLoader(catalogs?: Catalogs): Loader {
  return (uri, hints) =>
    loadThrough(catalogs, uri, hints, (place) => ({ uri: place.uri, content: readFile(place.uri) }));
}
