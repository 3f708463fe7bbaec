// Canonical forms. Where the type would refuse one, or read it as another value, the next spelling is tried.
import { normalizeSpace, splitOnSpace } from "../../text/whitespace";
import { DateTimeValue } from "../../values/date-time";
import type { DefinedType } from "../definition";
import type { Context } from "../pipeline/checker";
import type { PrefixFor, Space } from "../spaces/space";
import { acceptingLeaf, routesOf, spellingsOf } from "./spellings";
import type { Route } from "./spellings";

export function normalize(type: DefinedType, literal: string, context: Context): string {
  return normalizeSpace(literal, acceptingLeaf(type, literal, context).whiteSpace);
}

/** The canonical literal of a value from `evaluate`. A date or time that is refused so is tried in its own zone, then in UTC. */
export function canonicalDrafts(
  leaf: DefinedType,
  space: Space,
  given: unknown,
  prefixFor?: PrefixFor,
): string[] {
  const value = space.absorb(given);
  if (value === undefined) return [];
  const canonical = space.spell(value, prefixFor);
  return value instanceof DateTimeValue && !leaf.isValid(canonical)
    ? [value, value.normalized()].map(String)
    : [canonical];
}

function draftsOf(leaf: DefinedType, literal: string, context: Context): string[] {
  const { shape } = leaf.definition;
  if (shape.variety === "list") {
    return [
      splitOnSpace(literal)
        .map((item) => canonicalize(shape.item, item, context))
        .join(" "),
    ];
  }
  return shape.variety === "atomic" && !leaf.isContextDependent()
    ? canonicalDrafts(leaf, shape.space, leaf.checker.evaluate(literal, context))
    : [];
}

/** The literal must be valid. */
export function canonicalize(type: DefinedType, literal: string, context: Context): string {
  const key = type.checker.key(literal, context);
  const leaf = acceptingLeaf(type, literal, context);
  const route = routesOf(type).find(([each]) => each === leaf) as Route;
  for (const draft of [...draftsOf(leaf, literal, context), normalizeSpace(literal, leaf.whiteSpace)]) {
    for (const text of spellingsOf(route, draft, context)) {
      if (type.isValid(text, context) && type.checker.key(text, context) === key) return text;
    }
  }
  return literal;
}
