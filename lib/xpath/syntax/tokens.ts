import { quote } from "../../datatypes/internal";
import { XPathError } from "../errors";

export interface Token {
  readonly kind: "number" | "string" | "name" | "symbol" | "end";
  /** As written; a string has its quotes. A name may have "*" for either part. */
  readonly text: string;
  readonly offset: number;
}

/** As in the fifth edition of XML 1.0. The surrogates stand for the planes 1 to 14. */
const NAME_START =
  "A-Za-z_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\uDC00-\\uDFFF\\u3001-\\uDB7F\\uF900-\\uFDCF\\uFDF0-\\uFFFD";
const NCNAME = `[${NAME_START}][\\u0300-\\u036F\\u203F\\u2040\\xB7.\\d${NAME_START}-]*`;
const TOKEN = new RegExp(
  [
    "((?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)",
    "((?:'[^']*')+|(?:\"[^\"]*\")+)",
    `(Q\\{[^{}]*\\}(?:${NCNAME}|\\*)|\\*:${NCNAME}|${NCNAME}(?::(?:${NCNAME}|\\*))?)`,
    "//|::|:=|\\.\\.|!=|<=|>=|<<|>>|=>|\\|\\||[-+*/|()[\\]{}@,.$=<>!?#:]",
  ].join("|"),
  "y",
);

/** The place after any whitespace and comments. */
function skipIgnored(source: string, start: number): number {
  let at = start;
  for (let depth = 0; at < source.length; at++) {
    const opens = source.startsWith("(:", at);
    if (opens || (depth > 0 && source.startsWith(":)", at))) {
      depth += opens ? 1 : -1;
      at++;
    } else if (depth === 0 && !" \t\r\n".includes(source[at])) {
      break;
    }
    if (depth > 0 && at >= source.length - 1) throw new XPathError("XPST0003", "A comment is never closed");
  }
  return at;
}

function read(source: string, start: number): Token {
  const offset = (TOKEN.lastIndex = skipIgnored(source, start));
  if (offset === source.length) return { kind: "end", text: "", offset };
  const found = TOKEN.exec(source);
  if (!found) {
    const what = `'"`.includes(source[offset])
      ? "A string is never closed"
      : `Unexpected ${quote(source[offset])}`;
    throw new XPathError("XPST0003", `${what} at character ${offset + 1}`);
  }
  const kind = (["number", "string", "name"] as const).find((_, i) => found[i + 1]) ?? "symbol";
  return { kind, text: found[0], offset };
}

/** An expression's tokens. No name is reserved: the parser knows a keyword by its place. */
export class Tokens {
  current: Token;
  next: Token;

  constructor(private readonly source: string) {
    this.current = read(source, 0);
    this.next = read(source, this.current.offset + this.current.text.length);
  }

  take(): Token {
    const taken = this.current;
    this.current = this.next;
    this.next = read(this.source, this.next.offset + this.next.text.length);
    return taken;
  }

  at(text: string, nextText?: string): boolean {
    return this.current.text === text && (nextText === undefined || this.next.text === nextText);
  }

  accept(text: string): boolean {
    const isThere = this.at(text);
    if (isThere) this.take();
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  /** The value of the current token, which is a string. */
  takeString(): string {
    const { text } = this.take();
    return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
  }

  unexpected(expected: string): XPathError {
    const { kind, text, offset } = this.current;
    const found = kind === "end" ? "the end" : `${quote(text)} at character ${offset + 1}`;
    return new XPathError("XPST0003", `Expected ${expected}, but found ${found}`);
  }
}
