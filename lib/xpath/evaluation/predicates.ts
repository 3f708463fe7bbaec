import { unlessItFails } from "../errors";
import { type Condition, type Focus, focusOn } from "../run";
import { asLookup, type Lookup } from "../syntax/paths";
import { type Expression, ignoresPlace } from "../syntax/tree";
import { Exact } from "../values/exact";
import { isNumeric, isTrue, type Sequence, toDouble } from "../values/items";
import type { Compiler } from "./compiler";
import { onSecondUse, textsOf } from "./memo";

/** The items that a predicate keeps. The focus is that of the expression around it. */
export type Filter = (items: Sequence, focus: Focus) => Sequence;

/** The number in a predicate such as `[1]`. */
export function fixedPosition(predicate: Expression): number | undefined {
  const item = predicate.kind === "literal" ? predicate.items.at(0) : undefined;
  return item instanceof Exact && item.isInteger ? item.toNumber() : undefined;
}

export function compilePredicate(predicate: Expression, compiler: Compiler): Condition {
  if (ignoresPlace(predicate)) return compiler.condition(predicate);
  const evaluate = compiler.value(predicate);
  return (focus) => {
    const items = evaluate(focus);
    return items.length === 1 && isNumeric(items[0]) ? toDouble(items[0]) === focus.position : isTrue(items);
  };
}

/**
 * Finds the items by an index of their keys. It gives undefined where it has none, where texts alone
 * cannot decide, and where a key has more than `most` items.
 */
export function compileLookup(
  { key, wanted, isSingle }: Lookup,
  compiler: Compiler,
  most = Infinity,
): (items: Sequence, focus: Focus) => Sequence | undefined {
  const [keysOf, wantedOf] = [compiler.value(key), compiler.value(wanted)];
  const indexOf = onSecondUse((items, { frame }) => {
    const index = new Map<string, number[]>();
    for (const [place, item] of items.entries()) {
      const texts = unlessItFails(() => textsOf(keysOf(focusOn(frame, item)), frame.budget));
      if (!texts || (isSingle && texts.length > 1)) return undefined;
      frame.budget.spend(8 * texts.length);
      for (const text of texts) {
        const places = index.get(text);
        if (!places) index.set(text, [place]);
        else if (places.at(-1) !== place) places.push(place);
      }
    }
    return index;
  });
  return (items, focus) => {
    const index = indexOf(items, focus);
    const texts = index && textsOf(wantedOf(focus), focus.frame.budget);
    if (!texts || (isSingle && texts.length > 1)) return undefined;
    if (texts.some((text) => (index.get(text)?.length ?? 0) > most)) return undefined;
    const places = [...new Set(texts)].flatMap((text) => index.get(text) ?? []);
    focus.frame.budget.spend(10 + 2 * places.length * Math.min(texts.length, 4));
    return (texts.length > 1 ? [...new Set(places)].sort((a, b) => a - b) : places).map(
      (place) => items[place],
    );
  };
}

export function compileFilter(predicate: Expression, compiler: Compiler): Filter {
  const { item, root, position } = predicate.needs;
  if (!item && !root && !position) {
    // One evaluation serves all items: `[1]`, `[$n]`, `[last()]`.
    const evaluate = compiler.value(predicate);
    return (items, { frame }) => {
      const value = items.length === 0 ? [] : evaluate(focusOn(frame, items[0], 1, items.length));
      if (value.length !== 1 || !isNumeric(value[0])) return isTrue(value) ? items : [];
      const place = toDouble(value[0]);
      return Number.isInteger(place) && place > 0 ? items.slice(place - 1, place) : [];
    };
  }
  const holds = compilePredicate(predicate, compiler);
  const lookup = asLookup(predicate);
  const lookUp = lookup && compileLookup(lookup, compiler);
  return (items, focus) => {
    const found = lookUp?.(items, focus);
    if (found) return found;
    const { frame } = focus;
    frame.budget.spend(items.length);
    return items.filter((candidate, i) => holds(focusOn(frame, candidate, i + 1, items.length)));
  };
}
