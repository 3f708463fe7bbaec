// The files that one document, or one schema, draws on.
import { dirname } from "node:path";
import {
  canonicalUri,
  type Catalogs,
  Gate,
  type Grant,
  type Hints,
  type Kept,
  localPathOf,
  type Passage,
  refusal,
  sizeOf,
} from "../node/internal";
import { askersOf, type Load, type LoadedFile, type ReadingOptions } from "../xml/internal";
import { LAZY_XPATH } from "./lazy-xpath";
import type { Settings } from "./settings";

/** Files as an editor sees them. Without such a view, they are taken not to change. */
export interface FileView {
  /** The text of a file that is open. */
  bufferOf(uri: string): string | undefined;
  /** Differs whenever the file may. */
  stampOf(uri: string): string;
}

/** The files that a result was made from, each with its stamp at that time. A missing one is here too. */
export type Stamps = Map<string, string>;

export function haveChanged(stamps: Stamps, files: FileView | undefined): boolean {
  for (const [uri, stamp] of stamps) if (files?.stampOf(uri) !== stamp) return true;
  return false;
}

/** What the readings of one project have in common. */
export interface Surroundings {
  readonly settings: Settings;
  readonly catalogs: Catalogs | undefined;
  readonly files: FileView | undefined;
  /** Gives the same object for a file that has not changed, so that a DTD is parsed once. */
  readonly kept: Kept<{ readonly file: LoadedFile; readonly stamp: string | undefined }>;
  readonly onOpen: ((uri: string) => void) | undefined;
}

const UNTRUSTED = "no file is opened for a document until you trust the workspace";

/** Serves one document at a time. Of those before, it keeps the content of files and never a right to one. */
export class Reading {
  stamps: Stamps = new Map();
  /** What the rules that are to run may read. */
  readonly standing = new Map<string, Grant>();
  uri = "";
  private whole: (() => string | Uint8Array) | undefined;
  private isPiped = false;
  private knownGate: Gate | undefined;

  constructor(private readonly around: Surroundings) {}

  /** `whole` gives the document itself, for a pointer into it. One that `isPiped` has no folder of its own. */
  begin(uri: string, whole?: () => string | Uint8Array, isPiped = false): void {
    [this.uri, this.whole, this.isPiped, this.knownGate] = [uri, whole, isPiped, undefined];
    this.stamps = new Map();
    this.standing.clear();
  }

  /** One for the same document that shares no rights with this one. */
  fork(): Reading {
    const other = new Reading(this.around);
    other.begin(this.uri, this.whole, this.isPiped);
    return other;
  }

  get options(): ReadingOptions<LoadedFile> {
    const { externalEntities, xinclude } = this.around.settings;
    return { baseUri: this.uri, load: this.load, externalEntities, xinclude, xpath: LAZY_XPATH };
  }

  /** Made on first use, since most documents open nothing. */
  get gate(): Gate {
    if (this.knownGate) return this.knownGate;
    const { settings, catalogs } = this.around;
    const path = this.isPiped ? undefined : localPathOf(this.uri);
    const folders = settings.isSealed
      ? []
      : [...settings.folders, ...(path === undefined ? [] : [dirname(path)])];
    return (this.knownGate = new Gate(folders, catalogs, this.standing));
  }

  readonly load: Load<LoadedFile> = (uri, hints) => {
    this.around.onOpen?.(uri);
    if (hints === undefined && uri === this.uri && this.whole) return { uri, content: this.whole() };
    return this.open(uri, hints, this.gate.grantOf(askersOf(uri).at(0)));
  };

  /** Throws an error that says why not. `watch` hears of each file that passes the gate. */
  open(uri: string, hints: Hints, asker: Grant | undefined, watch?: (passage: Passage) => void): LoadedFile {
    const { settings, files } = this.around;
    const ownText = uri === this.uri ? files?.bufferOf(uri) : undefined;
    this.note(uri);
    // It may never have been saved.
    if (ownText !== undefined && (settings.isSealed || localPathOf(uri) === undefined)) {
      return { uri, content: ownText };
    }
    if (settings.isSealed && (asker === undefined || asker.bounds)) {
      throw refusal("untrusted-workspace", UNTRUSTED);
    }
    return this.gate.pass(uri, hints, asker, (passage) => {
      watch?.(passage);
      return this.take(passage);
    });
  }

  private note(uri: string): string | undefined {
    const { files } = this.around;
    if (files === undefined) return undefined;
    const name = canonicalUri(uri);
    const stamp = files.stampOf(name);
    this.stamps.set(name, stamp);
    return stamp;
  }

  private take({ uri: found, path, isEntity, isChosen, read }: Passage): LoadedFile {
    const { files, kept } = this.around;
    // A grammar is read again for its rules, which a pipe does not allow.
    if (files === undefined && !isEntity && !isChosen) return read();
    const uri = files ? canonicalUri(found) : found;
    const stamp = this.note(uri);
    const key = `${uri} ${path}`;
    const known = kept.get(key);
    if (known && known.stamp === stamp) return known.file;
    const text = files?.bufferOf(uri);
    const file = text === undefined ? Object.assign(read(), { uri }) : { uri, content: text };
    kept.set(key, { file, stamp }, sizeOf(file));
    return file;
  }
}
