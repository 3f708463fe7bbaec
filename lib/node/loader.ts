import { readFileSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "../contracts/errors";
import { resolveUri } from "../xml/uri";
import type { Catalogs, Mapping } from "./catalog";
import { isFileUri, pathOf, readFile, readRegularFile, withPlainCause } from "./files";
import { isWithin, realPathOf } from "./folders";
import { explainNonFile, OUTSIDE_FOLDERS } from "./refusals";

type Hints = { readonly publicId?: string } | undefined;

/** What `createLoader` gives: a function for the option `load`. */
export type Loader = (
  uri: string,
  hints?: { readonly publicId?: string },
) => { readonly uri: string; readonly content: Uint8Array };

export type File = ReturnType<Loader>;

const MOST_TAILS = 8;

/**
 * The ways in which a file URI may have been written as a relative reference. A catalog may list it so, as
 * `systemId="topic.dtd"`, but a loader is given absolute URIs.
 */
function tailsOf(uri: string): string[] {
  const steps = isFileUri(uri) ? uri.split("/").slice(3).slice(-MOST_TAILS) : [];
  return steps.map((_, i) => steps.slice(i).join("/"));
}

/** Reads a file where the catalogs map it, or else where it is. */
function loadThrough(
  catalogs: Catalogs | undefined,
  uri: string,
  hints: Hints,
  read: (place: Mapping, isMapped: boolean) => Uint8Array,
): File {
  function readMapped(mapping: Mapping): File {
    try {
      if (!isFileUri(mapping.uri)) {
        throw new Error("that is not a file, and nothing is read from the network");
      }
      return { uri: mapping.uri, content: read(mapping, true) };
    } catch (cause) {
      throw new Error(`a catalog maps it to "${mapping.uri}": ${messageOf(cause)}`, { cause });
    }
  }

  const mapping = catalogs?.resolve(uri, hints);
  if (mapping) return readMapped(mapping);
  if (!isFileUri(uri)) {
    const failure = catalogs?.failures.at(0);
    const remark = failure ? `. The catalog "${failure.uri}" was passed over. ${failure.reason}` : "";
    throw new Error(explainNonFile(uri, hints !== undefined) + remark);
  }
  try {
    return { uri, content: read({ uri }, false) };
  } catch (error) {
    for (const tail of catalogs ? tailsOf(uri) : []) {
      const relative = catalogs?.resolve(tail, hints && {});
      if (relative) return readMapped(relative);
    }
    throw error;
  }
}

/** A loader for schemas that the user chose, which may refer to any file. */
export function createOpenLoader(catalogs?: Catalogs): Loader {
  return (uri, hints) => loadThrough(catalogs, uri, hints, (place) => readFile(place.uri));
}

/** A file outside the folders that a catalog led to. What it refers to under `root` may be opened too. */
interface VouchedFile {
  readonly uri: string;
  readonly path: string;
  readonly root: string;
  references?: ReadonlySet<string | undefined>;
}

/** Every quoted string of a file, as a relative reference: that covers DTDs, XML and the compact syntax alike. */
function referencesIn({ uri, path }: VouchedFile): Set<string | undefined> {
  // Without its zeros, UTF-16 reads as ASCII.
  const text = readFileSync(path, "utf8").replaceAll("\0", "");
  const literals = new Set(text.match(/(?<=["'])[^"'<>:\n]{1,500}(?=["'])/g));
  return new Set(Array.from(literals, (literal) => resolveUri(literal, uri)));
}

/** The path was judged as a real one, so it must prove to be that. */
function readRealPath(path: string): Uint8Array {
  if (realpathSync.native(path) !== path) throw new Error(OUTSIDE_FOLDERS);
  return readRegularFile(path);
}

/** Opens what documents name: regular files in the allowed folders, and those that a catalog maps to. */
export class Gate {
  /** Real paths. They may change between documents. */
  folders: readonly string[];
  /** By URI. A DTD or a schema comes in modules, which a catalog need not list one by one. */
  private readonly vouchedFor = new Map<string, VouchedFile>();

  constructor(
    folders: readonly string[],
    private readonly catalogs?: Catalogs,
  ) {
    this.folders = folders.map(realPathOf);
  }

  /** `folder` is the allowed folder in which the file lies, unless a catalog vouches for the file. */
  open(uri: string, hints: Hints): { readonly file: File; readonly folder: string | undefined } {
    let folder: string | undefined;
    const file = loadThrough(this.catalogs, uri, hints, (place, isMapped) =>
      withPlainCause(() => {
        const path = realPathOf(pathOf(place.uri));
        folder = this.folders.find((each) => isWithin(each, path));
        if (folder !== undefined) return readRealPath(path);
        const root = isMapped ? rootOfMapping(place, path) : this.rootOfModule(place.uri, path);
        if (root === undefined) throw new Error(OUTSIDE_FOLDERS);
        const content = readRealPath(path);
        if (!this.vouchedFor.has(place.uri)) this.vouchedFor.set(place.uri, { uri: place.uri, path, root });
        return content;
      }),
    );
    return { file, folder };
  }

  private rootOfModule(uri: string, path: string): string | undefined {
    const known = this.vouchedFor.get(uri);
    if (known?.path === path) return known.root;
    const parents = [...this.vouchedFor.values()].reverse();
    return parents.find(
      (parent) => isWithin(parent.root, path) && (parent.references ??= referencesIn(parent)).has(uri),
    )?.root;
  }
}

/** The folder that a mapping opens for the file's modules; undefined if a rewritten URI leaves its prefix. */
function rootOfMapping({ uri, prefix }: Mapping, path: string): string | undefined {
  if (prefix === undefined) return dirname(path);
  const start = pathOf(prefix);
  const isFolder = prefix.endsWith("/") || uri[prefix.length] === "/";
  const root = realPathOf(isFolder ? start : dirname(start));
  return uri.startsWith(prefix) && isWithin(root, path) ? root : undefined;
}
