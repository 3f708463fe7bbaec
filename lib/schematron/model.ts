// Rules as they are run: inclusions made, abstract parts filled in, and only the chosen phase's patterns.
import type { ErrorDetails } from "../datatypes/internal";
import type { Place } from "../validator/internal";
import type { CompiledExpression, Tree } from "../xpath/internal";
import type { Key, Text, Value } from "./xslt/run";

/** Attributes as they are written, for a report. */
export type Labels = Readonly<Record<string, string | undefined>>;

/** A diagnostic or a property. */
export interface Remark {
  readonly labels: Labels;
  readonly text: Text;
}

export interface Check {
  readonly test: CompiledExpression;
  /** The value of the test that makes a finding: false for an assertion, true for a report. */
  readonly findsOn: boolean;
  readonly isWarning: boolean;
  readonly details: ErrorDetails;
  readonly message: Text;
  readonly diagnostics: readonly Remark[];
  readonly properties: readonly Remark[];
  /** The node that a finding is about, if that is not the context node. */
  readonly subject: Value | undefined;
  readonly at: Place;
}

export interface Rule {
  readonly context: CompiledExpression;
  /** Gives the items that are checked in place of the context node. */
  readonly visits: Value | undefined;
  readonly checks: readonly Check[];
  readonly labels: Labels;
  readonly at: Place;
}

export interface Pattern {
  readonly rules: readonly Rule[];
  /** In a pattern, only the first rule that matches a node applies to it. In a group, all do. */
  readonly isGroup: boolean;
  /** Opens the documents that it applies to, in place of the one being validated. */
  readonly documents: Value | undefined;
  readonly labels: Labels;
  readonly at: Place;
}

export interface RuleSet {
  readonly patterns: readonly Pattern[];
  /** By `nameKey`. */
  readonly keys: ReadonlyMap<string, readonly Key[]>;
  /** The files that the rules were read from, by URI; "" for one that has none. */
  readonly files: ReadonlyMap<string, Tree>;
  /** The variables that a caller may set, as their names are written. */
  readonly parameters: readonly string[];
  readonly labels: Labels;
  readonly namespaces: readonly Labels[];
}
