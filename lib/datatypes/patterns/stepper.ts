import { Counters, covers, decrement, merge } from "./counts";
import { ACCEPT } from "./program";
import type { Program } from "./program";
import { Thread, ThreadSet } from "./threads";

/** Comparisons of counters allowed for one character, for each range that the limit allows. */
const COMPARISONS_PER_RANGE = 20;

/** The work of a step that the automaton has not cached. */
const STEP_COST = 30;
const THREAD_COST = 4;
const RANGE_COST = 8;

/** Runs a program on all its threads at once. */
export class Stepper {
  /** The work of the last step. */
  cost = 0;
  /** About the most that a step can cost. */
  readonly worstCost: number;
  /** One thread for each place outside counted repeats, which all states share. */
  readonly #plain: readonly Thread[];
  /** For each place, the last round in which it was reached, and the counters with which it then was. */
  readonly #reachedIn: number[];
  readonly #reachedWith: Counters[][];
  readonly #allowedComparisons: number;
  #round = 0;
  #comparisons = 0;
  #visits = 0;
  readonly #program: Program;
  readonly #rangeLimit: number;

  constructor(program: Program, rangeLimit: number) {
    this.#program = program;
    this.#rangeLimit = rangeLimit;
    const { length } = program.steps;
    this.#allowedComparisons = rangeLimit * COMPARISONS_PER_RANGE + length;
    const hasCounts = program.steps.some(({ kind }) => kind === "count");
    this.worstCost = 3 * THREAD_COST * length + (hasCounts ? RANGE_COST * this.#allowedComparisons : 0);
    this.#plain = program.steps.map((_, place) => new Thread(place, null));
    this.#reachedIn = program.steps.map(() => 0);
    this.#reachedWith = program.steps.map(() => []);
  }

  start(): ThreadSet {
    return this.#settle([this.#plain[this.#program.start]], Infinity);
  }

  /** The threads after a character that lies in the sets marked "1", or null past the limit. */
  step(from: ThreadSet, membership: string): ThreadSet | null {
    const { steps } = this.#program;
    const moved: Thread[] = [];
    for (const { place, counters } of from.threads) {
      const step = steps[place];
      if (step.kind === "read" && membership[step.set] === "1") {
        moved.push(this.#threadAt(step.next, counters));
      }
    }
    const allowed = this.#allowedComparisons;
    const settled = this.#settle(moved, allowed);
    this.cost =
      STEP_COST +
      THREAD_COST * (from.threads.length + this.#visits) +
      RANGE_COST * (this.#comparisons + settled.extraRanges);
    return this.#comparisons > allowed || settled.extraRanges > this.#rangeLimit ? null : settled;
  }

  #threadAt(place: number, counters: Counters | null): Thread {
    return counters === null ? this.#plain[place] : new Thread(place, counters);
  }

  /** Follows every step that reads nothing. */
  #settle(pending: Thread[], comparisonLimit: number): ThreadSet {
    const { steps } = this.#program;
    const resting: number[] = [];
    this.#round++;
    this.#comparisons = this.#visits = 0;
    for (let thread = pending.pop(); thread && this.#comparisons <= comparisonLimit; thread = pending.pop()) {
      const { place, counters } = thread;
      const step = steps[place];
      this.#visits++;
      if (this.#reachedIn[place] !== this.#round) {
        this.#reachedIn[place] = this.#round;
        if (counters) this.#reachedWith[place] = [counters];
        if (step.kind === "read" || place === ACCEPT) resting.push(place);
      } else if (!counters || !this.#widen(place, counters)) {
        continue;
      }
      if (step.kind === "fork") {
        for (const target of step.targets) pending.push(this.#threadAt(target, counters));
      } else if (step.kind === "count") {
        pending.push(new Thread(step.next, new Counters(step.counts, counters)));
      } else if (step.kind === "loop" && counters) {
        const counts = decrement(counters.counts);
        if (counters.counts[0] === 0) pending.push(this.#threadAt(step.next, counters.outer));
        if (counts.length > 0) {
          pending.push(new Thread(step.body, new Counters(counts, counters.outer)));
        }
      }
    }
    return this.#threadsAt(resting.sort((a, b) => a - b));
  }

  #threadsAt(places: readonly number[]): ThreadSet {
    const threads: Thread[] = [];
    for (const place of places) {
      if (this.#reachedWith[place].length === 0) threads.push(this.#plain[place]);
      for (const counters of this.#reachedWith[place]) threads.push(new Thread(place, counters));
    }
    // A copy, so that the cache keeps no array literal: see `Counters`.
    return new ThreadSet(threads.slice());
  }

  /** Adds counters to those with which a place has been reached, and says whether they bring anything new. */
  #widen(place: number, counters: Counters): boolean {
    const earlier = this.#reachedWith[place];
    this.#comparisons += earlier.length;
    for (const other of earlier) if (covers(other, counters)) return false;
    const kept: Counters[] = [];
    let widest = counters;
    for (const other of earlier) {
      const merged = covers(widest, other) ? widest : merge(widest, other);
      if (merged) widest = merged;
      else kept.push(other);
    }
    kept.push(widest);
    this.#reachedWith[place] = kept;
    return true;
  }
}
