// Texts drawn from automata, and from patterns whose automata are too large.
import type { Formula } from "../../patterns/languages/conditions";
import { rangesOf } from "../../patterns/languages/ranges";
import { shortestIn } from "../../patterns/languages/routes";
import type { Cell, Moves, Routes } from "../../patterns/languages/routes";
import { routesOf, shortestOn } from "../../patterns/languages/shortest";
import { charge } from "../../patterns/languages/work";
import type { PatternTree } from "../../patterns/tree";
import type { Random } from "./random";

/** No sample is longer, unless it must be. */
const LONGEST = 100_000;
/** The most by which a drawn text outgrows the shortest. */
const MOST_SURPLUS = 24;
const DRAW_COST = 200;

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
    if (this.routes.length === 0) return undefined;
    const routes = random.pick(this.routes);
    const [least, most] = [
      this.shortest.get(routes) ?? 0,
      Math.min(
        ...routes.cell.map(({ measure }) =>
          measure === "characters" || measure === "collapsed" ? routes.mostOfAll(measure) : Infinity,
        ),
      ),
    ];
    const length = least + Math.floor(random.next() ** 1.5 * (Math.min(most - least, MOST_SURPLUS) + 1));
    // One move is drawn; the others are there for when it leads nowhere.
    const moves: Moves = ({ edges }) => {
      const open = edges.filter(({ to }) => routes.leadsToGoal(to));
      const targets = [...new Set(open.map(({ to }) => to))];
      // Now and then each way on is as likely as another, however few characters lead there.
      const target = random.next() < 0.3 ? random.pick(targets) : undefined;
      const chosen = open.filter(({ to }) => !target || to === target);
      charge(DRAW_COST);
      const drawn = random.characterOf(chosen.map(({ kind }) => kind.ranges));
      const turn = random.below(open.length);
      const spares = [...open.slice(turn), ...open.slice(0, turn)].map(
        ({ kind, to }) => [kind.character, to] as const,
      );
      return drawn ? [[drawn[0], chosen[drawn[1]].to] as const, ...spares] : spares;
    };
    const [characters, ...others] = routes.cell;
    const part: Cell = [{ ...characters, min: Math.max(length, shortestIn(routes.cell)) }, ...others];
    return (shortestOn(routes, part, moves) ?? shortestOn(routes, routes.cell, moves))?.text;
  }
}

/** A text that a pattern matches, with up to `surplus` more rounds of each repeat than it needs. */
export function spell(tree: PatternTree, random: Random, surplus: number): string {
  charge(DRAW_COST);
  switch (tree.kind) {
    case "set":
      return random.characterOf([rangesOf(tree)])?.[0] ?? "";
    case "sequence":
      return tree.parts.map((part) => spell(part, random, surplus)).join("");
    case "choice":
      return spell(random.pick(tree.parts), random, surplus);
    case "repeat": {
      const rounds = tree.min + random.below(Math.min(tree.max - tree.min, surplus) + 1);
      let text = "";
      for (let round = 0; round < rounds; round++) text += spell(tree.body, random, surplus >> 1);
      return text;
    }
  }
}
