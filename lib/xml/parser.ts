// The one file that knows the inside of saxes, whose version is therefore pinned. Left alone, saxes holds
// back a whole text or comment, cannot expand an entity with markup, and builds objects for every tag.
import { SaxesParser } from "saxes";
import { excerpt, quote } from "../text/quote";
import { detach, isHighSurrogate, isLowSurrogate } from "../text/strings";
import type { Position } from "../text/position";
import { FatalError, notWellFormed } from "./errors";
import { pastLimit } from "./limits";
import { readDoctype } from "./doctype";
import { BARE_AMPERSAND, PREDEFINED_ENTITIES } from "./dtd";
import type { XmlReader } from "./reader";
import { type Cursor, Skimmer } from "./skimmer";
import { reword } from "./wording";

/** The members of SaxesParser that are used or overridden here, most of them private. */
interface Saxes extends Cursor {
  readonly position: number;
  readonly columnIndex: number;
  readonly prevI: number;
  readonly tag: { name: string };
  readonly entity: string;
  readonly entityReturnState: number;
  readonly currentXMLVersion: string;
  state: number;
  forbiddenState: number;
  name: string;
  text: string;
  closedRoot: boolean;
  textHandler: ((text: string) => void) | undefined;
  write(chunk: string): void;
  end(): void;
  close(): void;
  fail(complaint: string): void;
  getCode10(): number;
  getCode11(): number;
  sText(): void;
  sEntity(): void;
  sOpenWaka(): void;
  sAttribName(): void;
  sCData(): void;
  sPIRest(): void;
  sPIEnding(): void;
  sDTDPIEnding(): void;
  skipSpaces(): number;
  unget(): void;
  handleTextInRoot(): void;
  handleTextOutsideRoot(): void;
  parseEntity(name: string): string;
  pushAttribPlain(name: string, value: string): void;
  openTag(): void;
  openSelfClosingTag(): void;
  closeTag(): void;
}

const Saxes = SaxesParser as unknown as new (options: object) => Saxes;

const END_OF_CHUNK = -1;
const NOT_IN_REFERENCE = /[ \t\n\r<&]/;

// Numbers of saxes's states. Comments, CDATA sections and processing instructions take three or four each.
const S_DOCTYPE = 2;
const S_DTD_PI = 11;
const S_DTD_PI_ENDING = 12;
const S_TEXT = 13;
const S_ENTITY = 14;
const S_COMMENT = 17;
const S_CDATA = 20;
const S_PI_FIRST_CHAR = 23;
const S_PI_BODY = 25;
const S_PI_ENDING = 26;
const S_XML_DECL_NAME_START = 27;
const S_ATTRIB_VALUE_QUOTED = 40;

/** Checks that XML text is well-formed, and tells an `XmlReader` what it holds. Throws `FatalError`. */
export class XmlParser extends Saxes {
  private readonly skimmer: Skimmer;
  private entityParser: XmlParser | undefined;
  /** The depth at which the input began: 0, unless it is an entity's text. */
  private outerDepth = 0;
  private markupStart = 0;
  private attributeStart: Position = { line: 1, column: 1 };
  private referenceStart: Position | undefined;
  /** The earlier chunks' share of an attribute value or a document type declaration. */
  private heldText = "";
  private isTargetBeforeQuestionMark = false;

  constructor(
    private readonly reader: XmlReader,
    /** For the text of entities, the XML version of their document. */
    entityVersion?: string,
  ) {
    super({ fragment: entityVersion !== undefined, defaultXMLVersion: entityVersion });
    this.skimmer = new Skimmer(reader);
    this.adoptVersion();
    this.textHandler = (text) => {
      if (reader.depth > 0) reader.handler.text(text, 0, text.length);
    };
  }

  /** Reads the next piece of the document, and keeps as little of it as it can. */
  feed(chunk: string): void {
    this.reader.dtd.credit(chunk.length);
    this.write(chunk);
    this.i = 0;
    const { state } = this;
    if (state >= S_CDATA && state < S_PI_FIRST_CHAR) {
      this.cdataHandler(this.text);
      this.text = "";
      this.reader.moveTo(this.line, this.columnIndex + 1);
    } else if (
      (state >= S_COMMENT && state < S_CDATA) ||
      (state >= S_PI_BODY && state < S_XML_DECL_NAME_START)
    ) {
      this.text = "";
    } else if (state === S_ENTITY && NOT_IN_REFERENCE.test(this.entity && chunk.slice(-this.entity.length))) {
      throw notWellFormed(BARE_AMPERSAND, this.referenceStart);
    } else if (state >= S_DOCTYPE && state !== S_TEXT) {
      this.checkMarkupLength();
      if (state > S_TEXT && state !== S_ATTRIB_VALUE_QUOTED) return;
      this.heldText += detach(this.text);
      this.text = "";
    }
  }

  override end(): void {
    const { depth, element, line } = this.reader;
    if (this.position === 0) throw notWellFormed("The document is empty");
    if (this.state === S_ENTITY) throw notWellFormed(BARE_AMPERSAND, this.referenceStart);
    const here = { line: this.line, column: this.columnIndex + 1 };
    if (this.state >= S_DOCTYPE && this.state !== S_TEXT) {
      throw notWellFormed(`The document ends in the middle of the markup at line ${line}`, here);
    }
    if (depth > 0) {
      const open = `element ${quote(element.name.text)} of line ${element.line}`;
      throw notWellFormed(`The document ends before the end tag of ${open}`, here);
    }
    super.end();
  }

  override fail(complaint: string): never {
    if (complaint.includes("entity")) throw notWellFormed(reword(complaint, ""), this.referenceStart);
    const character = String.fromCodePoint(this.chunk.codePointAt(this.prevI) ?? 0x20);
    const here = { line: this.line, column: Math.max(this.columnIndex, 1) };
    const atStart =
      this.reader.dtd.openEntities.length > 0 || /outside|one root|at the start/.test(complaint);
    throw notWellFormed(reword(complaint, character), atStart ? undefined : here);
  }

  override getCode10(): number {
    return this.checkPair(super.getCode10());
  }

  override getCode11(): number {
    return this.checkPair(super.getCode11());
  }

  override sText(): void {
    const { reader } = this;
    if (reader.depth === 0) {
      this.skipOutsideRoot();
      return;
    }
    // Within "]]", saxes must see what follows. It also takes the root's end tag, to know of it.
    if (this.forbiddenState === 0) this.skimmer.skim(this, Math.max(this.outerDepth, 1));
    if (this.i === this.chunk.length) return;
    reader.moveTo(this.line, this.columnIndex + 1);
    this.handleTextInRoot();
    if (this.text !== "") reader.handler.text(this.text, 0, this.text.length);
    this.text = "";
  }

  override sOpenWaka(): void {
    this.reader.moveTo(this.line, this.columnIndex);
    this.markupStart = this.position - 1;
    super.sOpenWaka();
  }

  override sAttribName(): void {
    if (this.name === "") this.attributeStart = { line: this.line, column: this.columnIndex + 1 };
    super.sAttribName();
  }

  override sCData(): void {
    if (this.text === "") this.reader.moveTo(this.line, this.columnIndex + 1);
    super.sCData();
  }

  override sPIRest(): void {
    super.sPIRest();
    this.isTargetBeforeQuestionMark = this.state === S_PI_ENDING;
  }

  /** saxes lets `<?a?b?>` pass, though only "?>" or whitespace may follow the target. */
  override sPIEnding(): void {
    super.sPIEnding();
    if (this.isTargetBeforeQuestionMark && this.state !== S_TEXT) {
      throw notWellFormed("A processing instruction needs a space after its target");
    }
  }

  /** In a DTD, saxes ends a processing instruction at any ">" that comes anywhere after a "?". */
  override sDTDPIEnding(): void {
    super.sDTDPIEnding();
    if (this.state === S_DTD_PI_ENDING && !this.text.endsWith("?")) this.state = S_DTD_PI;
  }

  override sEntity(): void {
    if (this.entity === "") {
      const inEntity = this.reader.dtd.openEntities.length > 0;
      this.referenceStart = inEntity ? undefined : { line: this.line, column: this.columnIndex };
      if (this.entityReturnState === S_TEXT) {
        this.reader.moveTo(this.line, this.columnIndex);
        this.markupStart = this.position - 1;
      }
    }
    super.sEntity();
  }

  override parseEntity(name: string): string {
    if (NOT_IN_REFERENCE.test(name)) throw notWellFormed(BARE_AMPERSAND, this.referenceStart);
    const character = name.startsWith("#") ? super.parseEntity(name) : PREDEFINED_ENTITIES.get(name);
    if (this.entityReturnState !== S_TEXT) return character ?? this.expandInAttribute(name);
    if (character === undefined) this.expandEntity(name);
    else this.reader.handler.text(character, 0, character.length);
    return "";
  }

  override pushAttribPlain(name: string, value: string): void {
    const { line, column } = this.attributeStart;
    this.reader.addAttribute(this.reader.names.get(name), this.withHeldText(value), line, column);
  }

  override openTag(): void {
    this.checkMarkupLength();
    this.state = S_TEXT;
    this.reader.openElement(this.reader.names.get(this.tag.name));
  }

  override openSelfClosingTag(): void {
    this.openTag();
    this.closeElement();
  }

  override closeTag(): void {
    const { depth, element } = this.reader;
    const tag = `The end tag "</${excerpt(this.name)}>"`;
    if (depth === this.outerDepth) {
      throw notWellFormed(`${tag} has no start tag${depth > 0 ? " in the same entity" : ""}`);
    }
    if (this.name !== element.name.text) {
      throw notWellFormed(`${tag} does not match "<${excerpt(element.name.text)}>" of line ${element.line}`);
    }
    this.state = S_TEXT;
    this.name = "";
    this.closeElement();
  }

  protected xmldeclHandler(): void {
    this.adoptVersion();
  }

  protected cdataHandler(text: string): void {
    if (text !== "") this.reader.handler.text(text, 0, text.length);
  }

  protected doctypeHandler(text: string): void {
    const { line, column, dtd } = this.reader;
    this.checkMarkupLength();
    readDoctype(this.withHeldText(text), { line, column: column + "<!DOCTYPE".length }, dtd);
  }

  /** Expands a reference to a general entity in an element's content. */
  expandEntity(name: string): void {
    const { reader } = this;
    const text = reader.dtd.textOf(name);
    reader.dtd.enter(`&${name};`, text);
    if (/[<&]|]]>/.test(text)) {
      const parser = (this.entityParser ??= new XmlParser(reader, this.currentXMLVersion));
      parser.outerDepth = reader.depth;
      parser.forbiddenState = 0;
      parser.write(protectReturns(text));
      if (parser.state !== S_TEXT || reader.depth !== parser.outerDepth) {
        throw notWellFormed(`The entity "&${excerpt(name)};" ends inside an element, a tag or a reference`);
      }
    } else {
      reader.handler.text(text, 0, text.length);
    }
    reader.dtd.leave();
  }

  private expandInAttribute(name: string): string {
    try {
      return this.reader.dtd.expandInAttribute(name);
    } catch (error) {
      throw error instanceof FatalError ? error.at(this.referenceStart) : error;
    }
  }

  private adoptVersion(): void {
    if (this.currentXMLVersion === "1.0") return;
    this.skimmer.plainBelow = 0;
    this.reader.namespaces.allowsUnbinding = true;
  }

  private skipOutsideRoot(): void {
    if (this.skipSpaces() === END_OF_CHUNK) return;
    this.unget();
    this.reader.moveTo(this.line, this.columnIndex + 1);
    this.handleTextOutsideRoot();
    this.text = "";
  }

  private closeElement(): void {
    this.reader.closeElement();
    if (this.reader.depth === 0) this.closedRoot = true;
  }

  private withHeldText(rest: string): string {
    const text = this.heldText + rest;
    this.heldText = "";
    return text;
  }

  private checkMarkupLength(): void {
    const { limits } = this.reader;
    if (this.position - this.markupStart <= limits.markupLength) return;
    throw new FatalError("limit", pastLimit("The tag or declaration is too long", "markupLength", limits));
  }

  /** saxes takes whatever follows a high surrogate for its other half. */
  private checkPair(code: number): number {
    const { chunk, prevI } = this;
    if (isHighSurrogate(chunk.charCodeAt(prevI)) && !isLowSurrogate(chunk.charCodeAt(prevI + 1))) {
      this.i = prevI + 1;
      this.fail("disallowed character.");
    }
    return code;
  }
}

/** A carriage return in an entity's text came from a character reference, and is not a line end. */
function protectReturns(text: string): string {
  if (!text.includes("\r")) return text;
  return text.replace(/<!\[CDATA\[[^]*?(?:]]>|$)|<[^>]*>?|\r/g, (match) => {
    if (match === "\r") return "&#13;";
    return match.replaceAll("\r", match.startsWith("<![") ? "]]>&#13;<![CDATA[" : " ");
  });
}
