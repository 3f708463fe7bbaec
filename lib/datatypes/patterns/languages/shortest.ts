import { growth } from "./conditions";
import type { Formula, Size } from "./conditions";
import { Graph } from "./graph";
import { BEFORE_WORDS, placeAfter } from "./language";
import { codeOf, sizeOf } from "./ranges";
import { cellsOf, plainestMoves, Routes, shortestIn, stepsOf, textOf } from "./routes";
import type { Cell, Moves, Trail } from "./routes";

/** A text that is longer is proved to exist, but not written out. */
export const LONGEST_WRITTEN = 10_000_000;

export interface Found {
  /** In characters. */
  readonly length: number;
  readonly text: string | undefined;
}

function hasSize(text: string, { measure, min, max }: Size): boolean {
  let [count, place] = [0, BEFORE_WORDS];
  for (const character of text) {
    count += growth(measure, place, codeOf(character));
    place = placeAfter(place, codeOf(character));
  }
  return count >= min && count <= max;
}

/** A multiple of the length of every short cycle. */
const PERIOD = 840;
/** Up to this product of a length and the nodes, every text's way can be followed. */
const MOST_FOLLOWED = 200_000;

/** Repeats a cycle of the trail so that it gains `shift` in the measures that lack it. */
function pump(trail: Trail, cell: Cell, shift: number): Found | undefined {
  const steps = stepsOf(trail);
  const short = cell.findIndex(({ min }, i) => trail.counts[i] < min);
  const lastAt = new Map<number, number>();
  for (const [end, { node, counts }] of steps.entries()) {
    const start = lastAt.get(node.id);
    lastAt.set(node.id, end);
    if (start === undefined) continue;
    const gains = counts.map((count, i) => count - steps[start].counts[i]);
    const rounds = short < 0 ? 0 : shift / gains[short];
    const totals = trail.counts.map((count, i) => count + rounds * gains[i]);
    if (!Number.isInteger(rounds) || cell.some(({ min, max }, i) => totals[i] < min || totals[i] > max)) {
      continue;
    }
    if (totals[0] > LONGEST_WRITTEN) return { length: totals[0], text: undefined };
    const [head, cycle, tail] = [
      steps.slice(0, end + 1),
      steps.slice(start + 1, end + 1),
      steps.slice(end + 1),
    ];
    return { length: totals[0], text: textOf(head) + textOf(cycle).repeat(rounds) + textOf(tail) };
  }
  return undefined;
}

/** A shortest text within a part of the routes' cell. A very long one is made from a short one with a cycle. */
export function shortestOn(
  routes: Routes,
  part: Cell = routes.cell,
  moves: Moves = plainestMoves,
): Found | undefined {
  const first = (cell: Cell): Trail | undefined =>
    routes.trails(cell, moves).next().value as Trail | undefined;
  const { length } = routes.graph.nodes;
  const greatest = Math.max(...part.map(({ min }) => min));
  const shift = PERIOD * Math.floor((greatest - length - PERIOD / 4) / PERIOD);
  if (shift > 0) {
    const trail = first(
      part.map((range) =>
        range.min > shift ? { ...range, min: range.min - shift, max: range.max - shift } : range,
      ),
    );
    const found = trail && pump(trail, part, shift);
    if (found && (found.length === shortestIn(part) || greatest * length > MOST_FOLLOWED)) return found;
  }
  const trail = first(part);
  return trail && { length: trail.counts[0], text: textOf(stepsOf(trail)) };
}

/** Gives ever shorter texts that fit. If it ends, the last was a shortest; if it gave none, there is none. */
export function* shorterTexts(formula: Formula): Generator<Found> {
  const graph = new Graph(formula);
  const { product, nodes } = graph;
  const cells = cellsOf(product);
  if (cells.length === 0) return;
  let best = Infinity;
  function* bySizes(): Generator<Found> {
    for (const cell of cells) {
      const found = shortestIn(cell) < best ? shortestOn(new Routes(graph, cell)) : undefined;
      if (!found || found.length >= best) continue;
      best = found.length;
      yield found;
    }
  }
  let needsSizes = false;
  let nextTry = 2000;
  for (const [node, text] of graph.explore()) {
    if (!needsSizes && product.fits(node.states, () => undefined) !== false) {
      needsSizes = !product.fits(node.states, (size) => hasSize(text, size));
      if (!needsSizes) {
        yield { length: Array.from(text).length, text };
        return;
      }
    }
    // A part of a large graph often holds a text that no other can beat.
    if (needsSizes && nodes.length > nextTry) {
      nextTry *= 8;
      yield* bySizes();
      if (best <= Math.max(shortestIn(cells[0]), Array.from(text).length)) return;
    }
  }
  if (needsSizes) yield* bySizes();
}

/** The routes of each cell of a formula's whole graph. */
export function routesOf(formula: Formula): Routes[] {
  const graph = new Graph(formula);
  Array.from(graph.explore());
  return graph.nodes.length === 0 ? [] : cellsOf(graph.product).map((cell) => new Routes(graph, cell));
}

/** A kind of character that has more members is represented by its plainest. */
const MOST_SPELLED = 26;

/**
 * Gives `visit` the texts that fit and are shorter than `longest`, up to `most` characters in all. It may say to stop for those of
 * that length and more. True if it was given all of them.
 */
export function visitTexts(
  formula: Formula,
  most: number,
  longest: number,
  visit: (text: string) => boolean,
): boolean {
  let isComplete = true;
  for (const routes of routesOf(formula)) {
    const moves: Moves = ({ edges }) =>
      edges.flatMap(({ kind: { ranges, character }, to }) => {
        if (!routes.leadsToGoal(to)) return [];
        if (sizeOf(ranges) > MOST_SPELLED) {
          isComplete = false;
          return [[character, to] as const];
        }
        const members: (readonly [string, typeof to])[] = [];
        for (let i = 0; i < ranges.length; i += 2) {
          for (let code = ranges[i]; code < ranges[i + 1]; code++) {
            members.push([String.fromCodePoint(code), to]);
          }
        }
        return members;
      });
    for (const trail of routes.trails(routes.cell, moves, true)) {
      if (trail.counts[0] >= longest) break;
      if ((most -= trail.counts[0] + 1) < 0) return false;
      if (visit(textOf(stepsOf(trail)))) longest = trail.counts[0];
    }
  }
  return isComplete;
}
