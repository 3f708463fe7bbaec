// A union names no facet when it refuses, so the blame goes to the member that has taken the old type's place.
import type { ValidationContext } from "../../contracts/context";
import type { DefinedType } from "../definition";
import { isFacetName } from "../facets/names";
import type { FacetName } from "../facets/names";
import { membersOf } from "../search/clauses";
import { spaceOf } from "../search/forms";
import { ruleAgainst } from "../search/judging";
import { leavesOf } from "../typed-values/equality";

/** 0 for types of different primitives. */
function likeness(a: DefinedType, b: DefinedType): number {
  if (spaceOf(a)?.primitive !== spaceOf(b)?.primitive) return 0;
  const [was, is] = [a, b].map(({ definition }) => definition.facets.enumeration === undefined);
  return 1 + 2 * Number(a.whiteSpace === b.whiteSpace) + Number(was === is);
}

/** The member that is most like `old`, of those for which a lost literal is well-formed. */
export function heirOf(
  old: DefinedType,
  union: DefinedType,
  literal: string,
  context: ValidationContext,
): DefinedType | undefined {
  let [heir, best]: [DefinedType | undefined, number] = [undefined, 0];
  for (const member of membersOf(union)) {
    for (const leaf of leavesOf(member)) {
      if (likeness(old, leaf) <= best || ruleAgainst(leaf, literal, context)?.code === "lexical") continue;
      [heir, best] = [member, likeness(old, leaf)];
    }
  }
  return heir;
}

/** The facet that refuses a value which `old` enumerates. If none does, it is the enumeration that is gone. */
export function facetAgainst(
  old: DefinedType,
  type: DefinedType,
  literal: string,
  context: ValidationContext,
): FacetName {
  const facet = ruleAgainst(type, literal, context)?.facet ?? "";
  if (isFacetName(facet)) return facet;
  const heir = heirOf(old, type, literal, context);
  return heir ? facetAgainst(old, heir, literal, context) : "enumeration";
}
