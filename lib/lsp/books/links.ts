// Which files of the workspace take in which others.
import { type Dirent, readdirSync, statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { canonicalUri, type Catalogs, isWithin, localPathOf } from "../../node/internal";
import type { Files } from "../files";
import { chunksOf, type References, referencesIn } from "./references";

/** The setting that a file must be read with, to get another. */
export type Mechanism = "xinclude" | "externalEntities";

/** A file that takes in another, directly or through others, and by what means. */
export interface Includer {
  readonly uri: string;
  readonly mechanisms: ReadonlySet<Mechanism>;
}

/** What earlier searches found in each file, so that only those which have changed are read again. */
export type Scans = Map<string, References & { readonly stamp: string }>;

const EXTENSIONS = new Set(
  ".xml .dtd .ent .rng .rnc .sch .dbk .docbook .tei .odd .ptx .page .xhtml".split(" "),
);
const MOST_ENTRIES = 20_000;
const MOST_BYTES = 100_000_000;
/** Each costs a reading, to learn whether it really takes the file in. */
const MOST_INCLUDERS = 5;

/** The files of a folder's tree, those near `start` first. Links and hidden folders are not followed. */
function* filesNear(start: string, root: string): Generator<string> {
  const folders = new Set([start]);
  let entriesLeft = MOST_ENTRIES;
  for (const folder of folders) {
    if (folder !== root && isWithin(root, folder)) folders.add(dirname(folder));
    for (const entry of attempt((): Dirent[] => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (entriesLeft-- === 0) return;
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isDirectory()) folders.add(join(folder, entry.name));
      else if (entry.isFile()) yield join(folder, entry.name);
    }
  }
}

/** What cannot be read is no book. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function scanAround(path: string, root: string, scans: Scans, files: Files): Map<string, References> {
  const found = new Map<string, References>();
  let bytesLeft = MOST_BYTES;
  for (const each of filesNear(dirname(path), root)) {
    if (!EXTENSIONS.has(extname(each)) && extname(each) !== extname(path)) continue;
    const uri = pathToFileURL(each).href;
    const stamp = files.stampOf(uri);
    let known = scans.get(uri);
    if (known?.stamp !== stamp) {
      const buffer = files.bufferOf(uri);
      const size = buffer === undefined ? (attempt(() => statSync(each).size) ?? Infinity) : 0;
      if (size > bytesLeft) continue;
      bytesLeft -= size;
      known = { stamp, ...referencesIn(buffer === undefined ? chunksOf(each) : [buffer], uri) };
      scans.set(uri, known);
    }
    found.set(uri, known);
  }
  return found;
}

export class Links {
  private readonly targets = new Map<string, Map<string, Mechanism>>();

  /** Searches under `root`, from the folder of `uri` outwards. Without a root, it knows of no file. */
  constructor(
    root: string | undefined,
    private readonly uri: string,
    scans: Scans,
    files: Files,
    catalogs: Catalogs | undefined,
  ) {
    const path = localPathOf(uri);
    if (root === undefined || path === undefined) return;
    const scanned = scanAround(path, root, scans, files);
    const used = new Set(["", ...[...scanned.values()].flatMap(({ uses }) => [...uses])]);
    const mapped = (target: string): string => canonicalUri(catalogs?.resolve(target)?.uri ?? target);
    for (const [outer, { includes, entities }] of scanned) {
      const targets = new Map<string, Mechanism>();
      for (const target of includes) targets.set(mapped(target), "xinclude");
      for (const [target, name] of entities) {
        if (used.has(name)) targets.set(mapped(target), "externalEntities");
      }
      this.targets.set(outer, targets);
    }
  }

  /** The files that take this one in and are themselves taken in by none, the nearest first. */
  outermost(): Includer[] {
    const found = new Map<string, ReadonlySet<Mechanism>>([[this.uri, new Set()]]);
    const outermost: Includer[] = [];
    for (const [inner, mechanisms] of found) {
      let isIncluded = false;
      for (const [outer, targets] of this.targets) {
        const mechanism = outer === inner ? undefined : targets.get(inner);
        if (mechanism === undefined) continue;
        isIncluded = true;
        if (!found.has(outer)) found.set(outer, new Set([...mechanisms, mechanism]));
      }
      if (!isIncluded && inner !== this.uri) outermost.push({ uri: inner, mechanisms });
      if (outermost.length === MOST_INCLUDERS) break;
    }
    return outermost;
  }

  /** A file and those of the workspace that it takes in, at any depth. */
  partsOf(uri: string): string[] {
    const parts = new Set([uri]);
    for (const part of parts) {
      for (const target of this.targets.get(part)?.keys() ?? []) {
        if (this.targets.has(target)) parts.add(target);
      }
    }
    return [...parts];
  }
}
