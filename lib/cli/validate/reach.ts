import { statSync } from "node:fs";
import { dirname } from "node:path";
import {
  type Catalogs,
  Gate,
  Kept,
  KEPT_DTD_BYTES,
  type Loader,
  type OpenedFile,
  realPathOf,
  sizeOf,
} from "../../node/internal";
import type { ReadingOptions } from "../../xml/internal";
import type { Arguments } from "../call/arguments";
import type { DocumentSource } from "./document-source";
import { Failure } from "../call/failure";
import { LAZY_XPATH } from "../lazy-xpath";
import { shortNameOf } from "../io/paths";
import { showProgress } from "../io/progress";

function checkFolder(folder: string): string {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  throw new Failure("--allow takes a folder, and there is no such folder", { file: folder });
}

/** The files that the document being validated may reach. */
export class Reach {
  readonly gate: Gate;
  /** The allowed folders that hold for every document. */
  private readonly folders: readonly string[];
  private ownFolder: string | undefined;
  private source: DocumentSource | undefined;
  private filesRead = 0;
  private readonly dtdFiles = new Kept<OpenedFile>(KEPT_DTD_BYTES);

  constructor(
    private readonly args: Arguments,
    private readonly catalogs: Catalogs | undefined,
  ) {
    this.gate = new Gate([".", ...args.values("allow").map(checkFolder)], catalogs);
    this.folders = this.gate.folders;
  }

  /** One function for the whole run, so that the reader parses a DTD once for all documents. */
  readonly load: Loader = (uri, hints) => {
    this.filesRead++;
    showProgress(() => `${shortNameOf(uri)} (file ${this.filesRead + 1} of the document)`);
    // A pointer into the document itself, which may be standard input.
    if (hints === undefined && uri === this.source?.uri) return { uri, content: this.source.whole() };
    if (hints === undefined) return this.gate.open(uri, hints).file;
    const key = `${uri} ${this.catalogs?.resolve(uri, hints)?.uri ?? ""}`;
    const known = this.dtdFiles.get(key);
    if (known && this.gate.stillAllows(known.allowedPath)) return known.file;
    const opened = this.gate.open(uri, hints);
    this.dtdFiles.set(key, opened, sizeOf(opened.file));
    return opened.file;
  };

  /** Opens a document's own folder in place of the last one's, and gives the options to read it with. */
  enter(source: DocumentSource): ReadingOptions {
    const { document, uri } = (this.source = source);
    const folder = document.isFile ? dirname(document.path) : ".";
    if (folder !== this.ownFolder) this.gate.folders = [...this.folders, realPathOf(folder)];
    this.ownFolder = folder;
    this.filesRead = 0;
    return {
      baseUri: uri,
      load: this.load,
      externalEntities: this.args.has("external-entities"),
      xinclude: this.args.has("xinclude"),
      xpath: LAZY_XPATH,
    };
  }
}
