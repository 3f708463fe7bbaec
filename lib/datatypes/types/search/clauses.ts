// A type as a list of things that it asks of a literal.
import type { PatternTree } from "../../patterns/tree";
import { excerpt, quote } from "../../text/quote";
import { partsOf } from "../definition";
import type { DefinedType } from "../definition";
import { lengthRange } from "../facets/facets";
import type { Bound, Enumeration, Facets, Pattern } from "../facets/facets";
import type { FacetName } from "../facets/names";
import { formOf, spaceOf } from "./forms";

type Demand =
  | { readonly kind: "form"; readonly tree: PatternTree }
  /** The item type takes each item, or a member takes the literal. */
  | { readonly kind: "items" | "members" }
  | { readonly kind: "declared"; readonly what: "prefix" | "notation" | "entity" }
  | { readonly kind: "pattern"; readonly pattern: Pattern }
  | { readonly kind: "length"; readonly min: number; readonly max: number }
  | { readonly kind: "totalDigits" | "fractionDigits"; readonly most: number }
  | { readonly kind: "bound"; readonly bound: Bound }
  | { readonly kind: "assertion"; readonly key: string }
  | { readonly kind: "zone"; readonly isRequired: boolean }
  | { readonly kind: "enumeration"; readonly enumeration: Enumeration };

export type Clause = Demand & {
  readonly type: DefinedType;
  readonly facet?: FacetName;
  /** The facet's value, as a message shows it. */
  readonly shown?: string;
  /** The facets that say just this. */
  readonly alone?: Partial<Facets>;
};

export type ClauseOf<Kind extends Clause["kind"]> = Clause & { readonly kind: Kind };

function* clausesOfShape(type: DefinedType): Generator<Clause> {
  const { shape, dialect, facets } = type.definition;
  if (shape.variety !== "atomic") {
    yield { type, kind: shape.variety === "list" ? "items" : "members" };
    return;
  }
  const tree = formOf(shape.space, dialect);
  if (tree) yield { type, kind: "form", tree };
  if (!type.isContextDependent()) return;
  const { primitive } = shape.space;
  yield { type, kind: "declared", what: primitive === "string" ? "entity" : "prefix" };
  // An enumerated NOTATION does not ask the document for a declaration.
  if (primitive === "NOTATION" && !facets.enumeration) yield { type, kind: "declared", what: "notation" };
}

function* clausesOfLength(type: DefinedType): Generator<Clause> {
  const { min, max, minFacet, maxFacet } = lengthRange(type.definition.facets);
  // Any length holds for a QName or NOTATION (Part 2, 4.3.1.3).
  if (["QName", "NOTATION"].includes(spaceOf(type)?.primitive ?? "")) return;
  const ranges =
    minFacet === "length"
      ? [[min, max]]
      : [
          [min, Infinity],
          [0, max],
        ];
  for (const [from, to] of ranges.filter(([from, to]) => from > 0 || to < Infinity)) {
    const [facet, count] = to < Infinity ? [maxFacet, to] : [minFacet, from];
    yield {
      type,
      kind: "length",
      min: from,
      max: to,
      facet,
      shown: String(count),
      alone: { [facet]: count },
    };
  }
}

function* eachClause(type: DefinedType): Generator<Clause> {
  const { facets } = type.definition;
  yield* clausesOfShape(type);
  for (const pattern of facets.patterns) {
    yield {
      type,
      kind: "pattern",
      pattern,
      facet: "pattern",
      shown: quote(pattern.source),
      alone: { patterns: [pattern] },
    };
  }
  yield* clausesOfLength(type);
  for (const facet of ["totalDigits", "fractionDigits"] as const) {
    const most = facets[facet];
    // An integer's form allows no fraction.
    if (most === undefined || (facet === "fractionDigits" && spaceOf(type)?.present)) continue;
    yield { type, kind: facet, most, facet, shown: String(most), alone: { [facet]: most } };
  }
  for (const side of ["lower", "upper"] as const) {
    const bound = facets[side];
    if (bound) {
      yield {
        type,
        kind: "bound",
        bound,
        facet: bound.name,
        shown: excerpt(bound.literal),
        alone: { [side]: bound },
      };
    }
  }
  for (const assertion of facets.assertions ?? []) {
    const { key, test } = assertion;
    yield {
      type,
      kind: "assertion",
      key,
      facet: "assertion",
      shown: quote(test),
      alone: { assertions: [assertion] },
    };
  }
  const { explicitTimezone = "optional", enumeration } = facets;
  if (explicitTimezone !== "optional") {
    const isRequired = explicitTimezone === "required";
    yield {
      type,
      kind: "zone",
      isRequired,
      facet: "explicitTimezone",
      shown: explicitTimezone,
      alone: { explicitTimezone },
    };
  }
  if (enumeration) {
    yield { type, kind: "enumeration", enumeration, facet: "enumeration", alone: { enumeration } };
  }
}

const known = new WeakMap<DefinedType, readonly Clause[]>();

/** A literal is valid if it meets them all. The later ones mean something only for one that meets the first. */
export function clausesOf(type: DefinedType): readonly Clause[] {
  const clauses = known.get(type) ?? [...eachClause(type)];
  known.set(type, clauses);
  return clauses;
}

/** The type, and the members and items that it is made of. */
export function layersOf(type: DefinedType): DefinedType[] {
  const layers = new Set([type]);
  for (const { definition } of layers) for (const part of partsOf(definition.shape)) layers.add(part);
  return [...layers];
}

export function hasAssertions(type: DefinedType): boolean {
  return layersOf(type).some(({ definition }) => definition.facets.assertions);
}

/** One way for a literal to be valid: by an atomic or list type, and by the facets of the unions around that. */
export interface Alternative {
  readonly leaf: DefinedType;
  readonly clauses: readonly Clause[];
}

/** Each once, with those of a nested union that has no facets in its place. */
export function membersOf(union: DefinedType): DefinedType[] {
  const isPlainUnion = (member: DefinedType): boolean =>
    member.variety === "union" && clausesOf(member).length === 1;
  return [
    ...new Set(union.memberTypes.flatMap((member) => (isPlainUnion(member) ? membersOf(member) : member))),
  ];
}

export function alternativesOf(type: DefinedType): Alternative[] {
  if (type.variety !== "union") return [{ leaf: type, clauses: clausesOf(type) }];
  const own = clausesOf(type).slice(1);
  return membersOf(type)
    .flatMap(alternativesOf)
    .map(({ leaf, clauses }) => ({ leaf, clauses: [...clauses, ...own] }));
}
