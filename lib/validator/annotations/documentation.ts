// From a pattern to what its schema says of it. Loading passes over annotations, so the file is read again.
import type { Place } from "../errors";
import { origins } from "../origin";
import type { ValueEntry } from "../patterns/datatypes";
import type { Pattern } from "../patterns/pattern";
import type { SchemaSource } from "../syntax/files";
import { outlineCompact } from "./outline-compact";
import { outlineXml } from "./outline-xml";
import type { Outline } from "./outline";

export interface PatternDescription {
  /** Where the schema has the pattern. */
  readonly definition: Place;
  /** Plain text, with a blank line between paragraphs, and no other line break than before an item of a list. */
  readonly documentation: string | undefined;
}

/** Documentation by place, and by place and local name where the names of one pattern have their own. */
type Index = Map<string, string>;

const indexes = new WeakMap<SchemaSource, Index>();

/**
 * Describes an element, attribute, data or list pattern, or one entry of a set of values. A pattern without
 * documentation takes that of the nearest pattern or definition around it, up to an element or attribute.
 * Undefined for what has no place, such as `text`.
 */
export function describePattern(
  schema: object,
  subject: Pattern | ValueEntry,
  localName?: string,
): PatternDescription | undefined {
  const place = "literal" in subject ? subject.literal : subject.place;
  if (place === undefined) return undefined;
  const { uri, line, column } = place;
  const index = indexOf(schema, uri);
  const key = keyOf(place);
  return {
    definition: { uri, line, column },
    documentation: index?.get(`${key} ${localName ?? ""}`) ?? index?.get(key),
  };
}

function keyOf({ line, column }: Outline["at"]): string {
  return `${line}:${column}`;
}

function indexOf(schema: object, uri: string | undefined): Index | undefined {
  const origin = origins.get(schema);
  const source = origin?.sources.find((each) => each.uri === uri);
  if (origin === undefined || source === undefined) return undefined;
  let index = indexes.get(source);
  if (index === undefined) {
    index = new Map();
    addToIndex(
      (source.syntax === "xml" ? outlineXml : outlineCompact)(source, origin.limits),
      undefined,
      index,
    );
    indexes.set(source, index);
  }
  return index;
}

const DESCRIBED = new Set(["element", "attribute", "data", "value", "list"]);
/** What these say of themselves is not about the patterns in them. */
const ENCLOSING = new Set(["element", "attribute", "grammar", "div", "include"]);

function addToIndex(outline: Outline, inherited: string | undefined, index: Index): void {
  const { kind, children } = outline;
  const documentation = tidy(outline.documentation) ?? inherited;
  if (DESCRIBED.has(kind) && documentation !== undefined) index.set(keyOf(outline.at), documentation);
  for (const name of outline.names) {
    const own = tidy(name.documentation);
    if (own !== undefined) index.set(`${keyOf(outline.at)} ${name.localName}`, own);
    if (own !== undefined && documentation === undefined && outline.names.length === 1) {
      index.set(keyOf(outline.at), own);
    }
  }
  for (const child of children) addToIndex(child, ENCLOSING.has(kind) ? undefined : documentation, index);
}

/** A line break, unless the next line begins an item of a list. */
const SOFT_BREAK = /\n(?!(?:[-*+•]|\d{1,2}[.)]) )/g;

function tidy(texts: readonly string[]): string | undefined {
  const paragraphs = texts.flatMap((text) => text.replace(/[ \t]+/g, " ").split(/\n ?\n/));
  const lines = paragraphs.map((paragraph) =>
    paragraph
      .replace(/ ?\n ?/g, "\n")
      .replace(SOFT_BREAK, " ")
      .trim(),
  );
  return [...new Set(lines)].filter((line) => line !== "").join("\n\n") || undefined;
}
