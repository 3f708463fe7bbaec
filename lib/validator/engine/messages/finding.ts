import { skipSpace, skipSpaceBack } from "../../../datatypes/internal";
import type { ValidationError } from "../../errors";
import type { Name } from "../../patterns/name-class";
import type { State } from "../automaton/automaton";

/** Offsets in a file's text, in UTF-16 code units. What an entity holds has the span of the reference. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An element from its start tag to its end tag, or a text. `<a/>` has both inner offsets at its end. */
export interface Extent extends Span {
  readonly contentStart: number;
  readonly contentEnd: number;
}

/** A change that would mend a finding. Of several `names` or `values`, any one will do, and the likeliest comes first. */
export type Repair =
  | { readonly kind: "remove"; readonly target: Span }
  | { readonly kind: "unwrap"; readonly target: Extent }
  | { readonly kind: "move"; readonly target: Span; readonly to: number }
  | { readonly kind: "wrap"; readonly target: Span; readonly names: readonly Name[] }
  | { readonly kind: "rename-element"; readonly target: Extent; readonly names: readonly Name[] }
  | { readonly kind: "rename-attribute"; readonly target: Span; readonly names: readonly Name[] }
  /** `at` may be the end of an `<a/>`, which then needs an end tag. */
  | { readonly kind: "insert-element"; readonly at: number; readonly names: readonly Name[] }
  /** `target` is the start tag. */
  | { readonly kind: "insert-attribute"; readonly target: Span; readonly names: readonly Name[] }
  | { readonly kind: "replace-value"; readonly target: Span; readonly values: readonly string[] };

/** An error with what only our own tools see. Its span is the tag, attribute or text at fault, in `error.uri`. */
export interface Finding extends Span {
  readonly error: ValidationError;
  /** The name or the value within that span. */
  readonly focus: Span;
  /** To be made together: two elements that are both missing take two. */
  readonly repairs: readonly Repair[];
  /** What the schema allowed there. */
  readonly state?: State;
}

/** The span of part of a text. If line ends or references make the offsets uncertain, it is that of all of it. */
export function spanWithin({ start, end }: Span, text: string, from: number, to: number): Span {
  return end - start === text.length ? { start: start + from, end: start + to } : { start, end };
}

/** The span of a text without the whitespace around it. */
export function trimSpan(span: Span, text: string): Span {
  const from = skipSpace(text, 0, text.length);
  return spanWithin(span, text, from, skipSpaceBack(text, from, text.length));
}

/** What other parts of the package may ask about an error, which has no keys for it. */
export const notes = new WeakMap<object, { focus?: Span; order?: number }>();

/** The name or the value at fault, for an error that came from this validator. */
export function rangeOf(error: ValidationError): Span | undefined {
  return notes.get(error)?.focus;
}

/** How many elements had begun at the error's place, in all of the document's files. Fatal errors come last. */
export function orderOf(error: ValidationError): number {
  return notes.get(error)?.order ?? Number.MAX_SAFE_INTEGER;
}

/** For the errors of other checks than RELAX NG's. */
export function setOrder(error: Omit<ValidationError, "details">, order: number): void {
  notes.set(error, { ...notes.get(error), order });
}
