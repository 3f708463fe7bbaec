import type { IdType } from "../contracts/datatype";
import type { Facets } from "./facets/facets";
import type { Dialect } from "./options";
import type { Checker } from "./pipeline/checker";
import { ListChecker } from "./pipeline/list-checker";
import { ScannedChecker } from "./pipeline/scanned-checker";
import { TextChecker } from "./pipeline/text-checker";
import { UnionChecker } from "./pipeline/union-checker";
import type { DerivationMethod } from "./simple-type";
import type { Space } from "./spaces/space";
import type { XsdType } from "./xsd-type";

export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** What a type's values are made of. A restriction has the shape of its base. */
export type Shape =
  | { readonly variety: "atomic"; readonly space: Space }
  | { readonly variety: "list"; readonly item: XsdType }
  | { readonly variety: "union"; readonly members: readonly XsdType[] };

/** One link of a derivation chain. */
export interface Definition {
  readonly dialect: Dialect;
  readonly shape: Shape;
  readonly facets: Facets;
  readonly base: XsdType | null;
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

export function partsOf(shape: Shape): readonly XsdType[] {
  return shape.variety === "atomic" ? [] : shape.variety === "list" ? [shape.item] : shape.members;
}

export function createChecker({
  shape,
  facets,
  dialect,
}: Pick<Definition, "shape" | "facets" | "dialect">): Checker {
  if (shape.variety === "list") return new ListChecker(shape.item.checker, shape.item.printedLabel, facets);
  if (shape.variety === "union") {
    const members = shape.members.map(({ checker, printedLabel, whiteSpace }) => ({
      checker,
      label: printedLabel,
      whiteSpace,
    }));
    return new UnionChecker(members, facets);
  }
  const { space } = shape;
  return space.family === "text"
    ? new TextChecker(space, facets)
    : new ScannedChecker(space, facets, dialect.limits.literalLength);
}
