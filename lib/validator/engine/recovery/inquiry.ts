import { NOT_ALLOWED } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import type { Surroundings } from "../checking/literal";
import {
  type Child,
  type Element,
  freshStart,
  isAlive,
  isMisspelling,
  Mistake,
  pass,
  type Reading,
} from "./reading";

/** Words a finding. It gets the readings that lasted, the best first. */
export type Report = (readings: readonly Reading[]) => void;

/** Follows all readings of one element's content side by side, so that what comes next decides among them. */
export class Inquiry {
  /** In order of likelihood, and never empty. */
  readings: Reading[] = [];
  /** From the refused child on. */
  readonly children: Child[] = [];
  /** The refused child, until its end tag. */
  refused: Child | undefined;
  /** Set inside a refused element, where the readings are rivals for the explanation of that one error. */
  isOfRivals = false;

  constructor(
    private readonly around: Surroundings,
    readings: readonly Reading[],
    /** Until the finding is worded. */
    public report?: Report,
    /** The reading before the refused child, if that is one of this element's own. */
    readonly base?: Reading,
    refused?: Child,
  ) {
    this.keep(readings, refused);
    if (refused) this.children.push(refused);
    if (refused?.name) this.refused = refused;
  }

  /** The readings that leave no supposed tags open, if there are any. */
  get likeliest(): Reading[] {
    const complete = this.readings.filter(({ after }) => after === undefined);
    return complete.length > 0 ? complete : this.readings;
  }

  /** Words the finding by the best of the readings, and gives that one as a fresh start. */
  conclude(readings: readonly Reading[] = this.likeliest): Reading {
    const { report } = this;
    this.report = undefined;
    report?.(readings);
    return freshStart(this.around, readings[0]);
  }

  /** Concludes before the content has ended. Since it is not sure, it goes on in all the readings that last. */
  breakOff(): Reading {
    const { around, children } = this;
    const { automaton } = around;
    const isGrowing = (each: Reading): boolean =>
      each.mistake === Mistake.lostTags && each.other === children.at(-1);
    const best = this.conclude(
      this.likeliest.map((each) => (isGrowing(each) ? { ...each, other: undefined } : each)),
    );
    const alike = this.readings.filter(({ holder }) => holder === best.holder);
    const patterns = alike.map((each) => freshStart(around, each).state.pattern);
    return { ...best, state: automaton.stateOf(automaton.derivatives.builder.choice(patterns)) };
  }

  /** The state inside a child that begins now; notAllowed if no reading has room for it. */
  open(child: Element): State {
    const { automaton } = this.around;
    const readings =
      this.base && isAlive(this.movedUp(child)) ? [this.base, ...this.readings] : this.readings;
    const patterns = readings.map(({ state }) => automaton.openChild(state, child.name).pattern);
    return automaton.stateOf(automaton.derivatives.builder.choice(patterns));
  }

  /** Takes a child that has ended. If no reading has room for it, nothing changes and the answer is false. */
  take(child: Child): boolean {
    const { around } = this;
    const next = this.readings.map((each) => ({ ...each, state: pass(around, each.state, child) }));
    // A guessed name is trusted once a child fits it: from then on, the content is judged by it.
    const isTrusted = child.name && next.some((each) => isMisspelling(each) && isAlive(each));
    const lasting = [...next, this.movedUp(child)].filter(isTrusted ? isAlive : isPossible);
    if (lasting.length === 0) return false;
    this.children.push(child);
    this.keep(lasting, child);
    return true;
  }

  /** Sets the readings, and adds those that branch from them after `last`. Of two alike, the first is kept. */
  keep(readings: readonly Reading[], last?: Child): void {
    const seen = new Set<string>();
    this.readings = [
      ...readings,
      ...readings.flatMap((each) => (last && this.base ? this.branches(each, last) : [])),
    ]
      .filter(isPossible)
      .sort((a, b) => a.mistake - b.mistake)
      .filter(({ mistake, state, elements, after }) => {
        const key = [mistake, state.pattern.id, elements?.[0]?.id, after?.pattern.id].join();
        return !seen.has(key) && seen.add(key);
      });
    // A schema may allow nothing at all.
    if (this.readings.length === 0) this.readings = [{ ...readings[0], mistake: Mistake.unknown }];
  }

  /** Supposed tags may close after any child, and a child that was left out may belong after any. */
  private branches(reading: Reading, last: Child): Reading[] {
    const { mistake, state, after, target } = reading;
    if (target && (mistake === Mistake.extra || mistake === Mistake.previousIsExtra)) {
      return [
        { ...reading, mistake: Mistake.outOfOrder, state: pass(this.around, state, target), other: last },
      ];
    }
    return after && state.nullable ? [{ ...reading, state: after, after: undefined, other: last }] : [];
  }

  /** The reading in which `child` belongs before the one that was refused. */
  private movedUp(child: Child): Reading {
    const { around, base, children } = this;
    const state = base ? pass(around, base.state, child, ...children) : around.automaton.stateOf(NOT_ALLOWED);
    return {
      ...base,
      mistake: Mistake.outOfOrder,
      state,
      target: child,
      other: children[0],
      isEarlier: true,
    };
  }
}

function isPossible(reading: Reading): boolean {
  return isAlive(reading) || reading.mistake === Mistake.unknown;
}
