import { isHighSurrogate, isSpace, quote } from "../../datatypes/internal";
import { type FatalError, notWellFormed } from "../errors";
import { TextBuffer } from "./text-buffer";
import {
  APOSTROPHE,
  ASCII_CLASSES,
  END,
  isCharacter,
  isNamePart,
  isNameStart,
  isPlainUnit,
  isRestricted,
  LESS,
  LINE_FEED,
  NAME_PART,
  NAME_START,
  PLAIN_ANYWHERE,
  PLAIN_IN_VALUE,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
} from "./characters";

/**
 * Thrown where the text runs out but more is to come. Whoever called `mark` catches it, goes back to the
 * mark and tries again later, so the productions are written as if the text were whole.
 */
export const NEEDS_MORE = new Error("More text is needed");

/** A place in the text of one file or entity. It checks characters, and counts and normalizes line ends. */
export class Scanner {
  at = 0;
  line = 1;
  /** The offset of `text` in the whole file. */
  offset = 0;
  /** Of the last name that was skipped. */
  hash = 0;
  /** Where to go back to. The text before it is not kept. */
  markAt = 0;
  /** The index in `text` of column 0. */
  margin = -1;
  private markLine = 1;
  private markMargin = -1;

  constructor(
    public text: string,
    /** Whether the text is all that there is. */
    public isComplete: boolean,
    public isXml11: boolean,
    /** An internal entity's text has no places of its own, and its line ends have been dealt with. */
    readonly isReplacement = false,
  ) {}

  get column(): number {
    return this.at - this.margin;
  }

  /** The position of the next character, for an error. */
  here(): FatalError["position"] {
    const start = this.offset + this.at;
    const end = this.offset + Math.min(this.at + 1, this.text.length);
    return this.isReplacement ? undefined : { line: this.line, column: this.column, start, end };
  }

  mark(): void {
    this.markAt = this.at;
    this.markLine = this.line;
    this.markMargin = this.margin;
  }

  rewind(): void {
    this.at = this.markAt;
    this.line = this.markLine;
    this.margin = this.markMargin;
  }

  /** V8 reads a flat string, as decoding or joining gives, faster than a slice or the pair that "+" makes. */
  append(pieces: readonly string[], areFlat: boolean): void {
    const rest = this.text.slice(this.at);
    this.text = areFlat && rest === "" && pieces.length === 1 ? pieces[0] : [rest, ...pieces].join("");
    this.offset += this.at;
    this.margin -= this.at;
    this.at = 0;
    this.mark();
  }

  peek(ahead = 0): number {
    const at = this.at + ahead;
    if (at < this.text.length) return this.text.charCodeAt(at);
    if (this.isComplete) return END;
    throw NEEDS_MORE;
  }

  sees(word: string): boolean {
    for (let i = 0; i < word.length; i++) if (this.peek(i) !== word.charCodeAt(i)) return false;
    return true;
  }

  accept(word: string): boolean {
    const isThere = this.sees(word);
    if (isThere) this.at += word.length;
    return isThere;
  }

  expect(word: string, where: string): void {
    if (!this.accept(word)) throw this.unexpected("bad-declaration", `Expected "${word}" ${where}`);
  }

  /** The error for what comes next, or for the end of the text if nothing does. */
  unexpected(reason: string, message: string): FatalError {
    if (this.peek() !== END) return notWellFormed(reason, message, this.here());
    if (this.isReplacement) {
      return notWellFormed("unfinished-entity", "The entity ends inside an element, a tag or a reference");
    }
    return notWellFormed(
      "unfinished-markup",
      `The document ends in the middle of the markup at line ${this.markLine}`,
      this.here(),
    );
  }

  notAllowed(reason: string, where: string): FatalError {
    return this.unexpected(
      reason,
      `The character ${quote(String.fromCodePoint(Math.max(this.codePoint(), 0)))} is not allowed ${where}`,
    );
  }

  /** [3] S, if there is any. */
  skipSpace(): boolean {
    const start = this.at;
    this.peekPastSpace();
    return this.at > start;
  }

  /** `skipSpace`, then `peek`. */
  peekPastSpace(): number {
    for (const { text } = this; ;) {
      const code = this.at < text.length ? text.charCodeAt(this.at) : this.peek();
      if (code > SPACE && code < 0x80) return code;
      if (code === SPACE) this.at++;
      else if (isSpace(code) || this.isNewLineEnd(code)) this.readCharacter();
      else return code;
    }
  }

  /** Moves over white space, but only if it is at hand up to a "<". */
  skipIndentation(): void {
    const { text } = this;
    let { line, margin } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) continue;
      if (code === LINE_FEED) {
        line++;
        margin = at;
      } else if (code === LESS) {
        this.at = at;
        this.line = line;
        this.margin = margin;
        return;
      } else if (code !== RETURN || this.isReplacement || !text.startsWith("\n", at + 1)) {
        return;
      }
    }
  }

  /** Moves over the characters of a `PLAIN_` class that are at hand, and over line feeds outside a value. */
  skipPlain(kind: number): void {
    const { text } = this;
    let { at } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 0x80 ? (ASCII_CLASSES[code] & kind) !== 0 : isPlainUnit(code)) continue;
      if (code !== LINE_FEED || kind === PLAIN_IN_VALUE) break;
      this.line++;
      this.margin = at;
    }
    this.at = at;
  }

  /** [2] Char, with any line end as a line feed (section 2.11). */
  readCharacter(): string {
    const code = this.codePoint();
    const isLineEnd =
      code === LINE_FEED || (code === RETURN && !this.isReplacement) || this.isNewLineEnd(code);
    if (isLineEnd) {
      const next = code === RETURN ? this.peek(1) : END;
      if (next === LINE_FEED || (next === 0x85 && this.isXml11)) this.at++;
      this.line++;
      this.margin = this.at++;
      return "\n";
    }
    const needsReference = this.isXml11 && !this.isReplacement && isRestricted(code);
    if (needsReference || !isCharacter(code, this.isXml11)) {
      throw this.notAllowed("illegal-character", "in XML");
    }
    this.at += code > 0xffff ? 2 : 1;
    return String.fromCodePoint(code);
  }

  /** The next plain stretch, or else the next character. */
  readPiece(kind: number = PLAIN_ANYWHERE): string {
    const start = this.at;
    this.skipPlain(kind);
    return this.at > start ? this.text.slice(start, this.at) : this.readCharacter();
  }

  /** The text before `closer`, which is passed too. */
  readUntil(closer: string): string {
    const text = new TextBuffer();
    while (!this.accept(closer)) text.add(this.readPiece());
    return text.take();
  }

  /** An opening quote, or `END` if none comes next. */
  acceptQuote(): number {
    const code = this.peek();
    if (code !== QUOTE && code !== APOSTROPHE) return END;
    this.at++;
    return code;
  }

  /** [5] Name, or with `NAME_PART` [7] Nmtoken. Tells whether there was one. */
  skipName(first: number = NAME_START): boolean {
    const { text, at: start } = this;
    let at = start;
    let hash = 0;
    for (let wanted = first; at < text.length; wanted = NAME_PART) {
      let code = text.charCodeAt(at);
      if (code >= 0x80) {
        this.at = at;
        code = this.codePoint();
        if (!(wanted === NAME_START ? isNameStart(code) : isNamePart(code))) break;
        if (code > 0xffff) at++;
      } else if ((ASCII_CLASSES[code] & wanted) === 0) {
        break;
      }
      hash = (hash * 31 + code) & 0xffff;
      at++;
    }
    this.at = at;
    this.hash = hash;
    if (at === text.length && !this.isComplete) throw NEEDS_MORE;
    return at > start;
  }

  /** The name that comes next, or "". */
  readName(first?: number): string {
    const start = this.at;
    return this.skipName(first) ? this.text.slice(start, this.at) : "";
  }

  /** Moves on without a look at the characters, to get past a fault. */
  skipTo(end: number): void {
    for (; this.at < end; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code !== LINE_FEED && (code !== RETURN || this.text[this.at + 1] === "\n")) continue;
      this.line++;
      this.margin = this.at;
    }
  }

  /** Moves past the next match of a pattern with the flag g, or else past all that is at hand. */
  skipPast(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    this.skipTo(pattern.test(this.text) ? pattern.lastIndex : this.text.length);
  }

  private codePoint(): number {
    const code = this.peek();
    if (code === END || !isHighSurrogate(code)) return code;
    this.peek(1);
    return this.text.codePointAt(this.at) ?? code;
  }

  /** The line ends that XML 1.1 adds. */
  private isNewLineEnd(code: number): boolean {
    return this.isXml11 && (code === 0x85 || code === 0x2028) && !this.isReplacement;
  }
}
