// Rules as they are run: inclusions made, abstract parts filled in, and only the chosen phase's patterns.
import type { Place } from "../validator/internal";
import type { CompiledExpression, Outline, Parameter, Sequence, Tree, Variable } from "../xpath/internal";

/** An expression whose value goes into a text. */
export interface Insertion {
  readonly expression: CompiledExpression;
  /** Whether a node stands for its name, and not for its text. */
  readonly takesName: boolean;
  /** XSLT 1.0 writes only the first of several nodes. */
  readonly takesFirstNode: boolean;
  readonly separator: string;
}

export type Template = readonly (string | Insertion)[];

/** How a variable or a key gets its value. `convert` turns the document that content makes into the type asked for. */
export type Definition =
  | { readonly expression: CompiledExpression; readonly type?: Parameter }
  | { readonly template: Template; readonly convert?: CompiledExpression }
  | { readonly items: Sequence };

/** A `let`. It is fixed unless it belongs to a rule. */
export interface Let extends Variable {
  readonly name: string;
  readonly at: Place;
  definition: Definition;
}

export interface Check {
  readonly test: CompiledExpression;
  /** The value of the test that makes a finding: false for an assertion, true for a report. */
  readonly findsOn: boolean;
  readonly isWarning: boolean;
  readonly message: Template;
  readonly at: Place;
}

export interface Context {
  readonly pattern: CompiledExpression;
  readonly outlines: readonly Outline[];
}

export interface Rule extends Context {
  readonly checks: readonly Check[];
  readonly at: Place;
}

export interface Pattern {
  /** Of these, only the first that matches a node applies to it. */
  readonly rules: readonly Rule[];
  /** Gives the URIs of the documents that it applies to, in place of the one being validated. */
  readonly documents: CompiledExpression | undefined;
  readonly at: Place;
}

export interface Key extends Context {
  readonly use: Definition;
}

export interface RuleSet {
  readonly patterns: readonly Pattern[];
  /** By `nameKey`. */
  readonly keys: ReadonlyMap<string, readonly Key[]>;
  /** The files that the rules were read from, by URI; "" for one that has none. */
  readonly files: ReadonlyMap<string, Tree>;
}
