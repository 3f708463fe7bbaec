import type { XsdValue } from "../../values/value";
import { adopted, partsOf } from "./index";
import type { DefinedType, Definition, Shape } from "./index";
import type { Facets } from "../facets/facets";
import { isFacetName, LENGTH_FACETS, UNION_FACETS } from "../facets/names";
import type { FacetName } from "../facets/names";
import { dialectKey, resolveDialect } from "../options";
import type { Facet } from "../simple-type";

function facetsOfShape(shape: Shape): readonly FacetName[] {
  if (shape.variety === "atomic") return shape.space.facets;
  return shape.variety === "list" ? LENGTH_FACETS : UNION_FACETS;
}

export function applicableFacets({ shape, builtIn, dialect }: Definition): readonly FacetName[] {
  if (builtIn === "special") return [];
  const facets = facetsOfShape(shape);
  return dialect.xpath && dialect.version === "1.1" ? [...facets, "assertion"] : facets;
}

function chainOf(type: DefinedType): DefinedType[] {
  const chain: DefinedType[] = [];
  for (let link: DefinedType | null = type; link; link = link.baseType) chain.push(link);
  return chain;
}

/** So that a caller cannot change the type through its facet. */
function copyOf<Value extends XsdValue>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return value instanceof Uint8Array ? (value.slice() as Value) : Object.freeze(value);
}

function facetValue(definition: Definition, name: FacetName): Facet["value"] | undefined {
  const { facets, shape, base } = definition;
  if (name === "enumeration") return facets.enumeration?.values.map(copyOf);
  if (name === "assertion") return facets.assertions?.map(({ test }) => test);
  if (name === "pattern") {
    const ancestors = base ? chainOf(base.builtInAncestor).map((type) => type.definition) : [];
    const implied = [definition, ...ancestors]
      .flatMap(({ impliedPattern }) => impliedPattern ?? [])
      .reverse();
    const sources = [...implied, ...facets.patterns.map(({ source }) => source)];
    return sources.length > 0 ? sources : undefined;
  }
  const value: Facets[typeof name] = facets[name];
  if (typeof value !== "object") return value;
  return (shape.variety === "atomic" ? shape.space.present?.(value.value) : undefined) ?? copyOf(value.value);
}

export function describeFacet(definition: Definition, name: string): Facet | null {
  if (!isFacetName(name) || !applicableFacets(definition).includes(name)) return null;
  const value = facetValue(definition, name);
  return value === undefined ? null : { value, fixed: definition.facets.fixed.includes(name) };
}

/** A built-in type is the same with and without the XPath engine, and in every copy of the package. */
function isSameType(own: DefinedType, other: DefinedType): boolean {
  if (own.definition === other.definition || own === adopted.get(other)) return true;
  const areBuiltIn = own.isBuiltIn && other.isBuiltIn && own.name === other.name;
  return (
    areBuiltIn && dialectKey(own.definition.dialect) === dialectKey(resolveDialect(other.definition.dialect))
  );
}

/** Part 1, 3.14.6, with 1.1's correction: a union that has facets does not take in its members. */
export function isDerivedFrom(type: DefinedType, base: DefinedType): boolean {
  if (chainOf(type).some((link) => isSameType(link, base))) return true;
  const { patterns, enumeration, assertions } = base.definition.facets;
  return (
    patterns.length === 0 &&
    !enumeration &&
    !assertions &&
    base.memberTypes.some((member) => isDerivedFrom(type, member))
  );
}

export function commonAtomicType(type: DefinedType): DefinedType | null {
  if (type.variety === "atomic") return type.baseType ? type : null;
  const chains = partsOf(type.definition.shape).map((part) => {
    const atomic = commonAtomicType(part);
    return atomic ? chainOf(atomic) : [];
  });
  return (
    chains[0].find(
      (candidate) =>
        candidate.baseType && chains.every((chain) => chain.some((link) => isSameType(link, candidate))),
    ) ?? null
  );
}
