// Which files of the workspace take in which others. This is a search for likely references and no reading of
// XML: whoever acts on a reference reads the file properly, and so learns whether it is one.
import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Catalogs, isWithin } from "../node/internal";
import { resolveUri } from "../xml/internal";
import { canonical, type Files } from "./files";

export type Mechanism = "include" | "entity";

const REFERENCES: readonly [Mechanism, RegExp][] = [
  ["include", /<(?:[\w.-]+:)?(?:include|externalRef|extends)\s[^<>]*?\bhref\s*=\s*["']([^"'<>]+)/g],
  ["include", /\b(?:include|external)\s+["']([^"'\s]+\.rn[cg][^"'\s]*)/g],
  ["entity", /<!(?:ENTITY|DOCTYPE)\s[^<>"'[]*?(?:SYSTEM|PUBLIC\s+(?:"[^"<]*"|'[^'<]*'))\s+["']([^"'<>]+)/g],
];

const EXTENSIONS = new Set(
  ".xml .dtd .ent .rng .rnc .sch .dbk .docbook .tei .odd .ptx .page .xhtml".split(" "),
);
const MOST_ENTRIES = 20_000;
const MOST_BYTES = 100_000_000;

/** The files of a folder's tree, those near `start` first. Links and hidden folders are not followed. */
function* filesNear(start: string, root: string): Generator<string> {
  const folders = new Set([start]);
  let entriesLeft = MOST_ENTRIES;
  for (const folder of folders) {
    if (folder !== root && isWithin(root, folder)) folders.add(dirname(folder));
    for (const entry of entriesOf(folder)) {
      if (entriesLeft-- === 0) return;
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isDirectory()) folders.add(join(folder, entry.name));
      else if (entry.isFile()) yield join(folder, entry.name);
    }
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** A file that takes in another, directly or through others, and by what means. */
export interface Includer {
  readonly uri: string;
  readonly mechanisms: ReadonlySet<Mechanism>;
}

interface Scanned {
  readonly stamp: string;
  readonly targets: ReadonlyMap<string, Mechanism>;
}

export class References {
  private scanned = new Map<string, Scanned>();

  constructor(
    private readonly files: Files,
    private readonly catalogs: Catalogs | undefined,
  ) {}

  /** Brings the knowledge of the files about `path` up to date. Only those that changed are read. */
  scan(path: string, root: string): void {
    const scanned = new Map<string, Scanned>();
    let bytesLeft = MOST_BYTES;
    for (const each of filesNear(dirname(path), root)) {
      if (!EXTENSIONS.has(extname(each)) && extname(each) !== extname(path)) continue;
      const uri = pathToFileURL(each).href;
      const stamp = this.files.stampOf(uri);
      let known = this.scanned.get(uri);
      if (known?.stamp !== stamp) {
        const text = this.files.bufferOf(uri) ?? readUpTo(each, bytesLeft);
        bytesLeft -= text.length;
        known = { stamp, targets: targetsIn(text, uri, this.catalogs) };
      }
      scanned.set(uri, known);
    }
    this.scanned = scanned;
  }

  /** The files that take this one in and are themselves taken in by none, the nearest first. */
  outermostOf(uri: string): Includer[] {
    const found = new Map<string, ReadonlySet<Mechanism>>([[uri, new Set()]]);
    const outermost: Includer[] = [];
    for (const [inner, mechanisms] of found) {
      let isIncluded = false;
      for (const [outer, { targets }] of this.scanned) {
        const mechanism = outer === inner ? undefined : targets.get(inner);
        if (mechanism === undefined) continue;
        isIncluded = true;
        if (!found.has(outer)) found.set(outer, new Set([...mechanisms, mechanism]));
      }
      if (!isIncluded && inner !== uri) outermost.push({ uri: inner, mechanisms });
    }
    return outermost;
  }

  /** The file and those of the workspace that it takes in, at any depth. */
  partsOf(uri: string): string[] {
    const parts = new Set([uri]);
    for (const part of parts) {
      for (const target of this.scanned.get(part)?.targets.keys() ?? []) {
        if (this.scanned.has(target)) parts.add(target);
      }
    }
    return [...parts];
  }
}

function readUpTo(path: string, bytes: number): string {
  try {
    // Without its zeros, UTF-16 reads as ASCII.
    return statSync(path).size > bytes ? "" : readFileSync(path, "utf8").replaceAll("\0", "");
  } catch {
    return "";
  }
}

function targetsIn(text: string, baseUri: string, catalogs: Catalogs | undefined): Map<string, Mechanism> {
  const targets = new Map<string, Mechanism>();
  for (const [mechanism, pattern] of REFERENCES) {
    for (const [, reference] of text.matchAll(pattern)) {
      const uri = resolveUri(reference, baseUri);
      if (uri !== undefined) targets.set(canonical(catalogs?.resolve(uri)?.uri ?? uri), mechanism);
    }
  }
  return targets;
}
