// The lexical rules of the compact syntax: its appendix A.2.
import { isChar } from "xmlchars/xml/1.0/ed5";
import { quote } from "../../text/quote";
import { positionAfter } from "../../text/position";
import { type Place, SchemaError } from "../errors";
import { NCNAME } from "./tree";

export interface Token extends Place {
  /** "keyword" and "name" are NCNames; "prefixed" is `p:name`, and "wildcard" is `p:*`. */
  readonly kind:
    "keyword" | "name" | "prefixed" | "wildcard" | "literal" | "documentation" | "symbol" | "end";
  /** Without the quotes of a literal, the backslash of a name, or a prefix. */
  readonly text: string;
  readonly prefix: string;
}

const KEYWORDS = new Set(
  "attribute default datatypes div element empty external grammar include inherit list mixed namespace notAllowed parent start string text token".split(
    " ",
  ),
);

/** Stands for `\x{A}`, which separates tokens as a line end does, but may also be in a one-line literal. */
const ESCAPED_LINE_FEED = "\0";

const ILLEGAL_CHARACTER = /[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const SEPARATOR = /[ \t\n\0]*(?:#(?!#)[^\n\0]*)?/y;
const DOCUMENTATION = /##[^\n\0]*/y;
const NAME = new RegExp(NCNAME, "y");
const LITERAL = /"""[^]*?"""|'''[^]*?'''|"(?!"")[^"\n]*"|'(?!'')[^'\n]*'/y;
const SYMBOL = /[|&]=|>>|[-=,&|?*+~(){}[\]]/y;

/** The tokens of one file, read as they are asked for. */
export class Tokens {
  current: Token;
  private readonly ahead: Token[] = [];
  private aheadUsed = 0;
  private readonly text: string;
  private offset = 0;
  /** For each escape: where it ends in `text`, and how many characters shorter it made its line. */
  private readonly escapes: { end: number; saved: number }[] = [];
  private escapesPassed = 0;
  private line = 1;
  private lineStart = 0;
  private lineEnd: number;

  constructor(
    source: string,
    private readonly uri: string | undefined,
  ) {
    this.text = this.unescape(source.replace(/\r\n?/g, "\n"));
    this.lineEnd = this.text.indexOf("\n");
    this.current = this.scan();
  }

  /** The token that many places after the current one. */
  peek(distance: number): Token {
    if (distance === 0) return this.current;
    while (this.ahead.length - this.aheadUsed < distance) this.ahead.push(this.scan());
    return this.ahead[this.aheadUsed + distance - 1];
  }

  take(): Token {
    const token = this.current;
    this.current = this.aheadUsed < this.ahead.length ? this.ahead[this.aheadUsed++] : this.scan();
    return token;
  }

  /** Whether the symbol or keyword stands here, or that many places further on. */
  at(word: string, distance = 0): boolean {
    const { text, kind } = this.peek(distance);
    return text === word && (kind === "symbol" || kind === "keyword");
  }

  accept(word: string): boolean {
    const found = this.at(word);
    if (found) this.take();
    return found;
  }

  expect(word: string, expected = `"${word}"`): void {
    if (!this.accept(word)) throw this.unexpected(expected);
  }

  /** A name, for which a keyword will also do. */
  takeName(expected: string): Token {
    if (this.current.kind !== "name" && this.current.kind !== "keyword") throw this.unexpected(expected);
    return this.take();
  }

  /** A literal, with the segments that "~" joins to it. */
  takeLiteral(): string {
    let text = "";
    do {
      if (this.current.kind !== "literal") throw this.unexpected("a text in quotes");
      text += this.take().text;
    } while (this.accept("~"));
    return text;
  }

  unexpected(expected: string): SchemaError {
    return new SchemaError(`Expected ${expected}, but found ${describe(this.current)}`, this.current);
  }

  private unescape(source: string): string {
    const fail = (reason: string, offset: number): never => {
      const position = positionAfter({ line: 1, column: 1 }, source.slice(0, offset));
      throw new SchemaError(reason, { uri: this.uri, ...position });
    };
    const illegal = ILLEGAL_CHARACTER.exec(source);
    if (illegal !== null) {
      fail(`The character ${quote(illegal[0])} is not allowed in a schema`, illegal.index);
    }
    let total = 0;
    return source.replace(/\\x+\{(?:([\da-fA-F]+)\})?/g, (escape, digits: string | undefined, at: number) => {
      const code = parseInt(digits ?? "", 16);
      if (digits === undefined) fail('An escape needs hexadecimal digits and a "}", as in \\x{A0}', at);
      if (!isChar(code)) {
        fail(`The escape ${quote(escape)} does not stand for a character that XML allows`, at);
      }
      const character = code === 0x0a ? ESCAPED_LINE_FEED : String.fromCodePoint(code);
      const saved = escape.length - character.length;
      total += saved;
      this.escapes.push({ end: at + escape.length - total, saved });
      return character;
    });
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  private scan(): Token {
    const { text } = this;
    while (this.match(SEPARATOR) !== "");
    const start = this.offset;
    if (start === text.length) return this.token("end", "", start);
    const symbol = this.match(SYMBOL);
    if (symbol !== undefined) return this.token("symbol", symbol, start);
    const comment = this.match(DOCUMENTATION);
    if (comment !== undefined) return this.token("documentation", comment, start);
    const literal = this.match(LITERAL);
    if (literal === undefined) return this.scanName(start);
    const quotes = literal.length >= 6 && literal[1] === literal[0] ? 3 : 1;
    return this.token("literal", literal.slice(quotes, -quotes).replaceAll(ESCAPED_LINE_FEED, "\n"), start);
  }

  private scanName(start: number): Token {
    const { text } = this;
    const isQuoted = text[start] === "\\";
    if (isQuoted) this.offset++;
    const name = this.match(NAME);
    if (name === undefined) throw new SchemaError(describeStray(text, start), this.token("end", "", start));
    if (isQuoted || text[this.offset] !== ":") {
      return this.token(!isQuoted && KEYWORDS.has(name) ? "keyword" : "name", name, start);
    }
    this.offset++;
    const localName = this.match(NAME);
    if (localName !== undefined) return this.token("prefixed", localName, start, name);
    const wildcard = this.token("wildcard", "*", start, name);
    if (text[this.offset++] === "*") return wildcard;
    throw new SchemaError(`Expected a name or "*" right after ${quote(`${name}:`)}`, wildcard);
  }

  private token(kind: Token["kind"], text: string, start: number, prefix = ""): Token {
    let lineBegan = -1;
    while (this.lineEnd >= 0 && this.lineEnd < start) {
      this.line++;
      this.lineStart = lineBegan = this.lineEnd + 1;
      this.lineEnd = this.text.indexOf("\n", lineBegan);
    }
    for (; this.escapesPassed < this.escapes.length; this.escapesPassed++) {
      const { end, saved } = this.escapes[this.escapesPassed];
      if (end > start) break;
      if (end > lineBegan) this.lineStart -= saved;
    }
    return { kind, text, prefix, uri: this.uri, line: this.line, column: start - this.lineStart + 1 };
  }
}

function describe({ kind, text, prefix }: Token): string {
  if (kind === "end") return "the end of the file";
  if (kind === "documentation") {
    return 'a "##" comment, which can only stand before a pattern, name or definition';
  }
  if (kind === "literal") return `the text ${quote(text)}`;
  if (kind === "keyword") return `the keyword "${text}"; write \\${text} to use it as a name`;
  return quote(prefix === "" ? text : `${prefix}:${text}`);
}

function describeStray(text: string, offset: number): string {
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  if (character === '"' || character === "'") {
    return "The text in quotes is not closed; only triple quotes span lines";
  }
  if (character === "<") {
    return 'The character "<" is not allowed here: this looks like XML, not the compact syntax';
  }
  return `The character ${quote(character)} is not allowed here`;
}
