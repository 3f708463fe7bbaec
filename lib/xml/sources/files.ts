import { withDetails } from "../../datatypes/internal";
import { FatalError, fault, type XmlErrorCode } from "../errors";
import {
  describeLoadFailure,
  type EntityHints,
  type Load,
  loadAs,
  type LoadedFile,
  refuseToLoad,
  toLoadedFile,
} from "./loading";

/** Thrown while `load` has not answered. The unit that asked is read again once `answered` settles. */
export class Waiting extends Error {
  constructor(readonly answered: Promise<void>) {
    super("A file is being loaded");
  }
}

/** One of our own loaders may give a large file in pieces too, and read its `content` only if that is asked for. */
export interface OpenedFile extends LoadedFile {
  readonly pieces?: Iterable<Uint8Array> & { readonly length: number; readonly identity: string };
}

export function lengthOf(file: OpenedFile): number {
  return (file.pieces ?? file.content).length;
}

/** Characters of files that are kept because they are asked for more than once. */
const MOST_KEPT = 4_000_000;

const fingerprints = new WeakMap<OpenedFile, number>();

/** Tells files apart by their content, since one file can be reached by any number of URIs. */
export function identityOf(file: OpenedFile): number | string {
  const known = file.pieces?.identity ?? fingerprints.get(file);
  if (known !== undefined) return known;
  const { content } = file;
  let hash = 0;
  if (typeof content === "string") {
    for (let i = 0; i < content.length; i++) hash = Math.imul(hash ^ content.charCodeAt(i), 0x01000193);
  } else {
    for (let i = 0; i < content.length; i++) hash = Math.imul(hash ^ content[i], 0x01000193);
  }
  fingerprints.set(file, (hash += content.length * 2 ** 32));
  return hash;
}

/** The other files that one document reaches. Each comes, or the fault that says why not, or `Waiting` is thrown. */
export class Files {
  /** A file, or why it cannot be had. */
  private readonly kept = new Map<string, OpenedFile | FatalError>();
  private keptLength = 0;
  private readonly asked = new Set<string>();

  /** The answer that a unit was waiting for. */
  private awaited: { key: string; answer: OpenedFile | FatalError } | undefined;

  constructor(
    readonly load: Load<unknown> | undefined,
    private readonly canWait: boolean,
  ) {}

  /** A DTD's file or an entity. What a DTD needs is always kept, since one declaration may wait for several files. */
  entity(
    uri: string,
    hints: EntityHints,
    askedBy: string | undefined,
    isForDtd: boolean,
  ): OpenedFile | FatalError {
    const key = [uri, hints.publicId, hints.systemId, askedBy].join(" ");
    return this.get(key, isForDtd, () =>
      this.ask(key, uri, "external-entity", (load) => loadAs(askedBy, load, uri, hints)),
    );
  }

  /** What an xi:include names. `askedBy` is the included document in which that stands. */
  included(uri: string, askedBy: string | undefined): OpenedFile | FatalError {
    const key = `${uri} ${askedBy ?? ""}`;
    return this.get(key, false, () => this.ask(key, uri, "xinclude", (load) => loadAs(askedBy, load, uri)));
  }

  private get(key: string, mustKeep: boolean, ask: () => OpenedFile | FatalError): OpenedFile | FatalError {
    let answer = this.kept.get(key);
    if (answer !== undefined) return answer;
    answer = this.awaited?.key === key ? this.awaited.answer : ask();
    this.awaited = undefined;
    const length = answer instanceof FatalError ? answer.message.length : lengthOf(answer);
    if (mustKeep || (this.asked.has(key) && this.keptLength + length <= MOST_KEPT)) {
      this.kept.set(key, answer);
      this.keptLength += length;
    }
    this.asked.add(key);
    return answer;
  }

  private ask(
    key: string,
    uri: string,
    code: XmlErrorCode,
    call: (load: Load<unknown>) => unknown,
  ): OpenedFile | FatalError {
    const refusal = (cause: unknown): FatalError => fault(code, ...describeLoadFailure(uri, cause));
    const check = (answer: unknown): OpenedFile | FatalError =>
      ("pieces" in Object(answer) ? (answer as OpenedFile) : toLoadedFile(answer, uri)) ??
      refusal("load must return a string, a Uint8Array or { uri, content }");
    let answer: unknown;
    try {
      answer = call(this.load ?? refuseToLoad);
    } catch (cause) {
      return refusal(cause);
    }
    if (typeof (Object(answer) as Partial<PromiseLike<unknown>>).then !== "function") return check(answer);
    const settled = Promise.resolve(answer).then(check, refusal);
    if (!this.canWait) {
      throw withDetails(new TypeError("load returned a promise, which only validateStream can wait for"), {
        reason: "load-is-async",
      });
    }
    throw new Waiting(
      settled.then((result) => {
        this.awaited = { key, answer: result };
      }),
    );
  }
}
