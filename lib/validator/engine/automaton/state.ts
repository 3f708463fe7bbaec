import type { TypeSlot } from "../../patterns/datatypes";
import { HAS_STRING, type Pattern } from "../../patterns/pattern";
import type { Account, Priced } from "./account";
import type { Query } from "./derivatives";

/** Most states are only ever left one way, which then takes no map. */
export class Transitions<Target> {
  private others: Map<number, Target> | undefined = undefined;

  constructor(
    private readonly key: number,
    private readonly target: Target,
  ) {}

  static with<Target>(
    known: Transitions<Target> | undefined,
    key: number,
    target: Target,
  ): Transitions<Target> {
    if (known === undefined) return new Transitions(key, target);
    (known.others ??= new Map()).set(key, target);
    return known;
  }

  get(key: number): Target | undefined {
    return key === this.key ? this.target : this.others?.get(key);
  }
}

/** A transition that depends on no value. */
export interface Move extends Priced {
  readonly state: State;
}

/**
 * A pattern with its transitions, each worked out when first taken. It covers the content of one element
 * only, and knows nothing of the elements around, so it serves that element wherever it stands.
 */
export class State {
  readonly nullable: boolean;
  /** Whether the characters of a text matter here, and not just that there are some. */
  readonly readsText: boolean;
  // Every field is set from the start, so that all states have one shape for V8.
  /** By the symbol of a name. */
  children: Transitions<Move> | undefined = undefined;
  attributes: Transitions<Step> | undefined = undefined;
  /** By the id of the choice of element patterns that a child turned out to match. */
  successors: Transitions<Move> | undefined = undefined;
  text: Step | undefined = undefined;
  afterStartTag: State | undefined = undefined;
  /** The element patterns that are matched if the element ends here. */
  matched: Pattern | undefined = undefined;

  constructor(readonly pattern: Pattern) {
    this.nullable = pattern.nullable;
    this.readsText = (pattern.has & HAS_STRING) !== 0;
  }

  forget(): void {
    this.children =
      this.attributes =
      this.successors =
      this.text =
      this.afterStartTag =
      this.matched =
        undefined;
  }
}

/** A transition that depends on a value: which of the leaves the value matches decides where it leads. */
export interface Step extends Priced {
  readonly from: Pattern;
  readonly query: Query;
  readonly leaves: readonly Pattern[];
  /** For each attribute among the leaves, the alternatives for its value. */
  readonly values: readonly (readonly Pattern[])[];
  /** Set when the value only has to be of this one type, as most do. */
  readonly onlyType: TypeSlot | undefined;
  /** Whether any of those is an ID or refers to one. */
  readonly hasIds: boolean;
  /** Where the search for an outcome begins. */
  readonly unmatched: Outcome;
}

/** A set of matched leaves, as a node in the tree of such sets. */
export class Outcome implements Priced {
  /** Of `state`. */
  cost = 0;
  payer: Account | undefined = undefined;
  /** By the index of one more leaf. */
  readonly wider: (Outcome | undefined)[] = [];
  state: State | undefined = undefined;
  /** The same when the text is blank, and so may also count as no text at all. */
  stateIfBlank: State | undefined = undefined;

  constructor(
    readonly narrower?: Outcome,
    readonly leaf?: Pattern,
  ) {}

  get leaves(): Pattern[] {
    const leaves = this.leaf === undefined ? [] : [this.leaf];
    for (let node = this.narrower; node?.leaf !== undefined; node = node.narrower) leaves.push(node.leaf);
    return leaves;
  }
}
