import type { Signature } from "../functions/signature";
import type { Axis, NodeTest } from "../tree/axes";
import type { Operator } from "../values/arithmetic";
import type { Relation } from "../values/compare";
import type { Sequence } from "../values/items";
import type { SequenceType } from "../values/types";

/** A variable that is declared outside the expression. */
export interface Variable {
  /** Whether it has one value throughout a run. */
  readonly isFixed: boolean;
}

type Form =
  | { readonly kind: "literal"; readonly items: Sequence }
  | { readonly kind: "context" }
  /** As an argument that was left out, it need not be a document. */
  | { readonly kind: "root"; readonly isImplied?: boolean }
  | { readonly kind: "outer"; readonly variable: Variable }
  /** A slot is the number of variables that are bound around the one in question. */
  | { readonly kind: "local"; readonly slot: number }
  /** Operands: the variable's values, and the body. */
  | { readonly kind: "for" | "let" | "some" | "every"; readonly slot: number }
  /** Operands: the predicates. */
  | { readonly kind: "step"; readonly axis: Axis; readonly test: NodeTest }
  /** Each operand after the first has the items so far as its focus. A filter has one predicate. */
  | { readonly kind: "path" | "map" | "filter" }
  | { readonly kind: "sequence" | "or" | "and" | "union" | "intersect" | "except" | "if" | "to" }
  | { readonly kind: "is" | "<<" | ">>" | "negative" | "positive" }
  | { readonly kind: "general" | "value"; readonly relation: Relation }
  | { readonly kind: "arithmetic"; readonly operator: Operator }
  | { readonly kind: "instance" | "treat" | "cast" | "castable"; readonly type: SequenceType }
  | { readonly kind: "call"; readonly signature: Signature };

/** What an expression's value depends on. */
export interface Needs {
  /** The context item, beyond the tree that it lies in. */
  readonly item: boolean;
  readonly root: boolean;
  readonly position: boolean;
  readonly size: boolean;
  /** The lowest slot that it reads and does not bind: Infinity for none, -1 for what varies outside it. */
  readonly slot: number;
}

export type Expression = Form & { readonly operands: readonly Expression[]; readonly needs: Needs };
export type ExpressionOf<Kind extends Form["kind"]> = Expression & { readonly kind: Kind };

/** The name of the standard function that it calls, or "". */
export function calledBy(form: Form): string {
  return form.kind === "call" && form.signature.isStandard ? form.signature.name : "";
}

export function literalText(form: Form): string | undefined {
  return form.kind === "literal" && typeof form.items[0] === "string" ? form.items[0] : undefined;
}

function ownSlot(form: Form): number {
  if (form.kind === "local") return form.slot;
  const varies =
    form.kind === "outer" ? !form.variable.isFixed : form.kind === "call" && form.signature.varies;
  return varies ? -1 : Infinity;
}

function needsOf(form: Form, operands: readonly Expression[]): Needs {
  const { kind } = form;
  const called = calledBy(form);
  const needs = {
    item: kind === "context" || kind === "step",
    root: kind === "root",
    position: called === "position",
    size: called === "last",
    slot: ownSlot(form),
  };
  const bound = "slot" in form ? form.slot : Infinity;
  const movesFocus = kind === "path" || kind === "map" || kind === "filter";
  operands.forEach(({ needs: inner }, i) => {
    if (inner.slot < bound) needs.slot = Math.min(needs.slot, inner.slot);
    if (kind === "step" || (movesFocus && i > 0)) return;
    needs.item ||= inner.item;
    needs.root ||= inner.root;
    needs.position ||= inner.position;
    needs.size ||= inner.size;
  });
  return needs;
}

export function make(form: Form, operands: readonly Expression[] = []): Expression {
  return { ...form, operands, needs: needsOf(form, operands) };
}

/** Whether the same focus always gives it the same value within a run. */
export function isClosed({ needs }: Expression): boolean {
  return needs.slot === Infinity;
}

export function usesPosition({ needs }: Expression): boolean {
  return needs.position || needs.size;
}

export function yieldsNodes(expression: Expression): boolean {
  const { kind, operands } = expression;
  if (kind === "path") return yieldsNodes(operands[operands.length - 1]);
  if (kind === "filter") return yieldsNodes(operands[0]);
  if (expression.kind === "call") return expression.signature.result === "nodes";
  return ["step", "root", "union", "intersect", "except"].includes(kind);
}

const CONDITIONS = [
  "or",
  "and",
  "some",
  "every",
  "general",
  "value",
  "is",
  "<<",
  ">>",
  "instance",
  "castable",
];

/** Whether a predicate surely asks nothing about the place of an item among the others. */
export function ignoresPlace(predicate: Expression): boolean {
  if (usesPosition(predicate)) return false;
  if (predicate.kind === "call") return predicate.signature.result !== "any";
  return CONDITIONS.includes(predicate.kind) || yieldsNodes(predicate);
}
