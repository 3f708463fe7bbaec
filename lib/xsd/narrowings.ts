import { excerpt, quote } from "../text/quote";
import { WHITE_SPACE_MODES } from "../text/whitespace";
import type { Decimal } from "../values/decimal";
import { createChecker } from "./definition";
import { hasValueFacets, isInclusive, lengthRange } from "./facets/facets";
import type { Bound, Facets } from "./facets/facets";
import type { FacetName } from "./facets/names";
import type { SimpleType } from "./simple-type";
import type { Space } from "./spaces/space";
import { leavesOf } from "./typed-values";
import { XsdType } from "./xsd-type";

/** One reason why a literal that was valid may no longer be. */
export interface Narrowing {
  readonly message: string;
  /** The facet that is stricter, if the reason is one. */
  readonly facet?: FacetName;
}

/** Built-in types whose literals are all well-formed for others that they do not derive from. */
const ALSO_WELL_FORMED_AS: Partial<Record<string, readonly string[]>> = {
  Name: ["NMTOKEN"],
  language: ["NCName", "Name", "NMTOKEN"],
  decimal: ["float", "double"],
  float: ["double"],
  double: ["float"],
};

const stricter = (facet: FacetName, value: string | number): Narrowing => ({
  facet,
  message: `${facet} ${String(value)} is new or stricter`,
});

const changed = (before: XsdType, after: XsdType): Narrowing[] => [
  { message: `not every literal of ${before.printedLabel} is known to be one of ${after.printedLabel}` },
];

function hasFacets({ definition: { facets } }: XsdType): boolean {
  return facets.patterns.length > 0 || hasValueFacets(facets);
}

/** The built-in type that sets the lexical form: the integer types all share that of integer. */
function formOf(type: XsdType): XsdType {
  let form = type.builtInAncestor;
  while (
    form.baseType &&
    form.definition.builtIn === "derived" &&
    !form.definition.impliedPattern &&
    form.name !== "ENTITY"
  ) {
    form = form.baseType;
  }
  return form;
}

function isWellFormedAs(before: XsdType, after: XsdType, afterSpace: Space): boolean {
  if (afterSpace.family === "text" && !afterSpace.lexical) return true;
  // An enumerated NOTATION does not ask the document for a declaration.
  if (
    afterSpace.primitive === "NOTATION" &&
    before.definition.facets.enumeration &&
    !after.definition.facets.enumeration
  ) {
    return false;
  }
  const wanted = formOf(after);
  for (let type: XsdType | null = before.builtInAncestor; type; type = type.baseType) {
    if (type === wanted || ALSO_WELL_FORMED_AS[type.name ?? ""]?.includes(wanted.name ?? "")) return true;
  }
  return false;
}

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

function* patternNarrowings(before: Facets, after: Facets): Generator<Narrowing> {
  for (const { source } of after.patterns) {
    if (!before.patterns.some((pattern) => pattern.source === source)) {
      yield stricter("pattern", quote(source));
    }
  }
}

function* valueNarrowings(before: Facets, after: Facets, space?: Space): Generator<Narrowing> {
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

/** An enumerated type has few values, so each can be tried. Null where that would prove nothing. */
function lostValues(before: XsdType, after: XsdType, space: Space): Narrowing[] | null {
  const { enumeration, patterns } = before.definition.facets;
  if (
    !enumeration ||
    before.isContextDependent() ||
    after.isContextDependent() ||
    space.primitive === "time"
  ) {
    return null;
  }
  const strength = (type: XsdType): number => WHITE_SPACE_MODES.indexOf(type.whiteSpace);
  const isText = space.primitive === "string" || space.primitive === "anyURI";
  let { checker } = after;
  let others: Narrowing[] = [];
  if (isText) {
    if (leavesOf(after).some((leaf) => strength(leaf) < strength(before))) return null;
  } else {
    // One value has many spellings, so the form and the patterns are judged apart from it.
    const { shape, facets } = after.definition;
    if (
      shape.variety !== "atomic" ||
      shape.space.primitive !== space.primitive ||
      !isWellFormedAs(before, after, shape.space)
    ) {
      return null;
    }
    checker = createChecker({ ...after.definition, facets: { ...facets, patterns: [] } });
    others = [...patternNarrowings({ ...facets, patterns }, facets)];
  }
  const literals = isText ? (enumeration.values as string[]) : enumeration.literals;
  const lost = literals.filter((literal) => checker.check(literal, 0, literal.length, undefined) !== null);
  return [
    ...others,
    ...lost.map((literal) => ({
      facet: "enumeration" as const,
      message: `${quote(literal)} is no longer valid`,
    })),
  ];
}

function atomicNarrowings(before: XsdType, space: Space, after: XsdType, afterSpace: Space): Narrowing[] {
  if (!isWellFormedAs(before, after, afterSpace)) return changed(before, after);
  if (!hasFacets(after)) return [];
  if (space.primitive !== afterSpace.primitive) return changed(before, after);
  if (before.whiteSpace !== after.whiteSpace) {
    return [
      { facet: "whiteSpace", message: `the facets now see the text after whiteSpace ${after.whiteSpace}` },
    ];
  }
  return facetNarrowings(before, after, space);
}

function facetNarrowings(
  { definition: before }: XsdType,
  { definition: after }: XsdType,
  space?: Space,
): Narrowing[] {
  return [
    ...patternNarrowings(before.facets, after.facets),
    ...valueNarrowings(before.facets, after.facets, space),
  ];
}

/** Whether the two read every literal as the same value, so that their facets mean the same. */
function readAlike(before: XsdType, after: XsdType): boolean {
  const [was, is] = [before.memberTypes, after.memberTypes];
  if (before.itemType && after.itemType) {
    const [oldItem, newItem] = [before.itemType, after.itemType];
    return (
      oldItem === newItem ||
      (oldItem.primitiveType !== null && oldItem.primitiveType === newItem.primitiveType) ||
      readAlike(oldItem, newItem)
    );
  }
  const isSame = (member: XsdType, i: number): boolean =>
    member === is[i] ||
    (member.whiteSpace === is[i].whiteSpace &&
      (member.variety === "atomic"
        ? member.primitiveType === is[i].primitiveType
        : readAlike(member, is[i])) &&
      narrowings(member, is[i]).length + narrowings(is[i], member).length === 0);
  return was.length > 0 && was.length === is.length && was.every(isSame);
}

/** Types are immutable, and nested unions would otherwise be compared exponentially often. */
const known = new WeakMap<XsdType, WeakMap<XsdType, Narrowing[]>>();

function narrowings(before: XsdType, after: XsdType): Narrowing[] {
  if (before.variety === "atomic" && after.variety === "atomic") return compareTypes(before, after);
  const byAfter = known.get(before) ?? new WeakMap<XsdType, Narrowing[]>();
  const found = byAfter.get(after) ?? compareTypes(before, after);
  known.set(before, byAfter.set(after, found));
  return found;
}

function compareTypes(before: XsdType, after: XsdType): Narrowing[] {
  if (before === after || after.isAlwaysValid) return [];
  const [was, is] = [before.definition, after.definition];
  if (was.dialect !== is.dialect) {
    return [{ message: "the two types were made with different options, such as version" }];
  }
  const lost = was.shape.variety === "atomic" ? lostValues(before, after, was.shape.space) : null;
  if (lost) return lost;
  if (is.shape.variety === "union" && hasFacets(after)) {
    return readAlike(before, after) ? facetNarrowings(before, after) : changed(before, after);
  }
  if (was.shape.variety === "union") {
    // An update mostly leaves members where they were, which saves a search among all.
    const isKept = (member: XsdType, i: number): boolean =>
      i < after.memberTypes.length && narrowings(member, after.memberTypes[i]).length === 0;
    return was.shape.members.flatMap((member, i) => (isKept(member, i) ? [] : narrowings(member, after)));
  }
  if (is.shape.variety === "union") {
    const reasons = is.shape.members.map((member) => narrowings(before, member));
    return reasons.some(({ length }) => length === 0)
      ? []
      : (reasons.find((some) => some[0].facet) ?? changed(before, after));
  }
  if (was.shape.variety === "atomic" && is.shape.variety === "atomic") {
    return atomicNarrowings(before, was.shape.space, after, is.shape.space);
  }
  if (was.shape.variety !== "list" || is.shape.variety !== "list") return changed(before, after);
  const ofItems = narrowings(was.shape.item, is.shape.item).map((each) => ({
    ...each,
    message: `in the items, ${each.message}`,
  }));
  const comparable = !is.facets.enumeration || readAlike(before, after);
  return [...ofItems, ...(comparable ? facetNarrowings(before, after) : changed(before, after))];
}

/** Why a literal that is valid for `before` may be invalid for `after`. Empty only if the change is provably safe. */
export function findNarrowings(before: SimpleType<unknown>, after: SimpleType<unknown>): Narrowing[] {
  return narrowings(XsdType.from(before), XsdType.from(after)).map((narrowing) => ({ ...narrowing }));
}
