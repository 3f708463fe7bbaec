import { FatalError } from "../errors";
import type { Doctype, XmlReader } from "../reader";
import { END, PERCENT } from "../syntax/characters";
import { readCommentEnd, readTarget } from "../syntax/prolog";
import type { Scanner } from "../syntax/scanner";
import { DeclarationReader } from "./declarations";
import { DtdInput, type Frame } from "./input";

/** Reads [28] doctypedecl after its keyword, and then the external subset, one declaration at a time. */
export class DoctypeReader {
  /** The offset of the "<!DOCTYPE". */
  readonly start: number;
  private next: "head" | "subset" | "external subset" | "end" | "nothing" = "head";
  private head: Doctype = { name: "" };
  /** Kept only for a handler that wants it. */
  private internalSubset: string | undefined;
  private readonly input: DtdInput;
  private readonly declarations: DeclarationReader;
  /** For each open [62] includeSect, the entity that it must end in. */
  private readonly sections: Frame[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly reader: XmlReader,
  ) {
    this.start = scanner.offset + scanner.markAt;
    this.input = new DtdInput(scanner, reader);
    this.declarations = new DeclarationReader(this.input, reader.dtd);
  }

  get isOpen(): boolean {
    return this.next !== "nothing";
  }

  /** Tells whether the unit was the last. */
  readUnit(): boolean {
    const { input, scanner, reader } = this;
    input.mark();
    try {
      if (this.next === "head") this.readHead();
      else if (input.frame.outer !== undefined) this.readInSubset();
      else if (this.next === "subset") this.readInInternalSubset();
      else if (this.next === "external subset") this.enterExternalSubset();
      else this.next = "nothing";
    } catch (error) {
      throw error instanceof FatalError ? input.place(error) : error;
    }
    if (this.isOpen) return false;
    reader.endAt(scanner);
    reader.sink.doctype?.({ ...this.head, internalSubset: this.internalSubset });
    return true;
  }

  rewind(): void {
    if (this.isOpen) this.input.rewind();
  }

  /** After a fault, passes over the rest. */
  abandon(): void {
    const { scanner, next } = this;
    this.input.abandon();
    this.reader.dtd.isReadingOutside = false;
    this.next = "nothing";
    if (next === "head") scanner.skipPast(/\[(?:[^]*?]\s*>)?|>|(?=<)/g);
    if (next === "subset") scanner.skipPast(/]\s*>|(?<=\n)(?=<[^!?])/g);
  }

  private readHead(): void {
    const { declarations, input } = this;
    const name = declarations.readNameAfterSpace();
    const id = input.skipSpace() ? declarations.readExternalId() : undefined;
    input.skipSpace();
    const hasSubset = declarations.accept("[");
    if (!hasSubset) declarations.expect(">");
    this.head = { name, ...id };
    this.next = hasSubset ? "subset" : "external subset";
  }

  /** [28b] intSubset, and the end of the declaration. */
  private readInInternalSubset(): void {
    const { scanner, declarations } = this;
    if (scanner.accept("]")) {
      scanner.skipSpace();
      declarations.expect(">");
      this.next = "external subset";
      return;
    }
    this.readInSubset();
    if (!this.reader.sink.doctype) return;
    this.internalSubset = (this.internalSubset ?? "") + scanner.text.slice(scanner.markAt, scanner.at);
  }

  private enterExternalSubset(): void {
    const { input, reader } = this;
    const { publicId, systemId } = this.head;
    if (systemId !== undefined) {
      input.enter("%", { publicId, systemId, baseUri: input.frame.baseUri }, false, reader.locate());
    }
    this.next = "end";
  }

  /** One part of [31] extSubsetDecl, of which the internal subset allows all but conditional sections. */
  private readInSubset(): void {
    const { input, sections } = this;
    const { scanner, isExternal, outer } = input.frame;
    if (scanner.skipSpace()) return;
    const isInSection = sections.length > 0 && sections.at(-1) === this.wholeFrame();
    const code = scanner.peek();
    if (code === END && outer !== undefined) {
      if (sections.at(-1) === input.frame) throw input.expected('"]]>"');
      input.leave();
    } else if (code === PERCENT) {
      input.readReference(false);
    } else if (scanner.accept("<!--")) {
      scanner.readUntil("--");
      readCommentEnd(scanner);
    } else if (scanner.accept("<?")) {
      readTarget(scanner);
      scanner.readUntil("?>");
    } else if (isExternal && scanner.accept("<![")) {
      this.readConditionalSection();
    } else if (isInSection && scanner.accept("]]>")) {
      sections.pop();
    } else if (scanner.accept("<!")) {
      this.declarations.readDeclaration();
    } else {
      throw input.expected("a declaration");
    }
  }

  /** [61] conditionalSect, after the "<![". */
  private readConditionalSection(): void {
    const { input, declarations } = this;
    input.skipSpace();
    const isIncluded = declarations.accept("INCLUDE");
    if (!isIncluded) declarations.expect("IGNORE", "INCLUDE or IGNORE");
    input.skipSpace();
    declarations.expect("[");
    if (isIncluded) this.sections.push(this.wholeFrame());
    for (let depth = isIncluded ? 0 : 1; depth > 0;) {
      if (declarations.accept("<![")) depth++;
      else if (declarations.accept("]]>")) depth--;
      else if (input.scanner.peek() !== END) input.scanner.readPiece();
      else if (input.frame.isInline) input.leave();
      else throw input.expected('"]]>"');
    }
  }

  /** The innermost entity that must hold whole declarations. */
  private wholeFrame(): Frame {
    let { frame } = this.input;
    while (frame.isInline && frame.outer) frame = frame.outer;
    return frame;
  }
}
