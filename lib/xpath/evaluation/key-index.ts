// A long sequence that is searched again and again, as by `$all[@id = $x]` or `@ref = //@id`, gets an index.
import { unlessItFails } from "../errors";
import { type Evaluator, type Focus, focusOn, type Frame } from "../run";
import { numberOf } from "../values/cast";
import { Exact } from "../values/exact";
import { type Atomic, atomize, isUntyped, type Sequence, textOf, typeOf } from "../values/items";

/** Below this length a search costs less than an index. */
export const INDEXED_LENGTH = 12;
/** Decimals with fewer digits are equal exactly if their doubles are. */
const SHORT_UNITS = 10n ** 15n;

type Key = string | number;
/** The places of the items that have a key, in rising order. */
export type Places = readonly number[];

/** Two untyped values compare as texts, and one that meets a URI loses its outer spaces. */
const [UNTYPED, SPACED, URI] = [1, 2, 4];

function traitsOf(value: Atomic): number {
  if (!isUntyped(value)) return typeOf(value) === "anyURI" ? URI : 0;
  return /^ | $| {2}|[\t\r\n]/.test(value.text) ? UNTYPED | SPACED : UNTYPED;
}

/** The number that a value equals in any dialect, where a double can stand for it. */
function numberKey(value: Atomic): number | undefined {
  if (typeof value === "number") return value;
  if (value instanceof Exact) {
    const { units, scale, divisor } = value;
    return divisor === 1n && scale < 300 && -SHORT_UNITS < units && units < SHORT_UNITS
      ? value.toNumber()
      : undefined;
  }
  const number = isUntyped(value) ? numberOf(value, "1.0") : NaN;
  return Number.isNaN(number) ? undefined : number;
}

/** The items of a sequence by their keys, as texts or as numbers. */
export class KeyIndex {
  private readonly tables = new Map<(value: Atomic) => Key | undefined, Map<Key, number[]> | undefined>();
  private readonly selections = new WeakMap<Places, Sequence>();
  private traits = 0;

  /** With `isSingle` the comparison is `eq`, which takes one value on each side, and no text for a number. */
  constructor(
    private readonly items: Sequence,
    private readonly keysOf: Evaluator | undefined,
    private readonly isSingle = false,
  ) {}

  /** For each of the values, the items with an equal key. Undefined where only comparing them can tell. */
  find(wanted: Sequence, frame: Frame): Places[] | undefined {
    if (this.isSingle && wanted.length > 1) return undefined;
    frame.budget.spend(2 + 4 * wanted.length);
    const values = wanted.map((item) => atomize(item, frame.budget));
    const traits = values.reduce<number>((all, value) => all | traitsOf(value), 0);
    const byText = this.findBy(textOf, values, frame);
    if (byText) {
      const both = traits | this.traits;
      return both & SPACED && both & URI ? undefined : byText;
    }
    const byNumber = this.findBy(numberKey, values, frame);
    return (this.isSingle ? traits | this.traits : traits & this.traits) & UNTYPED ? undefined : byNumber;
  }

  /** The items that `find` finds. Many of one key come as the same sequence each time. */
  select(wanted: Sequence, frame: Frame): Sequence | undefined {
    const lists = this.find(wanted, frame);
    if (!lists) return undefined;
    const places = merged(lists, frame);
    let items = this.selections.get(places);
    if (items) return items;
    frame.budget.spend(places.length);
    items = places.map((place) => this.items[place]);
    if (places.length >= INDEXED_LENGTH) this.selections.set(places, items);
    return items;
  }

  private findBy(
    toKey: (value: Atomic) => Key | undefined,
    values: readonly Atomic[],
    frame: Frame,
  ): Places[] | undefined {
    const keys = values.map(toKey);
    if (!keys.every((key) => key !== undefined)) return undefined;
    // An item whose key has an error might never have been looked at without the index.
    if (!this.tables.has(toKey)) {
      this.tables.set(
        toKey,
        unlessItFails(() => this.build(toKey, frame)),
      );
    }
    const table = this.tables.get(toKey);
    return table && keys.map((key) => table.get(key) ?? []);
  }

  private build(toKey: (value: Atomic) => Key | undefined, frame: Frame): Map<Key, number[]> | undefined {
    const table = new Map<Key, number[]>();
    for (const [place, item] of this.items.entries()) {
      const own = this.keysOf?.(focusOn(frame, item)) ?? [item];
      if (this.isSingle && own.length > 1) return undefined;
      frame.budget.spend(2 + 10 * own.length);
      for (const member of own) {
        const value = atomize(member, frame.budget);
        const key = toKey(value);
        if (key === undefined) return undefined;
        this.traits |= traitsOf(value);
        const places = table.get(key);
        if (!places) table.set(key, [place]);
        else if (places.at(-1) !== place) places.push(place);
      }
    }
    table.delete(NaN);
    return table;
  }
}

/** Gives an index of a long sequence once it is met for the second time in a run. */
export function indexOnReuse(
  keysOf?: Evaluator,
  isSingle?: boolean,
  least = INDEXED_LENGTH,
): (items: Sequence, focus: Focus) => KeyIndex | undefined {
  const create = (): WeakMap<Sequence, KeyIndex> => new WeakMap();
  return (items, { frame }) => {
    if (items.length < least) return undefined;
    const known = frame.run.memo(create);
    const index = known.get(items);
    if (!index) known.set(items, new KeyIndex(items, keysOf, isSingle));
    return index;
  };
}

/** All the places, in rising order and each once. */
export function merged(lists: readonly Places[], { budget }: Frame): Places {
  if (lists.length === 1) return lists[0];
  const distinct = [...new Set(lists)];
  for (const { length } of distinct) budget.spend(8 * length);
  return [...new Set(distinct.flat())].sort((a, b) => a - b);
}
