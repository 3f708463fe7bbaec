import type { Budget } from "./budget";
import { limitError, XPathError } from "./errors";
import type { PrefixResolver } from "./values/cast";
import { describe, type Dialect, isNode, type Item, type Sequence } from "./values/items";
import type { TreeNode } from "./tree/node";

/** Evaluations that share their limit, their time of day, and what they have found out. */
export class Run {
  private readonly memos = new Map<object, unknown>();
  private started: Date | undefined;

  constructor(readonly budget: Budget) {}

  get now(): Date {
    return (this.started ??= new Date());
  }

  /** The object that `create` made when it was first given in this run. */
  memo<Memo>(create: () => Memo): Memo {
    let memo = this.memos.get(create) as Memo | undefined;
    if (memo === undefined) this.memos.set(create, (memo = create()));
    return memo;
  }
}

export interface Settings {
  readonly dialect: Dialect;
  readonly resolvePrefix: PrefixResolver;
  readonly baseUri: string | undefined;
  readonly isExact?: boolean;
  /** Whether a text stands in the expression itself. */
  readonly isLiteral: (text: string) => boolean;
}

/** Gives the value of a variable that is declared outside the expression. */
export type Bindings = (variable: never) => Sequence;

/** One evaluation of a whole expression. */
export interface Frame {
  readonly run: Run;
  readonly budget: Budget;
  readonly settings: Settings;
  /** The context item with which it began. */
  readonly current: Item | undefined;
  readonly bindings: Bindings | undefined;
  /** By slot. A `let` is evaluated when it is first read. */
  readonly locals: (Sequence | (() => Sequence))[];
}

export interface Focus {
  readonly frame: Frame;
  readonly item: Item | undefined;
  readonly position: number;
  readonly size: number;
}

export type Evaluator = (focus: Focus) => Sequence;
export type Condition = (focus: Focus) => boolean;

export function focusOn(frame: Frame, item: Item | undefined, position = 1, size = 1): Focus {
  return { frame, item, position, size };
}

export function contextItem({ item }: Focus): Item {
  if (item === undefined) throw new XPathError("XPDY0002", "There is no context item here");
  return item;
}

/** The specification has one code for the start of a step, one for that of a path, and one for other operands. */
export function expectNode(item: Item, code = "XPTY0019"): TreeNode {
  if (isNode(item)) return item;
  throw new XPathError(code, `Expected a node, not ${describe(item)}`);
}

export function contextNode(focus: Focus, code = "XPTY0020"): TreeNode {
  return expectNode(contextItem(focus), code);
}

export function expectNodes(items: Sequence, code?: string): readonly TreeNode[] {
  for (const item of items) expectNode(item, code);
  return items as readonly TreeNode[];
}

export const MAX_SEQUENCE_LENGTH = 2_000_000;

export function checkLength(length: number): void {
  if (length <= MAX_SEQUENCE_LENGTH) return;
  throw limitError("sequence-length", `A sequence is past the limit of ${MAX_SEQUENCE_LENGTH} items`);
}

const MAX_STRING_LENGTH = 30_000_000;

export function checkStringLength(length: number): void {
  if (length <= MAX_STRING_LENGTH) return;
  throw limitError("string-length", `A string is past the limit of ${MAX_STRING_LENGTH} characters`);
}

export function append(target: Item[], items: Sequence, budget: Budget): void {
  budget.spend(1 + 2 * items.length);
  checkLength(target.length + items.length);
  for (const item of items) target.push(item);
}
