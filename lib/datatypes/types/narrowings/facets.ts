// Which facets of one type are stricter than those of another with the same values.
import { excerpt, quote } from "../../text/quote";
import type { Decimal } from "../../values/decimal";
import { isInclusive, lengthRange } from "../facets/facets";
import type { Bound, Facets } from "../facets/facets";
import type { FacetName } from "../facets/names";
import type { Space } from "../spaces/space";

/** One reason why a literal that was valid may no longer be. */
export interface Narrowing {
  readonly message: string;
  /** The facet that is stricter, if the reason is one. */
  readonly facet?: FacetName;
}

const stricter = (facet: FacetName, value: string | number): Narrowing => ({
  facet,
  message: `${facet} ${String(value)} is new or stricter`,
});

/** Whether every value within `old` is within `bound`. Between integers, "above 0" is "at least 1". */
function isWithin(old: Bound | undefined, bound: Bound, space: Space): boolean {
  if (!old) return false;
  const inward = bound.name.startsWith("min") ? 1 : -1;
  const order = space.compare?.(old.value, bound.value);
  if (order === inward || (order === 0 && (isInclusive(bound) || !isInclusive(old)))) return true;
  const [from, to] = [old.value, bound.value] as Decimal[];
  const isIntegerStep =
    space.present !== undefined && !isInclusive(old) && isInclusive(bound) && to.fractionDigits === "";
  return isIntegerStep && from.scaledBy(0) + BigInt(inward) === to.scaledBy(0);
}

export function* patternNarrowings(before: Facets, after: Facets): Generator<Narrowing> {
  for (const { source } of after.patterns) {
    if (!before.patterns.some((pattern) => pattern.source === source)) {
      yield stricter("pattern", quote(source));
    }
  }
}

export function* valueNarrowings(before: Facets, after: Facets, space?: Space): Generator<Narrowing> {
  const [was, is] = [lengthRange(before), lengthRange(after)];
  if (is.min > was.min) yield stricter(is.minFacet, is.min);
  if (is.max < was.max && (is.maxFacet !== "length" || is.min <= was.min)) {
    yield stricter(is.maxFacet, is.max);
  }
  const { totalDigits = Infinity, fractionDigits = totalDigits } = before;
  if (after.totalDigits !== undefined && after.totalDigits < totalDigits) {
    yield stricter("totalDigits", after.totalDigits);
  }
  if (after.fractionDigits !== undefined && after.fractionDigits < fractionDigits) {
    yield stricter("fractionDigits", after.fractionDigits);
  }
  for (const side of ["lower", "upper"] as const) {
    const bound = after[side];
    if (bound && space && !isWithin(before[side], bound, space)) {
      yield stricter(bound.name, excerpt(bound.literal));
    }
  }
  const held = new Set(before.assertions?.map(({ key }) => key));
  for (const { key, test } of after.assertions ?? []) {
    if (!held.has(key)) yield stricter("assertion", quote(test));
  }
  const { explicitTimezone = "optional", enumeration } = after;
  if (explicitTimezone !== "optional" && explicitTimezone !== before.explicitTimezone) {
    yield stricter("explicitTimezone", explicitTimezone);
  }
  if (
    enumeration &&
    !(before.enumeration && [...before.enumeration.keys].every((key) => enumeration.keys.has(key)))
  ) {
    yield { facet: "enumeration", message: "the enumeration is new, or has lost a value" };
  }
}
