// The ways through a graph to the nodes that fit, for texts of given sizes.
import { isSpace } from "../../text/whitespace";
import { growth, truthOf } from "./conditions";
import type { Measure, Size } from "./conditions";
import type { Edge, Graph, Node } from "./graph";
import { AFTER_WORD } from "./language";
import type { Product } from "./product";
import { ascending, codeOf } from "./ranges";
import { charge } from "./work";

/** A range for each measure, throughout which every size of a formula is either met or not. Characters come first. */
export type Cell = readonly Omit<Size, "kind">[];

const meets =
  (cell: Cell) =>
  (size: Size): boolean =>
    cell.some(({ measure, min }) => measure === size.measure && min >= size.min && min <= size.max);

/** The fewest characters that add so much to a measure. */
function charactersFor(measure: Measure, amount: number): number {
  return measure === "words" ? 2 * amount - 1 : amount;
}

export function shortestIn(cell: Cell): number {
  return Math.max(...cell.map(({ measure, min }) => charactersFor(measure, min)));
}

/** Those in which a text might fit, with the shorter texts first. */
export function cellsOf({ sizes, formula }: Product): Cell[] {
  let cells: Cell[] = [[]];
  for (const measure of new Set<Measure>(["characters", ...sizes.map((size) => size.measure)])) {
    const own = sizes.filter((size) => size.measure === measure);
    const edges = ascending([0, Infinity, ...own.flatMap(({ min, max }) => [min, max + 1])]);
    charge(50 * cells.length * edges.length);
    const ranges = edges.slice(1).map((end, i) => ({ measure, min: edges[i], max: end - 1 }));
    cells = cells.flatMap((cell) => ranges.map((range) => [...cell, range]));
  }
  const isPossible = (cell: Cell): boolean =>
    shortestIn(cell) <= cell[0].max &&
    cell.every(({ measure, max }) => measure !== "collapsed" || shortestIn(cell.slice(1)) <= max);
  return cells
    .filter(
      (cell) => truthOf(formula, (atom) => (atom.kind === "size" ? meets(cell)(atom) : undefined)) !== false,
    )
    .filter(isPossible)
    .sort((a, b) => shortestIn(a) - shortestIn(b));
}

/** A text under way. */
export interface Trail {
  readonly node: Node;
  /** For each measure of the cell. */
  readonly counts: readonly number[];
  readonly character: string;
  readonly before: Trail | null;
}

export function stepsOf(trail: Trail): Trail[] {
  const steps: Trail[] = [];
  for (let step: Trail | null = trail; step; step = step.before) steps.push(step);
  return steps.reverse();
}

export const textOf = (steps: readonly Trail[]): string => steps.map(({ character }) => character).join("");

/** The characters to try for the edges of a node, each with the node that it leads to. */
export type Moves = (node: Node) => Iterable<readonly [string, Node]>;

/** One for each different effect. */
export const plainestMoves: Moves = ({ edges }) => {
  const moves = new Map<number, [string, Node]>();
  for (const { kind, to } of edges) {
    const effect = 3 * to.id + (isSpace(codeOf(kind.character)) ? 1 : 2 * Number(kind.character === "="));
    if (!moves.has(effect)) moves.set(effect, [kind.character, to]);
  }
  return moves.values();
};

const TRAIL_COST = 100;

export class Routes {
  private readonly goals: readonly boolean[];
  /** For each measure and node: the least, and at least the most, that the rest of a fitting text adds. */
  private readonly least: readonly Float64Array[];
  private readonly most: readonly Float64Array[];

  constructor(
    readonly graph: Graph,
    readonly cell: Cell,
  ) {
    const { nodes, product } = graph;
    const hasSize = meets(cell);
    this.goals = nodes.map(({ states }) => product.fits(states, hasSize) === true);
    const arrivals = nodes.map((): [Node, Edge][] => []);
    for (const node of nodes) {
      charge(10 * cell.length * (node.edges.length + 3));
      for (const edge of node.edges) arrivals[edge.to.id].push([node, edge]);
    }
    this.least = cell.map(({ measure }) => this.leastOf(measure, arrivals));
    this.most = cell.map(({ measure }) => this.mostOf(measure, arrivals));
  }

  leadsToGoal({ id }: Node): boolean {
    return this.least[0][id] < Infinity;
  }

  /** No fitting text has more of the measure. */
  mostOfAll(measure: Measure): number {
    const i = this.cell.findIndex((range) => range.measure === measure);
    return Math.min(this.most[i][0], this.cell[i].max);
  }

  /**
   * The texts that fit within a part of the cell, the shorter first, by A*. Unless `isEach`, it follows only one text
   * to each node and sizes.
   */
  *trails(part: Cell, moves: Moves, isEach = false): Generator<Trail> {
    const stacks = new Map<number, Trail[]>();
    const shortest = new Map<string, number>();
    let estimate = 0;
    const offer = (trail: Trail): void => {
      charge(TRAIL_COST / 4);
      const { node, counts } = trail;
      const total = Math.max(estimate, counts[0] + this.stillNeeded(part, node, counts));
      if (total === Infinity || total > part[0].max) return;
      charge(TRAIL_COST);
      if (!isEach) {
        // Past its least, a count matters only if it has a most; and then the fewer characters are the better.
        const telling = counts.map((count, i) =>
          i === 0 || part[i].max === Infinity ? Math.min(count, part[i].min) : count,
        );
        const key = `${node.id} ${telling.join()}`;
        if ((shortest.get(key) ?? Infinity) <= counts[0]) return;
        shortest.set(key, counts[0]);
      }
      const stack = stacks.get(total) ?? [];
      stacks.set(total, stack);
      stack.push(trail);
    };
    offer({ node: this.graph.nodes[0], counts: part.map(() => 0), character: "", before: null });
    while (stacks.size > 0) {
      charge(stacks.size);
      estimate = [...stacks.keys()].reduce((a, b) => Math.min(a, b));
      const stack = stacks.get(estimate) as Trail[];
      for (let trail = stack.pop(); trail; trail = stack.pop()) {
        const { node, counts } = trail;
        if (this.goals[node.id] && counts.every((count, i) => count >= part[i].min)) yield trail;
        const height = stack.length;
        for (const [character, to] of moves(node)) {
          const grown = counts.map(
            (count, i) => count + growth(part[i].measure, node.place, codeOf(character)),
          );
          offer({ node: to, counts: grown, character, before: trail });
        }
        // The first move is to be followed first.
        for (const offered of stack.splice(height).reverse()) stack.push(offered);
      }
      stacks.delete(estimate);
    }
  }

  /** At least so many characters must follow; Infinity if none will do. */
  private stillNeeded(part: Cell, { id, place }: Node, counts: readonly number[]): number {
    let needed = this.least[0][id];
    for (let i = 0; i < part.length; i++) {
      const { measure, min, max } = part[i];
      if (counts[i] + this.least[i][id] > max || counts[i] + this.most[i][id] < min) return Infinity;
      const owed = measure === "collapsed" && place === AFTER_WORD && min > counts[i] + 1 ? 1 : 0;
      needed = Math.max(needed, charactersFor(measure, min - counts[i] - owed));
    }
    return needed;
  }

  private leastOf(measure: Measure, arrivals: readonly [Node, Edge][][]): Float64Array {
    const least = Float64Array.from(this.goals, (isGoal) => (isGoal ? 0 : Infinity));
    const changed = new Set(this.graph.nodes.filter(({ id }) => this.goals[id]));
    for (const node of changed) {
      changed.delete(node);
      charge(3 * arrivals[node.id].length);
      for (const [from, { kind }] of arrivals[node.id]) {
        const sum = least[node.id] + growth(measure, from.place, codeOf(kind.character));
        if (sum >= least[from.id]) continue;
        least[from.id] = sum;
        changed.add(from);
      }
    }
    return least;
  }

  /** Nodes are settled from the ends backwards. Those that lead to a cycle never are, and keep Infinity. */
  private mostOf(measure: Measure, arrivals: readonly [Node, Edge][][]): Float64Array {
    const { nodes } = this.graph;
    const gain = (from: Node, { kind }: Edge): number => growth(measure, from.place, codeOf(kind.character));
    const counts = (from: Node, edge: Edge): boolean =>
      this.leadsToGoal(edge.to) && (edge.to !== from || gain(from, edge) > 0);
    const open = nodes.map((node) => node.edges.filter((edge) => counts(node, edge)).length);
    const most = new Float64Array(nodes.length);
    const settled = nodes.filter(({ id }) => open[id] === 0);
    for (const node of settled) {
      for (const [from, edge] of arrivals[node.id]) {
        if (!counts(from, edge)) continue;
        most[from.id] = Math.max(most[from.id], most[node.id] + gain(from, edge));
        if (--open[from.id] === 0) settled.push(from);
      }
    }
    return most.map((amount, id) => (open[id] > 0 ? Infinity : amount));
  }
}
