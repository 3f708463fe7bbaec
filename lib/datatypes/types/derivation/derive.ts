import { refuseDefinition } from "../../contracts/errors";
import { BuiltIns } from "../built-ins";
import { checkDerivation, readDerivationOptions } from "./rules";
import type { DerivationOptions, SimpleType } from "../simple-type";
import { XsdType } from "../xsd-type";
import { ownType } from "./adopt";

/** A type whose literals are items of `itemType`, parted by whitespace. */
export function listOf<Item>(itemType: SimpleType<Item>, options?: DerivationOptions): SimpleType<Item[]>;
export function listOf(itemType: SimpleType<unknown>, options: DerivationOptions = {}): SimpleType<unknown> {
  const item = ownType(itemType);
  const { dialect } = item.definition;
  checkDerivation(item, "list");
  return new XsdType({
    ...BuiltIns.of(dialect).list(item),
    ...readDerivationOptions(options, dialect, "list"),
  });
}

/** A type that takes the literals of all its members. The first member that accepts one gives its value. */
export function unionOf<const Members extends readonly SimpleType<unknown>[]>(
  memberTypes: Members,
  options?: DerivationOptions,
): SimpleType<ReturnType<Members[number]["evaluate"]>>;
export function unionOf(
  memberTypes: readonly SimpleType<unknown>[],
  options: DerivationOptions = {},
): SimpleType<unknown> {
  if (!Array.isArray(memberTypes) || memberTypes.length === 0) {
    refuseDefinition("bad-argument", "A union needs a list of at least one member type");
  }
  const members = memberTypes.map(ownType);
  const { dialect } = (members.find(({ definition }) => definition.dialect.xpath) ?? members[0]).definition;
  for (const member of members) {
    checkDerivation(member, "union");
    if (member.definition.dialect.version !== dialect.version) {
      refuseDefinition(
        "illegal-derivation",
        "The members of a union must all be of XSD 1.0 or all of XSD 1.1",
      );
    }
  }
  return new XsdType({
    ...BuiltIns.of(dialect).union(members),
    ...readDerivationOptions(options, dialect, "union"),
  });
}
