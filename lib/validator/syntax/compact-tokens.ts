// The lexical rules of the compact syntax: its appendix A.2.
import { positionAfter, quote } from "../../datatypes/internal";
import { findIllegalCharacter, isCharacter } from "../../xml/internal";
import { type Place, type SchemaError, schemaError } from "../errors";
import { endOfName } from "./ncname";

export interface Token extends Place {
  /** "keyword" and "name" are NCNames; "prefixed" is `p:name`, and "wildcard" is `p:*`. */
  readonly kind:
    "keyword" | "name" | "prefixed" | "wildcard" | "literal" | "documentation" | "symbol" | "end";
  /** Without the quotes of a literal, the backslash of a name, or a prefix. */
  readonly text: string;
  readonly prefix: string;
  /** The text of a symbol or keyword, and "" for any other token. */
  readonly word: string;
}

/** A line's text from a single "#" on. */
export interface CommentLine extends Place {
  readonly text: string;
  /** Whether a token stands before it on its line. */
  readonly isTrailing: boolean;
}

/** Each maps to itself as a constant, which is compared faster than a slice of the file. */
const KEYWORDS = new Map<string, string>();
for (const word of [
  "attribute",
  "default",
  "datatypes",
  "div",
  "element",
  "empty",
  "external",
  "grammar",
  "include",
  "inherit",
  "list",
  "mixed",
  "namespace",
  "notAllowed",
  "parent",
  "start",
  "string",
  "text",
  "token",
]) {
  KEYWORDS.set(word, word);
}

/** Stands for `\x{A}`, which separates tokens as a line end does, but may also be in a one-line literal. */
const ESCAPED_LINE_FEED = "\0";

/** Bounded, since each repetition takes room on the matcher's stack. */
const SEPARATORS = /[ \t\n\0]*(?:#(?!#)[^\n\0]*[ \t\n\0]*){0,99}/y;
const COMMENT = /([ \t\n\0]*)(#(?!#)[^\n\0]*)/y;
const DOCUMENTATION = /##[^\n\0]*/y;
const LITERAL = /"""[^]*?"""|'''[^]*?'''|"(?!"")[^"\n]*"|'(?!'')[^'\n]*'/y;
const SYMBOL = /[|&]=|>>|[-=,&|?*+~(){}[\]]/y;

/** The tokens of one file, read as they are asked for. */
export class Tokens {
  current: Token;
  /** How many keywords were scanned. */
  keywordCount = 0;
  /** The text of the keyword that was given as a name. */
  demotedKeyword = "";
  private ahead: Token | undefined = undefined;
  private readonly text: string;
  private offset = 0;
  /** For each escape: where it ends in `text`, and how many characters shorter it made its line. */
  private readonly escapes: { end: number; saved: number }[] = [];
  private escapesPassed = 0;
  private line = 1;
  private lineStart = 0;
  private lineEnd: number;

  /** The keyword with the number `keywordToDemote`, from 1, is given as a name. */
  constructor(
    source: string,
    readonly uri: string | undefined,
    private readonly keywordToDemote = 0,
    /** Gets the comments, as far as tokens have been scanned. */
    private readonly comments?: CommentLine[],
  ) {
    this.text = this.unescape(source.includes("\r") ? source.replace(/\r\n?/g, "\n") : source);
    this.lineEnd = this.endOfLine(0);
    this.current = this.scan();
  }

  /** The token after the current one. */
  peek(): Token {
    return (this.ahead ??= this.scan());
  }

  take(): Token {
    const token = this.current;
    this.current = this.ahead ?? this.scan();
    this.ahead = undefined;
    return token;
  }

  /** A copy with which to look further ahead. */
  fork(): Tokens {
    return Object.assign(new Tokens("", this.uri), this, { comments: undefined });
  }

  /** Takes the symbol or keyword, if it stands here. */
  accept(word: string): boolean {
    if (this.current.word !== word) return false;
    this.take();
    return true;
  }

  expect(word: string, expected?: string): void {
    if (this.current.word !== word) throw this.unexpected(expected ?? `"${word}"`);
    this.take();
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
    return schemaError(
      this.current.kind === "keyword" ? "keyword-as-name" : "unexpected-token",
      `Expected ${expected}, but found ${describe(this.current)}`,
      this.current,
    );
  }

  private unescape(source: string): string {
    const fail = (reason: string, offset: number): never => {
      const position = positionAfter({ line: 1, column: 1 }, source.slice(0, offset));
      throw schemaError("illegal-character", reason, { uri: this.uri, ...position });
    };
    const illegal = findIllegalCharacter(source, false);
    if (illegal >= 0) fail(`The character ${quote(source[illegal])} is not allowed in a schema`, illegal);
    if (!source.includes("\\x")) return source;
    let total = 0;
    return source.replace(/\\x+\{(?:([\da-fA-F]+)\})?/g, (escape, digits: string | undefined, at: number) => {
      const code = parseInt(digits ?? "", 16);
      if (digits === undefined) fail('An escape needs hexadecimal digits and a "}", as in \\x{A0}', at);
      if (!isCharacter(code, false)) {
        fail(`The escape ${quote(escape)} does not stand for a character that XML allows`, at);
      }
      const character = code === 0x0a ? ESCAPED_LINE_FEED : String.fromCodePoint(code);
      const saved = escape.length - character.length;
      total += saved;
      this.escapes.push({ end: at + escape.length - total, saved });
      return character;
    });
  }

  /** Moves past what the pattern matches at `start`, and says whether it does. */
  private matches(pattern: RegExp, start: number): boolean {
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  private scan(): Token {
    const { text } = this;
    if (this.comments !== undefined) this.collectComments(this.comments);
    let start = this.offset;
    for (;;) {
      SEPARATORS.lastIndex = start;
      SEPARATORS.test(text);
      start = SEPARATORS.lastIndex;
      if (start === text.length) return this.token("end", "", (this.offset = start), "", "");
      const first = text[start];
      if (first >= "a" && first <= "z") return this.scanName(start);
      if (first === '"' || first === "'") return this.scanLiteral(start);
      if (first !== "#") break;
      if (this.matches(DOCUMENTATION, start)) {
        return this.token("documentation", text.slice(start, this.offset), start, "", "");
      }
    }
    if (!this.matches(SYMBOL, start)) return this.scanName(start);
    const symbol = text.slice(start, this.offset);
    return this.token("symbol", symbol, start, "", symbol);
  }

  private collectComments(comments: CommentLine[]): void {
    for (;;) {
      const from = (COMMENT.lastIndex = this.offset);
      const match = COMMENT.exec(this.text);
      if (match === null) return;
      const [whole, gap, text] = match;
      const isTrailing = from > 0 && !gap.includes("\n");
      comments.push({ ...this.token("end", text, from + gap.length, "", ""), isTrailing });
      this.offset += whole.length;
    }
  }

  private scanLiteral(start: number): Token {
    if (!this.matches(LITERAL, start)) throw this.stray(start);
    const { text, offset } = this;
    const quotes = offset - start >= 6 && text[start + 1] === text[start] ? 3 : 1;
    let literal = text.slice(start + quotes, offset - quotes);
    if (this.escapes.length > 0) literal = literal.replaceAll(ESCAPED_LINE_FEED, "\n");
    return this.token("literal", literal, start, "", "");
  }

  private scanName(start: number): Token {
    const { text } = this;
    const from = text[start] === "\\" ? start + 1 : start;
    const end = (this.offset = endOfName(text, from));
    if (end < 0) throw this.stray(start);
    const name = text.slice(from, end);
    if (from > start) return this.token("name", name, start, "", "");
    if (text[end] === ":") return this.scanPrefixed(name, start);
    const keyword = KEYWORDS.get(name);
    if (keyword !== undefined) {
      if (++this.keywordCount !== this.keywordToDemote) {
        return this.token("keyword", keyword, start, "", keyword);
      }
      this.demotedKeyword = keyword;
    }
    return this.token("name", name, start, "", "");
  }

  private scanPrefixed(prefix: string, start: number): Token {
    const { text } = this;
    const from = this.offset + 1;
    if (text[from] === "*") {
      this.offset = from + 1;
      return this.token("wildcard", "*", start, prefix, "");
    }
    this.offset = endOfName(text, from);
    if (this.offset >= 0) return this.token("prefixed", text.slice(from, this.offset), start, prefix, "");
    throw this.refusal(`Expected a name or "*" right after ${quote(`${prefix}:`)}`, start);
  }

  private stray(start: number): SchemaError {
    return this.refusal(describeStray(this.text, start), start);
  }

  private refusal(reason: string, start: number): SchemaError {
    return schemaError("unexpected-token", reason, this.token("end", "", start, "", ""));
  }

  private token(kind: Token["kind"], text: string, start: number, prefix: string, word: string): Token {
    if (this.lineEnd < start || this.escapesPassed < this.escapes.length) this.moveTo(start);
    return { kind, text, prefix, word, uri: this.uri, line: this.line, column: start - this.lineStart + 1 };
  }

  private moveTo(start: number): void {
    let lineBegan = -1;
    while (this.lineEnd < start) {
      this.line++;
      this.lineStart = lineBegan = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(lineBegan);
    }
    for (; this.escapesPassed < this.escapes.length; this.escapesPassed++) {
      const { end, saved } = this.escapes[this.escapesPassed];
      if (end > start) break;
      if (end > lineBegan) this.lineStart -= saved;
    }
  }

  private endOfLine(start: number): number {
    const end = this.text.indexOf("\n", start);
    return end < 0 ? this.text.length : end;
  }
}

export const isKeyword = (name: string): boolean => KEYWORDS.has(name);

export function keywordHint(keyword: string): string {
  return `; "${keyword}" is a keyword, so write \\${keyword} to use it as a name`;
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
