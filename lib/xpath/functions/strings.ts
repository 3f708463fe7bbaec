import { normalizeSpace, quote, splitOnSpace, trimSpace } from "../../datatypes/internal";
import { unsupported, XPathError } from "../errors";
import { checkLength, checkStringLength, type Focus } from "../run";
import { compareStrings } from "../values/compare";

import { type Exact, integer } from "../values/exact";
import { type Atomic, atomize, type Item, Lexical, stringOf } from "../values/items";
import { CODEPOINT_COLLATION } from "./arguments";
import type { FunctionTable } from "./signature";

const SURROGATE = /[\uD800-\uDFFF]/;

/** Pays for making a string, before it is made. */
function reserve({ frame }: Focus, length: number): void {
  checkStringLength(length);
  frame.budget.spend(length >> 1);
}

function join(focus: Focus, values: readonly (Atomic | undefined)[], separator = ""): string {
  const { dialect } = focus.frame.settings;
  let joined = "";
  for (let i = 0; i < values.length; i++) {
    const text = stringOf(values[i] ?? "", dialect);
    checkStringLength(joined.length + separator.length + text.length);
    joined += i > 0 ? separator + text : text;
  }
  reserve(focus, joined.length);
  return joined;
}

function charactersOf({ frame }: Focus, text: string): string[] {
  checkLength(text.length);
  frame.budget.spend(text.length);
  return Array.from(text);
}

/** `indexOf`, which for a long part can take the product of the lengths: there, Knuth, Morris and Pratt's search. */
function find(text: string, part: string): number {
  if (part.length < 100) return text.indexOf(part);
  const borders = new Int32Array(part.length);
  const extend = (matched: number, code: number): number => {
    while (matched > 0 && part.charCodeAt(matched) !== code) matched = borders[matched - 1];
    return part.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let at = 1; at < part.length; at++) borders[at] = extend(borders[at - 1], part.charCodeAt(at));
  for (let at = 0, matched = 0; at < text.length; at++) {
    matched = extend(matched, text.charCodeAt(at));
    if (matched === part.length) return at + 1 - matched;
  }
  return -1;
}

/** The range that fn:substring and fn:subsequence take. */
export function rangeOf(start: number, length: number | undefined): [number, number] {
  const from = Math.round(start) - 1;
  const to = length === undefined ? Infinity : from + Math.round(length);
  return to > Math.max(from, 0) ? [Math.max(from, 0), to] : [0, 0];
}

function translate(focus: Focus, text: string, from: string, to: string): string {
  const replacements = charactersOf(focus, to);
  const table = new Map<string, string>();
  charactersOf(focus, from).forEach((character, i) => {
    if (!table.has(character)) table.set(character, replacements[i] ?? "");
  });
  return charactersOf(focus, text)
    .map((character) => table.get(character) ?? character)
    .join("");
}

function fromCodePoint(value: Exact): string {
  const code = value.toNumber();
  const isExcluded = (code >= 0xd800 && code < 0xe000) || code === 0xfffe || code === 0xffff;
  if (code > 0 && code <= 0x10ffff && !isExcluded) return String.fromCodePoint(code);
  throw new XPathError("FOCH0001", `${code} is not the number of a character that XML allows`);
}

function normalizeUnicode(focus: Focus, text: string, written = "NFC"): string {
  reserve(focus, text.length);
  // Putting a run of combining marks in order takes the square of its length.
  for (const [run] of text.matchAll(new RegExp("[\\p{M}\\uFF9E\\uFF9F]{10,}", "gu"))) {
    focus.frame.budget.spend(run.length ** 2 / 10);
  }
  const form = trimSpace(written).toUpperCase();
  if (/^NFK?[CD]$/.test(form)) return text.normalize(form);
  if (form === "") return text;
  if (form === "FULLY-NORMALIZED") throw unsupported(form, `The normalization form ${form} is`);
  throw new XPathError("FOCH0003", `There is no normalization form ${quote(written)}`);
}

/** For what goes through a text and makes another of about its length. */
function converting(convert: (text: string) => string) {
  return (focus: Focus, text: string): string => {
    reserve(focus, text.length);
    return convert(text);
  };
}

export const STRING_FUNCTIONS: FunctionTable = {
  "string(item? = .) string": ({ frame }, item?: Item) =>
    stringOf(atomize(item ?? "", frame.budget), frame.settings.dialect),
  "concat(atomic?, atomic?...) string": (focus, ...values: (Atomic | undefined)[]) => join(focus, values),
  "string-join(atomic*, [string]) string": join,
  "string-length(text = string(.))": (focus, text: string) =>
    integer(SURROGATE.test(text) ? charactersOf(focus, text).length : text.length),
  "substring(text, double, [double]) string": (focus, text: string, start: number, length?: number) => {
    const range = rangeOf(start, length);
    return SURROGATE.test(text)
      ? charactersOf(focus, text)
          .slice(...range)
          .join("")
      : text.slice(...range);
  },
  "normalize-space(text = string(.)) string": converting((text) => normalizeSpace(text, "collapse")),
  "normalize-unicode(text, [string]) string": normalizeUnicode,
  "upper-case(text) string": converting((text) => text.toUpperCase()),
  "lower-case(text) string": converting((text) => text.toLowerCase()),
  "translate(text, string, string) string": translate,
  "contains(text, text, [collation]) boolean": (_, text: string, part: string) => find(text, part) >= 0,
  "starts-with(text, text, [collation]) boolean": (_, text: string, part: string) => text.startsWith(part),
  "ends-with(text, text, [collation]) boolean": (_, text: string, part: string) => text.endsWith(part),
  "contains-token(string*, string, [collation]) boolean": (focus, texts: string[], token: string) =>
    texts.some((text) => (reserve(focus, text.length), splitOnSpace(text).includes(trimSpace(token)))),
  "substring-before(text, text, [collation]) string": (_, text: string, part: string) =>
    text.slice(0, Math.max(0, find(text, part))),
  "substring-after(text, text, [collation]) string": (_, text: string, part: string) => {
    const at = find(text, part);
    return at < 0 ? "" : text.slice(at + part.length);
  },
  "compare(string?, string?, [collation])": (_, a?: string, b?: string) =>
    a === undefined || b === undefined ? undefined : integer(compareStrings(a, b)),
  "codepoint-equal(string?, string?) boolean": (_, a?: string, b?: string) =>
    a === undefined || b === undefined ? undefined : a === b,
  "default-language() string": () => new Lexical("language", "en"),
  "default-collation() string": () => CODEPOINT_COLLATION,
  "codepoints-to-string(integer*) string": (_, values: Exact[]) => values.map(fromCodePoint).join(""),
  "string-to-codepoints(text)": (focus, text: string) => {
    focus.frame.budget.spend(20 * text.length);
    return charactersOf(focus, text).map((character) => integer(character.codePointAt(0) ?? 0));
  },
};
