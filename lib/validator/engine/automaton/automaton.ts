import { ID_TYPE_NULL } from "../../../datatypes/internal";
import type { Limits } from "../../limits";
import { addTo } from "../../multimap";
import { listsName, type Name, type Vocabulary } from "../../patterns/name-class";
import {
  alternativesOf,
  Has,
  HAS_STRING,
  idTypeOf,
  leavesOf,
  type Named,
  type Pattern,
} from "../../patterns/pattern";
import type { XmlName } from "../../../xml/internal";
import { Account, type Priced } from "./account";
import { Derivatives, type Query, query } from "./derivatives";
import { type Move, Outcome, State, type Step, Transitions } from "./state";

export type { Outcome, State, Step };

const TEXT_QUERY = query(HAS_STRING | Has.text);

/** The states of one schema, built as documents need them and shared by all of them. */
export class Automaton {
  readonly derivatives: Derivatives;
  private readonly states = new Map<Pattern, State>();
  private transitionCount = 0;
  /** The part of `size` that was there when the last document began. */
  private inherited = 0;
  private elementsByLocalName: Map<string, Named[]> | undefined;

  constructor(
    readonly start: Pattern,
    private readonly elements: readonly Named[],
    readonly vocabulary: Vocabulary,
    private readonly limits: Required<Limits>,
  ) {
    this.derivatives = new Derivatives(limits);
  }

  /** How much is remembered, in the units of the limit `memoSize`. */
  get size(): number {
    return this.transitionCount + 2 * this.states.size + this.derivatives.size;
  }

  /** Begins a document. It has the room of a whole memo, whatever earlier ones have left there. */
  openAccount(): Account {
    if (this.size > this.limits.memoSize) this.forget();
    this.inherited = this.size;
    return (this.derivatives.account = new Account());
  }

  stateOf(pattern: Pattern): State {
    let state = this.states.get(pattern);
    if (state === undefined) this.states.set(pattern, (state = new State(pattern)));
    return state;
  }

  /** The state inside a child element, before its attributes. */
  openChild(parent: State, name: XmlName): State {
    const symbol = this.symbolOf(name);
    const move = parent.children?.get(symbol) ?? this.findChild(parent, name);
    if (move.payer !== this.derivatives.account) this.pay(move);
    return move.state;
  }

  /** The state of the parent once a child has ended in the state `child`. */
  closeChild(parent: State, child: State, name: XmlName): State {
    return this.afterElements(parent, this.matchedBy(child), name);
  }

  /** The choice of the element patterns that are matched if an element ends in this state. */
  matchedBy(state: State): Pattern {
    return (state.matched ??= this.elementsOf(alternativesOf(state.pattern).filter(isNullable)));
  }

  /** The state after a child that matched this choice of element patterns, which all take the name if given. */
  afterElements(parent: State, matched: Pattern, name?: Name): State {
    const move = parent.successors?.get(matched.id) ?? this.findSuccessor(parent, matched, name);
    if (move.payer !== this.derivatives.account) this.pay(move);
    return move.state;
  }

  attributeStep(state: State, name: XmlName): Step {
    const symbol = this.symbolOf(name);
    let step = state.attributes?.get(symbol);
    if (step === undefined) {
      step = this.createStep(state.pattern, query(Has.attribute, name));
      state.attributes = Transitions.with(state.attributes, symbol, step);
    }
    if (step.payer !== this.derivatives.account) this.pay(step);
    return step;
  }

  closeStartTag(state: State): State {
    return (state.afterStartTag ??= this.stateOf(this.derivatives.closeStartTag(state.pattern)));
  }

  textStep(state: State): Step {
    const step = (state.text ??= this.createStep(state.pattern, TEXT_QUERY));
    if (step.payer !== this.derivatives.account) this.pay(step);
    return step;
  }

  /** The outcome in which the step's leaf at `index` matches as well. */
  widen(step: Step, outcome: Outcome, index: number): Outcome {
    let wider = outcome.wider[index];
    if (wider === undefined) {
      this.makeRoom();
      this.transitionCount += index >> 4;
      wider = outcome.wider[index] = new Outcome(outcome, step.leaves[index]);
    }
    return wider;
  }

  stateAfter(step: Step, outcome: Outcome): State {
    const state = outcome.state ?? this.findStateAfter(step, outcome);
    if (outcome.payer !== this.derivatives.account) this.pay(outcome);
    return state;
  }

  /** Section 6.2.7. */
  stateAfterBlank(step: Step, outcome: Outcome): State {
    const { pattern } = this.stateAfter(step, outcome);
    return (outcome.stateIfBlank ??= this.either(step.from, pattern));
  }

  either(first: Pattern, second: Pattern): State {
    return this.stateOf(this.derivatives.builder.choice([first, second]));
  }

  /** The state at the start of an element that may be any of these. */
  inside(elements: readonly Pattern[]): State {
    const { builder } = this.derivatives;
    return this.stateOf(
      builder.choice(elements.map((element) => builder.inside((element as Named).content, element))),
    );
  }

  /** The choice of the element patterns that these "inside" patterns belong to. */
  elementsOf(insides: readonly Pattern[]): Pattern {
    return this.derivatives.builder.choice(
      insides.flatMap((each) => (each.kind === "inside" ? each.members[1] : [])),
    );
  }

  /** The schema's patterns, wherever they stand, that name this very element. */
  elementsNamed(name: Name): Named[] {
    if (this.elementsByLocalName === undefined) {
      this.elementsByLocalName = new Map();
      for (const element of this.elements) {
        for (const { localName } of element.nameClass.names) {
          addTo(this.elementsByLocalName, localName, element);
        }
      }
    }
    return (
      this.elementsByLocalName.get(name.localName)?.filter(({ nameClass }) => listsName(nameClass, name)) ??
      []
    );
  }

  /** States that validations still hold stay usable: they only have to find their transitions again. */
  forget(): void {
    for (const state of this.states.values()) state.forget();
    this.states.clear();
    this.derivatives.clear();
    this.transitionCount = this.inherited = 0;
  }

  private symbolOf(name: XmlName): number {
    if (name.symbol < 0) name.symbol = this.vocabulary.symbolOf(name);
    return name.symbol;
  }

  /** Each caller looks at the payer itself, where V8 meets one shape of object. */
  private pay(transition: Priced): void {
    const { derivatives } = this;
    derivatives.spend(derivatives.account.settle(transition));
  }

  /** Gives the cost of some work with its result. The account is left as it was, to be charged by `pay`. */
  private price<Result>(work: () => Result): [result: Result, cost: number] {
    const { account } = this.derivatives;
    const before = account.work;
    const result = work();
    const cost = account.work - before;
    account.work = before;
    return [result, cost];
  }

  private findChild(parent: State, name: XmlName): Move {
    this.makeRoom();
    const [leaves, cost] = this.price(() =>
      this.derivatives.firstLeaves(parent.pattern, query(Has.element, name)),
    );
    const move = { cost, payer: undefined, state: this.inside(leaves) };
    parent.children = Transitions.with(parent.children, name.symbol, move);
    return move;
  }

  private findSuccessor(parent: State, matched: Pattern, name: Name | undefined): Move {
    this.makeRoom();
    const [rest, cost] = this.price(() =>
      this.derivatives.derive(parent.pattern, query(Has.element, name), alternativesOf(matched)),
    );
    const move = { cost, payer: undefined, state: this.stateOf(rest) };
    parent.successors = Transitions.with(parent.successors, matched.id, move);
    return move;
  }

  private findStateAfter({ from, query }: Step, outcome: Outcome): State {
    const [rest, cost] = this.price(() => this.derivatives.derive(from, query, outcome.leaves));
    outcome.cost = cost;
    return (outcome.state = this.stateOf(rest));
  }

  private createStep(from: Pattern, query: Query): Step {
    this.makeRoom();
    const [leaves, cost] = this.price(() => this.derivatives.firstLeaves(from, query));
    // By section 7.2 a value cannot be split, so an attribute's content is as good as a choice of its leaves.
    const values = leaves.map((leaf) =>
      leaf.kind === "attribute" ? leavesOf(leaf.content, TEXT_QUERY.kinds) : [],
    );
    this.transitionCount += 2 + leaves.length;
    const hasIds = values.some((each) => each.some((leaf) => idTypeOf(leaf) !== ID_TYPE_NULL));
    const options = leaves.length === 1 && query !== TEXT_QUERY ? values[0] : leaves;
    const only = options.length === 1 ? options[0] : undefined;
    const onlyType = only?.kind === "data" && only.exceptions.length === 0 ? only.slot : undefined;
    return {
      cost,
      payer: undefined,
      from,
      query,
      leaves,
      values,
      onlyType,
      hasIds,
      unmatched: new Outcome(),
    };
  }

  private makeRoom(): void {
    this.transitionCount++;
    if (this.size - this.inherited <= this.limits.memoSize) return;
    this.forget();
    this.derivatives.account.hasOverflowed = true;
  }
}

function isNullable(pattern: Pattern): boolean {
  return pattern.nullable;
}
