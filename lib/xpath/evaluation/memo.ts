// A rule is evaluated at many nodes, and parts of it, such as `//a/@id` or `ancestor::b//c`, come to the same
// each time. Such a part keeps its value for the rest of the run.
import type { Evaluator, Focus } from "../run";
import { isLarge } from "../tree/node";
import { isNode, type Sequence } from "../values/items";

interface Memo {
  key: unknown;
  items: Sequence | undefined;
  /** By large nodes, to which a run comes back from the nodes inside them. */
  lasting: Map<unknown, Sequence> | undefined;
  lastingSize: number;
}

/** Evaluates again only when `keyOf` gives something else than the last time. */
export function remembering(evaluate: Evaluator, keyOf: (focus: Focus) => unknown): Evaluator {
  const create = (): Memo => ({ key: undefined, items: undefined, lasting: undefined, lastingSize: 0 });
  return (focus) => {
    const { run, budget } = focus.frame;
    const memo = run.memo(create);
    const key = keyOf(focus);
    if (memo.items && memo.key === key) return memo.items;
    let items = memo.lasting?.get(key);
    if (!items) {
      items = evaluate(focus);
      // What is kept takes memory.
      budget.spend(2 * items.length);
      const { item } = focus;
      if (key === item && isNode(item) && isLarge(item)) {
        if (memo.lastingSize > 2 * item.tree.nodes.length) Object.assign(memo, create());
        memo.lastingSize += 4 + items.length;
        (memo.lasting ??= new Map()).set(key, items);
      }
    }
    memo.key = key;
    return (memo.items = items);
  };
}

export const byItem = ({ item }: Focus): unknown => item;
export const byTree = ({ item }: Focus): unknown => (isNode(item) ? item.tree : undefined);
