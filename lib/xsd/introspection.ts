import { DatatypeDefinitionError } from "../contracts/errors";
import { excerpt } from "../text/quote";
import type { XsdValue } from "../values/value";
import { partsOf } from "./definition";
import type { Definition } from "./definition";
import { hasValueFacets } from "./facets/facets";
import type { Facets } from "./facets/facets";
import { isFacetName, LENGTH_FACETS, UNION_FACETS } from "./facets/names";
import type { FacetName } from "./facets/names";
import type { Facet } from "./simple-type";
import type { XsdType } from "./xsd-type";

/** What follows from a definition. It is worked out once, from the traits of the base and the parts. */
export interface Traits {
  /** The name, or that of the nearest named base, or a description of a list or union. */
  readonly label: string;
  /** Null for a built-in type. */
  readonly builtInAncestor: XsdType | null;
  readonly ordered: false | "partial" | "total";
  readonly isNumeric: boolean;
  readonly isAlwaysValid: boolean;
  readonly since: "1.0" | "1.1";
  readonly needsContext: boolean;
  readonly ignoresOuterSpace: boolean;
  readonly hasList: boolean;
  /** How deep lists and unions nest, and how many atomic types they hold in all. */
  readonly depth: number;
  readonly size: number;
}

const NUMERIC_PRIMITIVES = ["decimal", "float", "double"];

function labelOf({ name, method, base, shape }: Definition): string {
  if (name !== undefined) return name;
  if (method === "restriction" && base) return base.traits.label;
  return excerpt(
    `${method} of ${partsOf(shape)
      .map(({ traits }) => traits.label)
      .join(", ")}`,
    100,
  );
}

/** Part 2, 4.2.2.1. */
function orderOfUnion(members: readonly XsdType[]): Traits["ordered"] {
  if (members.every(({ ordered }) => !ordered)) return false;
  const isTotal = ({ ordered }: XsdType): boolean => ordered === "total";
  // Decimal is the only primitive with a total order.
  return members.every(isTotal) ? "total" : "partial";
}

export function traitsOf(definition: Definition): Traits {
  const { shape, facets, base, builtIn, dialect } = definition;
  const parts = partsOf(shape).map(({ traits }) => traits);
  const space = shape.variety === "atomic" ? shape.space : undefined;
  const isUnion = shape.variety === "union";
  const inherited = base && !builtIn && definition.method === "restriction" ? [base.traits] : parts;
  const needsNewVersion =
    facets.explicitTimezone !== undefined || inherited.some(({ since }) => since === "1.1");
  const takesAnyText = space
    ? space.family === "text" && !space.lexical
    : parts.some((part) => part.isAlwaysValid);
  const traits: Traits = {
    label: labelOf(definition),
    builtInAncestor: builtIn ? null : (base?.builtInAncestor ?? null),
    ordered: isUnion ? orderOfUnion(shape.members) : (space?.ordered ?? false),
    isNumeric: space
      ? NUMERIC_PRIMITIVES.includes(space.primitive)
      : isUnion && parts.every((part) => part.isNumeric),
    isAlwaysValid: takesAnyText && facets.patterns.length === 0 && !hasValueFacets(facets),
    since: definition.since ?? (needsNewVersion ? "1.1" : "1.0"),
    needsContext:
      (space?.family === "scanned" && space.needsContext === true) || parts.some((part) => part.needsContext),
    ignoresOuterSpace: isUnion
      ? parts.every((part) => part.ignoresOuterSpace)
      : facets.whiteSpace === "collapse",
    hasList: shape.variety === "list" || parts.some((part) => part.hasList),
    depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth + 1), 0),
    size: parts.reduce((sum, part) => sum + part.size, space ? 1 : 0),
  };
  const { typeDepth, unionMembers } = dialect.limits;
  if (!builtIn && traits.depth > typeDepth) {
    throw new DatatypeDefinitionError(`Unions are nested past the limit of ${typeDepth} (typeDepth)`);
  }
  if (!builtIn && traits.size > unionMembers) {
    throw new DatatypeDefinitionError(
      `A union has more members than the limit of ${unionMembers} (unionMembers)`,
    );
  }
  return traits;
}

export function applicableFacets({ shape, builtIn }: Definition): readonly FacetName[] {
  if (builtIn === "special") return [];
  return shape.variety === "atomic"
    ? shape.space.facets
    : shape.variety === "list"
      ? LENGTH_FACETS
      : UNION_FACETS;
}

function chainOf(type: XsdType): XsdType[] {
  const chain: XsdType[] = [];
  for (let link: XsdType | null = type; link; link = link.baseType) chain.push(link);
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

/** Part 1, 3.14.6, with 1.1's correction: a union that has facets does not take in its members. */
export function isDerivedFrom(type: XsdType, base: XsdType): boolean {
  if (chainOf(type).includes(base)) return true;
  const { patterns, enumeration } = base.definition.facets;
  return (
    patterns.length === 0 && !enumeration && base.memberTypes.some((member) => isDerivedFrom(type, member))
  );
}

export function commonAtomicType(type: XsdType): XsdType | null {
  if (type.variety === "atomic") return type.baseType ? type : null;
  const chains = partsOf(type.definition.shape).map((part) => {
    const atomic = commonAtomicType(part);
    return atomic ? chainOf(atomic) : [];
  });
  return (
    chains[0].find((candidate) => candidate.baseType && chains.every((chain) => chain.includes(candidate))) ??
    null
  );
}
