// What the trees of patterns show without an automaton, however many states that would have.
import type { PatternTree } from "../tree";
import { partition } from "./partition";
import { has, rangesOf } from "./ranges";
import type { Ranges } from "./ranges";
import { charge } from "./work";

type Repeat = PatternTree & { kind: "repeat" };

const partsOf = (tree: PatternTree): readonly PatternTree[] => {
  if (tree.kind === "set") return [];
  return tree.kind === "repeat" ? [tree.body] : tree.parts;
};

export function setsIn(tree: PatternTree): Ranges[] {
  return tree.kind === "set" ? [rangesOf(tree)] : partsOf(tree).flatMap(setsIn);
}

/** The least and the greatest length of what a tree matches. */
export function widthsOf(tree: PatternTree): [number, number] {
  if (tree.kind === "set") return [1, 1];
  const widths = partsOf(tree).map(widthsOf);
  if (tree.kind === "repeat") {
    return [tree.min * widths[0][0], tree.max && widths[0][1] && tree.max * widths[0][1]];
  }
  if (tree.kind === "choice") return widths.reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)]);
  return widths.reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
}

function isSubset(small: Ranges, large: Ranges): boolean {
  charge(5 * (small.length + large.length));
  return [...small, ...large].every((edge) => !has(small, edge) || has(large, edge));
}

function bare(tree: PatternTree): PatternTree {
  return "parts" in tree && tree.parts.length === 1 ? bare(tree.parts[0]) : tree;
}

/** The most parts of one sequence that are laid against one part of another. */
const LONGEST_RUN = 8;

/** Whether `small` can be cut into runs, one for each part of `large`. */
function alignsWith(large: readonly PatternTree[], small: readonly PatternTree[]): boolean {
  let cuts = new Set([0]);
  for (const part of large) {
    const next = new Set<number>();
    for (const start of cuts) {
      for (let end = start; end <= Math.min(start + LONGEST_RUN, small.length); end++) {
        if (!next.has(end) && surelyCovers(part, { kind: "sequence", parts: small.slice(start, end) })) {
          next.add(end);
        }
      }
    }
    cuts = next;
  }
  return cuts.has(small.length);
}

function repeatCovers({ body, min, max }: Repeat, small: PatternTree): boolean {
  const round = bare(body);
  const [least, most] = widthsOf(small);
  if (round.kind === "set") {
    return least >= min && most <= max && setsIn(small).every((set) => isSubset(set, rangesOf(round)));
  }
  if (most === 0 && min === 0) return true;
  if (small.kind === "repeat" && small.min >= min && small.max <= max && surelyCovers(round, small.body)) {
    return true;
  }
  return min <= 1 && max >= 1 && surelyCovers(round, small);
}

/** True only if `large` matches all that `small` does, as when a pattern gains a character, a count or a branch. */
export function surelyCovers(largeTree: PatternTree, smallTree: PatternTree): boolean {
  const [large, small] = [bare(largeTree), bare(smallTree)];
  charge(50);
  if (small.kind === "choice") return small.parts.every((part) => surelyCovers(large, part));
  switch (large.kind) {
    case "set":
      return small.kind === "set" && isSubset(rangesOf(small), rangesOf(large));
    case "choice":
      return large.parts.some((part) => surelyCovers(part, small));
    case "repeat":
      return repeatCovers(large, small);
    case "sequence":
      return alignsWith(large.parts, small.kind === "sequence" ? small.parts : [small]);
  }
}

function repeatsIn(tree: PatternTree): Repeat[] {
  return [...(tree.kind === "repeat" ? [tree] : []), ...partsOf(tree).flatMap(repeatsIn)];
}

/** The counts just outside those that a pattern allows. */
export function countsOutside(tree: PatternTree): number[] {
  return repeatsIn(tree).flatMap(({ min, max }) => [min - 1, max + 1]);
}

/** For each character of a text, which will have to be checked. */
const CHECKING_COST = 20;
const MOST_ROUNDS = 1_000_000;

/** A text with the rounds that `roundsOf` gives, by the branch that holds `through` or else the shortest. */
function spell(tree: PatternTree, roundsOf: (repeat: Repeat) => number, through?: Repeat): string {
  charge(50);
  const holdsIt = (part: PatternTree): boolean => through !== undefined && repeatsIn(part).includes(through);
  if (tree.kind === "set") {
    return partition([rangesOf(tree)]).find(({ ranges }) => tree.set(ranges[0]))?.character ?? "";
  }
  if (tree.kind === "repeat") {
    const count = Math.max(roundsOf(tree), Number(holdsIt(tree.body)));
    const round = count > 0 ? spell(tree.body, roundsOf, through) : "";
    charge(CHECKING_COST * count * round.length);
    return round.repeat(count);
  }
  if (tree.kind === "sequence") return tree.parts.map((part) => spell(part, roundsOf, through)).join("");
  const shortest = tree.parts.reduce((a, b) => (widthsOf(b)[0] < widthsOf(a)[0] ? b : a));
  return spell(tree.parts.find(holdsIt) ?? shortest, roundsOf, through);
}

/**
 * Texts with the fewest rounds of every repeat; then with one at its most, or at one of `counts`; and at last with all
 * at their most.
 */
export function* stretchedTexts(tree: PatternTree, counts: readonly number[]): Generator<string> {
  yield spell(tree, ({ min }) => min);
  for (const stretched of repeatsIn(tree)) {
    for (const count of new Set([...counts, stretched.max])) {
      if (count <= stretched.min || count > Math.min(stretched.max, MOST_ROUNDS)) continue;
      yield spell(tree, (repeat) => (repeat === stretched ? count : repeat.min), stretched);
    }
  }
  yield spell(tree, ({ min, max }) => (max > MOST_ROUNDS ? min : max));
}
