import { excerpt, quote } from "../../datatypes/internal";
import { decodeXml, EncodingError } from "../encoding";
import { FatalError, notWellFormed } from "../errors";
import { lengthOf } from "../sources/files";
import type { LoadedFile } from "../sources/loading";
import type { XmlReader } from "../reader";
import { END, isNameStart, PERCENT } from "../syntax/characters";
import { readTextDeclaration } from "../syntax/prolog";
import { Scanner } from "../syntax/scanner";
import type { Declaration, Entity } from "./dtd";
import { loadEntity, Part } from "./external";

/** The text of the internal subset, the external subset or a parameter entity. */
export interface Frame {
  readonly scanner: Scanner;
  readonly outer?: Frame;
  /** Set for the text of a file other than the document. */
  readonly uri?: string;
  /** The innermost file that is open, against which system identifiers are resolved. */
  readonly baseUri: string | undefined;
  /** The file of the DTD that wrote this text alone, if one did. */
  readonly author?: string;
  /** Whether conditional sections, and references within declarations, are allowed (section 2.8). */
  readonly isExternal: boolean;
  /** Set for an entity referred to within a declaration, which may go on after it. */
  readonly isInline: boolean;
}

/** The text of a DTD, with its parameter entities drawn in. */
export class DtdInput {
  frame: Frame;
  /** The file of the DTD that has written all the text of the unit so far, if one has. */
  author: string | undefined;
  private part: Part | undefined;
  private marked: { frame: Frame; openCount: number } | undefined;

  constructor(
    scanner: Scanner,
    private readonly reader: XmlReader,
  ) {
    this.frame = { scanner, baseUri: reader.scope.baseUri, isExternal: false, isInline: false };
  }

  get scanner(): Scanner {
    return this.frame.scanner;
  }

  mark(): void {
    const { dtd } = this.reader;
    this.marked = { frame: this.frame, openCount: dtd.open.length };
    this.author = this.frame.author;
    dtd.isReadingOutside = this.frame.outer !== undefined;
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer) frame.scanner.mark();
  }

  rewind(): void {
    if (this.marked === undefined) return;
    const { open } = this.reader.dtd;
    this.frame = this.marked.frame;
    // An entity that ended within the unit is open again, under no name: it has been checked for loops.
    while (open.length < this.marked.openCount) open.push("");
    open.length = this.marked.openCount;
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer) frame.scanner.rewind();
  }

  declare(declaration: Declaration): void {
    this.reader.dtd.declare(declaration);
    this.part?.add(declaration);
  }

  /** [3] S within a declaration. A reference counts as a space at both its ends (section 4.4.8). */
  skipSpace(): boolean {
    for (let isSpace = false; ; isSpace = true) {
      const { scanner, isExternal, isInline } = this.frame;
      if (scanner.skipSpace()) isSpace = true;
      const code = scanner.peek();
      if (code === END && isInline) {
        this.leave();
      } else if (code === PERCENT && isExternal && isNameStart(scanner.peek(1))) {
        this.readReference(true);
      } else {
        return isSpace;
      }
    }
  }

  /** [69] PEReference, at its "%". Tells whether the entity has been entered. */
  readReference(isInline: boolean): boolean {
    const { scanner, reader } = this;
    const position = scanner.here();
    scanner.at++;
    const name = `%${scanner.readName()}`;
    if (name === "%" || !scanner.accept(";")) throw this.expected(name === "%" ? "a name" : '";"');
    const entity = reader.dtd.lookUp(name);
    if (entity !== undefined) return this.enter(name, entity, isInline, position);
    // Section 4.1: elsewhere this only makes the DTD invalid, which is not ours to judge.
    const message = `The entity "${excerpt(name)};" is not declared`;
    const details = { reason: "undeclared-entity", name };
    if (reader.dtd.isStandalone && this.frame.outer === undefined) {
      throw notWellFormed(details, message, position);
    }
    if (!reader.dtd.hasUnreadParts) {
      const warning = this.place(
        new FatalError("external-entity", `${message}, and is passed over`, position, details),
      );
      reader.warn(warning);
      this.part?.addWarning(warning);
    }
    return false;
  }

  /** Goes on in an entity's text, unless it is a file that is not to be read, or that has been before. */
  enter(name: string, entity: Entity, isInline: boolean, position: FatalError["position"]): boolean {
    const { reader, frame: outer } = this;
    const { dtd } = reader;
    const { text } = entity;
    if (text !== undefined) {
      dtd.enter(name, text.length);
      const scanner = new Scanner(text, true, dtd.isXml11, true);
      this.moveTo({
        scanner,
        outer,
        author: entity.author,
        baseUri: outer.baseUri,
        isExternal: outer.isExternal,
        isInline,
      });
      return true;
    }
    const file = reader.options.externalEntities ? this.load(entity, position) : undefined;
    if (file === undefined) dtd.hasUnreadParts = true;
    if (file === undefined || (outer.outer === undefined && this.recallPart(file))) return false;
    dtd.enter(name, 0);
    dtd.grow(2 * lengthOf(file));
    const scanner = new Scanner(this.decode(file), true, false);
    this.part?.addFile(entity, file, scanner.text.length);
    if (!reader.budget.noteUse(file)) reader.budget.credit(scanner.text.length);
    const { uri } = file;
    this.moveTo({ scanner, outer, uri, author: uri, baseUri: uri, isExternal: true, isInline });
    readTextDeclaration(scanner, dtd.isXml11);
    return true;
  }

  leave(): void {
    this.reader.dtd.leave();
    this.moveTo(this.frame.outer ?? this.frame);
    if (this.frame.outer === undefined) this.closePart(true);
  }

  /** Goes back to the document's own text. */
  abandon(): void {
    this.closePart(false);
    while (this.frame.outer !== undefined) this.leave();
  }

  /** Places an error in the innermost file. What an internal entity holds is placed after the reference. */
  place(error: FatalError): FatalError {
    if (error.position && "uri" in error.position) return error;
    let { frame } = this;
    while (frame.scanner.isReplacement && frame.outer) frame = frame.outer;
    const position = error.position ?? frame.scanner.here();
    return position ? error.at({ ...position, uri: frame.uri ?? this.reader.uri }) : error;
  }

  expected(what: string): FatalError {
    const { scanner } = this;
    scanner.peek(20);
    const rest = scanner.text.slice(scanner.at, scanner.at + 21);
    const found = rest === "" ? "its end" : quote(rest, 20);
    return notWellFormed(
      "bad-dtd",
      `Expected ${what} in the document type declaration, but found ${found}`,
      scanner.here(),
    );
  }

  private moveTo(frame: Frame): void {
    this.frame = frame;
    if (frame.author !== this.author) this.author = undefined;
  }

  private load(entity: Entity, position: FatalError["position"]): LoadedFile | undefined {
    try {
      return loadEntity(entity, this.reader.files, true);
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      this.closePart(false);
      this.reader.fault(this.place(error.at(position)));
      return undefined;
    }
  }

  private decode({ uri, content }: LoadedFile): string {
    try {
      return decodeXml(content);
    } catch (error) {
      throw error instanceof EncodingError ? error.inFile(uri) : error;
    }
  }

  /** Declares what a file did when it was last read, if that still holds. Otherwise begins to record it. */
  private recallPart(file: LoadedFile): boolean {
    const twin = (this.part = new Part(file, this.reader)).findTwin();
    if (twin === undefined) return false;
    this.closePart(false);
    twin.repeat(this.reader);
    return true;
  }

  private closePart(isWhole: boolean): void {
    this.part?.close(isWhole);
    this.part = undefined;
  }
}
