import { refuseDefinition } from "../../contracts/errors";
import { excerpt } from "../../text/quote";
import { hasValueFacets } from "../facets/facets";
import { partsOf } from "./index";
import type { DefinedType, Definition, Traits } from "./index";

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
function orderOfUnion(members: readonly DefinedType[]): Traits["ordered"] {
  if (members.every(({ ordered }) => !ordered)) return false;
  const isTotal = ({ ordered }: DefinedType): boolean => ordered === "total";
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
    (facets.explicitTimezone ?? facets.assertions) !== undefined ||
    inherited.some(({ since }) => since === "1.1");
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
    costlyParts: parts.reduce(
      (sum, part) => sum + (part.costlyParts || Number(isUnion)),
      facets.patterns.length + (facets.assertions?.length ?? 0),
    ),
    depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth + 1), 0),
    size: parts.reduce((sum, part) => sum + part.size, space ? 1 : 0),
  };
  const { typeDepth, unionMembers } = dialect.limits;
  if (!builtIn && traits.depth > typeDepth) {
    refuseDefinition("type-too-large", `Unions are nested past the limit of ${typeDepth} (typeDepth)`);
  }
  if (!builtIn && traits.size > unionMembers) {
    refuseDefinition(
      "type-too-large",
      `A union has more members than the limit of ${unionMembers} (unionMembers)`,
    );
  }
  return traits;
}
