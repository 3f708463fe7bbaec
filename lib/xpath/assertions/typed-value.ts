// What $value is (XSD 1.1 Part 2, 4.3.13.3). The type may be of another copy of the package, so the values are
// read from the literal, by this copy.
import {
  type DefinedType,
  normalizeSpace,
  type QName,
  splitOnSpace,
  type ValidationContext,
} from "../../datatypes/internal";
import type { Budget } from "../budget";
import { limitError } from "../errors";
import { cast } from "../values/cast";
import { PARSING_COST } from "../values/compare";
import { Exact } from "../values/exact";
import { type Atomic, Lexical, QNameValue, UNTYPED } from "../values/items";
import { isSubtype } from "../values/types";

type Context = ValidationContext | undefined;

/** The steps for an item, which stand for its memory too. */
const ITEM_COST = 12;

function acceptingMember(
  { memberTypes }: DefinedType,
  literal: string,
  context: Context,
  budget: Budget,
): DefinedType {
  // The literal is valid, so the last member need not be asked.
  const accepts = ({ checker, printedLabel }: DefinedType, i: number): boolean => {
    budget.spend(2 + (literal.length >> 4));
    const fault = i < memberTypes.length - 1 ? checker.check(literal, 0, literal.length, context) : null;
    if (fault?.rule.code !== "limit") return fault === null;
    throw limitError("member-type", `A limit leaves open whether the value is one of ${printedLabel}`);
  };
  return memberTypes.find(accepts) as DefinedType;
}

function atomicValue(type: DefinedType, literal: string, context: Context, budget: Budget): Atomic {
  const name = type.builtInAncestor.name as string;
  const primitive = type.primitiveType?.name ?? UNTYPED;
  budget.spend(ITEM_COST + (literal.length >> 4));
  if (name === "string") return literal;
  if (primitive === "string" || primitive === "anyURI") return new Lexical(name, literal);
  if (primitive === "decimal") return Exact.parse(literal, name);
  budget.spend(PARSING_COST + literal.length);
  if (primitive !== "QName" && primitive !== "NOTATION") return cast(literal, name);
  const { namespaceUri, localName } = type.checker.evaluate(literal, context) as QName;
  return new QNameValue(namespaceUri, literal.slice(0, -localName.length - 1), localName, primitive);
}

/** The literal is normalized, and valid but for the assertions. */
export function typedValue(type: DefinedType, literal: string, context: Context, budget: Budget): Atomic[] {
  const { itemType } = type;
  if (itemType) return splitOnSpace(literal).flatMap((item) => typedValue(itemType, item, context, budget));
  if (type.variety === "atomic") return [atomicValue(type, literal, context, budget)];
  const member = acceptingMember(type, literal, context, budget);
  return typedValue(member, normalizeSpace(literal, member.whiteSpace), context, budget);
}

/** What a test can tell of the type. Unless it asks for types by name, an int is to it what a long is. */
export function typingOf(type: DefinedType, asksForTypes: boolean): string {
  if (type.itemType) return typingOf(type.itemType, asksForTypes);
  if (type.variety === "union") {
    return type.memberTypes.map((member) => typingOf(member, asksForTypes)).join();
  }
  const name = type.builtInAncestor.name as string;
  if (asksForTypes || isSubtype(name, "duration")) return name;
  return isSubtype(name, "integer") ? "integer" : (type.primitiveType?.name ?? name);
}
