import { excerpt } from "../../datatypes/internal";
import { DoctypeReader } from "../dtd/doctype";
import { standsAt } from "../elements/names";
import { FatalError, notWellFormed } from "../errors";
import { limitError } from "../limits";
import type { Source, XmlReader } from "../reader";
import { TextBuffer } from "./text-buffer";
import {
  AMPERSAND,
  END,
  EXCLAMATION,
  GREATER,
  LESS,
  PLAIN_IN_TEXT,
  QUESTION,
  RIGHT_BRACKET,
  SLASH,
} from "./characters";
import { readCommentEnd, readTarget, readTextDeclaration, readXmlDeclaration } from "./prolog";
import { characterOf, readReference } from "./references";
import { NEEDS_MORE, type Scanner } from "./scanner";
import { Tags } from "./tags";

/** Which production the text must match: [1] document, [78] extParsedEnt, or [43] content. */
export type Production = "document" | "external entity" | "internal entity";

/**
 * Reads one file or entity, a unit at a time: a tag, a reference, a declaration, or a piece of a text,
 * comment, CDATA section or instruction. A unit that is cut short is read again from its start.
 */
export class Tokenizer implements Source {
  private readonly tags: Tags;
  /** Reads the next unit of a construct that has several, and tells whether that was the last. */
  private continuation: (() => boolean) | undefined;
  private doctype: DoctypeReader | undefined;
  private hasRoot = false;
  private isDone = false;
  /** What the budget had spent at the start of the unit, and how much of the text has been credited to it. */
  private spent = 0;
  private credited = 0;

  constructor(
    readonly scanner: Scanner,
    private readonly reader: XmlReader,
    private readonly production: Production,
    /** Expands a reference to a general entity. */
    private readonly expand: (reader: XmlReader, name: string) => void,
  ) {
    this.tags = new Tags(scanner, reader);
    if (production !== "internal entity") this.continueWith(() => this.readDeclaration());
  }

  read(): boolean {
    const { scanner, reader } = this;
    for (const { source } = reader; ;) {
      try {
        while (reader.source === source && !this.isDone) this.readUnit();
        return this.isDone;
      } catch (error) {
        if (error instanceof FatalError || error === NEEDS_MORE) {
          this.checkLength(error === NEEDS_MORE ? scanner.text.length : scanner.at);
        }
        if (error instanceof FatalError) {
          reader.fault(error);
          this.skipBrokenUnit();
          continue;
        }
        scanner.rewind();
        this.doctype?.rewind();
        reader.budget.spent = this.spent;
        if (error === NEEDS_MORE) return false;
        throw error;
      }
    }
  }

  /**
   * Most of a document is plain text and tags without attributes. This reads those for as long as they are at
   * hand, with the place in local variables, and leaves all else to `readUnit`.
   */
  private readSimpleUnits(): void {
    const { scanner, reader, tags } = this;
    const { text, offset } = scanner;
    const { source } = reader;
    // A tag that ends here is not too long, and a look at its next character needs no check.
    const limit = Math.min(text.length - 1, scanner.at + reader.limits.markupLength);
    for (let { at } = scanner; at < limit; at = scanner.at) {
      if (text.charCodeAt(at) !== LESS) {
        if (reader.sink.skipsSpace) {
          scanner.skipIndentation();
          if (scanner.at > at) continue;
        }
        reader.line = scanner.line;
        reader.column = at - scanner.margin;
        scanner.skipPlain(PLAIN_IN_TEXT);
        if (scanner.at === at) return;
        reader.start = offset + (scanner.markAt = at);
        reader.end = offset + scanner.at;
        reader.sink.text(text, at, scanner.at);
        continue;
      }
      const isEndTag = text.charCodeAt(at + 1) === SLASH;
      const name = isEndTag ? tags.expectedEnd : tags.expectedStart;
      if (name === undefined) return;
      const nameAt = isEndTag ? at + 2 : at + 1;
      const end = nameAt + name.text.length;
      if (end >= limit || text.charCodeAt(end) !== GREATER || !standsAt(name.text, text, nameAt)) return;
      reader.line = scanner.line;
      reader.column = at - scanner.margin;
      reader.start = offset + (scanner.markAt = at);
      reader.end = offset + (scanner.at = end + 1);
      if (isEndTag) {
        tags.closeElement();
        if (tags.depth === 0) return;
      } else {
        reader.attributes.clear();
        tags.openElement(name);
        if (reader.source !== source) return;
      }
    }
  }

  private readUnit(): void {
    const { scanner, reader, continuation } = this;
    if (continuation === undefined) {
      const { source } = reader;
      if (this.tags.depth > 0 && !reader.isPinned && !reader.dtd.hasAttributeLists) this.readSimpleUnits();
      if (reader.source !== source) return;
      if (reader.sink.skipsSpace) scanner.skipIndentation();
    }
    scanner.mark();
    this.spent = reader.budget.spent;
    if (continuation !== undefined) {
      if (continuation()) this.continuation = undefined;
      return;
    }
    const code = scanner.peek();
    reader.beginAt(scanner);
    if (code === LESS) this.readMarkup();
    else if (code === END) this.finish();
    else if (this.isOutsideRoot()) this.readSpace();
    else if (code === AMPERSAND) this.readReference();
    else this.readCharacterData(code);
  }

  /** V8 makes a function that is assigned straight to a property in its old space, where it keeps the file alive. */
  private continueWith(readNext: () => boolean): void {
    this.continuation = readNext;
  }

  private readDeclaration(): boolean {
    const { scanner, reader } = this;
    reader.beginAt(scanner);
    if (this.production === "external entity") {
      readTextDeclaration(scanner, reader.dtd.isXml11);
    } else {
      const { isXml11, isStandalone } = readXmlDeclaration(scanner, false);
      scanner.isXml11 = reader.dtd.isXml11 = reader.namespaces.allowsUnbinding = isXml11;
      reader.dtd.isStandalone = isStandalone;
    }
    this.checkLength();
    return true;
  }

  private readMarkup(): void {
    const { scanner } = this;
    const code = scanner.peek(1);
    scanner.at += code === SLASH || code === QUESTION || code === EXCLAMATION ? 2 : 1;
    if (code === SLASH) this.readEndTag();
    else if (code === QUESTION) this.readInstruction();
    else if (code !== EXCLAMATION) this.readStartTag();
    else if (scanner.accept("--")) this.readComment();
    else if (scanner.accept("[CDATA[")) this.readCdataSection();
    else if (scanner.accept("DOCTYPE")) this.readDoctype();
    else throw scanner.unexpected("unknown-markup", 'Expected "--", "[CDATA[" or "DOCTYPE" after "<!"');
  }

  private readStartTag(): void {
    const { reader, tags } = this;
    const name = tags.readStartTag();
    this.finishTag();
    if (this.hasRoot && this.isOutsideRoot()) {
      reader.fault(notWellFormed("second-root", "A document can have only one root element"));
    }
    this.hasRoot = true;
    if (reader.dtd.hasAttributeLists) this.credit();
    const { source } = reader;
    tags.openElement(name);
    if (!tags.isEmpty) return;
    if (reader.source === source) tags.closeElement();
    else this.closeLater();
  }

  /** What an element includes comes before its end. Apart, since a closure costs each call of its method. */
  private closeLater(): void {
    this.continueWith(() => {
      this.tags.closeElement();
      return true;
    });
  }

  private readEndTag(): void {
    let count = this.tags.readEndTag();
    this.finishTag();
    while (count-- > 0) this.tags.closeElement();
  }

  private finishTag(): void {
    const { scanner, reader } = this;
    if (scanner.at - scanner.markAt > reader.limits.markupLength) this.checkLength();
    reader.endAt(scanner);
  }

  /** [14] CharData. */
  private readCharacterData(first: number): void {
    const { scanner, reader } = this;
    const start = scanner.at;
    scanner.skipPlain(PLAIN_IN_TEXT);
    if (scanner.at > start) {
      reader.endAt(scanner);
      reader.sink.text(scanner.text, start, scanner.at);
    } else if (first === RIGHT_BRACKET && scanner.sees("]]>")) {
      scanner.at += 2;
      throw scanner.unexpected("cdata-end-in-text", 'Text cannot hold "]]>"; write "]]&gt;"');
    } else {
      this.emit(scanner.readCharacter());
    }
  }

  /** [27] Misc has no other text than whitespace, which is passed over a character at a time. */
  private readSpace(): void {
    const { scanner } = this;
    if (/[ \t\n]/.test(scanner.readCharacter())) return;
    scanner.rewind();
    const error = notWellFormed(
      "text-outside-root",
      "There is text outside the root element",
      scanner.here(),
    );
    scanner.skipPast(/(?=<)/g);
    throw error;
  }

  private readReference(): void {
    const { scanner, reader } = this;
    const reference = readReference(scanner);
    this.checkLength();
    reader.endAt(scanner);
    const character = characterOf(reference, scanner.isXml11);
    if (character !== undefined) {
      this.emit(character);
      return;
    }
    this.credit();
    this.expand(reader, reference);
  }

  /** [15] Comment. Its text is kept only for a handler that wants it. */
  private readComment(): void {
    const { scanner, reader } = this;
    const text = reader.sink.comment && new TextBuffer();
    this.continueWith(() => {
      if (!scanner.accept("--")) {
        const piece = scanner.readPiece();
        text?.add(piece);
        return false;
      }
      readCommentEnd(scanner);
      reader.endAt(scanner);
      if (text) reader.sink.comment?.(text.take());
      return true;
    });
  }

  /** [16] PI. */
  private readInstruction(): void {
    const { scanner, reader } = this;
    const target = readTarget(scanner);
    this.checkLength();
    const data = reader.sink.instruction && new TextBuffer();
    this.continueWith(() => {
      if (!scanner.accept("?>")) {
        const piece = scanner.readPiece();
        data?.add(piece);
        return false;
      }
      reader.endAt(scanner);
      if (data) reader.sink.instruction?.(target, data.take());
      return true;
    });
  }

  /** [18] CDSect. */
  private readCdataSection(): void {
    const { scanner, reader } = this;
    if (this.isOutsideRoot()) {
      throw notWellFormed("text-outside-root", "There is text outside the root element");
    }
    this.continueWith(() => {
      if (scanner.accept("]]>")) return true;
      reader.beginAt(scanner);
      this.emit(scanner.readPiece(PLAIN_IN_TEXT));
      return false;
    });
  }

  /** [28] doctypedecl. */
  private readDoctype(): void {
    if (this.production !== "document" || this.hasRoot || this.doctype !== undefined) {
      throw notWellFormed(
        "misplaced-doctype",
        "A document can have one document type declaration, and it comes before the root element",
      );
    }
    const doctype = (this.doctype = new DoctypeReader(this.scanner, this.reader));
    this.continueWith(() => {
      this.credit();
      const isLast = doctype.readUnit();
      this.checkLength();
      return isLast;
    });
  }

  private finish(): void {
    const { scanner, reader, tags, production } = this;
    this.credit();
    if (tags.depth > 0 && production === "internal entity") {
      const name = excerpt(reader.dtd.open.at(-1) ?? "");
      reader.fault(
        notWellFormed(
          "unfinished-entity",
          `The entity "&${name};" ends inside an element, a tag or a reference`,
        ),
      );
    } else if (tags.depth > 0) {
      const message = `The ${production} ends before the end tag of ${tags.describeOpen()}`;
      reader.fault(notWellFormed("unclosed-element", message));
    } else if (production === "document" && !this.hasRoot) {
      const isEmpty = scanner.offset + scanner.at === 0;
      reader.fault(
        notWellFormed(
          isEmpty ? "empty-document" : "no-root",
          isEmpty ? "The document is empty" : "The document has no root element",
        ),
      );
    }
    while (tags.depth > 0) tags.closeElement();
    this.isDone = true;
  }

  /** Finds where to go on after a fault, within the text that is at hand. */
  private skipBrokenUnit(): void {
    const { scanner } = this;
    if (scanner.at === scanner.markAt) scanner.skipTo(Math.min(scanner.at + 1, scanner.text.length));
    if (this.doctype?.isOpen) {
      this.doctype.abandon();
    } else if (scanner.text[scanner.markAt] === "<") {
      scanner.skipPast(/>|(?=<)/g);
    } else if (scanner.at < scanner.text.length) {
      return;
    }
    this.continuation = undefined;
  }

  private isOutsideRoot(): boolean {
    return this.tags.depth === 0 && this.production === "document";
  }

  private emit(text: string): void {
    this.reader.endAt(this.scanner);
    this.reader.sink.text(text, 0, text.length);
  }

  /** The budget grows with the place in the text, not with the chunks, so that cuts change no verdict. */
  private credit(): void {
    const reached = this.scanner.offset + this.scanner.at;
    if (!this.reader.isCopy) this.reader.budget.credit(reached - this.credited);
    this.credited = reached;
  }

  private checkLength(end: number = this.scanner.at): void {
    const { scanner, reader, doctype } = this;
    const start = doctype?.isOpen ? doctype.start - scanner.offset : scanner.markAt;
    if (end - start <= reader.limits.markupLength) return;
    throw limitError("The tag or declaration is too long", "markupLength", reader.limits);
  }
}
