import { isSpace } from "../text/whitespace";
import { standsAt } from "./names";
import type { XmlReader } from "./reader";

/** A parser's place in its input, under the names that saxes uses. */
export interface Cursor {
  readonly chunk: string;
  /** The offset of the chunk in the whole input. */
  readonly chunkPosition: number;
  i: number;
  line: number;
  /** The offset in the whole input at which the line begins. */
  positionAtNewLine: number;
}

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;

const NAME_START = 1;
const NAME_PART = 2;
const PLAIN_TEXT = 4;
const PLAIN_VALUE = 8;

const ASCII_CLASSES = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (code < 0x20 || code === 0x7f) return code === TAB ? PLAIN_TEXT : 0;
  if (/[A-Za-z_]/.test(character)) return NAME_START | NAME_PART | PLAIN_TEXT | PLAIN_VALUE;
  if (/[-.:\d]/.test(character)) return NAME_PART | PLAIN_TEXT | PLAIN_VALUE;
  return character === "<" || character === "&"
    ? 0
    : character === "]"
      ? PLAIN_VALUE
      : PLAIN_TEXT | PLAIN_VALUE;
});

const GIVE_UP = -1;

/**
 * Reads the plain stretches of a document, at several times the speed of saxes: text without references,
 * and tags with ASCII names that lie whole in the chunk. It stops before anything else, a fault in the
 * syntax included, and leaves that to saxes.
 */
export class Skimmer {
  /** Characters from U+0080 up to here need no care. XML 1.1 has line ends and controls among them. */
  plainBelow = 0xd800;
  private line = 1;
  /** The offset in the chunk of column 0. */
  private margin = 0;
  private hash = 0;

  constructor(private readonly reader: XmlReader) {}

  /** Moves the cursor on, and closes no element that would leave fewer than `leastDepth` open. */
  skim(cursor: Cursor, leastDepth: number): void {
    const { chunk, chunkPosition } = cursor;
    const { reader } = this;
    let at = cursor.i;
    this.line = cursor.line;
    this.margin = cursor.positionAtNewLine - chunkPosition - 1;
    for (;;) {
      at = this.readText(chunk, at);
      if (at + 2 >= chunk.length || chunk.charCodeAt(at) !== LESS) break;
      const { line, margin } = this;
      reader.moveTo(line, at - margin);
      let end = GIVE_UP;
      if (chunk.charCodeAt(at + 1) !== SLASH) end = this.readStartTag(chunk, at + 1);
      else if (reader.depth > leastDepth) end = this.readEndTag(chunk, at + 2);
      if (end === GIVE_UP) {
        reader.dropAttributes();
        this.line = line;
        this.margin = margin;
        break;
      }
      at = end;
    }
    cursor.i = at;
    cursor.line = this.line;
    cursor.positionAtNewLine = this.margin + chunkPosition + 1;
  }

  private readText(chunk: string, from: number): number {
    const { plainBelow } = this;
    let { line } = this;
    let column = from - this.margin;
    let start = from;
    let at = from;
    for (; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code < 0x80 ? (ASCII_CLASSES[code] & PLAIN_TEXT) !== 0 : code < plainBelow) continue;
      if (code === LINE_FEED) {
        this.line++;
        this.margin = at;
      } else if (code === RETURN && codeAt(chunk, at + 1) === LINE_FEED) {
        this.emitText(chunk, start, at, line, column);
        line = this.line;
        column = at - this.margin;
        start = at + 1;
      } else {
        break;
      }
    }
    this.emitText(chunk, start, at, line, column);
    return at;
  }

  private emitText(chunk: string, start: number, end: number, line: number, column: number): void {
    if (start === end) return;
    this.reader.moveTo(line, column);
    this.reader.handler.text(chunk, start, end);
  }

  private readEndTag(chunk: string, start: number): number {
    const name = this.reader.element.name.text;
    const end = start + name.length;
    if (codeAt(chunk, end) !== GREATER || !standsAt(name, chunk, start)) return GIVE_UP;
    this.reader.closeElement();
    return end + 1;
  }

  private readStartTag(chunk: string, start: number): number {
    const { reader } = this;
    let at = this.skipName(chunk, start);
    if (at === GIVE_UP) return GIVE_UP;
    const name = reader.names.find(chunk, start, at, this.hash);
    let code = chunk.charCodeAt(at);
    while (isSpace(code)) {
      if (code === RETURN && codeAt(chunk, at + 1) !== LINE_FEED) return GIVE_UP;
      if (code === LINE_FEED) {
        this.line++;
        this.margin = at;
      }
      code = codeAt(chunk, ++at);
      if (code <= 0x20 || code === GREATER || code === SLASH) continue;
      at = this.readAttribute(chunk, at);
      if (at === GIVE_UP) return GIVE_UP;
      code = codeAt(chunk, at);
    }
    const isEmpty = code === SLASH;
    if (isEmpty) code = codeAt(chunk, ++at);
    if (code !== GREATER || at + 2 - start > reader.limits.markupLength) return GIVE_UP;
    reader.openElement(name);
    if (isEmpty) reader.closeElement();
    return at + 1;
  }

  private readAttribute(chunk: string, start: number): number {
    const { reader, plainBelow } = this;
    const nameEnd = this.skipName(chunk, start);
    if (nameEnd === GIVE_UP || chunk.charCodeAt(nameEnd) !== EQUALS) return GIVE_UP;
    const delimiter = codeAt(chunk, nameEnd + 1);
    if (delimiter !== QUOTE && delimiter !== APOSTROPHE) return GIVE_UP;
    for (let at = nameEnd + 2; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code === delimiter) {
        const name = reader.names.find(chunk, start, nameEnd, this.hash);
        reader.addAttribute(name, chunk.slice(nameEnd + 2, at), this.line, start - this.margin);
        return at + 1;
      }
      if (code < 0x80 ? (ASCII_CLASSES[code] & PLAIN_VALUE) === 0 : code >= plainBelow) break;
    }
    return GIVE_UP;
  }

  /** Finds the end of a name, and leaves its hash in `hash`. */
  private skipName(chunk: string, start: number): number {
    let hash = 0;
    let wanted = NAME_START;
    for (let at = start; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (code >= 0x80) break;
      if ((ASCII_CLASSES[code] & wanted) === 0) {
        this.hash = hash;
        return at === start ? GIVE_UP : at;
      }
      hash = (hash * 31 + code) & 0xffff;
      wanted = NAME_PART;
    }
    return GIVE_UP;
  }
}

/** 0 past the end, since reading there makes V8 throw away its optimised code. */
function codeAt(chunk: string, at: number): number {
  return at < chunk.length ? chunk.charCodeAt(at) : 0;
}
