// The files of a DTD, and what is remembered of them from one document to the next.
import { quote } from "../../datatypes/internal";
import { FatalError, fault } from "../errors";
import type { Files } from "../sources/files";
import type { LoadedFile } from "../sources/loading";
import { fileUri } from "../sources/uri";
import type { Declaration, Dtd, Entity } from "./dtd";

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
  const hints = Object.defineProperties(publicId === undefined ? {} : { publicId }, {
    systemId: { value: systemId },
    askedBy: { value: author },
  });
  const file = files.entity(uri, hints, isForDtd);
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

/** By the `load` that gave their files, so that they last as long as it does. The newest comes first. */
const partsByLoad = new WeakMap<object, Part[]>();

/**
 * The external subset, or an external entity that the internal subset refers to, with all that it draws in.
 * It declares the same for another document if its files, and the entities that it took from outside, are the same.
 */
export class Part {
  readonly declarations: Declaration[] = [];
  readonly files: (readonly [Entity, LoadedFile])[] = [];
  private readonly own = new Set<Entity>();
  private readonly taken = new Map<string, Entity | undefined>();
  private readonly key: string;

  constructor(
    file: LoadedFile,
    private dtd: Dtd | undefined,
  ) {
    this.key = `${file.uri} ${String([dtd?.isXml11, dtd?.isStandalone])}`;
    if (dtd !== undefined) dtd.watcher = this;
  }

  noteLookUp(name: string, entity: Entity | undefined): void {
    if (!this.taken.has(name)) this.taken.set(name, entity && this.own.has(entity) ? undefined : entity);
  }

  add(declaration: Declaration): void {
    this.declarations.push(declaration);
    if (declaration.kind === "entity") this.own.add(declaration.entity);
  }

  /** An earlier reading that this one would only repeat. Throws `Waiting`. */
  findTwin(files: Files): Part | undefined {
    const entities = this.dtd?.entities;
    return partsByLoad.get(files.load ?? this)?.find((part) => {
      if (part.key !== this.key) return false;
      for (const [name, entity] of part.taken) if (!isSameEntity(entities?.get(name), entity)) return false;
      try {
        return part.files.every(([entity, file]) => isSameFile(loadEntity(entity, files, true), file));
      } catch (error) {
        if (error instanceof FatalError) return false;
        throw error;
      }
    });
  }

  /** Ends the reading. With `files`, it was whole and is remembered. */
  close(files?: Files): void {
    if (this.dtd !== undefined) this.dtd.watcher = undefined;
    this.dtd = undefined;
    if (files?.load === undefined) return;
    partsByLoad.set(files.load, [this, ...(partsByLoad.get(files.load) ?? [])].slice(0, MOST_REMEMBERED));
  }
}
