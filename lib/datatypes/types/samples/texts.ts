// Texts drawn from automata, and from patterns whose automata are too large.
import type { Formula } from "../../patterns/languages/conditions";
import { rangesOf } from "../../patterns/languages/ranges";
import { plainestMoves, shortestIn } from "../../patterns/languages/routes";
import type { Cell, Moves, Routes } from "../../patterns/languages/routes";
import { routesOf, shortestOn } from "../../patterns/languages/shortest";
import { charge } from "../../patterns/languages/work";
import type { PatternTree } from "../../patterns/tree";
import type { Random } from "./random";

/** No sample is longer, unless it must be. */
const LONGEST = 100_000;
/** The most by which a drawn text outgrows the shortest. */
const MOST_SURPLUS = 24;
const SHARE_IN_ASCII = 0.7;
/** Of the ways on from a node, so many get a drawn character. */
const MOST_DRAWN = 3;
/** Of a repeat and those within it. Later rounds are copies. */
const MOST_ROUNDS_DRAWN = 200;
const DRAW_COST = 200;

/** The ways on in a drawn order. Only the first is followed, unless it leads to no text of the length that is wanted. */
function drawnMoves(routes: Routes, random: Random, isAscii: boolean): Moves {
  return function* (node) {
    let open = node.edges.filter(({ to }) => routes.leadsToGoal(to));
    for (let count = 0; open.length > 0 && count < MOST_DRAWN; count++) {
      charge(DRAW_COST);
      // Now and then each way on is as likely as another, however few characters lead there.
      const target = random.next() < 0.2 ? random.pick([...new Set(open.map(({ to }) => to))]) : undefined;
      const chosen = target ? open.filter(({ to }) => to === target) : open;
      const [character, at] = random.characterOf(
        chosen.map(({ kind }) => kind.ranges),
        isAscii,
      );
      yield [character, chosen[at].to];
      open = open.filter(({ to }) => to !== chosen[at].to);
    }
    yield* plainestMoves(node);
  };
}

/** The texts that fit a formula. */
export class Texts {
  private readonly routes: readonly Routes[];
  private readonly shortest = new Map<Routes, number>();

  constructor(formula: Formula) {
    this.routes = routesOf(formula).filter((routes) => {
      const found = shortestOn(routes);
      if (found?.text !== undefined) this.shortest.set(routes, found.length);
      return this.shortest.has(routes);
    });
  }

  get isEmpty(): boolean {
    return this.routes.length === 0;
  }

  /** A shortest text, and where there is a bound a longest. */
  extremes(): string[] {
    return this.routes.flatMap((routes) => {
      const bounded = routes.cell.findIndex(({ measure }) => routes.mostOfAll(measure) <= LONGEST);
      // The last digits of binary data may be padding.
      const parts = (bounded < 0 ? [] : [0, 1, 2, 3]).map((slack) =>
        routes.cell.map((range, i) =>
          i === bounded
            ? { ...range, min: Math.max(range.min, routes.mostOfAll(range.measure) - slack) }
            : range,
        ),
      );
      let longest: string | undefined;
      for (const part of parts) longest ??= shortestOn(routes, part)?.text;
      return [shortestOn(routes)?.text ?? [], longest ?? []].flat();
    });
  }

  draw(random: Random): string | undefined {
    if (this.isEmpty) return undefined;
    const routes = random.pick(this.routes);
    const least = this.shortest.get(routes) ?? 0;
    const lengths = routes.cell.filter(({ measure }) => measure === "characters" || measure === "collapsed");
    const most = Math.min(least + MOST_SURPLUS, ...lengths.map(({ measure }) => routes.mostOfAll(measure)));
    const length = least + Math.floor(random.next() ** 1.5 * (most - least + 1));
    const moves = drawnMoves(routes, random, random.next() < SHARE_IN_ASCII);
    const [characters, ...others] = routes.cell;
    const part: Cell = [{ ...characters, min: Math.max(length, shortestIn(routes.cell)) }, ...others];
    return (shortestOn(routes, part, moves) ?? shortestOn(routes, routes.cell, moves))?.text;
  }
}

/** A text that a pattern matches, with up to `surplus` more rounds of each repeat than it needs. */
export function spell(
  tree: PatternTree,
  random: Random,
  surplus: number,
  mostDrawn = MOST_ROUNDS_DRAWN,
): string {
  charge(DRAW_COST);
  switch (tree.kind) {
    case "set":
      return rangesOf(tree).length > 0 ? random.characterOf([rangesOf(tree)], true)[0] : "";
    case "sequence":
      return tree.parts.map((part) => spell(part, random, surplus, mostDrawn)).join("");
    case "choice":
      return spell(random.pick(tree.parts), random, surplus, mostDrawn);
    case "repeat": {
      const rounds = tree.min + random.below(Math.min(tree.max - tree.min, surplus) + 1);
      const length = Math.min(rounds, mostDrawn);
      const drawn = Array.from({ length }, () =>
        spell(tree.body, random, surplus >> 1, Math.ceil(mostDrawn / length)),
      );
      const [copied = ""] = drawn;
      charge(10 * rounds * copied.length);
      return drawn.join("") + copied.repeat(rounds - drawn.length);
    }
  }
}
