// What one xi:include brings in (XInclude 1.0, sections 4.2 and 4.3).
import { phrase, positionAfter, quote } from "../../datatypes/internal";
import { DomWalker, readDomProlog } from "../trees/dom-walker";
import { Dtd } from "../dtd/dtd";
import { decodeText, decodeXml, EncodingError } from "../encoding";
import { findCodec } from "../encoding/codecs";
import { createFileSource } from "../sources/entities";
import { FatalError, fault, notWellFormed, quoteFile } from "../errors";
import type { OpenedFile } from "../sources/files";
import { limitError } from "../limits";
import { Namespaces } from "../elements/namespaces";
import { type AnyNode, ATTRIBUTE } from "../trees/nodes";
import { type Source, type Stage, XmlReader } from "../reader";
import { Scope } from "../elements/scope";
import { findIllegalCharacter } from "../syntax/characters";
import { select } from "./pointer";
import { createTreeBuilder, type TreeNode } from "./tree";

/** A document that is being read, and those that have led to it. */
export interface Link {
  /** Where it was found. */
  readonly uri: string | undefined;
  /** The part of it that is being included, or "". */
  readonly pointer: string;
  /** For pointers into the document itself. A stream has to be loaded for them. */
  readonly content?: OpenedFile | AnyNode;
  readonly outer?: Link;
}

/** The attributes of an xi:include. */
export interface Request {
  /** Undefined for the document itself. */
  readonly uri: string | undefined;
  readonly isText: boolean;
  readonly pointer: string | undefined;
  readonly encoding: string | undefined;
}

/** What the inclusions of one document share. */
export interface Book {
  /** The trees that were last pointed into, the oldest first, and whether each has been taken from. */
  readonly trees: Map<string, { readonly document: TreeNode; readonly size: number; isUsed: boolean }>;
  createStage(reader: XmlReader, link: Link): Stage;
}

const MOST_TREES = 16;
/** What evaluating a pointer is reckoned to cost, in characters; an XPath may also visit each element. */
const POINTER_COST = 2000;
const SEARCH_COST = 20;

export class Inclusion implements Source {
  /** Why the resource cannot be had, which is what a fallback is for. */
  failure: FatalError | undefined;
  /** For the xi:include elements in what is included. */
  link: Link;
  private readonly steps = this.include();
  private waitsFor: (() => void) | undefined;

  constructor(
    private readonly request: Request,
    private readonly from: Link,
    private readonly reader: XmlReader,
    private readonly book: Book,
  ) {
    this.link = from;
  }

  read(): boolean {
    try {
      while (this.reader.source === this) {
        this.waitsFor?.();
        const step = this.steps.next();
        if (step.done) return true;
        this.waitsFor = step.value;
      }
      return false;
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      this.reader.fault(error);
      return true;
    }
  }

  /** Yields after entering a source; or yields work that may throw `Waiting`, to be tried until it does not. */
  private *include(): Generator<(() => void) | undefined, void> {
    const { request, from, reader } = this;
    const { pointer, isText } = request;
    const isOwn = request.uri === undefined || (request.uri === from.uri && pointer !== undefined);
    const uri = request.uri ?? from.uri;
    let found =
      (isOwn ? from.content : undefined) ??
      (fault("xinclude", "The document has no URI by which to read it again", { reason: "no-base-uri" }) as
        OpenedFile | AnyNode | FatalError);
    if (uri !== undefined && (found instanceof FatalError || (isText && "nodeType" in found))) {
      yield () => {
        found = reader.files.included(uri, from.outer && from.uri);
      };
    }
    if (found instanceof FatalError) {
      if (reader.files.load === undefined) throw found;
      this.failure = found;
      return;
    }
    const content = found;
    const file = "nodeType" in content ? undefined : content;
    const link = { uri: isOwn ? from.uri : file?.uri, pointer: pointer ?? "", content, outer: from };
    const shownUri = link.uri === outermost(from).uri ? undefined : link.uri;
    if (isText) {
      if (file === undefined)
        this.failure = fault("xinclude", "A DOM has no text to include", { reason: "unsupported-source" });
      else this.readText(file, shownUri);
      return;
    }
    this.checkChain((this.link = link));
    if (pointer !== undefined) {
      yield* this.includeParts(pointer, content, isOwn, shownUri);
    } else if (file !== undefined) {
      const isCopy = reader.files.noteUse(file);
      this.enter(() => createFileSource(reader, "document").writeFile(file), shownUri, isCopy);
      yield undefined;
    }
  }

  private *includeParts(
    pointer: string,
    content: OpenedFile | AnyNode,
    isOwn: boolean,
    shownUri: string | undefined,
  ): Generator<(() => void) | undefined, void> {
    const { reader, link } = this;
    const { trees } = this.book;
    const key = `${String(isOwn)} ${link.uri ?? ""}`;
    let tree = trees.get(key);
    if (tree === undefined) {
      const options = { ...reader.options, baseUri: link.uri };
      const inner = new XmlReader(reader.limits, options, createTreeBuilder, reader);
      inner.uri = shownUri;
      // Section 4.2: a pointer sees another document after its inclusions, and its own document before them.
      if (!isOwn) inner.stage = this.book.createStage(inner, link);
      if ("nodeType" in content) {
        readDomProlog(content, inner);
        inner.enter(new DomWalker(content, inner).inherit());
      } else {
        inner.enter(createFileSource(inner, "document").writeFile(content), {
          isCopy: reader.files.noteUse(content),
        });
      }
      yield () => {
        try {
          inner.run();
        } catch (error) {
          throw error instanceof FatalError ? error.at(inner.locate(error)) : error;
        }
      };
      tree = { document: inner.handler.document, size: inner.elementCount, isUsed: false };
    }
    trees.delete(key);
    trees.set(key, tree);
    if (trees.size > MOST_TREES) trees.delete([...trees.keys()][0]);
    const { document, size, isUsed } = tree;
    tree.isUsed = true;
    if (isUsed) {
      reader.budget.chargeRepeat(POINTER_COST + (/\bxp\w+\(/.test(pointer) ? size * SEARCH_COST : 0));
    }
    const nodes = select(pointer, document, reader.options.xpath);
    if (typeof nodes === "string") {
      this.failure = fault(
        "xinclude",
        link.uri === undefined ? nodes : phrase`In ${quoteFile(link.uri)}: ${nodes}`,
        { reason: "nothing-selected" },
      );
      return;
    }
    for (const [index, node] of nodes.entries()) {
      if (node.nodeType === ATTRIBUTE)
        throw fault("xinclude", "An attribute cannot be included", { reason: "attribute-selected" });
      const open = (): Source => {
        readDomProlog(node, reader);
        return new DomWalker(node, reader).inherit();
      };
      // A pointer may select an element and also what is inside it.
      this.enter(open, shownUri, isUsed || index > 0);
      yield undefined;
    }
  }

  /** Another document has its own DTD, namespaces, base URI and language. */
  private enter(open: () => Source, uri: string | undefined, isCopy: boolean): void {
    const { reader } = this;
    const [dtd, namespaces, scope] = [new Dtd(reader.budget), new Namespaces(), new Scope(this.link.uri)];
    reader.enter(this, { uri, isCopy, isPinned: false, dtd, namespaces, scope });
    reader.source = open();
  }

  private readText(file: OpenedFile, uri: string | undefined): void {
    const { reader } = this;
    const { encoding } = this.request;
    const { content } = file;
    if (encoding !== undefined && typeof content !== "string" && findCodec(encoding) === undefined) {
      this.failure = fault("xinclude", `The encoding ${quote(encoding)} is not supported`, {
        reason: "unsupported-encoding",
      });
      return;
    }
    reader.files.noteUse(file);
    let text: string;
    try {
      const isXml = encoding === undefined && /\.xml$/i.test(file.uri);
      text = isXml ? decodeXml(content) : decodeText(content, encoding);
    } catch (error) {
      throw error instanceof EncodingError ? error.inFile(uri) : error;
    }
    const start = { line: 1, column: 1 };
    const at = findIllegalCharacter(text, reader.dtd.isXml11);
    if (at >= 0) {
      const position = { ...positionAfter(start, text.slice(0, at)), uri, start: at, end: at + 1 };
      throw notWellFormed(
        "illegal-character",
        `The character ${quote(text[at])} is not allowed in XML`,
        position,
      );
    }
    // The reader's place is put back when this source ends.
    Object.assign(reader, start, { uri, start: 0, end: text.length });
    if (text !== "") reader.sink.text(text, 0, text.length);
  }

  /** Section 4.2.7. */
  private checkChain({ uri, pointer, outer }: Link): void {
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

function outermost(link: Link): Link {
  return link.outer === undefined ? link : outermost(link.outer);
}
