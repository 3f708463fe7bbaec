import { dirname, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import picomatch from "picomatch";
import type { XPathEngine } from "../datatypes/internal";
import { CatalogError, Catalogs, createOpenLoader, Gate, isWithin, type Loader } from "../node/internal";
import { canonical, type Files, localPathOf, type Stamps } from "./files";
import { type Includer, References } from "./references";
import type { Settings } from "./settings";

/** Each costs a reading, to learn whether it really takes the file in. */
const MOST_INCLUDERS = 5;

/** The folders and settings in force. A change to either, or to a catalog, makes a new one. */
export class Workspace {
  /** Those of the catalogs. */
  readonly stamps: Stamps = new Map();
  readonly problems: string[] = [];
  readonly references: References;
  /** For the files that the settings name, which the user chose. */
  readonly openLoader: Loader;
  private readonly catalogs: Catalogs | undefined;

  constructor(
    readonly files: Files,
    private readonly folders: readonly string[],
    readonly settings: Settings,
    readonly xpath: XPathEngine | undefined,
  ) {
    this.catalogs = this.readCatalogs();
    this.references = new References(files, this.catalogs);
    this.openLoader = createOpenLoader(this.catalogs);
  }

  /** The innermost workspace folder that holds a file, or else the file's own. */
  private rootOf(path: string): string {
    const holders = this.folders.filter((folder) => isWithin(folder, path));
    return holders.sort((a, b) => b.length - a.length).at(0) ?? dirname(path);
  }

  /** The folders in which the files that a document names may lie. */
  foldersFor(uri: string): string[] {
    const path = localPathOf(uri);
    return [...new Set([...this.folders, ...(path === undefined ? [] : [this.rootOf(path)])])];
  }

  /** For what a document names. Rules that the user chose add their folder, since code lists lie beside them. */
  guardedLoader(uri: string, rulesUri = ""): Loader {
    const rulesPath = localPathOf(rulesUri);
    const ofRules = rulesPath === undefined ? [] : [dirname(rulesPath)];
    const gate = new Gate([...this.foldersFor(uri), ...ofRules], this.catalogs);
    return (wanted, hints) => gate.open(wanted, hints).file;
  }

  /** The files of every glob that matches a document. A glob without a slash is about the name alone. */
  mappedTo(uri: string): string[] {
    const path = localPathOf(uri);
    if (path === undefined) return [];
    const root = this.rootOf(path);
    const names = [relative(root, path), path].map((name) => name.split(sep).join("/"));
    const files = this.settings.schemas.flatMap(([glob, given]) => {
      const matches = picomatch(glob.replace(/^\.\//, ""), { dot: true, basename: !glob.includes("/") });
      const isMatch = matches(names[0]) || (/^(\/|[a-z]:)/i.test(glob) && matches(names[1]));
      return isMatch ? given.map((file) => toUri(file, root)) : [];
    });
    return [...new Set(files)];
  }

  /** Whether the settings name a file as a schema. */
  isChosen(uri: string): boolean {
    const files = this.settings.schemas.flatMap(([, given]) => given);
    return files.some((file) => this.folders.some((folder) => toUri(file, folder) === uri));
  }

  /** The files of the workspace that take a file in, from a fresh search. */
  includersOf(uri: string): Includer[] {
    const path = localPathOf(uri);
    if (path === undefined) return [];
    this.references.scan(path, this.rootOf(path));
    return this.references.outermostOf(uri).slice(0, MOST_INCLUDERS);
  }

  private readCatalogs(): Catalogs | undefined {
    const given = this.settings.catalogs.map((file) => toUri(file, this.folders.at(0) ?? "."));
    const inherited = process.env.XML_CATALOG_FILES?.match(/\S+/g) ?? [];
    const readable = given.filter((uri) => {
      this.stamps.set(uri, this.files.stampOf(uri));
      try {
        return Boolean(new Catalogs([uri]));
      } catch (error) {
        if (!(error instanceof CatalogError)) throw error;
        this.problems.push(error.message);
        return false;
      }
    });
    return readable.length + inherited.length === 0 ? undefined : new Catalogs(readable, inherited);
  }
}

/** One letter before a colon is a drive; more make a URI, which a catalog may map. */
function toUri(file: string, folder: string): string {
  return /^[a-z][a-z0-9+.-]+:/i.test(file) ? canonical(file) : pathToFileURL(resolve(folder, file)).href;
}
