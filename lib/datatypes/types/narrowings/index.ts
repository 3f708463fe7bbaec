import { quote } from "../../text/quote";
import { WHITE_SPACE_MODES } from "../../text/whitespace";
import type { DefinedType } from "../definition";
import { createChecker } from "../definition/create-checker";
import { ownType } from "../derivation/adopt";
import { hasValueFacets } from "../facets/facets";
import { dialectKey } from "../options";
import { MeteredChecker } from "../pipeline/metered-checker";
import type { SimpleType } from "../simple-type";
import type { Space } from "../spaces/space";
import { leavesOf } from "../typed-values/equality";
import { patternNarrowings, valueNarrowings } from "./facets";
import type { Narrowing } from "./facets";

export type { Narrowing };

/** Built-in types whose literals are all well-formed for others that they do not derive from. */
const ALSO_WELL_FORMED_AS: Partial<Record<string, readonly string[]>> = {
  Name: ["NMTOKEN"],
  language: ["NCName", "Name", "NMTOKEN"],
  decimal: ["float", "double"],
  float: ["double"],
  double: ["float"],
};

const kindOf = ({ variety, builtInAncestor }: DefinedType): string =>
  variety === "atomic" ? builtInAncestor.displayName : variety;

function changed(before: DefinedType, after: DefinedType): Narrowing[] {
  // Two versions of a type have one name, which would not say what has changed.
  const [was, is] =
    before.printedLabel === after.printedLabel
      ? [`the old ${kindOf(before)}`, `the new ${kindOf(after)}`]
      : [before.printedLabel, after.printedLabel];
  return [{ message: `not every literal of ${was} is known to be one of ${is}` }];
}

function hasFacets({ definition: { facets } }: DefinedType): boolean {
  return facets.patterns.length > 0 || hasValueFacets(facets);
}

/** The built-in type that sets the lexical form: the integer types all share that of integer. */
function formOf(type: DefinedType): DefinedType {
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

function isWellFormedAs(before: DefinedType, after: DefinedType, afterSpace: Space): boolean {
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
  for (let type: DefinedType | null = before.builtInAncestor; type; type = type.baseType) {
    if (type.name === wanted.name || ALSO_WELL_FORMED_AS[type.name ?? ""]?.includes(wanted.name ?? "")) {
      return true;
    }
  }
  return false;
}

/** An enumerated type has few values, so each can be tried. Null where that would prove nothing. */
function lostValues(before: DefinedType, after: DefinedType, space: Space): Narrowing[] | null {
  const { enumeration, patterns } = before.definition.facets;
  if (
    !enumeration ||
    before.isContextDependent() ||
    after.isContextDependent() ||
    space.primitive === "time"
  ) {
    return null;
  }
  const strength = (type: DefinedType): number => WHITE_SPACE_MODES.indexOf(type.whiteSpace);
  const isText = space.primitive === "string" || space.primitive === "anyURI";
  let others: Narrowing[] = [];
  if (isText) {
    if (leavesOf(after).some((leaf) => strength(leaf) < strength(before))) return null;
  } else {
    // One value has many spellings, so the form and the patterns are judged apart from it.
    const { shape, facets } = after.definition;
    if (
      shape.variety !== "atomic" ||
      shape.space.primitive !== space.primitive ||
      // An assertion can tell equal values apart, by their time zone or the sign of a zero.
      ((facets.assertions ?? before.definition.facets.assertions) && space.primitive !== "decimal") ||
      !isWellFormedAs(before, after, shape.space)
    ) {
      return null;
    }
    others = [...patternNarrowings({ ...facets, patterns }, facets)];
  }
  const literals = isText ? (enumeration.values as string[]) : enumeration.literals;
  const [was, is] = [before, after].map(({ definition, traits, checker }) => {
    const { facets, dialect } = definition;
    const judge = isText
      ? checker
      : createChecker({ ...definition, facets: { ...facets, patterns: [] } }, traits);
    const metered = new MeteredChecker(judge, dialect.limits.literalWork, traits.costlyParts);
    return (literal: string): boolean => metered.check(literal, 0, literal.length, undefined) === null;
  });
  const lost = literals.filter((literal) => !is(literal) && was(literal));
  return [
    ...others,
    ...lost.map((literal) => ({
      facet: "enumeration" as const,
      message: `${quote(literal)} is no longer valid`,
    })),
  ];
}

function atomicNarrowings(
  before: DefinedType,
  space: Space,
  after: DefinedType,
  afterSpace: Space,
): Narrowing[] {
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
  { definition: before }: DefinedType,
  { definition: after }: DefinedType,
  space?: Space,
): Narrowing[] {
  return [
    ...patternNarrowings(before.facets, after.facets),
    ...valueNarrowings(before.facets, after.facets, space),
  ];
}

const haveOnePrimitive = (a: DefinedType, b: DefinedType): boolean =>
  a.primitiveType?.name === b.primitiveType?.name;

/** Whether the two read every literal as the same value, so that their facets mean the same. */
function readAlike(before: DefinedType, after: DefinedType): boolean {
  const [was, is] = [before.memberTypes, after.memberTypes];
  if (before.itemType && after.itemType) {
    const [oldItem, newItem] = [before.itemType, after.itemType];
    return (
      oldItem === newItem ||
      (oldItem.primitiveType !== null && haveOnePrimitive(oldItem, newItem)) ||
      readAlike(oldItem, newItem)
    );
  }
  const isSame = (member: DefinedType, i: number): boolean =>
    member === is[i] ||
    (member.whiteSpace === is[i].whiteSpace &&
      (member.variety === "atomic" ? haveOnePrimitive(member, is[i]) : readAlike(member, is[i])) &&
      narrowings(member, is[i]).length + narrowings(is[i], member).length === 0);
  return was.length > 0 && was.length === is.length && was.every(isSame);
}

/** Types are immutable, and nested unions would otherwise be compared exponentially often. */
const known = new WeakMap<DefinedType, WeakMap<DefinedType, Narrowing[]>>();

function narrowings(before: DefinedType, after: DefinedType): Narrowing[] {
  if (before.variety === "atomic" && after.variety === "atomic") return compareTypes(before, after);
  const byAfter = known.get(before) ?? new WeakMap<DefinedType, Narrowing[]>();
  const found = byAfter.get(after) ?? compareTypes(before, after);
  known.set(before, byAfter.set(after, found));
  return found;
}

function compareTypes(before: DefinedType, after: DefinedType): Narrowing[] {
  if (before === after || after.isAlwaysValid) return [];
  const [was, is] = [before.definition, after.definition];
  if (was.dialect !== is.dialect && dialectKey(was.dialect) !== dialectKey(is.dialect)) {
    return [{ message: "the two types were made with different options, such as version" }];
  }
  const lost = was.shape.variety === "atomic" ? lostValues(before, after, was.shape.space) : null;
  if (lost) return lost;
  if (is.shape.variety === "union" && hasFacets(after)) {
    return readAlike(before, after) ? facetNarrowings(before, after) : changed(before, after);
  }
  if (was.shape.variety === "union") {
    // An update mostly leaves members where they were, which saves a search among all.
    const isKept = (member: DefinedType, i: number): boolean =>
      i < after.memberTypes.length && narrowings(member, after.memberTypes[i]).length === 0;
    return was.shape.members.flatMap((member, i) => (isKept(member, i) ? [] : narrowings(member, after)));
  }
  if (is.shape.variety === "union") {
    const reasons = is.shape.members.map((member) => narrowings(before, member));
    if (reasons.some(({ length }) => length === 0)) return [];
    // A member that treats whitespace in another way is less likely to be the old type's successor.
    const ofFacets = reasons.filter(([{ facet }]) => facet);
    return ofFacets.find(([{ facet }]) => facet !== "whiteSpace") ?? ofFacets.at(0) ?? changed(before, after);
  }
  if (was.shape.variety === "atomic" && is.shape.variety === "atomic") {
    return atomicNarrowings(before, was.shape.space, after, is.shape.space);
  }
  if (was.shape.variety !== "list" || is.shape.variety !== "list") return changed(before, after);
  const ofItems = narrowings(was.shape.item, is.shape.item).map((each) => ({
    ...each,
    message: `in the items, ${each.message}`,
  }));
  const comparable = !(is.facets.enumeration ?? is.facets.assertions) || readAlike(before, after);
  return [...ofItems, ...(comparable ? facetNarrowings(before, after) : changed(before, after))];
}

/** Why a literal that is valid for `before` may be invalid for `after`. Empty only if the change is provably safe. */
export function findNarrowings(before: SimpleType<unknown>, after: SimpleType<unknown>): Narrowing[] {
  return narrowings(ownType(before), ownType(after)).map((narrowing) => ({ ...narrowing }));
}
