import type { XmlName } from "../../../xml/internal";
import type { Name } from "../../patterns/name-class";
import { Has, type Named, NOT_ALLOWED } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import { query } from "../automaton/derivatives";
import type { Surroundings } from "../checking/literal";
import { namesOf } from "../messages/wording";
import { type Needs, needsOf } from "./needs";

/** Of more candidates than this, the others are not ranked, listed or tried. */
const MOST_RANKED = 500;
/** In the units of the limit `matchingWork`, for each candidate. */
const INDEXING_WORK = 3;

/** The names that a vocabulary expects to be common tend to be short words. */
const USUAL_LENGTH = 4;

interface Allowed {
  readonly leaves: readonly Named[];
  /** The first of each local name. */
  readonly names: ReadonlyMap<string, Name>;
  readonly needs: Needs | undefined;
}

/** What a state allows next, in the order in which an author is likely to want it. */
export class Candidates {
  /** One mistake is often repeated, and a large schema is slow to search. */
  private readonly known = {
    element: new WeakMap<State, Allowed>(),
    attribute: new WeakMap<State, Allowed>(),
  };

  constructor(
    private readonly around: Surroundings,
    private readonly uses: readonly (number | undefined)[],
  ) {}

  allowed(state: State, kind: Named["kind"]): Allowed {
    let allowed = this.known[kind].get(state);
    if (allowed === undefined) {
      const { pattern } = state;
      const { derivatives } = this.around.automaton;
      const needs = needsOf(pattern, Has[kind], derivatives);
      const all = derivatives.firstLeaves(pattern, query(Has[kind])) as Named[];
      const leaves = [...new Set([...(needs?.first ?? []), ...all])].filter(
        ({ content }) => content !== NOT_ALLOWED,
      );
      derivatives.spend(INDEXING_WORK * leaves.length);
      const names = new Map<string, Name>();
      for (const { nameClass } of leaves) {
        for (const name of nameClass.names) if (!names.has(name.localName)) names.set(name.localName, name);
      }
      this.known[kind].set(state, (allowed = { leaves, names, needs }));
    }
    return allowed;
  }

  /** Those that are needed come first. */
  next(state: State, kind: Named["kind"]): Named[] {
    const { leaves, needs } = this.allowed(state, kind);
    const needed = new Set(needs?.first);
    return this.rank(leaves).sort((a, b) => Number(needed.has(b)) - Number(needed.has(a)));
  }

  /** By how often the document uses them. */
  rank(leaves: readonly Named[]): Named[] {
    const { vocabulary } = this.around.automaton;
    const weigh = ({ nameClass }: Named): number => {
      const name = nameClass.names.at(0);
      if (name === undefined) return -1;
      const uses = this.uses[vocabulary.symbolOf(name)];
      return (uses ?? 0) + 1 / (2 + Math.abs(name.localName.length - USUAL_LENGTH));
    };
    return leaves
      .slice(0, MOST_RANKED)
      .map((leaf) => ({ leaf, weight: weigh(leaf) }))
      .sort((a, b) => b.weight - a.weight || a.leaf.id - b.leaf.id)
      .map(({ leaf }) => leaf);
  }

  /** The allowed name that differs only in its namespace or, if asked, by a slip. */
  guess(actual: XmlName, state: State, kind: Named["kind"], maybeMisspelt: boolean): Name | undefined {
    const { names } = this.allowed(state, kind);
    const same = names.get(actual.localName);
    if (same !== undefined) return same.namespaceUri === actual.namespaceUri ? undefined : same;
    if (!maybeMisspelt) return undefined;
    const { localName } = actual;
    const nearest = this.around.suggestions.nearest(localName, names.keys(), names.size);
    if (nearest !== undefined || localName.length > 1 || kind === "element") return names.get(nearest ?? "");
    // A single letter is taken for a slip only if it is what is left of a name of two.
    return namesOf(this.next(state, kind)).find(
      (name) => name.localName.length === 2 && name.localName.includes(localName),
    );
  }
}
