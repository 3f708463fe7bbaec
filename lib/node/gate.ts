// Decides what may be opened, by where a file lies and by who asks for it.
import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Catalogs, Mapping } from "./catalog";
import { pathOf, readFile, readRegularFile, withPlainCause } from "./files";
import { isWithin, liesIn, realPathOf } from "./folders";
import { LARGE_BYTES, openLargeFile } from "./large-files";
import { type File, type Hints, loadThrough } from "./loader";
import { OUTSIDE_WORKSPACE, outsideFolders, refusal } from "./refusals";

const LONGEST_PATH = 500;

/** What a file that the user or a catalog chose may ask for, beside what lies in the allowed folders. */
export interface Grant {
  /** The folder of its modules, which may be links to elsewhere. Without one, it may ask for any file. */
  readonly root?: string;
  /** Real folders that it may not leave in any way, since an untrusted file chose it. */
  readonly bounds?: readonly string[];
}

/** A file that has passed the gate, and is yet to be read. */
export interface Passage {
  readonly uri: string;
  readonly isEntity: boolean;
  /** Whether the user chose it, or what asks for it. It may then be a pipe. */
  readonly isChosen: boolean;
  /** Real. */
  readonly path: string;
  /** Whether it passed only for lying in an allowed folder, and so might not under other folders. */
  readonly needsFolder: boolean;
  readonly read: () => File;
}

/** The path was judged as a real one, so it must prove to be that. */
function openRealPath(uri: string, path: string): File {
  if (realpathSync.native(path) !== path) throw outsideFolders(true);
  const stats = statSync(path);
  if (stats.isFile() && stats.size > LARGE_BYTES) return openLargeFile(uri, path, stats);
  return { uri, content: readRegularFile(path, stats) };
}

/** The folder that a mapping opens for the file's modules; undefined if a rewritten URI leaves its prefix. */
function grantOfMapping({ uri, prefix, bounds }: Mapping, path: string): Grant | undefined {
  if (prefix === undefined) return { root: dirname(pathOf(uri)), bounds };
  const isFolder = prefix.endsWith("/") || uri[prefix.length] === "/";
  const root = isFolder ? pathOf(prefix) : dirname(pathOf(prefix));
  return uri.startsWith(prefix) && isWithin(realPathOf(root), path) ? { root, bounds } : undefined;
}

/** What a file is granted, given what its asker was. */
function grantFor(
  place: Mapping,
  isMapped: boolean,
  path: string,
  asker: Grant | undefined,
): Grant | undefined {
  if (asker && asker.root === undefined) return { bounds: asker.bounds ?? place.bounds };
  if (isMapped) return grantOfMapping(place, path);
  return asker?.root !== undefined && isWithin(asker.root, pathOf(place.uri)) ? asker : undefined;
}

/** A document may open regular files in the allowed folders, and what catalogs map. It inherits no grant. */
export class Gate {
  /** Real paths. */
  readonly folders: readonly string[];
  /** By the URI of each file, as it was last opened. */
  readonly grants = new Map<string, Grant>();

  /** `standing` are grants that hold however their files are opened: those of the rules that are to run. */
  constructor(
    folders: readonly string[],
    private readonly catalogs?: Catalogs,
    private readonly standing?: ReadonlyMap<string, Grant>,
  ) {
    this.folders = folders.map(realPathOf);
  }

  grantOf(askedBy: string | undefined): Grant | undefined {
    return askedBy === undefined ? undefined : (this.grants.get(askedBy) ?? this.standing?.get(askedBy));
  }

  /** Throws an error that says why not. `take` reads the file, or has it already. */
  pass<Taken extends { readonly uri: string }>(
    uri: string,
    hints: Hints,
    asker: Grant | undefined,
    take: (passage: Passage) => Taken,
  ): Taken {
    return loadThrough(this.catalogs, uri, hints, (place, isMapped) =>
      withPlainCause(() => {
        const written = pathOf(place.uri);
        const path = realPathOf(written);
        const grant = grantFor(place, isMapped, path, asker);
        const needsFolder =
          grant === undefined || (grant.bounds !== undefined && !liesIn(grant.bounds, path));
        if (needsFolder && !liesIn(this.folders, path)) {
          throw grant
            ? refusal("outside-workspace", OUTSIDE_WORKSPACE)
            : outsideFolders(this.isLeft(written));
        }
        const isChosen = grant !== undefined && grant.root === undefined && grant.bounds === undefined;
        const read = (): File =>
          isChosen ? { uri: place.uri, content: readFile(place.uri) } : openRealPath(place.uri, path);
        const taken = take({
          uri: place.uri,
          isEntity: hints !== undefined,
          isChosen,
          path,
          needsFolder,
          read,
        });
        if (grant) this.grants.set(taken.uri, grant);
        else this.grants.delete(taken.uri);
        return taken;
      }),
    );
  }

  /** Whether a path that ends outside the folders is inside them on its way, which takes a link. */
  private isLeft(written: string): boolean {
    // The folders nearest the root are enough, and a document can write a path of any depth.
    for (let at = dirname(written.slice(0, LONGEST_PATH)); at !== dirname(at); at = dirname(at)) {
      if (liesIn(this.folders, realPathOf(at))) return true;
    }
    return false;
  }
}
