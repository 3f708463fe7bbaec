import type { CheckedAssertion } from "../pipeline/asserting-checker";
import type { Checker } from "../pipeline/checker";
import { ListChecker } from "../pipeline/list-checker";
import { ScannedChecker } from "../pipeline/scanned-checker";
import { TextChecker } from "../pipeline/text-checker";
import { UnionChecker } from "../pipeline/union-checker";
import type { Definition, Traits } from "./index";

function checkerOfShape({ shape, facets, dialect }: Definition): Checker {
  if (shape.variety === "list") return new ListChecker(shape.item.checker, shape.item, facets);
  if (shape.variety === "union") return new UnionChecker(shape.members, facets);
  const { space } = shape;
  return space.family === "text"
    ? new TextChecker(space, facets)
    : new ScannedChecker(space, facets, dialect.limits.literalLength);
}

export function createChecker(definition: Definition, { ignoresOuterSpace }: Traits): Checker {
  const { facets, dialect } = definition;
  const checker = checkerOfShape(definition);
  const assertion = facets.assertions?.at(-1) as CheckedAssertion | undefined;
  return assertion
    ? new assertion.Checker(checker, facets, dialect.limits.literalLength, ignoresOuterSpace)
    : checker;
}
