import { excerpt, nearestName, quote } from "../../datatypes/internal";
import { FatalError, notWellFormed } from "../errors";
import type { WrittenName } from "../elements/names";
import type { XmlReader } from "../reader";
import { APOSTROPHE, END, EQUALS, GREATER, LESS, QUOTE, SLASH } from "./characters";
import { readAttributeValue } from "./references";
import type { Scanner } from "./scanner";

/** After a fault in a tag: the rest of the word, with any quoted text in it. */
const REST_OF_ATTRIBUTE = /(?:"[^"<]*"|'[^'<]*'|\/(?!>)|[^\s<>/])*/g;
/** Each fault costs an `Error`, so after this many the rest of the tag is passed over. */
const FAULTS_IN_TAG = 100;

/** Reads the tags of one file or entity, whose elements must all end in it. */
export class Tags {
  /** The number of elements that are open. */
  depth = 0;
  /** The names that the next end tag must have, and that the next start tag had last time. */
  expectedEnd: WrittenName | undefined = undefined;
  expectedStart: WrittenName | undefined = undefined;
  /** The open elements, outermost first, and the lines of their start tags. The arrays may be longer. */
  private readonly open: WrittenName[] = [];
  private readonly lines: number[] = [];
  /** The name in the last tag, and whether that was an end tag. */
  private last: WrittenName | undefined = undefined;
  private wasEnd = false;
  /** Whether the last start tag ended in "/>". */
  isEmpty = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly reader: XmlReader,
  ) {}

  /** [40] STag or [44] EmptyElemTag, after the "<". Sets `isEmpty`. */
  readStartTag(): WrittenName {
    const { scanner } = this;
    this.reader.attributes.clear();
    const name = this.readName("bad-tag-name", 'in the tag name; write "&lt;" for a "<" that begins no tag');
    let code = scanner.peek();
    try {
      while (code !== GREATER && this.readAttribute(true)) code = scanner.peek();
    } catch (error) {
      this.readRestOfBrokenTag(error);
      code = END;
    }
    if (code !== GREATER && code !== SLASH) code = scanner.peek();
    this.isEmpty = code === SLASH;
    if (this.isEmpty) {
      code = scanner.peek(1);
      scanner.at++;
    }
    if (code === GREATER) scanner.at++;
    return name;
  }

  openElement(name: WrittenName): void {
    const { last } = this;
    // Names that are forgotten must not be kept alive by a chain of these.
    if (name !== this.expectedStart && last !== undefined && !this.reader.names.hasForgotten) {
      if (this.wasEnd) last.sibling = name;
      else last.child = name;
    }
    this.open[this.depth] = this.expectedEnd = this.last = name;
    this.lines[this.depth++] = this.reader.line;
    this.expectedStart = name.child;
    this.wasEnd = false;
    this.reader.openElement(name);
  }

  closeElement(): void {
    this.reader.closeElement();
    const depth = --this.depth;
    this.last = this.open[depth];
    this.expectedStart = this.last.sibling;
    this.expectedEnd = depth > 0 ? this.open[depth - 1] : undefined;
    this.wasEnd = true;
  }

  /** [42] ETag, after the "</". Gives the number of elements that it closes, which is 1 but for a fault. */
  readEndTag(): number {
    const { scanner, reader, depth } = this;
    const expected = this.expectedEnd?.text ?? "";
    const name = scanner.readName();
    if (name !== "") scanner.skipSpace();
    const isWhole = scanner.accept(">");
    if (!isWhole) {
      reader.fault(scanner.notAllowed("bad-end-tag", "in the end tag"));
      scanner.skipPast(/>|(?=<)/g);
    }
    if (name === expected && name !== "") return 1;
    reader.endAt(scanner);
    if (isWhole) reader.fault(this.mismatch(name));
    const index = this.open
      .slice(0, depth)
      .map(({ text }) => text)
      .lastIndexOf(name);
    if (index >= 0) return depth - index;
    // An end tag that is misspelt, or still being typed, closes the element that it was meant for.
    const isBegun = (!isWhole || name === "") && expected.startsWith(name);
    return expected !== "" && (isBegun || nearestName(name, [expected]) !== undefined) ? 1 : 0;
  }

  /** The innermost open element, as a message names it. */
  describeOpen(): string {
    return `element ${quote(this.expectedEnd?.text ?? "")} of line ${this.lines[this.depth - 1]}`;
  }

  private mismatch(name: string): FatalError {
    const tag = `The end tag "</${excerpt(name)}>"`;
    const expected = this.expectedEnd?.text;
    if (expected === undefined) {
      return notWellFormed(
        "unmatched-end-tag",
        `${tag} has no start tag${this.reader.dtd.open.length > 0 ? " in the same entity" : ""}`,
      );
    }
    return notWellFormed(
      { reason: "mismatched-end-tag", expected },
      `${tag} does not match "<${excerpt(expected)}>" of line ${this.lines[this.depth - 1]}`,
    );
  }

  /** [41] Attribute with the space before it, or false at the end of the tag. */
  private readAttribute(needsSpace: boolean): boolean {
    const { scanner, reader } = this;
    const before = scanner.at;
    const code = scanner.peekPastSpace();
    if (code === GREATER) return false;
    if (code === SLASH) {
      if (scanner.peek(1) === GREATER) return false;
      scanner.at++;
      throw scanner.unexpected("slash-in-tag", 'A "/" in a start tag must be followed by ">"');
    }
    const { line, at: start, offset } = scanner;
    if (needsSpace && start === before) {
      throw scanner.notAllowed("bad-character-in-tag", 'in the tag; expected a space, ">" or "/>"');
    }
    const column = start - scanner.margin;
    const name = this.readName("bad-attribute-name", "in the attribute name");
    if (scanner.peekPastSpace() !== EQUALS) {
      throw scanner.unexpected("attribute-without-value", 'An attribute needs "=" and a value');
    }
    scanner.at++;
    const delimiter = scanner.peekPastSpace();
    if (delimiter !== QUOTE && delimiter !== APOSTROPHE) {
      throw scanner.unexpected("unquoted-value", "An attribute value must be in quotes");
    }
    const valueStart = ++scanner.at;
    const value = readAttributeValue(scanner, delimiter, reader.dtd, reader.fault);
    const attribute = reader.addAttribute(name, value);
    if (reader.isPinned) return true;
    attribute.line = line;
    attribute.column = column;
    attribute.start = offset + start;
    attribute.valueStart = offset + valueStart;
    attribute.end = offset + scanner.at;
    return true;
  }

  /** Reports a tag's first fault and, if the reader goes on, takes what attributes can still be read. */
  private readRestOfBrokenTag(error: unknown): void {
    const { scanner } = this;
    if (!(error instanceof FatalError)) throw error;
    this.reader.fault(error);
    for (let faults = 0; scanner.peek() !== LESS && scanner.peek() !== END;) {
      const start = scanner.at;
      try {
        if (!this.readAttribute(false)) return;
      } catch (next) {
        if (!(next instanceof FatalError) || next.code === "limit") throw next;
        if (++faults > FAULTS_IN_TAG) {
          scanner.skipPast(/(?=<|\/?>)/g);
          return;
        }
        if (scanner.at === start) scanner.skipPast(REST_OF_ATTRIBUTE);
        if (scanner.at === start) scanner.at++;
      }
    }
  }

  private readName(reason: string, where: string): WrittenName {
    const { scanner } = this;
    const start = scanner.at;
    if (!scanner.skipName()) throw scanner.notAllowed(reason, where);
    return this.reader.names.find(scanner.text, start, scanner.at, scanner.hash);
  }
}
