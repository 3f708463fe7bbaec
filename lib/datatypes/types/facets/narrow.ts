// Reads the facets of one restriction, and lays them over those of its base.
import { phraseOf } from "../../contracts/details";
import type { Advice, Phrase } from "../../contracts/details";
import { DatatypeDefinitionError } from "../../contracts/errors";
import type { DefinitionReason } from "../../contracts/reasons";
import type { Assertion, XPathEngine } from "../../contracts/xpath";
import { Automaton } from "../../patterns/automaton";
import { parsePattern, PatternSyntaxError } from "../../patterns/parser";
import type { PatternTree } from "../../patterns/tree";
import { spend } from "../../text/effort";
import { listAlternatives, quote } from "../../text/quote";
import { didYouMean } from "../../text/suggest";
import { trimSpace, WHITE_SPACE_MODES } from "../../text/whitespace";
import { NEW_VERSION } from "../options";
import type { Dialect } from "../options";
import type { Checker } from "../pipeline/checker";
import type { ScannedChecker } from "../pipeline/scanned-checker";
import type { DefinedType } from "../definition";
import { applicableFacets } from "../definition/introspection";
import { findConflict, sameBound } from "./consistency";
import { GrowingEnumeration } from "./enumeration";
import { isInclusive } from "./facets";
import type { Bound, Facets, Pattern } from "./facets";
import { FACET_NAMES, isFacetName, isRepeated } from "./names";
import type { BoundFacetName, FacetName, RepeatedFacetName } from "./names";
import { FacetError, requireValueOf } from "./settings";
import type { FacetSetting } from "./settings";

export { FacetError };
export type { FacetSetting };

const ENGINE: Advice = { option: "xpath", value: 'the export of "relaxng-datatypes/xpath"' };

function checkApplicable(base: DefinedType, setting: FacetSetting): FacetName {
  const { name } = setting;
  const applicable = applicableFacets(base.definition);
  const refuse = (reason: DefinitionReason, words: Phrase): never => {
    throw new FacetError(reason, words, setting);
  };
  if (!isFacetName(name)) {
    return refuse("unknown-facet", `There is no facet ${quote(name)}${didYouMean(name, FACET_NAMES)}`);
  }
  const { version, xpath } = base.definition.dialect;
  const lacksEngine = name === "assertion" && !xpath;
  if ((name === "explicitTimezone" || name === "assertion") && version === "1.0") {
    refuse("needs-xsd-1.1", [
      `The facet ${name} needs XSD 1.1; `,
      NEW_VERSION,
      lacksEngine ? [", and ", ENGINE] : "",
    ]);
  }
  if (lacksEngine) refuse("needs-xpath", ["The facet assertion needs XPath; ", ENGINE]);
  if (!applicable.includes(name)) {
    refuse(
      "inapplicable-facet",
      `The facet ${name} does not apply to ${base.printedLabel}, which takes ${listAlternatives(applicable, 14)}`,
    );
  }
  if (setting.isFixed && isRepeated(name)) refuse("bad-option", `The facet ${name} cannot be fixed`);
  return name;
}

function readCount(setting: FacetSetting, least: 0 | 1): number {
  const text = trimSpace(setting.literal);
  if (/^[+-]?\d+$/.test(text) && Number(text) >= least) {
    return Math.min(Math.abs(Number(text)), Number.MAX_VALUE);
  }
  throw new FacetError(
    "bad-facet-value",
    `${setting.name} must be a whole number from ${least} up, not ${quote(text)}`,
    setting,
  );
}

function readWord<Word extends string>(setting: FacetSetting, words: readonly Word[]): Word {
  const word = words.find((each) => each === trimSpace(setting.literal));
  if (word) return word;
  throw new FacetError(
    "bad-facet-value",
    `${setting.name} must be ${listAlternatives(words)}, not ${quote(setting.literal)}`,
    setting,
  );
}

const sideOf = (name: BoundFacetName): "lower" | "upper" => (name.startsWith("min") ? "lower" : "upper");

export function readBound(base: DefinedType, name: BoundFacetName, setting: FacetSetting): Bound {
  // Bounds apply only to types whose literals are scanned.
  const checker = base.builtInAncestor.checker as Checker & Pick<ScannedChecker, "read">;
  const literal = trimSpace(setting.literal);
  const inForce = base.definition.facets[sideOf(name)];
  const code = base.explain(literal)?.code;
  // An exclusive bound is no value of its type, yet it may be repeated (Part 2, 4.3.8.4 and 4.3.9.4).
  const repeats =
    code === "facet" &&
    inForce?.name === name &&
    !isInclusive(inForce) &&
    sameBound(base, inForce.value, checker.read(literal, undefined));
  if (code && !repeats) requireValueOf(base, setting);
  return { name, literal, value: checker.read(literal, undefined) };
}

export function readPattern(alternatives: readonly FacetSetting[], dialect: Dialect): Pattern {
  const parts = alternatives.map((setting): PatternTree => {
    try {
      return parsePattern(setting.literal, dialect);
    } catch (error) {
      if (!(error instanceof PatternSyntaxError)) throw error;
      const words = [
        `Bad pattern ${quote(setting.literal, 100)} at offset ${error.index}: `,
        phraseOf(error),
      ];
      throw new FacetError("bad-pattern", words, setting, error.index);
    }
  });
  const source = alternatives.map(({ literal }) => literal).join("|");
  let built: Automaton | undefined;
  return { source, automaton: () => (built ??= new Automaton({ kind: "choice", parts }, dialect.limits)) };
}

function readAssertion(base: DefinedType, setting: FacetSetting): Assertion {
  const { literal, context } = setting;
  try {
    return (base.definition.dialect.xpath as XPathEngine).compileAssertion(literal, {
      base,
      context,
      spend,
    });
  } catch (error) {
    if (!(error instanceof DatatypeDefinitionError)) throw error;
    throw new FacetError(
      "bad-assertion",
      `Bad assertion ${quote(literal, 100)}: ${error.message}`,
      setting,
      error.index,
    );
  }
}

function readSingle(
  base: DefinedType,
  name: Exclude<FacetName, RepeatedFacetName>,
  setting: FacetSetting,
): Partial<Facets> {
  switch (name) {
    case "whiteSpace":
      return { whiteSpace: readWord(setting, WHITE_SPACE_MODES) };
    case "explicitTimezone":
      return { explicitTimezone: readWord(setting, ["required", "prohibited", "optional"] as const) };
    case "minInclusive":
    case "minExclusive":
    case "maxInclusive":
    case "maxExclusive": {
      const bound = readBound(base, name, setting);
      return { [name]: bound, [sideOf(name)]: bound };
    }
    default:
      return { [name]: readCount(setting, name === "totalDigits" ? 1 : 0) };
  }
}

/** Throws `FacetError`. */
export function narrowFacets(
  base: DefinedType,
  settings: Iterable<FacetSetting>,
  patternsMatch: "all" | "any",
): Facets {
  const { dialect, facets: inherited } = base.definition;
  const given = new Map<FacetName, FacetSetting>();
  const facets = { ...inherited };
  const patterns: FacetSetting[] = [];
  const asserted: Assertion[] = [];
  let enumeration: GrowingEnumeration | undefined;
  for (const setting of settings) {
    const name = checkApplicable(base, setting);
    if (name === "enumeration") (enumeration ??= new GrowingEnumeration(base)).add(setting);
    if (name === "assertion") asserted.push(readAssertion(base, setting));
    if (name === "pattern") patterns.push(setting);
    if (isRepeated(name)) continue;
    if (given.has(name)) {
      throw new FacetError("conflicting-facets", `The facet ${name} is given twice`, setting);
    }
    given.set(name, setting);
    Object.assign(facets, readSingle(base, name, setting));
    if (setting.isFixed && !facets.fixed.includes(name)) facets.fixed = [...facets.fixed, name];
  }
  for (const [name, setting] of given) {
    const conflict = findConflict(base, facets, name, given);
    if (conflict) throw new FacetError("conflicting-facets", conflict, setting);
  }
  if (enumeration) facets.enumeration = enumeration;
  if (asserted.length > 0) facets.assertions = [...(inherited.assertions ?? []), ...asserted];
  if (patterns.length > 0) {
    const groups = patternsMatch === "any" ? [patterns] : patterns.map((pattern) => [pattern]);
    const { typePatterns } = dialect.limits;
    if (inherited.patterns.length + groups.length > typePatterns) {
      throw new FacetError(
        "type-too-large",
        `A type has more patterns than the limit of ${typePatterns} (typePatterns)`,
        patterns[0],
      );
    }
    facets.patterns = [...inherited.patterns, ...groups.map((group) => readPattern(group, dialect))];
  }
  return facets;
}
