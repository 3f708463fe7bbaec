export const FACET_NAMES = [
  "length",
  "minLength",
  "maxLength",
  "pattern",
  "enumeration",
  "whiteSpace",
  "maxInclusive",
  "maxExclusive",
  "minInclusive",
  "minExclusive",
  "totalDigits",
  "fractionDigits",
  "assertion",
  "explicitTimezone",
] as const;

/** The twelve facets of XSD 1.0, and explicitTimezone and assertion from 1.1. */
export type FacetName = (typeof FACET_NAMES)[number];

export type CountFacetName = "length" | "minLength" | "maxLength" | "totalDigits" | "fractionDigits";
export type BoundFacetName = "maxInclusive" | "maxExclusive" | "minInclusive" | "minExclusive";

/** A restriction may give these several times, and cannot fix them. */
export type RepeatedFacetName = "pattern" | "enumeration" | "assertion";

export function isRepeated(name: FacetName): name is RepeatedFacetName {
  return name === "pattern" || name === "enumeration" || name === "assertion";
}

const BOUND_FACETS: readonly BoundFacetName[] = [
  "maxInclusive",
  "maxExclusive",
  "minInclusive",
  "minExclusive",
];

// What applies to each kind of type (Part 2, 4.1.5).
export const UNION_FACETS: readonly FacetName[] = ["pattern", "enumeration"];
export const LENGTH_FACETS: readonly FacetName[] = [
  "length",
  "minLength",
  "maxLength",
  ...UNION_FACETS,
  "whiteSpace",
];
export const ORDER_FACETS: readonly FacetName[] = [...UNION_FACETS, "whiteSpace", ...BOUND_FACETS];

export function isFacetName(name: string): name is FacetName {
  return (FACET_NAMES as readonly string[]).includes(name);
}
