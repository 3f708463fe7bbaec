import { type Condition, type Evaluator, type Focus, focusOn } from "../run";
import { asLookup } from "../syntax/paths";
import { type Expression, ignoresPlace, isClosed } from "../syntax/tree";
import { Exact } from "../values/exact";
import { isNumeric, isTrue, type Item, type Sequence, toDouble } from "../values/items";
import type { Compiler } from "./compiler";
import { indexOnReuse } from "./key-index";
import { rememberingAtLarge } from "./memo";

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

/** With `isOneEnough` it may stop at the first item that it keeps. */
export function compileFilter(predicate: Expression, compiler: Compiler, isOneEnough = false): Filter {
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
  const indexOf = lookup && indexOnReuse(compiler.value(lookup.key), lookup.isSingle);
  const wantedOf = lookup && compiler.value(lookup.wanted);
  return (items, focus) => {
    const { frame } = focus;
    const found = wantedOf && indexOf?.(items, focus)?.select(wantedOf(focus), frame);
    if (found) return found;
    frame.budget.spend(items.length);
    const isKept = (candidate: Item, i: number): boolean =>
      holds(focusOn(frame, candidate, i + 1, items.length));
    if (!isOneEnough) return items.filter(isKept);
    const first = items.find(isKept);
    return first === undefined ? [] : [first];
  };
}

/** For a sequence with a predicate, as in `$all[@id = $x]`. */
export function compileFiltered(
  { operands }: Expression,
  compiler: Compiler,
  isOneEnough?: boolean,
): Evaluator {
  const [base, predicate] = operands;
  const all = compiler.value(base);
  const itemsOf = isClosed(predicate) ? all : rememberingAtLarge(all, base);
  const filter = compileFilter(predicate, compiler, isOneEnough);
  return (focus) => filter(itemsOf(focus), focus);
}
