// A simple type is asked only what its public members tell, so it may come from another copy of the package.
import type { Datatype } from "./datatype";
import { numberToLiteral } from "./params";

/** What a description or a completion can say of a type. */
export interface TypeFacts {
  /** Its own name, or that of the nearest named base; none for an anonymous list or union. */
  readonly name: string | undefined;
  readonly builtIn: string;
  /** Those in force beyond the built-in type's own, but for enumeration and whiteSpace. */
  readonly facets: readonly (readonly [name: string, literal: string])[];
  /** The enumeration, or true and false; for a union without one, those of its members. */
  readonly values: readonly string[];
  /** Whether the type has no other values. */
  readonly isClosed: boolean;
  readonly item: TypeFacts | undefined;
  readonly members: readonly TypeFacts[];
}

interface Introspected extends Datatype {
  readonly name: string | null;
  readonly baseType: Introspected | null;
  readonly builtInAncestor: Introspected;
  readonly itemType: Introspected | null;
  readonly memberTypes: readonly Introspected[];
  readonly applicableFacets: readonly string[];
  getFacet(name: string): { value: unknown } | null;
  format(value: unknown): string;
}

const spell = (value: unknown): string =>
  typeof value === "number" ? numberToLiteral(value) : String(value);

function literalsOf(type: Introspected, facet: string): string[] {
  return [type.getFacet(facet)?.value ?? []].flat().map(spell);
}

/** A value that another facet refuses is left out, and so is a QName that needs a prefix. */
function enumerated(type: Introspected, values: readonly unknown[]): string[] {
  return values.flatMap((value) => {
    if (typeof value !== "object" && type.isValid(spell(value))) return spell(value);
    try {
      return type.format(value);
    } catch {
      return [];
    }
  });
}

function gather(type: Introspected): TypeFacts {
  const { builtInAncestor, itemType } = type;
  let named = type;
  while (named.name === null && named.baseType?.baseType) named = named.baseType;
  const facets = type.applicableFacets
    .filter((facet) => facet !== "enumeration" && facet !== "whiteSpace")
    .flatMap((facet) => {
      const implied = literalsOf(builtInAncestor, facet);
      return literalsOf(type, facet).flatMap((each) =>
        implied.includes(each) ? [] : [[facet, each] as const],
      );
    });
  const builtIn = builtInAncestor.name ?? "";
  const members = type.memberTypes.map(gather);
  const own =
    builtIn === "boolean" ? [true, false] : (type.getFacet("enumeration")?.value as unknown[] | undefined);
  const values = enumerated(type, own ?? []).concat(own ? [] : members.flatMap((member) => member.values));
  const isClosed = own
    ? !type.isContextDependent()
    : members.length > 0 && members.every((each) => each.isClosed);
  const item = itemType ? gather(itemType) : undefined;
  return {
    name: named.name ?? undefined,
    builtIn,
    facets,
    values: [...new Set(values)],
    isClosed,
    item,
    members,
  };
}

const known = new WeakMap<Datatype, TypeFacts>();

/** Undefined for a type that is not an XSD simple type. */
export function factsOf(datatype: Datatype): TypeFacts | undefined {
  if (!("getFacet" in datatype && "builtInAncestor" in datatype)) return undefined;
  const facts = known.get(datatype) ?? gather(datatype as Introspected);
  known.set(datatype, facts);
  return facts;
}
