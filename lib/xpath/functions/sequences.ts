import { excerpt } from "../../datatypes/internal";
import type { Budget } from "../budget";
import { unsupported, XPathError } from "../errors";
import { append, contextItem, type Focus } from "../run";
import type { TreeNode } from "../tree/node";
import { hashOf, tryCompare } from "../values/compare";
import { type Exact, integer } from "../values/exact";
import {
  type Atomic,
  atomize,
  Float,
  isNode,
  isNotANumber,
  isTrue,
  type Item,
  type QNameValue,
  type Sequence,
} from "../values/items";
import { compareForSort } from "../values/sorting";
import type { FunctionTable, Implementation } from "./signature";
import { rangeOf } from "./strings";

function areSame(a: Atomic, b: Atomic, budget: Budget): boolean {
  return tryCompare(a, b, false, budget) === 0 || (isNotANumber(a) && isNotANumber(b));
}

function distinctValues({ frame: { budget } }: Focus, values: readonly Atomic[]): Sequence {
  const seen = new Map<string, Atomic[]>();
  const hasFloating = values.some((value) => typeof value === "number" || value instanceof Float);
  return values.filter((value) => {
    const hash = hashOf(value, hasFloating);
    budget.spend(10 + (hash.length >> 4));
    const alike = seen.get(hash) ?? [];
    if (alike.some((other) => areSame(value, other, budget))) return false;
    alike.push(value);
    seen.set(hash, alike);
    return true;
  });
}

function nodesAreEqual(a: TreeNode, b: TreeNode, budget: Budget): boolean {
  budget.spend(10 + (a.value.length >> 4));
  if (a.kind !== b.kind || a.name.local !== b.name.local || a.name.uri !== b.name.uri) return false;
  const { attributes } = a;
  budget.spend((attributes.length ** 2) >> 2);
  const content = ({ children }: TreeNode): TreeNode[] => {
    budget.spend(children.length);
    return children.filter(({ kind }) => kind === "element" || kind === "text");
  };
  return (
    a.value === b.value &&
    attributes.length === b.attributes.length &&
    attributes.every(({ name, value }) => b.attribute(name.local, name.uri)?.value === value) &&
    areDeepEqual(content(a), content(b), budget)
  );
}

function areDeepEqual(first: Sequence, second: Sequence, budget: Budget): boolean {
  if (first.length !== second.length) return false;
  return first.every((a, i) => {
    const b = second[i];
    return isNode(a) ? isNode(b) && nodesAreEqual(a, b, budget) : !isNode(b) && areSame(a, b, budget);
  });
}

function joined({ frame }: Focus, ...parts: Sequence[]): Item[] {
  const items: Item[] = [];
  for (const part of parts) append(items, part, frame.budget);
  return items;
}

function counted(name: string, code: string, min: number, max: number): Implementation {
  return (_, items: Sequence) => {
    if (items.length >= min && items.length <= max) return items;
    throw new XPathError(code, `${name}() was given ${items.length} items`);
  };
}

function codeOf(name: QNameValue | undefined): string {
  if (!name) return "FOER0000";
  const isStandard = name.uri === "http://www.w3.org/2005/xqt-errors" && /^[A-Z]{4}\d{4}$/.test(name.local);
  return isStandard ? name.local : `Q{${name.uri}}${name.local}`;
}

export const SEQUENCE_FUNCTIONS: FunctionTable = {
  "true() boolean": () => true,
  "false() boolean": () => false,
  "boolean(item*) boolean": (_, items: Sequence) => isTrue(items),
  "not(item*) boolean": (_, items: Sequence) => !isTrue(items),
  "position()": (focus) => (contextItem(focus), integer(focus.position)),
  "last()": (focus) => (contextItem(focus), integer(focus.size)),
  "count(item*)": (_, items: Sequence) => integer(items.length),
  "empty(item*) boolean": (_, items: Sequence) => items.length === 0,
  "exists(item*) boolean": (_, items: Sequence) => items.length > 0,
  "data(atomic* = .)": (_, values: Sequence) => values,
  "distinct-values(atomic*, [collation])": distinctValues,
  "index-of(atomic*, atomic, [collation])": ({ frame }, values: Atomic[], wanted: Atomic) =>
    values.flatMap((value, i) =>
      tryCompare(value, wanted, false, frame.budget) === 0 ? [integer(i + 1)] : [],
    ),
  "deep-equal(item*, item*, [collation]) boolean": ({ frame }, a: Sequence, b: Sequence) =>
    areDeepEqual(a, b, frame.budget),
  "head(item*)": (_, items: Sequence) => items.at(0),
  "tail(item*)": (focus, items: Sequence) => joined(focus, items.slice(1)),
  "reverse(item*)": (focus, items: Sequence) => joined(focus, items).reverse(),
  "unordered(item*)": (_, items: Sequence) => items,
  "subsequence(item*, double, [double])": (focus, items: Sequence, start: number, length?: number) =>
    joined(focus, items.slice(...rangeOf(start, length))),
  "insert-before(item*, integer, item*)": (focus, items: Sequence, position: Exact, inserted: Sequence) => {
    const at = Math.max(0, position.toNumber() - 1);
    return joined(focus, items.slice(0, at), inserted, items.slice(at));
  },
  "remove(item*, integer)": (focus, items: Sequence, position: Exact) => {
    const at = position.toNumber() - 1;
    return at < 0 ? items : joined(focus, items.slice(0, at), items.slice(at + 1));
  },
  "sort(item*, [collation?], [item])": ({ frame: { run } }, items: Sequence, _?: string, key?: Item) => {
    if (key !== undefined) throw unsupported("function items");
    run.budget.spend(4 * items.length);
    return items
      .map((item) => ({ item, key: atomize(item, run.budget) }))
      .sort((a, b) => compareForSort(a.key, b.key, run))
      .map(({ item }) => item);
  },
  "zero-or-one(item*)": counted("zero-or-one", "FORG0003", 0, 1),
  "one-or-more(item*)": counted("one-or-more", "FORG0004", 1, Infinity),
  "exactly-one(item*)": counted("exactly-one", "FORG0005", 1, 1),
  "trace(item*, [string])": (_, items: Sequence) => items,
  "error([QName?], [string], [item*])": (_, name?: QNameValue, description?: string) => {
    const message = excerpt(description ?? name?.local ?? "error() was called", 300);
    throw new XPathError(codeOf(name), message, { reason: "error-called" });
  },
};
