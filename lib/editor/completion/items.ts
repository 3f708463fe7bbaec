// From a place to the things that may be typed there.
import { isBlank } from "../../datatypes/internal";
import { describePattern, HAS_STRING, type Name, type Named, type Pattern } from "../../validator/internal";
import { inSnippet, snippetWriter } from "../writing/markup";
import { cheapest, keyOf, requiredKeys } from "../writing/needs";
import type { Place } from "../reading/place";
import type { Item } from "../results";
import { escapeValue } from "../reading/scope";
import { offersFor } from "../writing/values";

/** How much of the markup an item's snippet has to bring. */
export type Typed = "nothing" | "opening" | "all but the name";

function itemOf({ kind, label, namespaceUri, required, documentation, snippet }: Item): Item {
  return {
    kind,
    label,
    ...(namespaceUri && { namespaceUri }),
    ...(required && { required }),
    ...(documentation && { documentation }),
    ...(snippet !== undefined && snippet !== label && { snippet }),
  };
}

function byNeedAndLabel(a: Item, b: Item): number {
  return (
    Number(b.required ?? false) - Number(a.required ?? false) ||
    Number(a.label > b.label) - Number(a.label < b.label)
  );
}

function namedItems(
  place: Place,
  kind: Named["kind"],
  write: (patterns: Named[], name: Name) => string,
  typed: Typed,
): Item[] {
  const named = new Map<string, { name: Name; patterns: Named[] }>();
  for (const pattern of place.ahead.nextNamed(place.pattern, kind)) {
    for (const name of pattern.nameClass.names) {
      const entry = named.get(keyOf(kind, name)) ?? { name, patterns: [] };
      named.set(keyOf(kind, name), entry);
      entry.patterns.push(pattern);
    }
  }
  const required = requiredKeys(place.pattern);
  const items = [...named].map(([key, { name, patterns }]) => {
    const { written, declaration } = place.scope[kind](name);
    const texts = patterns.flatMap(
      (each) => describePattern(place.schema, each, name.localName)?.documentation ?? [],
    );
    const nameAlone = kind === "element" ? written + declaration : `${declaration} ${written}`.trimStart();
    return itemOf({
      kind,
      label: written,
      namespaceUri: name.namespaceUri,
      required: required.has(key),
      documentation: [...new Set(texts)].join("\n\n"),
      snippet: typed === "all but the name" ? inSnippet(nameAlone) : write(patterns, name),
    });
  });
  return items.sort(byNeedAndLabel);
}

export function elementItems(place: Place, typed: Typed): Item[] {
  const write = (patterns: Named[], name: Name): string =>
    snippetWriter()
      .element(cheapest(patterns), name, place.scope)
      .slice(typed === "opening" ? 1 : 0);
  return namedItems(place, "element", write, typed);
}

export function attributeItems(place: Place, typed: Typed): Item[] {
  const write = (patterns: Named[], name: Name): string =>
    snippetWriter().attribute(patterns, name, place.scope);
  return namedItems(place, "attribute", write, typed);
}

/** A value at fault is an error of its own, and does not keep its element from ending. */
export function mayEnd({ ahead, pattern, content }: Place, hasText: boolean): boolean {
  if (pattern.nullable) return true;
  if (content === undefined || (content.pattern.has & HAS_STRING) === 0) return false;
  return hasText || ahead.afterText(content.pattern, "").nullable;
}

export function endTagItems({ element }: Place, opening: string, ending: string): Item[] {
  if (element === undefined) return [];
  const { written, namespaceUri } = element;
  return [itemOf({ kind: "end-tag", label: written, namespaceUri, snippet: opening + written + ending })];
}

export interface ValueContext {
  /** The quote around an attribute's value; "" in an element. */
  readonly quote: string;
  /** The items of a list before the one being typed. */
  readonly before: string;
  /** The quotes that are still to be typed. */
  readonly opening?: string;
  readonly closing?: string;
  readonly ids: () => Iterable<string>;
}

export function valueItems(place: Place, leaves: readonly Pattern[], context: ValueContext): Item[] {
  const { quote, before, opening = "", closing = "", ids } = context;
  const items = new Map<string, Item>();
  for (const { value, subject } of offersFor(place, leaves, before, ids)) {
    const label = escapeValue(value, quote);
    if (isBlank(label) || items.has(label)) continue;
    const documentation = subject && describePattern(place.schema, subject)?.documentation;
    const snippet = closing === "" ? undefined : opening + inSnippet(label) + closing;
    items.set(label, itemOf({ kind: "value", label, documentation, snippet }));
  }
  return [...items.values()];
}
