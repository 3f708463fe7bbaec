import { atomsOf, truthOf } from "./conditions";
import type { Formula, Size } from "./conditions";
import { NONE } from "./language";
import type { Language } from "./language";
import type { Ranges } from "./ranges";
import { charge } from "./work";

/** Runs the languages of a formula side by side. A state has a state of each. */
export class Product {
  readonly sizes: readonly Size[];
  readonly sets: readonly Ranges[];
  readonly start: readonly number[];
  private readonly languages: readonly Language[];
  private readonly places: ReadonlyMap<Language, number>;
  /** So many of the first languages hold every text that fits. */
  private readonly required: number;

  constructor(readonly formula: Formula) {
    const languagesIn = (formulas: readonly Formula[]): Language[] =>
      formulas.flatMap((each) => (each.kind === "language" ? each.language : []));
    const atoms = atomsOf(formula);
    const required = new Set(languagesIn(formula.kind === "all" ? formula.parts : [formula]));
    this.required = required.size;
    this.languages = [...new Set([...required, ...languagesIn(atoms)])];
    this.places = new Map(this.languages.map((language, i) => [language, i]));
    this.sizes = atoms.filter((atom) => atom.kind === "size");
    this.sets = this.languages.flatMap(({ sets }) => sets);
    this.start = this.languages.map(() => 0);
  }

  /** Undefined once a required language has no continuation. */
  next(states: readonly number[], codePoint: number): number[] | undefined {
    const next: number[] = [];
    for (let i = 0; i < states.length; i++) {
      charge(6);
      next[i] = states[i] === NONE ? NONE : this.languages[i].next(states[i], codePoint);
      if (next[i] === NONE && i < this.required) return undefined;
    }
    return next;
  }

  /** False if no continuation can fit. */
  hasHope(states: readonly number[]): boolean {
    const truth = truthOf(this.formula, (atom) =>
      atom.kind === "language" && this.stateOf(atom.language, states) === NONE ? false : undefined,
    );
    return truth !== false;
  }

  /** Whether a text that ends here fits, given what is known of its sizes. */
  fits(states: readonly number[], hasSize: (size: Size) => boolean | undefined): boolean | undefined {
    return truthOf(this.formula, (atom) => {
      if (atom.kind === "size") return hasSize(atom);
      const state = this.stateOf(atom.language, states);
      return state !== NONE && atom.language.accepts(state);
    });
  }

  private stateOf(language: Language, states: readonly number[]): number {
    return states[this.places.get(language) ?? 0];
  }
}
