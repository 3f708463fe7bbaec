import { walk } from "../search";
import type { Formula } from "./conditions";
import { BEFORE_WORDS, placeAfter } from "./language";
import { partition } from "./partition";
import type { Kind } from "./partition";
import { Product } from "./product";
import { codeOf } from "./ranges";
import { charge } from "./work";

export interface Node {
  readonly id: number;
  readonly states: readonly number[];
  /** Among the words, where a measure depends on that. */
  readonly place: number;
  /** The plainest characters come first. */
  readonly edges: Edge[];
}

export interface Edge {
  readonly kind: Kind;
  readonly to: Node;
}

const NODE_COST = 400;
const EDGE_COST = 40;

/** The states that texts reach under a formula, whatever their lengths. */
export class Graph {
  readonly product: Product;
  readonly nodes: Node[] = [];
  private readonly byKey = new Map<string, Node | undefined>();
  private readonly kinds: ReadonlyMap<string, Kind>;
  private readonly needsPlace: boolean;

  constructor(formula: Formula) {
    this.product = new Product(formula);
    const { sizes, sets, start } = this.product;
    const padding = sizes.some(({ measure }) => measure === "digits") ? [[0x3d, 0x3e]] : [];
    this.kinds = new Map(partition([...sets, ...padding]).map((kind) => [kind.character, kind]));
    this.needsPlace = sizes.some(({ measure }) => measure === "collapsed" || measure === "words");
    this.nodeOf(start, BEFORE_WORDS);
  }

  /** Builds the graph, and gives each node with a shortest text that leads to it. */
  *explore(): Generator<[Node, string]> {
    if (this.nodes.length === 0) return;
    const step = (from: Node, character: string): Node | undefined => {
      const codePoint = codeOf(character);
      const states = this.product.next(from.states, codePoint);
      const to =
        states && this.nodeOf(states, this.needsPlace ? placeAfter(from.place, codePoint) : BEFORE_WORDS);
      if (to) from.edges.push({ kind: this.kinds.get(character) as Kind, to });
      return to;
    };
    yield* walk(this.nodes[0], [...this.kinds.keys()], step, ({ id }) => id);
  }

  private nodeOf(states: readonly number[], place: number): Node | undefined {
    charge(EDGE_COST + 3 * states.length);
    const key = `${place} ${states.join()}`;
    const known = this.byKey.get(key);
    if (known ?? this.byKey.has(key)) return known;
    charge(NODE_COST);
    const node = this.product.hasHope(states)
      ? { id: this.nodes.length, states, place, edges: [] }
      : undefined;
    if (node) this.nodes.push(node);
    this.byKey.set(key, node);
    return node;
  }
}
