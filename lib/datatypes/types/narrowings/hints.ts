import { countsOutside, stretchedTexts } from "../../patterns/languages/shapes";
import type { Allowance } from "../../patterns/languages/work";
import type { PatternTree } from "../../patterns/tree";
import type { DefinedType } from "../definition";
import { validLiterals } from "../samples/literals";
import { edgesOf, nearBounds, withSpellings } from "../search/edges";
import { leavesOf } from "../typed-values/equality";

const SAMPLED = 30;

const treesOf = (type: DefinedType): PatternTree[] =>
  type.definition.facets.patterns.map((pattern) => pattern.automaton().tree);

/** Literals that an atomic or list type is likely to lose to another, for where the automata cannot tell. */
export function hintsFor(before: DefinedType, after: DefinedType, allowance: Allowance): string[] {
  const leaves = leavesOf(after);
  const bounds = [before, ...leaves].flatMap(nearBounds);
  const hints = [
    ...edgesOf(before),
    ...edgesOf(after),
    ...bounds.flatMap((nearest) => [...withSpellings(before, nearest)]),
  ];
  const counts = leaves.flatMap(treesOf).flatMap(countsOutside);
  allowance.attempt(() => {
    for (const tree of treesOf(before)) for (const text of stretchedTexts(tree, counts)) hints.push(text);
  });
  return hints.concat(validLiterals(before, SAMPLED, 0, allowance));
}
