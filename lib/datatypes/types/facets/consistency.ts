// The schema component constraints of Part 2, 4.3: facets against each other, and against those of the base.
import { excerpt } from "../../text/quote";
import { WHITE_SPACE_MODES } from "../../text/whitespace";
import type { Order } from "../../values/order";
import type { AtomicValue } from "../../values/value";
import type { DefinedType } from "../definition";
import type { Bound, Facets } from "./facets";
import type { FacetName, RepeatedFacetName } from "./names";

type SingleFacet = Exclude<FacetName, RepeatedFacetName>;
type Setting = NonNullable<Facets[SingleFacet]>;

/** Pairs that one restriction may not give together. */
const RIVALS: readonly (readonly SingleFacet[])[] = [
  ["minInclusive", "minExclusive"],
  ["maxInclusive", "maxExclusive"],
];

/** Pairs of which the first may not lie above the second, and whether they may be equal. */
const ORDERED_PAIRS: readonly (readonly [SingleFacet, SingleFacet, boolean])[] = [
  ["minLength", "maxLength", true],
  ["minLength", "length", true],
  ["length", "maxLength", true],
  ["fractionDigits", "totalDigits", true],
  ["minInclusive", "maxInclusive", true],
  ["minExclusive", "maxExclusive", true],
  ["minInclusive", "maxExclusive", false],
  ["minExclusive", "maxInclusive", false],
];

function orderIn(type: DefinedType, a: AtomicValue, b: AtomicValue): Order {
  const { shape } = type.definition;
  return shape.variety === "atomic" ? shape.space.compare?.(a, b) : undefined;
}

export function sameBound(type: DefinedType, a: AtomicValue, b: AtomicValue): boolean {
  return Object.is(a, b) || orderIn(type, a, b) === 0;
}

const show = (setting: Setting): string =>
  typeof setting === "object" ? excerpt(setting.literal) : String(setting);

/** A bound cannot widen, being a value of the base type. */
function widens(name: SingleFacet, setting: Setting, inherited: Setting): boolean {
  const strength = (mode: Setting): number => WHITE_SPACE_MODES.findIndex((each) => each === mode);
  if (typeof setting === "object" || setting === inherited) return false;
  if (name === "whiteSpace") return strength(setting) < strength(inherited);
  if (name === "explicitTimezone") return inherited !== "optional";
  return name === "length" || (name === "minLength" ? setting < inherited : setting > inherited);
}

function conflictWithBase(base: DefinedType, facets: Facets, name: SingleFacet): string | undefined {
  const { facets: before } = base.definition;
  const [setting, inherited] = [facets[name] as Setting, before[name]];
  const isSame =
    typeof setting === "object" && typeof inherited === "object"
      ? sameBound(base, setting.value, inherited.value)
      : setting === inherited;
  if (isSame) return undefined;
  if (inherited !== undefined && before.fixed.includes(name)) {
    return `${name} is fixed at ${show(inherited)} in ${base.printedLabel}, so it cannot be ${show(setting)}`;
  }
  if (inherited !== undefined && widens(name, setting, inherited)) {
    return `${name} ${show(setting)} would allow more than ${base.printedLabel} does, whose ${name} is ${show(inherited)}`;
  }
  // 4.3.1.4: beside length, these two may only stand as an ancestor without length had them.
  const isBesideLength = (name === "minLength" || name === "maxLength") && facets.length !== undefined;
  return isBesideLength ? `length and ${name} may not both be given; leave one out` : undefined;
}

/** What is wrong with one of the facets `given` in a restriction, if anything. `facets` holds all in force. */
export function findConflict(
  base: DefinedType,
  facets: Facets,
  name: FacetName,
  given: ReadonlyMap<FacetName, unknown>,
): string | undefined {
  const rivals = RIVALS.find(
    (pair) => pair.includes(name as SingleFacet) && pair.every((each) => given.has(each)),
  );
  if (rivals) return `${rivals.join(" and ")} may not both be given; leave one out`;
  for (const [lowName, highName, mayBeEqual] of ORDERED_PAIRS) {
    const [low, high] = [facets[lowName], facets[highName]];
    if ((lowName !== name && highName !== name) || low === undefined || high === undefined) continue;
    const order =
      typeof low === "object"
        ? orderIn(base, low.value, (high as Bound).value)
        : Math.sign(Number(low) - Number(high));
    if (order === 1 || (order === 0 && !mayBeEqual)) {
      return `${lowName} ${show(low)} must be ${mayBeEqual ? "at most" : "less than"} ${highName} ${show(high)}`;
    }
  }
  return conflictWithBase(base, facets, name as SingleFacet);
}
