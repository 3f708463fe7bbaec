// The words for each rule. The checkers decide when one is broken.
import { excerpt, listAlternatives, quote } from "../../text/quote";
import { didYouMean, nearestName } from "../../text/suggest";
import { lengthRange } from "../facets/facets";
import type { Bound, Enumeration, Facets, Pattern } from "../facets/facets";
import type { FacetName } from "../facets/names";
import { describeFound } from "../spaces/fault";
import type { Fault, Rule } from "../spaces/fault";
import { lacksSeconds, suggestRepairs } from "./repairs";

export function facetRule(facet: FacetName, requirement: string, isOfValue = true): Rule {
  return { code: "facet", facet, isOfValue, explain: () => `it must ${requirement} (${facet})` };
}

function describeStop(fault: Fault, literal: string): string {
  if (fault.found !== "") return `${describeFound(fault)} is not allowed at offset ${fault.index}`;
  return literal === "" ? "it is empty" : `it ends too early, at offset ${fault.index}`;
}

export function lexicalRule(form: string, isWellFormed: (text: string) => boolean): Rule {
  return {
    code: "lexical",
    repairs: (fault, literal) => (fault.reason ? [] : suggestRepairs(literal, isWellFormed)),
    explain(fault, literal) {
      if (fault.reason) return `at offset ${fault.index}, ${fault.reason}`;
      const repairs = suggestRepairs(literal, isWellFormed).map((repair) => quote(repair));
      const hint = repairs.length > 0 && lacksSeconds(literal) ? "add the seconds: " : "";
      return `${describeStop(fault, literal)}; ${hint}write ${listAlternatives(repairs) || form}`;
    },
  };
}

export function literalLimitRule(limit: number): Rule {
  return {
    code: "limit",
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
      facet: "pattern",
      explain: (fault, literal) => `it does not match ${name}: ${describeStop(fault, literal)}${advice}`,
    },
    overLimit: {
      code: "limit",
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
    tooShort: facetRule(minFacet, requirement("at least", min), false),
    tooLong: facetRule(maxFacet, requirement("at most", max), false),
  };
}

export function digitsRule(facet: "totalDigits" | "fractionDigits", most: number): Rule {
  return facetRule(
    facet,
    `have at most ${count(most, "digit")}${facet === "totalDigits" ? "" : " after the point"}`,
  );
}

const RELATIONS = {
  minInclusive: "at least",
  maxInclusive: "at most",
  minExclusive: "greater than",
  maxExclusive: "less than",
};

export function boundRules({ name, literal }: Bound): { outside: Rule; incomparable: Rule } {
  const requirement = `be ${RELATIONS[name]} ${excerpt(literal)}`;
  return {
    outside: facetRule(name, requirement),
    incomparable: facetRule(name, `${requirement}, and the two have no certain order`),
  };
}
