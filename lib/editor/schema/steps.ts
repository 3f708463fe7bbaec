// Single steps on patterns, for questions that the validator does not ask.
import { isBlank } from "../../datatypes/internal";
import {
  alternativesOf,
  Has,
  HAS_STRING,
  leavesOf,
  matchesAny,
  matchesLeaf,
  type Name,
  type Named,
  NOT_ALLOWED,
  type Pattern,
  query,
  type Surroundings,
} from "../../validator/internal";

export const ANY_TEXT = HAS_STRING | Has.text;

export interface NamedValue {
  readonly name: Name;
  readonly value: string;
}

/** The elements or attributes that may come next, or those of them that take the name. */
export function nextNamed(
  { automaton }: Surroundings,
  pattern: Pattern,
  kind: Named["kind"],
  name?: Name,
): Named[] {
  const leaves = automaton.derivatives.firstLeaves(pattern, query(Has[kind], name)) as Named[];
  return leaves.filter(({ content }) => content !== NOT_ALLOWED);
}

/** The text, data, value and list patterns that may come next. */
export function nextTexts({ automaton }: Surroundings, pattern: Pattern): Pattern[] {
  return automaton.derivatives.firstLeaves(pattern, query(ANY_TEXT));
}

export function takesValue(around: Surroundings, { content }: Named, value: string): boolean {
  return matchesAny(leavesOf(content, ANY_TEXT), value, around) || (content.nullable && isBlank(value));
}

export function afterNamed(
  { automaton }: Surroundings,
  pattern: Pattern,
  kind: Named["kind"],
  name: Name,
  leaves: readonly Pattern[],
): Pattern {
  return automaton.derivatives.derive(pattern, query(Has[kind], name), leaves);
}

/** notAllowed if the attribute does not fit. */
export function afterAttribute(around: Surroundings, pattern: Pattern, { name, value }: NamedValue): Pattern {
  const fitting = nextNamed(around, pattern, "attribute", name).filter((leaf) =>
    takesValue(around, leaf, value),
  );
  return afterNamed(around, pattern, "attribute", name, fitting);
}

/** An attribute with a bad value counts as if it were good, and one that is not allowed is passed over. */
export function afterAttributes(
  around: Surroundings,
  start: Pattern,
  attributes: readonly NamedValue[],
): Pattern {
  return attributes.reduce((pattern, attribute) => {
    const { name } = attribute;
    let next = afterAttribute(around, pattern, attribute);
    if (next === NOT_ALLOWED) {
      next = afterNamed(around, pattern, "attribute", name, nextNamed(around, pattern, "attribute", name));
    }
    return next === NOT_ALLOWED ? pattern : next;
  }, start);
}

export function afterText(around: Surroundings, pattern: Pattern, text: string): Pattern {
  const { derivatives } = around.automaton;
  const fitting = nextTexts(around, pattern).filter((leaf) => matchesLeaf(leaf, text, around));
  const next = derivatives.derive(pattern, query(ANY_TEXT), fitting);
  return isBlank(text) ? derivatives.builder.choice([pattern, next]) : next;
}

/** The element patterns whose content a state is about. */
export function elementsOf(pattern: Pattern, onlyComplete = false): Named[] {
  return alternativesOf(pattern).flatMap((each) =>
    each.kind === "inside" && (each.nullable || !onlyComplete) ? (each.members[1] as Named) : [],
  );
}
