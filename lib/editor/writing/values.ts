// The values that can be listed for a text or an attribute.
import { factsOf, ID_TYPE_IDREF, ID_TYPE_IDREFS } from "../../datatypes/internal";
import { ANY_TEXT, type Data, leavesOf, type Pattern, type ValueEntry } from "../../validator/internal";
import type { Place } from "../reading/place";

export interface Offer {
  readonly value: string;
  /** What documents it. */
  readonly subject?: ValueEntry;
}

/** What the value may be of an attribute, by its written name, at a place in a start tag. */
export function valuesOfAttribute({ ahead, pattern, scope }: Place, written: string): Pattern[] {
  const colon = written.indexOf(":");
  const name = {
    namespaceUri: colon < 0 ? "" : scope.resolve(written.slice(0, colon)),
    localName: written.slice(colon + 1),
  };
  return ahead.nextNamed(pattern, "attribute", name).flatMap(({ content }) => leavesOf(content, ANY_TEXT));
}

function isListType(leaf: Pattern): boolean {
  return leaf.kind === "data" && factsOf(leaf.slot.datatype)?.item !== undefined;
}

export function isListLike(leaf: Pattern): boolean {
  return leaf.kind === "list" || isListType(leaf);
}

/** A QName of the schema has the schema's prefix, and the document may have another. */
function spellEntry({ scope, ahead }: Place, leaf: Pattern, entry: ValueEntry): string | undefined {
  const { text } = entry.literal;
  if (ahead.matches([leaf], text)) return text;
  const localName = text.trim().replace(/^.*:/, "");
  const spellings = [...scope.uris.keys()].map((prefix) =>
    prefix === "" ? localName : `${prefix}:${localName}`,
  );
  const datatype = leaf.kind === "value" ? leaf.set.slot.datatype : undefined;
  return spellings.find((each) => {
    const value = datatype?.createValue(each, ahead.context) ?? null;
    return value !== null && datatype?.sameValue(value, entry.value);
  });
}

function candidatesOf(place: Place, { slot: { datatype } }: Data, ids: () => Iterable<string>): string[] {
  const idType = datatype.getIdType();
  const whole = factsOf(datatype);
  const facts = whole?.item ?? whole;
  if (whole?.isClosed || facts?.isClosed) {
    return [...new Set([...(whole?.values ?? []), ...(facts?.values ?? [])])];
  }
  if (idType === ID_TYPE_IDREF || idType === ID_TYPE_IDREFS) return [...ids()];
  if (facts?.builtIn !== "ENTITY") return [...(facts?.values ?? [])];
  return [...place.entities].flatMap(([name, { isUnparsed }]) => (isUnparsed ? name : []));
}

/** `before` is the items of a list that stand before the one being typed. */
export function offersFor(
  place: Place,
  leaves: readonly Pattern[],
  before: string,
  ids: () => Iterable<string>,
): Offer[] {
  const { ahead } = place;
  return leaves.flatMap((leaf): Offer[] => {
    if (leaf.kind === "list") return offersFor(place, ahead.nextItems(leaf, before), "", ids);
    if (leaf.kind === "data" && isListType(leaf)) {
      return candidatesOf(place, leaf, ids).map((value) => ({ value }));
    }
    if (before !== "") return [];
    if (leaf.kind === "value") {
      return leaf.set.entries.flatMap((subject) => {
        const value = spellEntry(place, leaf, subject);
        return value === undefined ? [] : { value, subject };
      });
    }
    if (leaf.kind !== "data") return [];
    return candidatesOf(place, leaf, ids).flatMap((value) => (ahead.matches([leaf], value) ? { value } : []));
  });
}
