import { findSpace, isBlank, isSpace, skipSpace, skipSpaceBack } from "../../datatypes/internal";
import type { Pattern, Schema } from "../../validator/internal";
import { type Cursor, findCursor, type StandIn } from "../reading/cursor";
import { idsIn } from "../reading/ids";
import { completeReference, referenceAt } from "./entities";
import { attributeItems, elementItems, endTagItems, mayEnd, valueItems, type ValueContext } from "./items";
import type { Place } from "../reading/place";
import type { Completion, Range } from "../results";
import {
  touches,
  type TypedAttribute,
  type TypedTag,
  typedTagAt,
  type TypedValue,
} from "../reading/typed-tag";
import { isListLike, valuesOfAttribute } from "../writing/values";
import type { Source } from "../reading/walk";

const emptyAt = (offset: number): Range => ({ from: offset, to: offset });
const nothingAt = (offset: number): Completion => ({ ...emptyAt(offset), items: [] });

export function completeIn(schema: Schema, source: Source, offset: number): Completion {
  const tag = typedTagAt(source.text, offset);
  // What looks like a tag may lie in a comment that has ended since.
  const inTag = tag && completeTag(schema, source, offset, tag);
  return inTag ?? completeContent(schema, source, offset) ?? nothingAt(offset);
}

function completeTag(schema: Schema, source: Source, offset: number, tag: TypedTag): Completion | undefined {
  if (offset <= tag.name.to) return completeName(schema, source, offset, tag);
  if (tag.isEndTag) return findCursor(schema, source, tag) && nothingAt(offset);
  const { text } = source;
  const current = tag.attributes.find(
    ({ name, value }) => touches(name, offset) || (value && touches(value, offset)),
  );
  const cursor = findCursor(schema, source, tag, standInFor(text, tag, current));
  if (cursor === undefined) return undefined;
  if (current?.value && offset > current.name.to) {
    const name = text.slice(current.name.from, current.name.to);
    const values = completeAttributeValue(cursor, text, offset, name, current.value);
    const reference = referenceAt(text, offset);
    return reference && !goesOn(values, text, offset)
      ? completeReference(cursor.place, reference, true)
      : values;
  }
  const isAfterEquals = tag.attributes.some(
    ({ name, value }) => value && name.to < offset && offset < value.from,
  );
  if (!current && (isAfterEquals || !isSpace(text.charCodeAt(offset - 1)))) return nothingAt(offset);
  const items = attributeItems(cursor.place, current?.value ? "all but the name" : "nothing");
  const present = new Set(
    tag.attributes.flatMap((each) => (each === current ? [] : text.slice(each.name.from, each.name.to))),
  );
  return { ...(current?.name ?? emptyAt(offset)), items: items.filter(({ label }) => !present.has(label)) };
}

/** Whether what has been typed is the start of a listed value, as "R&" is of "R&amp;D". */
function goesOn({ from, items }: Completion, text: string, offset: number): boolean {
  return items.some(({ label }) => label.startsWith(text.slice(from, offset)));
}

/** The tag made well-formed, without the attribute being typed. */
function standInFor(text: string, tag: TypedTag, current: TypedAttribute | undefined): StandIn {
  const written = new Map<string, string>();
  for (const attribute of tag.attributes) {
    const { name, value } = attribute;
    const key = text.slice(name.from, name.to);
    const isLeftOut =
      attribute === current || written.has(key) || !/^[\p{L}_][^:]*(:[\p{L}_][^:]*)?$/u.test(key);
    const quote = value?.quote || '"';
    if (!isLeftOut) {
      written.set(key, ` ${key}=${quote}${value ? text.slice(value.from, value.to) : ""}${quote}`);
    }
  }
  return {
    tag: text.slice(tag.from, tag.name.to) + [...written.values()].join("") + (tag.ending || ">"),
    attributes: new Set(written.keys()),
  };
}

function completeName(schema: Schema, source: Source, offset: number, tag: TypedTag): Completion | undefined {
  const { text } = source;
  // What follows the cursor is the rest of a tag, or else text that happens to stand there.
  const isWhole = tag.attributes.length === 0 ? tag.ending !== "" : tag.attributes[0].value !== undefined;
  const range = { from: tag.name.from, to: isWhole ? tag.name.to : offset };
  const place = findCursor(schema, source, { from: tag.from, to: offset })?.place;
  if (place === undefined) return undefined;
  // After "</" only one name can follow, even if the element is not complete.
  if (tag.isEndTag) return { ...range, items: endTagItems(place, "", isWhole ? "" : ">") };
  const endTag = mayEnd(place, hasTextBefore(place, text, tag.from))
    ? endTagItems(place, "/", isWhole ? "" : ">")
    : [];
  return { ...range, items: [...elementItems(place, isWhole ? "all but the name" : "opening"), ...endTag] };
}

function hasTextBefore({ content }: Place, text: string, offset: number): boolean {
  return content !== undefined && skipSpace(text, content.start, offset) < offset;
}

/** Whether the cursor is within a reference or a declaration, which an instruction would break apart. */
function isInToken(text: string, offset: number): boolean {
  const opening = offset === 0 ? -1 : text.lastIndexOf("<", offset - 1);
  if (opening >= 0 && /^<[!?][^>]*$/.test(text.slice(opening, offset))) return true;
  const before = text.slice(Math.max(0, offset - 100), offset);
  return /&[^\s&;<>]*$/.test(before) && /^[^\s&;<>]*;/.test(text.slice(offset, offset + 100));
}

function completeContent(schema: Schema, source: Source, offset: number): Completion | undefined {
  const { text } = source;
  const reference = referenceAt(text, offset);
  const range = reference ?? emptyAt(offset);
  const cursor = isInToken(text, range.from) ? undefined : findCursor(schema, source, range);
  if (cursor === undefined) return undefined;
  const { place } = cursor;
  const hasText = hasTextBefore(place, text, offset);
  const values = completeText(cursor, text, offset);
  if (reference && !goesOn(values, text, offset)) {
    return place.element && completeReference(place, reference, false);
  }
  if (values.items.length > 0 && values.from < values.to) return values;
  const endTag = mayEnd(place, hasText) ? endTagItems(place, "</", ">") : [];
  return { ...emptyAt(offset), items: [...elementItems(place, "nothing"), ...values.items, ...endTag] };
}

function completeText(cursor: Cursor, text: string, offset: number): Completion {
  const { content, ahead } = cursor.place;
  if (content === undefined) return nothingAt(offset);
  const hasMarkup = text.lastIndexOf("<", offset - 1) >= content.start;
  const start = hasMarkup ? text.lastIndexOf(">", offset - 1) + 1 : content.start;
  const next = text.indexOf("<", offset);
  const to = skipSpaceBack(text, offset, next < 0 ? text.length : next);
  const range = { from: skipSpace(text, start, offset), to };
  return completeValue(cursor, ahead.nextTexts(content.pattern), text, offset, range, { quote: "" });
}

function completeAttributeValue(
  cursor: Cursor,
  text: string,
  offset: number,
  written: string,
  value: TypedValue,
): Completion {
  const leaves = valuesOfAttribute(cursor.place, written);
  const quote = value.quote || '"';
  const quotes = { quote, opening: value.quote === "" ? quote : "", closing: value.isClosed ? "" : quote };
  return completeValue(cursor, leaves, text, offset, value, quotes);
}

/** In a list, the item at the cursor is completed; otherwise the whole value. */
function completeValue(
  { place, source }: Cursor,
  leaves: readonly Pattern[],
  text: string,
  offset: number,
  whole: Range,
  quotes: Pick<ValueContext, "quote" | "opening" | "closing">,
): Completion {
  let { from, to } = whole;
  if (leaves.some(isListLike)) {
    from = offset;
    while (from > whole.from && !isSpace(text.charCodeAt(from - 1))) from--;
    to = findSpace(text, offset, whole.to);
  }
  const before = text.slice(whole.from, from);
  let known: Set<string> | undefined;
  const ids = (): Set<string> => (known ??= idsIn(place.schema, source));
  return {
    from,
    to,
    items: valueItems(place, leaves, { ...quotes, before: isBlank(before) ? "" : before, ids }),
  };
}
