// A rule is evaluated at many nodes, and parts of it, such as `//a/@id` or `ancestor::b//c`, come to the same
// each time. Such a part keeps its last value, and a long value gets an index when it is searched again.
import type { Budget } from "../budget";
import type { Evaluator, Focus } from "../run";
import { isNode, type Item, type Sequence, textOf, atomize } from "../values/items";

/** Below this length a search costs less than an index. */
export const INDEXED_LENGTH = 12;

/** Evaluates again only when `keyOf` gives something else than the last time. */
export function remembering(evaluate: Evaluator, keyOf: (focus: Focus) => unknown): Evaluator {
  const create = (): { key?: unknown; items?: Sequence } => ({});
  return (focus) => {
    const memo = focus.frame.run.memo(create);
    const key = keyOf(focus);
    if (memo.items && memo.key === key) return memo.items;
    const items = evaluate(focus);
    // What is kept takes memory.
    focus.frame.budget.spend(2 * items.length);
    memo.key = key;
    memo.items = items;
    return items;
  };
}

export const byItem = ({ item }: Focus): unknown => item;
export const byTree = ({ item }: Focus): unknown => (isNode(item) ? item.tree : undefined);

/** Makes something of a sequence on meeting it for the second time running, and keeps that. */
export function onSecondUse<Made>(
  make: (items: Sequence, focus: Focus) => Made | undefined,
): (items: Sequence, focus: Focus) => Made | undefined {
  const create = (): { items?: Sequence; uses: number; made?: Made } => ({ uses: 0 });
  return (items, focus) => {
    if (items.length < INDEXED_LENGTH) return undefined;
    const memo = focus.frame.run.memo(create);
    if (memo.items !== items) Object.assign(memo, { items, uses: 0, made: undefined });
    if (++memo.uses === 2) memo.made = make(items, focus);
    return memo.made;
  };
}

/** The items' texts, if all of them compare as strings. */
export function textsOf(items: readonly Item[], budget: Budget): string[] | undefined {
  budget.spend(2 * items.length);
  const texts = items.map((item) => textOf(atomize(item, budget)));
  return texts.every((text) => text !== undefined) ? texts : undefined;
}
