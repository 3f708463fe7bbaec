// Where a new clause follows from the old ones without a search: it is the same, or the values say so.
import { surelyCovers, widthsOf } from "../../patterns/languages/shapes";
import type { Allowance } from "../../patterns/languages/work";
import type { DateTimeValue } from "../../values/date-time";
import { partsOf } from "../definition";
import type { DefinedType } from "../definition";
import { isInclusive } from "../facets/facets";
import type { Bound } from "../facets/facets";
import { clausesOf, layersOf } from "../search/clauses";
import type { Alternative, Clause, ClauseOf } from "../search/clauses";
import { nearBounds } from "../search/edges";
import { isDateKind, isFloating, spaceOf } from "../search/forms";
import { judgeOf } from "../search/judging";
import { inwardOf, lastFloatIn, nextFloat } from "../search/numerals";
import type { Space } from "../spaces/space";

/** Whether two types that are not atomic give each literal that both accept the same value. */
export type ReadAlike = (before: DefinedType, after: DefinedType) => boolean;

const primitiveOf = (type: DefinedType): string | undefined => spaceOf(type)?.primitive;

function haveOneSyntax(
  { definition: { dialect: a } }: DefinedType,
  { definition: { dialect: b } }: DefinedType,
): boolean {
  return a.version === b.version && a.nameRules === b.nameRules;
}

/** Whether every value within `old` is within `bound`. */
function isWithin(
  old: Bound,
  bound: Bound,
  { primitive, compare }: Pick<Space, "primitive"> & { compare?: Space["compare"] },
): boolean {
  if (isFloating(primitive) && Number.isFinite(old.value) && Number.isFinite(bound.value)) {
    return inwardOf(bound) * (lastFloatIn(old, primitive) - lastFloatIn(bound, primitive)) >= 0;
  }
  const order = compare?.(old.value, bound.value);
  return order === inwardOf(bound) || (order === 0 && (isInclusive(bound) || !isInclusive(old)));
}

function boundFollows(old: ClauseOf<"bound">, clause: ClauseOf<"bound">): boolean {
  const [was, is, inward] = [old.bound, clause.bound, inwardOf(clause.bound)];
  const [oldSpace, space] = [spaceOf(old.type), spaceOf(clause.type)] as Space[];
  if (inwardOf(was) !== inward) return false;
  if (oldSpace.primitive !== space.primitive) {
    if (!isFloating(oldSpace.primitive) || !isFloating(space.primitive) || !Number.isFinite(is.value)) {
      return false;
    }
    // A numeral within the old bound lies inside the first number outside it, and rounding keeps that order.
    const outside = nextFloat(lastFloatIn(was, oldSpace.primitive), -inward, oldSpace.primitive);
    const rounded = space.primitive === "float" ? Math.fround(outside) : outside;
    return inward * (rounded - lastFloatIn(is, space.primitive)) >= 0;
  }
  if (old.type.definition.dialect.version !== clause.type.definition.dialect.version) {
    // The versions differ on NaN, on times, and on the years before 1.
    const isEarly = ({ value }: Bound): boolean => ((value as DateTimeValue).year ?? 2n) < 2n;
    const differs =
      space.primitive === "time" ||
      Number.isNaN(was.value) ||
      (isDateKind(space.primitive) && [was, is].some(isEarly));
    if (differs) return false;
  }
  // In XSD 1.0 a time equals that of another day, which the order does not show.
  const wraps = (literal: string): boolean => judgeOf(old)(literal) && !judgeOf(clause)(literal);
  if (
    space.primitive === "time" &&
    [old, clause].flatMap(({ type }) => nearBounds(type).flat()).some(wraps)
  ) {
    return false;
  }
  if (was.name === is.name && was.literal === is.literal) return true;
  return isWithin(was, is, { primitive: space.primitive, compare: (a, b) => space.compare?.(a, b) });
}

function follows(old: Clause, clause: Clause, readAlike: ReadAlike): boolean {
  const [before, after] = [old.type, clause.type];
  const isAtomic = before.variety === "atomic" && after.variety === "atomic";
  const seeOneText = (): boolean =>
    before.variety === "union" || after.variety === "union"
      ? readAlike(before, after)
      : before.whiteSpace === after.whiteSpace;
  const seeOneValue = (): boolean =>
    isAtomic ? primitiveOf(before) === primitiveOf(after) && seeOneText() : readAlike(before, after);
  if (old.kind === "form" && clause.kind === "form") return old.tree === clause.tree;
  if (old.kind === "declared" && clause.kind === "declared") return old.what === clause.what;
  if (old.kind === "zone" && clause.kind === "zone") return old.isRequired === clause.isRequired;
  if (old.kind === "bound" && clause.kind === "bound") return boundFollows(old, clause);
  if (old.kind === "pattern" && clause.kind === "pattern") {
    return old.pattern.source === clause.pattern.source && haveOneSyntax(before, after) && seeOneText();
  }
  if (old.kind === "length" && clause.kind === "length") {
    const countAlike = isAtomic ? seeOneValue() : before.variety === after.variety;
    return old.min >= clause.min && old.max <= clause.max && countAlike;
  }
  if ("most" in old && "most" in clause) {
    return old.most <= clause.most && (old.kind === "totalDigits" || clause.kind === "fractionDigits");
  }
  if (old.kind === "assertion" && clause.kind === "assertion") return old.key === clause.key && seeOneValue();
  if (old.kind !== "enumeration" || clause.kind !== "enumeration") return false;
  // The versions give times and early years different keys.
  if (!haveOneSyntax(before, after) && layersOf(after).some((type) => isDateKind(primitiveOf(type) ?? ""))) {
    return false;
  }
  return [...old.enumeration.keys].every((key) => clause.enumeration.keys.has(key)) && seeOneValue();
}

/** Whether a clause judges all the spellings of a value alike. An assertion can see a time zone or the sign of a zero. */
function isOfValue({ kind, type }: Clause): boolean {
  if (kind === "assertion") return primitiveOf(type) === "decimal";
  // A time that equals another may lie on another day.
  if (kind === "bound") return primitiveOf(type) !== "time";
  return ["length", "totalDigits", "fractionDigits", "zone", "enumeration"].includes(kind);
}

/** An enumerated type has few values, so each can be tried. */
function holdsForEachValue({ leaf }: Alternative, clause: Clause): boolean {
  const { enumeration } = leaf.definition.facets;
  const { type } = clause;
  if (!enumeration || spaceOf(leaf)?.family !== "scanned" || leaf.isContextDependent()) return false;
  if (primitiveOf(leaf) !== primitiveOf(type) || !haveOneSyntax(leaf, type) || !isOfValue(clause)) {
    return false;
  }
  const wasValue = (literal: string): boolean =>
    clausesOf(leaf).every((old) => !isOfValue(old) || judgeOf(old)(literal));
  return enumeration.literals.every((literal) => judgeOf(clause)(literal) || !wasValue(literal));
}

/** The share of the allowance that one look at two trees may take. */
const SHAPE_SHARE = 0.02;

/** Whether an old pattern, by its tree alone, stays within a new pattern or length. */
export function followsFromShape(
  { leaf, clauses }: Alternative,
  clause: Clause,
  allowance: Allowance,
): boolean {
  const { type } = clause;
  if (type.variety === "union" || type.whiteSpace !== leaf.whiteSpace) return false;
  const trees = clauses.flatMap((old) =>
    old.kind === "pattern" && old.type === leaf ? old.pattern.automaton().tree : [],
  );
  if (clause.kind === "length" && primitiveOf(type) === "string") {
    return trees.map(widthsOf).some(([least, most]) => least >= clause.min && most <= clause.max);
  }
  if (clause.kind !== "pattern") return false;
  const { tree } = clause.pattern.automaton();
  return allowance.attempt(() => trees.some((old) => surelyCovers(tree, old)), SHAPE_SHARE) === true;
}

/** Whether every literal of the alternative that is well-formed for the clause's type meets the clause. */
export function isImplied(given: Alternative, clause: Clause, readAlike: ReadAlike): boolean {
  return given.clauses.some((old) => follows(old, clause, readAlike)) || holdsForEachValue(given, clause);
}

const sameness = new WeakMap<DefinedType, WeakMap<DefinedType, boolean>>();

/** Whether `after` is made as `before` is, with no facet that is stricter on its face. */
export function isNoStricter(before: DefinedType, after: DefinedType): boolean {
  if (before === after) return true;
  // Nested unions would otherwise be compared exponentially often.
  const byAfter = sameness.get(before) ?? new WeakMap<DefinedType, boolean>();
  const result = byAfter.get(after) ?? compareFaces(before, after);
  sameness.set(before, byAfter.set(after, result));
  return result;
}

function haveParts(before: DefinedType, after: DefinedType, test: ReadAlike): boolean {
  const [was, is] = [before, after].map(({ definition }) => partsOf(definition.shape));
  return (
    before.variety === after.variety && was.length === is.length && was.every((part, i) => test(part, is[i]))
  );
}

function isSame(a: DefinedType, b: DefinedType): boolean {
  return (
    a.whiteSpace === b.whiteSpace &&
    primitiveOf(a) === primitiveOf(b) &&
    isNoStricter(a, b) &&
    isNoStricter(b, a) &&
    haveParts(a, b, isSame)
  );
}

function compareFaces(before: DefinedType, after: DefinedType): boolean {
  const clauses = clausesOf(before);
  const readAlike: ReadAlike = (a, b) => haveParts(a, b, isSame);
  return clausesOf(after).every((clause) =>
    clause.kind === "items" || clause.kind === "members"
      ? haveParts(before, after, isNoStricter)
      : clauses.some((old) => follows(old, clause, readAlike)),
  );
}

/** `keepsAll` says whether one type is known to take every literal of another. */
export function readingAlike(keepsAll: ReadAlike): ReadAlike {
  const asItems = (a: DefinedType, b: DefinedType): boolean =>
    a.variety === "atomic" ? primitiveOf(a) === primitiveOf(b) : readAlike(a, b);
  const asMembers = (a: DefinedType, b: DefinedType): boolean =>
    a === b || (a.whiteSpace === b.whiteSpace && asItems(a, b) && keepsAll(a, b) && keepsAll(b, a));
  const readAlike: ReadAlike = (before, after) =>
    haveParts(before, after, before.variety === "list" ? asItems : asMembers);
  return readAlike;
}
