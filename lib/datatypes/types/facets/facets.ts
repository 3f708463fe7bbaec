import type { Assertion } from "../../contracts/xpath";
import type { Automaton } from "../../patterns/automaton";
import type { WhiteSpace } from "../../text/whitespace";
import type { AtomicValue, XsdValue } from "../../values/value";
import type { BoundFacetName, CountFacetName, FacetName } from "./names";

export interface Bound {
  readonly name: BoundFacetName;
  readonly literal: string;
  /** In the form of its space. */
  readonly value: AtomicValue;
}

export interface Pattern {
  readonly source: string;
  /** Built on first use: most of a large schema's patterns never meet a literal. */
  automaton(): Automaton;
}

export interface Enumeration {
  readonly literals: readonly string[];
  readonly keys: ReadonlySet<string>;
  readonly longestKey: number;
  readonly values: readonly XsdValue[];
}

export type ExplicitTimezone = "required" | "prohibited" | "optional";

/** All the facets in force on a type, its own and those it inherits, so that checking never walks a chain. */
export interface Facets
  extends
    Readonly<Partial<Record<CountFacetName, number>>>,
    Readonly<Partial<Record<BoundFacetName, Bound>>> {
  readonly whiteSpace: WhiteSpace;
  /** All must match. */
  readonly patterns: readonly Pattern[];
  readonly enumeration?: Enumeration;
  /** All must hold. Never empty. */
  readonly assertions?: readonly Assertion[];
  readonly explicitTimezone?: ExplicitTimezone;
  /** The last bound given on each side, which implies the earlier ones. */
  readonly lower?: Bound;
  readonly upper?: Bound;
  readonly fixed: readonly FacetName[];
}

export function noFacets(whiteSpace: WhiteSpace, fixed: readonly FacetName[] = []): Facets {
  return { whiteSpace, patterns: [], fixed };
}

export function isInclusive({ name }: Bound): boolean {
  return name === "minInclusive" || name === "maxInclusive";
}

/** The least and the greatest length allowed, with the facets that say so. */
export function lengthRange({ length, minLength = 0, maxLength = Infinity }: Facets): {
  min: number;
  max: number;
  minFacet: CountFacetName;
  maxFacet: CountFacetName;
} {
  return length === undefined
    ? { min: minLength, max: maxLength, minFacet: "minLength", maxFacet: "maxLength" }
    : { min: length, max: length, minFacet: "length", maxFacet: "length" };
}

/** Whether any facet but pattern and whiteSpace could refuse a literal. */
export function hasValueFacets(facets: Facets): boolean {
  const { min, max } = lengthRange(facets);
  const { enumeration, lower, upper, totalDigits, fractionDigits, explicitTimezone = "optional" } = facets;
  const others = enumeration ?? lower ?? upper ?? totalDigits ?? fractionDigits ?? facets.assertions;
  return min > 0 || max < Infinity || others !== undefined || explicitTimezone !== "optional";
}
