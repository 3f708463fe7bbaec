import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { isFileUri, type Loader, pathOf } from "../node/internal";
import type { Load, LoadedFile } from "../xml/internal";

/** Undefined for what is not on this machine's disks, such as a document that has never been saved. */
export function localPathOf(uri: string): string | undefined {
  try {
    return isFileUri(uri) ? pathOf(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : undefined;
  } catch {
    return undefined;
  }
}

/** One spelling for each file: clients differ in what they escape, and in the case of a drive letter. */
export function canonical(uri: string): string {
  const path = localPathOf(uri);
  return path === undefined ? uri : pathToFileURL(path).href;
}

/** The files that a result was made from, each with its stamp at that time. */
export type Stamps = Map<string, string>;

/** Files as the author sees them: the editor's text where one is open, else what is on the disk. */
export class Files {
  private readonly buffers = new Map<string, { readonly text: string; readonly stamp: string }>();
  private changeCount = 0;

  setBuffer(uri: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(uri);
    else this.buffers.set(uri, { text, stamp: `edit ${++this.changeCount}` });
  }

  bufferOf(uri: string): string | undefined {
    return this.buffers.get(uri)?.text;
  }

  /** Differs whenever the file may. */
  stampOf(uri: string): string {
    return this.buffers.get(uri)?.stamp ?? stampOnDisk(uri);
  }

  haveChanged(stamps: Stamps): boolean {
    for (const [uri, stamp] of stamps) if (this.stampOf(uri) !== stamp) return true;
    return false;
  }
}

/** Reads files through a loader, which decides what may be read, and remembers which they were. */
export class Reading {
  /** A file that is missing is here too, since it may yet appear. */
  readonly stamps: Stamps = new Map();
  private readonly known = new Map<string, { readonly file: LoadedFile; readonly stamp: string }>();

  constructor(
    private readonly files: Files,
    public loader: Loader,
  ) {}

  /** Gives the same object while a file stays the same, so that a DTD is parsed once. */
  readonly load: Load<LoadedFile> = (wanted, hints) => {
    const key = `${wanted} ${hints?.publicId ?? ""}`;
    const known = this.known.get(key);
    if (known && this.note(known.file.uri) === known.stamp) return known.file;
    this.note(canonical(wanted));
    const found = this.loader(wanted, hints);
    const uri = canonical(found.uri);
    const file = { uri, content: this.files.bufferOf(uri) ?? found.content };
    this.known.set(key, { file, stamp: this.note(uri) });
    return file;
  };

  note(uri: string): string {
    const stamp = this.files.stampOf(uri);
    this.stamps.set(uri, stamp);
    return stamp;
  }
}

function stampOnDisk(uri: string): string {
  try {
    const stats = statSync(localPathOf(uri) ?? "", { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
  } catch {
    return "";
  }
}
