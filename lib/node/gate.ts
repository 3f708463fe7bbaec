import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { resolveUri } from "../xml/internal";
import type { Catalogs, Mapping } from "./catalog";
import { pathOf, readRegularFile, withPlainCause } from "./files";
import { isWithin, realPathOf } from "./folders";
import { LARGE_BYTES, openLargeFile } from "./large-files";
import { type File, type Hints, loadThrough } from "./loader";
import { OUTSIDE_FOLDERS } from "./refusals";

/** A file outside the folders that a catalog or the user led to. What it refers to under `root` may be opened too. */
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
function openRealPath(uri: string, path: string): File {
  if (realpathSync.native(path) !== path) throw new Error(OUTSIDE_FOLDERS);
  const stats = statSync(path);
  if (stats.isFile() && stats.size > LARGE_BYTES) return openLargeFile(uri, path, stats);
  return { uri, content: readRegularFile(path, stats) };
}

export interface OpenedFile {
  readonly file: File;
  /** Its real path, if it was opened for lying in an allowed folder and not on a catalog's word. */
  readonly allowedPath: string | undefined;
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

  /** Whether a file that was opened under other folders would be opened under the present ones. */
  stillAllows(allowedPath: string | undefined): boolean {
    return allowedPath === undefined || this.allows(allowedPath);
  }

  /** Opens what a file that the user chose refers to under its own folder. */
  vouchFor({ uri }: File): void {
    const path = realPathOf(pathOf(uri));
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) {
      this.vouchedFor.set(uri, { uri, path, root: dirname(path) });
    }
  }

  private allows(realPath: string): boolean {
    return this.folders.some((folder) => isWithin(folder, realPath));
  }

  open(uri: string, hints: Hints): OpenedFile {
    let allowedPath: string | undefined;
    const file = loadThrough(this.catalogs, uri, hints, (place, isMapped) =>
      withPlainCause(() => {
        const path = realPathOf(pathOf(place.uri));
        allowedPath = this.allows(path) ? path : undefined;
        if (allowedPath !== undefined) return openRealPath(place.uri, path);
        const root = isMapped ? rootOfMapping(place, path) : this.rootOfModule(place.uri, path);
        if (root === undefined) throw new Error(OUTSIDE_FOLDERS);
        const found = openRealPath(place.uri, path);
        if (!this.vouchedFor.has(place.uri)) this.vouchedFor.set(place.uri, { uri: place.uri, path, root });
        return found;
      }),
    );
    return { file, allowedPath };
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
