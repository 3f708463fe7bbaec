// Which values of one field are lost.
import {
  findNarrowings,
  type Narrowing,
  quote,
  samplesOf,
  unionOf,
  withDetails,
  type XsdType,
} from "../../datatypes/internal";
import { withFixedValue } from "../fields/field";
import { orThrow, type Target } from "../fields/model";
import { unsealed } from "../reader/type-builder";

const loss = (reason: string, message: string, example?: string): Narrowing =>
  withDetails({ message, ...(example !== undefined && { example }) }, { reason });

const builtIn = ({ declaration }: Target, name: string): XsdType => declaration.document.builtIns.get(name);

/** The text that an element or attribute may hold, if any. Mixed content is no field, but it takes every text. */
function textOf(target: Target): XsdType | undefined {
  const type = orThrow(target.text) ?? (target.content?.isMixed ? builtIn(target, "string") : undefined);
  return type && withFixedValue(type, target);
}

/** An empty element takes its default or fixed value (Part 1, 3.3.4). */
const fillsEmpty = (target: Target): boolean =>
  !target.member.isAttribute && (target.default ?? target.fixed) !== undefined;

/** A shortest literal of the type that is more than blank space. */
function fillingOf(type: XsdType, within: Target): Narrowing | undefined {
  const found = findNarrowings(type, builtIn(within, "token").restrict({ length: 0 }));
  return found.find(({ example }) => example !== undefined) ?? found.at(0);
}

/** Why a field that is gone has lost its values, with one of them. */
export function removalOf(before: Target, message: string): Narrowing {
  const type = textOf(before) as XsdType;
  return loss("removed", message, fillingOf(type, before)?.example ?? samplesOf(type, { count: 1 }).at(0));
}

/** The fixed value is held as a facet, which the schema does not have. */
function blameFixed(found: Narrowing[], { text, fixed }: Target): Narrowing[] {
  const type = orThrow(text);
  if (fixed === undefined) return found;
  const byFixed = found.filter(({ example }) => example !== undefined && type?.isValid(example) !== false);
  const message = `its value is now fixed to ${quote(fixed)}`;
  return [
    ...found.filter((each) => !byFixed.includes(each)),
    ...byFixed.map(({ example }) => loss("fixed", message, example)),
  ];
}

function lostTexts(was: XsdType, before: Target, after: Target): Narrowing[] {
  const is = textOf(after);
  if (!is) {
    const filling = fillingOf(was, before);
    return filling ? [loss("no-text", "it holds no text any more", filling.example)] : [];
  }
  const found = blameFixed(findNarrowings(was, is), after);
  const others = found.filter(({ example }) => example !== "");
  if (fillsEmpty(after)) {
    if (others.length > 0 || found.length === 0) return others;
    return findNarrowings(was, unionOf([unsealed(is), builtIn(after, "string").restrict({ length: 0 })]));
  }
  const losesEmpty = fillsEmpty(before) && others.length === found.length && !is.isValid("");
  return losesEmpty ? [...found, loss("no-default", "an empty element has no default any more", "")] : found;
}

/** Throws the fault of a type that cannot be built. */
export function lostValues(before: Target, after: Target): Narrowing[] {
  const was = textOf(before);
  if (!was) return [];
  const losesNil = before.isNillable && !after.isNillable && before.fixed === undefined;
  return [
    ...lostTexts(was, before, after),
    ...(losesNil ? [loss("not-nillable", "it is no longer nillable")] : []),
  ];
}
