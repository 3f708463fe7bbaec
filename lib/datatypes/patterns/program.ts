import type { CharSet } from "./char-set";
import type { Counts } from "./counts";
import type { PatternTree } from "./tree";

/** A step of a nondeterministic automaton with counters. `next`, `body` and `targets` are places in `steps`. */
export type Step =
  | { readonly kind: "accept" }
  | { readonly kind: "read"; readonly set: number; readonly next: number }
  | { readonly kind: "fork"; readonly targets: number[] }
  | { readonly kind: "count"; readonly counts: Counts; readonly next: number }
  | { readonly kind: "loop"; body: number; readonly next: number };

/** A pattern as a graph whose size follows the pattern's text, whatever its counts. */
export interface Program {
  readonly steps: readonly Step[];
  readonly sets: readonly CharSet[];
  readonly start: number;
  /** The work of asking every set about a character. */
  readonly sortingCost: number;
}

export const ACCEPT = 0;

function matchesEmpty(tree: PatternTree): boolean {
  if (tree.kind === "set") return false;
  if (tree.kind === "repeat") return tree.min === 0 || matchesEmpty(tree.body);
  return tree.kind === "choice" ? tree.parts.some(matchesEmpty) : tree.parts.every(matchesEmpty);
}

export function compile(root: PatternTree): Program {
  const steps: Step[] = [{ kind: "accept" }];
  const setNumbers = new Map<CharSet, number>();
  let sortingCost = 0;
  const add = (step: Step): number => steps.push(step) - 1;

  function emit(tree: PatternTree, next: number): number {
    switch (tree.kind) {
      case "set": {
        if (!setNumbers.has(tree.set)) sortingCost += 5 + tree.source.length;
        const set = setNumbers.get(tree.set) ?? setNumbers.size;
        setNumbers.set(tree.set, set);
        return add({ kind: "read", set, next });
      }
      case "sequence":
        return tree.parts.reduceRight((rest, part) => emit(part, rest), next);
      case "choice":
        return add({ kind: "fork", targets: tree.parts.map((part) => emit(part, next)) });
      case "repeat":
        // Empty rounds can make up any minimum, so such a body needs none.
        return emitRepeat(tree.body, matchesEmpty(tree.body) ? 0 : tree.min, tree.max, next);
    }
  }

  function emitRepeat(body: PatternTree, min: number, max: number, next: number): number {
    if (max === 1) {
      return min === 1 ? emit(body, next) : add({ kind: "fork", targets: [emit(body, next), next] });
    }
    if (max === Infinity && min <= 1) {
      const targets = [next];
      const fork = add({ kind: "fork", targets });
      targets.push(emit(body, fork));
      return min === 0 ? fork : targets[1];
    }
    const loop: Step = { kind: "loop", body: next, next };
    const place = add(loop);
    loop.body = emit(body, place);
    return add({ kind: "count", counts: [min, max], next: place });
  }

  const start = emit(root, ACCEPT);
  return { steps, sets: [...setNumbers.keys()], start, sortingCost };
}
