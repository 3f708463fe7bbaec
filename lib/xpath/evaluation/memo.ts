// A rule is evaluated at many nodes, and parts of it, such as `//a/@id` or `ancestor::b//c`, come to the same
// each time. Such a part keeps its value for the rest of the run.
import type { Evaluator, Focus } from "../run";
import { type Expression, isClosed, usesPosition } from "../syntax/tree";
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

/** For a part that is evaluated many times at one node, as `a` is in `for $n in … return a[@n = $n]`. */
export function rememberingAtLarge(evaluate: Evaluator, expression: Expression): Evaluator {
  const { needs, kind } = expression;
  if (!needs.item || kind === "context" || !isClosed(expression) || usesPosition(expression)) return evaluate;
  const remembered = remembering(evaluate, byItem);
  return (focus) => (isNode(focus.item) && isLarge(focus.item) ? remembered(focus) : evaluate(focus));
}

/** Takes a sequence to another. */
export type Link = (items: Sequence, focus: Focus) => Sequence;

const LONG = 32;

/** For what depends on the items alone. Once a long sequence comes again, what is made of it is kept too. */
export function reusing(link: Link): Link {
  const create = (): WeakMap<Sequence, Sequence | undefined> => new WeakMap();
  return (items, focus) => {
    if (items.length < LONG) return link(items, focus);
    const { run, budget } = focus.frame;
    const known = run.memo(create);
    let results = known.get(items);
    if (results) return results;
    results = link(items, focus);
    const isAgain = known.has(items);
    if (isAgain) budget.spend(2 * results.length);
    known.set(items, isAgain ? results : undefined);
    return results;
  };
}
