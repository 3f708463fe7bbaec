// What one xi:include brings in (XInclude 1.0, sections 4.2 and 4.3).
import { phrase, quote } from "../../datatypes/internal";
import { Dtd } from "../dtd/dtd";
import { Namespaces } from "../elements/namespaces";
import { Scope } from "../elements/scope";
import { findCodec } from "../encoding/codecs";
import { FatalError, fault, quoteFile } from "../errors";
import { limitError, type XmlLimits } from "../limits";
import { type Source, type Stage, XmlReader } from "../reader";
import { createFileSource } from "../sources/entities";
import { lengthOf, type OpenedFile } from "../sources/files";
import { DomWalker, readDomProlog } from "../trees/dom-walker";
import type { AnyNode } from "../trees/nodes";
import { type ElementPart, Pointer } from "./pointer";
import { Recorder } from "./recorder";
import type { Recording } from "./recording";
import { Replay } from "./replay";
import type { Request } from "./request";
import type { Shelf, Volume } from "./shelf";
import { includeText } from "./text";

type Content = OpenedFile | AnyNode;

/** A document that is being read, and those that have led to it. */
export interface Link {
  /** Where it was found. */
  readonly uri: string | undefined;
  /** The part of it that is being included, or "". */
  readonly pointer: string;
  /** For pointers into the document itself. A stream has to be loaded for them. */
  readonly content?: Content;
  readonly outer?: Link;
}

/** What the inclusions of one document share. */
export interface Book {
  readonly shelf: Shelf;
  createStage(reader: XmlReader, link: Link): Stage;
}

/** Yields after entering a source; or yields work that may throw `Waiting`, to be tried until it does not. */
type Steps<Result = void> = Generator<(() => void) | undefined, Result>;

/** What following a pointer is reckoned to cost, in characters. */
const POINTER_COST = 2000;
/** A longer file is recorded whole only for an XPath, or once a second pointer comes. */
const SHORT_FILE = 500_000;
/** About what a recording takes for each unit of a file's `originalSize`. */
const BYTES_PER_CHARACTER = 2;

export class Inclusion implements Source {
  /** Why the resource cannot be had, which is what a fallback is for. */
  failure: FatalError | undefined;
  /** For the xi:include elements in what is included. */
  link: Link;
  /** Whether it points into the document in which it stands. */
  private readonly isOwn: boolean;
  private readonly steps = this.include();
  private waitsFor: (() => void) | undefined;

  constructor(
    readonly request: Request,
    private readonly from: Link,
    private readonly reader: XmlReader,
    private readonly book: Book,
  ) {
    this.link = from;
    this.isOwn = request.uri === undefined || (request.uri === from.uri && request.pointer !== undefined);
  }

  /** The reader's `uri` in what is included. */
  private get shownUri(): string | undefined {
    return this.link.uri === outermost(this.from).uri ? undefined : this.link.uri;
  }

  read(): boolean {
    const { reader } = this;
    try {
      while (reader.source === this) {
        this.waitsFor?.();
        const step = this.steps.next();
        if (step.done) return true;
        this.waitsFor = step.value;
      }
      return false;
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      reader.fault(error);
      return true;
    }
  }

  private *include(): Steps {
    const { request, reader } = this;
    if (request.pointer !== undefined) {
      const { shelf } = this.book;
      const usedBefore = shelf.inUse.length;
      try {
        yield* this.includeParts(new Pointer(request.pointer));
      } finally {
        shelf.release(usedBefore);
      }
      return;
    }
    const file = yield* this.find();
    if (file === undefined) return;
    if ("nodeType" in file) {
      this.failure = fault("xinclude", "A DOM has no text to include", { reason: "unsupported-source" });
    } else if (request.isText) {
      this.readText(file);
    } else {
      this.checkChain();
      this.enter(() => createFileSource(reader, "document").writeFile(file), reader.budget.noteUse(file));
      yield undefined;
    }
  }

  /** Gets the resource and sets `link`, or else sets `failure`. */
  private *find(): Steps<Content | undefined> {
    const { request, from, reader, isOwn } = this;
    const uri = request.uri ?? from.uri;
    let found = (isOwn ? from.content : undefined) as Content | FatalError | undefined;
    if (uri !== undefined && (found === undefined || (request.isText && "nodeType" in found))) {
      yield () => {
        found = reader.files.included(uri, from.outer && from.uri);
      };
    }
    found ??= fault("xinclude", "The document has no URI by which to read it again", {
      reason: "unsupported-source",
    });
    if (found instanceof FatalError) {
      if (reader.files.load === undefined) throw found;
      this.failure = found;
      return undefined;
    }
    this.linkTo(isOwn || "nodeType" in found ? from.uri : found.uri, found);
    return found;
  }

  private linkTo(uri: string | undefined, content: Content | undefined): void {
    this.link = { uri, pointer: this.request.pointer ?? "", content, outer: this.from };
  }

  private *includeParts(pointer: Pointer): Steps {
    const { reader, request, from, isOwn } = this;
    const { shelf } = this.book;
    if (reader.isCopy) reader.budget.chargeRepeat(POINTER_COST);
    // What one file has been given before, it need not ask for again.
    const asked = `${String(isOwn)} ${request.uri ?? ""} from ${from.uri ?? ""}`;
    let volume = shelf.volumes.get(asked);
    if (volume?.recording === undefined) {
      if ((yield* this.find()) === undefined) return;
      const key = `${String(isOwn)} ${this.link.uri ?? ""}`;
      volume = shelf.volumes.get(key) ?? { uri: this.link.uri };
      shelf.volumes.set(key, volume).set(asked, volume);
    } else {
      this.linkTo(volume.uri, isOwn ? from.content : undefined);
    }
    this.checkChain();
    const [recording, nodes] = yield* this.select(pointer, volume);
    if (nodes.length === 0) {
      const { words, details } = pointer.failure;
      const { uri } = volume;
      this.failure = fault(
        "xinclude",
        uri === undefined ? words : phrase`In ${quoteFile(uri)}: ${words}`,
        details,
      );
      return;
    }
    const { allowance = { left: 0 } } = volume;
    this.enter(() => new Replay(reader, recording, nodes, allowance), false);
    yield undefined;
  }

  /** From a recording of the whole file where that pays and fits, and else while the file goes by. */
  private *select(pointer: Pointer, volume: Volume): Steps<[Recording, readonly number[]]> {
    const { shelf } = this.book;
    const { content } = this.link;
    const parts = pointer.elementParts;
    const isLong = content !== undefined && !("nodeType" in content) && lengthOf(content) > SHORT_FILE;
    const usedBefore = shelf.inUse.length;
    let { recording } = volume;
    if (recording !== undefined) shelf.inUse.push(recording);
    while (recording === undefined) {
      const streams = parts !== undefined && (volume.isTooLarge === true || (isLong && !volume.allowance));
      recording = shelf.begin();
      const recorder = yield* this.record(volume, recording, streams ? parts : undefined);
      if (recorder instanceof FatalError) {
        if (streams || parts === undefined || recorder.details.limit !== "pointerMemory") throw recorder;
        shelf.release(usedBefore);
        volume.isTooLarge = true;
        recording = undefined;
      } else if (streams) {
        return [recording, recorder.found === undefined ? [] : [recorder.found]];
      }
    }
    shelf.keep(volume, recording);
    return [recording, pointer.select(recording, this.reader.options.xpath)];
  }

  private *record(
    volume: Volume,
    recording: Recording,
    parts?: readonly ElementPart[],
  ): Steps<Recorder | FatalError> {
    const { reader, link, isOwn } = this;
    const { content } = link;
    const { files, warnings, dtd } = reader;
    const budget = isOwn || volume.allowance || volume.isTooLarge ? reader.budget.second : reader.budget;
    const options = { ...reader.options, baseUri: link.uri };
    const inner = new XmlReader(reader.limits, options, (self) => new Recorder(self, recording, parts), {
      budget,
      files,
      warnings,
      dtd,
    });
    inner.uri = this.shownUri;
    // Section 4.2: a pointer sees another document after its inclusions, and its own document before them.
    if (!isOwn) inner.stage = this.book.createStage(inner, link);
    if (content !== undefined && "nodeType" in content) {
      readDomProlog(content, inner);
      inner.enter(new DomWalker(content, inner).inherit());
    } else if (content !== undefined) {
      inner.enter(createFileSource(inner, "document").writeFile(content), {
        isCopy: budget.noteUse(content, volume.isTooLarge ? readTooOften : undefined),
      });
    }
    let failure = undefined as FatalError | undefined;
    yield () => {
      try {
        inner.run();
        inner.handler.finish();
      } catch (error) {
        if (!(error instanceof FatalError)) throw error;
        // The memory is the pointer's fault, and no place in the file is.
        failure = error.details.limit === "pointerMemory" ? error : error.at(inner.locate(error));
      }
    };
    if (failure === undefined) {
      const { originalSize } = inner.handler;
      volume.allowance ??= { left: originalSize };
      volume.isTooLarge ||= BYTES_PER_CHARACTER * originalSize > reader.limits.pointerMemory;
    }
    return failure ?? inner.handler;
  }

  /** Another document has its own DTD, namespaces, base URI and language. */
  private enter(open: () => Source, isCopy: boolean): void {
    const { reader, shownUri: uri } = this;
    const [dtd, namespaces, scope] = [
      new Dtd(reader.budget, reader.dtd),
      new Namespaces(),
      new Scope(this.link.uri),
    ];
    reader.enter(this, { uri, isCopy, isPinned: false, dtd, namespaces, scope });
    reader.source = open();
  }

  private readText(file: OpenedFile): void {
    const { reader } = this;
    const { encoding, range } = this.request;
    if (
      encoding !== undefined &&
      findCodec(encoding) === undefined &&
      (file.pieces || typeof file.content !== "string")
    ) {
      const message = `The encoding ${quote(encoding)} is not supported`;
      this.failure = fault("xinclude", message, { reason: "unsupported-encoding" });
      return;
    }
    reader.budget.noteUse(file);
    reader.uri = this.shownUri;
    includeText(reader, file, encoding, range);
  }

  /** Section 4.2.7. */
  private checkChain(): void {
    const { uri, pointer, outer } = this.link;
    const { limits } = this.reader;
    let depth = 0;
    for (let link = outer; link !== undefined; link = link.outer, depth++) {
      if (link.uri !== uri || link.pointer !== pointer) continue;
      const subject = uri === undefined ? "The document" : phrase`The file ${quoteFile(uri)}`;
      throw fault("xinclude", phrase`${subject} includes itself in a loop`, { reason: "include-loop" });
    }
    if (depth > limits.includeDepth) {
      throw limitError("Files are included too deeply", "includeDepth", limits);
    }
  }
}

function readTooOften(limits: XmlLimits): FatalError {
  return limitError(
    "The file is too large to keep, and too many pointers have it read again",
    "pointerMemory",
    limits,
  );
}

function outermost(link: Link): Link {
  return link.outer === undefined ? link : outermost(link.outer);
}
