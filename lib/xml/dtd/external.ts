// The files of a DTD, and what is remembered of them from one document to the next.
import { quote } from "../../datatypes/internal";
import { FatalError, fault, MOST_WARNINGS } from "../errors";
import type { XmlReader } from "../reader";
import { type Files, lengthOf } from "../sources/files";
import type { LoadedFile } from "../sources/loading";
import { fileUri } from "../sources/uri";
import type { Declaration, Entity } from "./dtd";

/** Throws `FatalError` and `Waiting`. */
export function loadEntity(
  { systemId = "", publicId, baseUri, author }: Entity,
  files: Files,
  isForDtd: boolean,
): LoadedFile {
  const uri = fileUri(systemId, baseUri);
  if (uri === undefined) {
    const message = `The reference ${quote(systemId)} cannot be resolved to a URI`;
    throw fault("external-entity", message, { reason: "bad-reference" });
  }
  const hints = Object.defineProperty(publicId === undefined ? {} : { publicId }, "systemId", {
    value: systemId,
  });
  const file = files.entity(uri, hints, author, isForDtd);
  if (file instanceof FatalError) throw file;
  return file;
}

function isSameEntity(a: Entity | undefined, b: Entity | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function isSameFile({ uri, content: a }: LoadedFile, { uri: otherUri, content: b }: LoadedFile): boolean {
  if (uri !== otherUri || a.length !== b.length) return false;
  if (a === b) return true;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const MOST_REMEMBERED = 32;
const MOST_REMEMBERED_BYTES = 64_000_000;

/** By the `load` that gave their files, so that they last as long as it does. The last used comes first. */
const partsByLoad = new WeakMap<object, Part[]>();

interface PartFile {
  readonly entity: Entity;
  readonly file: LoadedFile;
  readonly textLength: number;
  /** What entities had added since the file before. */
  readonly spent: number;
}

/**
 * The external subset, or an external entity that the internal subset refers to, with all that it draws in.
 * It declares the same for another document if its files, and the entities that it took from outside, are the same.
 */
export class Part {
  private readonly declarations: Declaration[] = [];
  private readonly files: PartFile[] = [];
  private readonly warnings: FatalError[] = [];
  private readonly own = new Set<Entity>();
  private readonly taken = new Map<string, Entity | undefined>();
  private readonly key: string;
  /** While it is read, these are the budget's and the DTD's figures at its last file and at its start. */
  private spent: number;
  private size: number;
  private reader: XmlReader | undefined;

  constructor(file: LoadedFile, reader: XmlReader) {
    const { dtd, budget } = (this.reader = reader);
    this.key = `${file.uri} ${String([dtd.isXml11, dtd.isStandalone])}`;
    this.spent = budget.spent;
    this.size = dtd.size;
    dtd.watcher = this;
  }

  noteLookUp(name: string, entity: Entity | undefined): void {
    if (!this.taken.has(name)) this.taken.set(name, entity && this.own.has(entity) ? undefined : entity);
  }

  add(declaration: Declaration): void {
    this.declarations.push(declaration);
    if (declaration.kind === "entity") this.own.add(declaration.entity);
  }

  addFile(entity: Entity, file: LoadedFile, textLength: number): void {
    const spent = this.reader?.budget.spent ?? 0;
    this.files.push({ entity, file, textLength, spent: spent - this.spent });
    this.spent = spent;
  }

  addWarning(warning: FatalError): void {
    if (this.warnings.length <= MOST_WARNINGS) this.warnings.push(warning);
  }

  /** An earlier reading that this one would only repeat. Throws `Waiting`. */
  findTwin(): Part | undefined {
    if (this.reader === undefined) return undefined;
    const { dtd, files } = this.reader;
    return partsByLoad.get(files.load ?? this)?.find((part) => {
      if (part.key !== this.key) return false;
      for (const [name, entity] of part.taken) {
        if (!isSameEntity(dtd.entities.get(name), entity)) return false;
      }
      try {
        return part.files.every(({ entity, file }) => isSameFile(loadEntity(entity, files, true), file));
      } catch (error) {
        // Reading it afresh reports the file that cannot be had.
        if (error instanceof FatalError) return false;
        throw error;
      }
    });
  }

  /** A document pays for a part once, as if it had read it, so that its verdict does not hang on earlier ones. */
  repeat(reader: XmlReader): void {
    const { budget, dtd } = reader;
    if (!budget.isRepeat(this)) {
      for (const { file, textLength, spent } of this.files) {
        budget.charge(spent);
        if (!budget.noteUse(file)) budget.credit(textLength);
      }
      budget.charge(this.spent);
    } else if (reader.isCopy) {
      budget.chargeRepeat(4 * this.declarations.length);
    }
    for (const { file } of this.files) dtd.grow(2 * lengthOf(file));
    for (const declaration of this.declarations) dtd.declare(declaration);
    for (const warning of this.warnings) reader.warn(warning.at(warning.position));
    this.remember(reader);
  }

  /** Ends the reading. If it was whole, it is remembered. */
  close(isWhole: boolean): void {
    const { reader } = this;
    if (reader === undefined) return;
    reader.dtd.watcher = this.reader = undefined;
    if (!isWhole) return;
    this.spent = reader.budget.spent - this.spent;
    this.size = reader.dtd.size - this.size;
    reader.budget.isRepeat(this);
    this.remember(reader);
  }

  private remember({ files: { load } }: XmlReader): void {
    if (load === undefined) return;
    let bytes = 0;
    const parts = [...new Set([this, ...(partsByLoad.get(load) ?? [])])].slice(0, MOST_REMEMBERED);
    partsByLoad.set(
      load,
      parts.filter(({ size }) => (bytes += size) <= MOST_REMEMBERED_BYTES),
    );
  }
}
