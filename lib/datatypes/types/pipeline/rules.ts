// The words for each rule. The checkers decide when one is broken.
import type { LiteralReason } from "../../contracts/reasons";
import { excerpt, listAlternatives, quote } from "../../text/quote";
import { didYouMean, nearestName } from "../../text/suggest";
import { lengthRange } from "../facets/facets";
import type { Bound, Enumeration, Facets, Pattern } from "../facets/facets";
import type { FacetName } from "../facets/names";
import { describeFound } from "../spaces/fault";
import type { Fault, Rule } from "../spaces/fault";
import { lacksSeconds, suggestRepairs } from "./repairs";

export function facetRule(
  facet: FacetName,
  reason: LiteralReason,
  requirement: string,
  isOfValue = true,
): Rule {
  return { code: "facet", reason, facet, isOfValue, explain: () => `it must ${requirement} (${facet})` };
}

function describeStop(fault: Fault, literal: string): string {
  if (fault.found !== "") return `${describeFound(fault)} is not allowed at offset ${fault.index}`;
  return literal === "" ? "it is empty" : `it ends too early, at offset ${fault.index}`;
}

export function lexicalRule(form: string, isWellFormed: (text: string) => boolean): Rule {
  return {
    code: "lexical",
    repairs: (fault, literal) => (fault.range ? [] : suggestRepairs(literal, isWellFormed)),
    explain: (fault, literal) =>
      fault.range ? `at offset ${fault.index}, ${fault.range[1]}` : describeStop(fault, literal),
    advise(fault, literal) {
      if (fault.range) return undefined;
      const repairs = suggestRepairs(literal, isWellFormed).map((repair) => quote(repair));
      const hint = repairs.length > 0 && lacksSeconds(literal) ? "add the seconds: " : "";
      return `${hint}write ${listAlternatives(repairs) || form}`;
    },
  };
}

export function literalLimitRule(limit: number): Rule {
  return {
    code: "limit",
    reason: "literal-too-long",
    explain: () => `it is longer than the limit of ${limit} characters (literalLength)`,
  };
}

export function patternRules({ source }: Pattern): { mismatch: Rule; overLimit: Rule } {
  const hasAnchors = source.startsWith("^") || source.endsWith("$");
  const advice = hasAnchors
    ? '; "^" and "$" are not anchors in XSD but plain characters, so leave them out'
    : "";
  const name = `the pattern ${quote(source, 100)}`;
  return {
    mismatch: {
      code: "facet",
      reason: "pattern-mismatch",
      facet: "pattern",
      explain: (fault, literal) => `it does not match ${name}: ${describeStop(fault, literal)}${advice}`,
    },
    overLimit: {
      code: "limit",
      reason: "too-much-work",
      facet: "pattern",
      explain: ({ index }) =>
        `at offset ${index}, the counted repeats of ${name} pass the limit patternCounts`,
    },
  };
}

export interface EnumerationRules extends Pick<Enumeration, "keys" | "longestKey"> {
  readonly rule: Rule;
}

export function enumerationRules(enumeration: Enumeration): EnumerationRules {
  const { keys, longestKey } = enumeration;
  return { keys, longestKey, rule: notEnumerated(enumeration) };
}

function notEnumerated({ literals }: Enumeration): Rule {
  return {
    code: "facet",
    reason: "not-enumerated",
    facet: "enumeration",
    repairs: (_, literal) => (literal.length > 1 ? [nearestName(literal, literals) ?? []].flat() : []),
    explain(_, literal) {
      const allowed = listAlternatives(literals.map((each, i) => (i < 10 ? quote(each, 30) : each)));
      return `it must be ${allowed} (enumeration)${literal.length > 1 ? didYouMean(literal, literals) : ""}`;
    },
  };
}

const count = (amount: number, unit: string): string => `${amount} ${unit}${amount === 1 ? "" : "s"}`;

export interface LengthRules {
  readonly min: number;
  readonly max: number;
  readonly tooShort: Rule;
  readonly tooLong: Rule;
}

export function lengthRules(facets: Facets, unit: "character" | "byte" | "item"): LengthRules {
  const { min, max, minFacet, maxFacet } = lengthRange(facets);
  const isExact = minFacet === "length";
  const requirement = (bound: string, amount: number): string =>
    `have ${isExact ? "exactly" : bound} ${count(amount, unit)}`;
  return {
    min,
    max,
    tooShort: facetRule(
      minFacet,
      isExact ? "wrong-length" : "too-short",
      requirement("at least", min),
      false,
    ),
    tooLong: facetRule(maxFacet, isExact ? "wrong-length" : "too-long", requirement("at most", max), false),
  };
}

export function digitsRule(facet: "totalDigits" | "fractionDigits", most: number): Rule {
  const requirement = `have at most ${count(most, "digit")}`;
  return facet === "totalDigits"
    ? facetRule(facet, "too-many-digits", requirement)
    : facetRule(facet, "too-many-fraction-digits", `${requirement} after the point`);
}

const RELATIONS = {
  minInclusive: ["at least", "too-small"],
  maxInclusive: ["at most", "too-large"],
  minExclusive: ["greater than", "not-greater"],
  maxExclusive: ["less than", "not-less"],
} as const;

export function boundRules({ name, literal }: Bound): { outside: Rule; incomparable: Rule } {
  const [relation, reason] = RELATIONS[name];
  const requirement = `be ${relation} ${excerpt(literal)}`;
  return {
    outside: facetRule(name, reason, requirement),
    incomparable: facetRule(name, "no-certain-order", `${requirement}, and the two have no certain order`),
  };
}
