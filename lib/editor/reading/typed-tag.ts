// The one tag under the cursor, which is mostly unfinished. All other text is left to the XML reader.
import type { Range } from "../results";

export interface TypedValue extends Range {
  /** "" when the author has typed no more than the equals sign. */
  readonly quote: string;
  readonly isClosed: boolean;
}

export interface TypedAttribute {
  readonly name: Range;
  readonly value: TypedValue | undefined;
}

export interface TypedTag extends Range {
  readonly isEndTag: boolean;
  readonly name: Range;
  readonly attributes: readonly TypedAttribute[];
  readonly ending: ">" | "/>" | "";
}

const NAME = /[^ \t\r\n<>/="'&]*/y;
const SPACE = /[ \t\r\n]*/y;
const UNQUOTED = /[^ \t\r\n<>/="']*(?![^ \t\r\n<>/])/y;
const AFTER_VALUE = /[ \t\r\n/<>]|$/y;

/** The end of the match at `at`, or -1. */
function past(sticky: RegExp, text: string, at: number): number {
  sticky.lastIndex = at;
  return sticky.test(text) ? sticky.lastIndex : -1;
}

/** In `a="x b="y"`, the quote that seems to close a's value opens b's. Gives the end of x, or -1. */
function endBeforeNextAttribute(value: string): number {
  const beforeEquals = value.trimEnd();
  if (!beforeEquals.endsWith("=")) return -1;
  let end = beforeEquals.slice(0, -1).trimEnd().length;
  while (end > 0 && !/\s/.test(value[end - 1])) end--;
  return end - 1;
}

function readValue(tag: string, afterEquals: number, cursor: number): TypedValue {
  const start = past(SPACE, tag, afterEquals);
  const quote = tag.charAt(start);
  if (quote !== '"' && quote !== "'") {
    const to = Math.max(past(UNQUOTED, tag, afterEquals), afterEquals);
    return { from: afterEquals, to, quote: "", isClosed: false };
  }
  const from = start + 1;
  const close = tag.indexOf(quote, from);
  if (close < 0) {
    const end = from + tag.slice(from).search(/\/?>|$/);
    return { from, to: cursor >= from ? Math.min(cursor, end) : end, quote, isClosed: false };
  }
  const early = past(AFTER_VALUE, tag, close + 1) < 0 ? endBeforeNextAttribute(tag.slice(from, close)) : -1;
  return { from, to: early < 0 ? close : from + early, quote, isClosed: early < 0 };
}

/** The tag that the cursor is in, if the last "<" before the cursor begins one. */
export function typedTagAt(text: string, cursor: number): TypedTag | undefined {
  const from = cursor === 0 ? -1 : text.lastIndexOf("<", cursor - 1);
  if (from < 0 || (cursor > from + 1 && /[\s!?=\d]/.test(text.charAt(from + 1)))) return undefined;
  const next = text.indexOf("<", cursor);
  const tag = next < 0 ? text : text.slice(0, next);
  const isEndTag = cursor > from + 1 && tag[from + 1] === "/";
  const nameStart = from + (isEndTag ? 2 : 1);
  const name = { from: nameStart, to: past(NAME, tag, nameStart) };
  const attributes: TypedAttribute[] = [];
  let at = past(SPACE, tag, name.to);
  while (at < tag.length && tag[at] !== ">" && !tag.startsWith("/>", at)) {
    const nameEnd = past(NAME, tag, at);
    const equals = past(SPACE, tag, nameEnd);
    const value = tag[equals] === "=" ? readValue(tag, equals + 1, cursor) : undefined;
    if (nameEnd > at) attributes.push({ name: { from: at, to: nameEnd }, value });
    at = past(SPACE, tag, value ? value.to + Number(value.isClosed) : Math.max(nameEnd, at + 1));
  }
  if (at >= tag.length) return { from, to: tag.length, isEndTag, name, attributes, ending: "" };
  const ending = tag[at] === ">" ? ">" : "/>";
  const to = at + ending.length;
  return cursor < to ? { from, to, isEndTag, name, attributes, ending } : undefined;
}

export function touches({ from, to }: Range, offset: number): boolean {
  return from <= offset && offset <= to;
}
