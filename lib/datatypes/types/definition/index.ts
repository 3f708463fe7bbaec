import type { IdType } from "../../contracts/datatype";
import { refuseDefinition } from "../../contracts/errors";
import type { Facets } from "../facets/facets";
import type { Dialect } from "../options";
import type { Checker } from "../pipeline/checker";
import type { DerivationMethod, SimpleType } from "../simple-type";
import type { Space } from "../spaces/space";

export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** What a type's values are made of. A restriction has the shape of its base. */
export type Shape<Part = DefinedType> =
  | { readonly variety: "atomic"; readonly space: Space }
  | { readonly variety: "list"; readonly item: Part }
  | { readonly variety: "union"; readonly members: readonly Part[] };

/** One link of a derivation chain. */
export interface Definition<Part = DefinedType> {
  readonly dialect: Dialect;
  readonly shape: Shape<Part>;
  readonly facets: Facets;
  readonly base: Part | null;
  readonly method: DerivationMethod;
  readonly name?: string;
  readonly namespaceUri?: string;
  readonly final?: readonly DerivationMethod[];
  readonly idType?: IdType;
  readonly since?: "1.0" | "1.1";
  /** The special types are those above the primitives. They take no facets. */
  readonly builtIn?: "special" | "primitive" | "derived";
  /** The pattern that the spec gives a built-in type, which its space holds already. */
  readonly impliedPattern?: string;
}

/** What follows from a definition. It is worked out once, from the traits of the base and the parts. */
export interface Traits {
  /** The name, or that of the nearest named base, or a description of a list or union. */
  readonly label: string;
  /** Null for a built-in type. */
  readonly builtInAncestor: DefinedType | null;
  readonly ordered: false | "partial" | "total";
  readonly isNumeric: boolean;
  readonly isAlwaysValid: boolean;
  readonly since: "1.0" | "1.1";
  readonly needsContext: boolean;
  readonly ignoresOuterSpace: boolean;
  readonly hasList: boolean;
  /** How many patterns, assertions and members of unions may each look at every character. */
  readonly costlyParts: number;
  /** How deep lists and unions nest, and how many atomic types they hold in all. */
  readonly depth: number;
  readonly size: number;
}

/** A type as the helpers see it: its definition, and what has been worked out from that. */
export interface DefinedType extends SimpleType {
  readonly definition: Definition;
  readonly traits: Traits;
  readonly checker: Checker;
  /** What messages call the type. */
  readonly printedLabel: string;
  readonly baseType: DefinedType | null;
  readonly builtInAncestor: DefinedType;
  readonly itemType: DefinedType | null;
  readonly memberTypes: readonly DefinedType[];
}

/** By shape, since a plugin may bring its own copy of the package. */
export function isSimpleType(type: unknown): type is DefinedType {
  return ["definition", "restrictBy"].every((member) => member in Object(type));
}

export function expectSimpleType(type: unknown): DefinedType {
  if (isSimpleType(type)) return type;
  refuseDefinition("bad-argument", "Expected a simple type, such as one from xsdTypes() or createDatatype()");
}

/** For each type of another copy that has been met, the same type in this one. */
export const adopted = new WeakMap<DefinedType, DefinedType>();

export function partsOf<Part>(shape: Shape<Part>): readonly Part[] {
  if (shape.variety === "atomic") return [];
  return shape.variety === "list" ? [shape.item] : shape.members;
}
