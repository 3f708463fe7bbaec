import { complete, describe, diagnose, type Fix, type Item } from "../../lib/editor";
import { parseSchema, type Schema } from "../../lib/validator";

export const BOOK = `
default namespace = "urn:book"
namespace xlink = "http://www.w3.org/1999/xlink"
namespace m = "urn:math"
start = book
## A whole book.
book = element book { common, attribute version { "1" }, title, element subtitle { text }?, chapter+ }
title = element title { text }
chapter = element chapter {
  common,
  ## How far the work is.
  attribute status {
    ## Not for readers yet.
    "draft"
    | "final" | "R&D"
  }?,
  title, (para | figure)*
}
para = element para { common, (text | link | math | element em { text })* }
link = element link { attribute to { xsd:IDREF } | attribute xlink:href { xsd:anyURI } }
math = element m:math { element m:mi { text }+ }
figure = element figure {
  attribute width { xsd:int { minInclusive = "10" maxInclusive = "99" } },
  attribute framed { xsd:boolean }?,
  attribute see { xsd:IDREFS }?,
  attribute sides { list { ("top" | "bottom"), ("left" | "right")? } }?,
  element date { xsd:date }?,
  element align { "start" | "end" }
}
common = attribute xml:id { xsd:ID }?, attribute xml:lang { xsd:language }?
`;

export const book = parseSchema(BOOK, { baseUri: "file:///book.rnc" });
export const HEAD = '<book xmlns="urn:book" version="1"><title>T</title>';
export const CHAPTER = `${HEAD}<chapter><title>C</title>`;

/** A "|" in the text marks the cursor. */
export function split(marked: string): [string, number] {
  return [marked.replace("|", ""), marked.indexOf("|")];
}

const asSchema = (schema: Schema | string) => (typeof schema === "string" ? parseSchema(schema) : schema);

export const completeAt = (marked: string, schema: Schema | string = book) =>
  complete(asSchema(schema), ...split(marked));
export const describeAt = (marked: string, schema: Schema | string = book) =>
  describe(asSchema(schema), ...split(marked));
export const errorsOf = (text: string, schema: Schema | string = book) => diagnose(asSchema(schema), text);

/** Labels, with "/" before an end tag's and "!" after a required one's. */
export const summarize = (items: Item[]) =>
  items
    .map(({ kind, label, required }) => `${kind === "end-tag" ? "/" : ""}${label}${required ? "!" : ""}`)
    .join(" ");

export const apply = (text: string, { from, to, insert }: Omit<Fix, "title">) =>
  text.slice(0, from) + insert + text.slice(to);

/** The text after an item is chosen, with "_" for each tab stop. */
export function choose(marked: string, label: string, schema: Schema | string = book) {
  const { from, to, items } = completeAt(marked, schema);
  const item = items.find((each) => (each.kind === "end-tag" ? "/" : "") + each.label === label)!;
  return apply(split(marked)[0], {
    from,
    to,
    insert: (item.snippet ?? item.label).replace(/\$\{\d+\}/g, "_"),
  });
}
