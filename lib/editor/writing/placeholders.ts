import { asOwnType, ID_TYPE_ID, samplesOf } from "../../datatypes/internal";
import { idTypeOf, type Pattern } from "../../validator/internal";
import type { Filling } from "./markup";
import type { Place } from "../reading/place";
import { offersFor } from "./values";

/** Enough to get past an `except`. */
const SAMPLE_COUNT = 6;
const MOST_ITEMS = 20;

const knownSamples = new WeakMap<object, string[]>();

/** The shortest first, since an edge such as the least int would look like a real value. */
function samplesFor(leaf: Pattern): string[] {
  const type = leaf.kind === "data" ? asOwnType(leaf.slot.datatype) : undefined;
  if (type === undefined) return [];
  let samples = knownSamples.get(type);
  if (samples === undefined) {
    knownSamples.set(
      type,
      (samples = samplesOf(type, { count: SAMPLE_COUNT }).sort((a, b) => a.length - b.length)),
    );
  }
  return samples;
}

/** Fills a fix's values so that it brings no new error: with nothing if that will do, else with the plainest. */
export function placeholdersAt(place: Place, ids: () => ReadonlySet<string>): Filling {
  let idCount = 0;
  function freshId(): string {
    while (ids().has(`id${++idCount}`));
    return `id${idCount}`;
  }

  function valueFor(leaves: readonly Pattern[]): string | undefined {
    const fits = (value: string | undefined): boolean =>
      value !== undefined && place.ahead.matches(leaves, value);
    const listed = offersFor(place, leaves, "", ids)
      .map(({ value }) => value)
      .find(fits);
    if (listed !== undefined) return listed;
    for (const leaf of leaves) {
      const found = (leaf.kind === "list" ? [listFor(leaf)] : samplesFor(leaf)).find(fits);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Item by item, until the list may end. */
  function listFor(list: Pattern & { kind: "list" }): string | undefined {
    const items: string[] = [];
    while (items.length < MOST_ITEMS) {
      const next = place.ahead.nextItems(list, items.join(" "));
      const item = [
        ...offersFor(place, next, "", ids).map(({ value }) => value),
        ...next.flatMap(samplesFor),
      ].find((each) => /^\S+$/.test(each) && place.ahead.matches(next, each));
      if (item === undefined) break;
      items.push(item);
      if (place.ahead.matches([list], items.join(" "))) return items.join(" ");
    }
    return undefined;
  }

  return {
    leavesOpen: false,
    gap: () => "",
    literal: (text) => text,
    value(leaves) {
      if (leaves.length === 0 || place.ahead.matches(leaves, "")) return "";
      const id = leaves.some((leaf) => idTypeOf(leaf) === ID_TYPE_ID) ? freshId() : undefined;
      return id !== undefined && place.ahead.matches(leaves, id) ? id : valueFor(leaves);
    },
  };
}
