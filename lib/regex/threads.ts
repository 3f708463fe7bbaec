import { covers, decrement, merge, sameCounters } from "./counts";
import type { Counters } from "./counts";
import { ACCEPT } from "./program";
import type { Program } from "./program";

/** One way in which the text so far can be read. */
export interface Thread {
  readonly place: number;
  readonly counters: Counters | null;
}

/** Comparisons of counters allowed for one character, for each range that the limit allows. */
const COMPARISONS_PER_RANGE = 5;

/** Every way in which the text so far can be read: a state of the deterministic automaton. */
export class ThreadSet {
  readonly accepts: boolean;
  readonly hash: number = 0;
  /** Ranges of counts beyond the one a repeat that an unambiguous pattern needs. */
  readonly extraRanges: number = 0;

  /** `threads` is sorted by place. */
  constructor(readonly threads: readonly Thread[]) {
    this.accepts = threads.length > 0 && threads[0].place === ACCEPT;
    let hash = 0;
    let previous: Thread | undefined;
    for (const thread of threads) {
      hash = Math.imul(hash ^ thread.place, 0x01000193);
      if (thread.place === previous?.place) this.extraRanges++;
      for (let level = thread.counters; level; level = level.outer) {
        const { counts } = level;
        for (let i = 0; i < counts.length; i++) hash = Math.imul(hash ^ counts[i], 0x01000193);
        if (counts !== previous?.counters?.counts) this.extraRanges += counts.length / 2 - 1;
      }
      previous = thread;
    }
    // Small enough for V8 to hold without allocating.
    this.hash = hash >> 2;
  }

  equals({ threads }: ThreadSet): boolean {
    return (
      threads.length === this.threads.length &&
      threads.every(
        ({ place, counters }, i) =>
          place === this.threads[i].place && sameCounters(counters, this.threads[i].counters),
      )
    );
  }
}

/** Runs a program on all its threads at once. */
export class Stepper {
  /** The counters with which each place has been reached in this step. */
  private reached = new Map<number, (Counters | null)[]>();
  private comparisons = 0;

  constructor(
    private readonly program: Program,
    private readonly rangeLimit: number,
  ) {}

  start(): ThreadSet {
    return this.settle([{ place: this.program.start, counters: null }], Infinity);
  }

  /** The threads after a character that lies in the sets marked "1", or null past the limit. */
  step(from: ThreadSet, membership: string): ThreadSet | null {
    const moved: Thread[] = [];
    for (const { place, counters } of from.threads) {
      const step = this.program.steps[place];
      if (step.kind === "read" && membership[step.set] === "1") moved.push({ place: step.next, counters });
    }
    const allowed = this.rangeLimit * COMPARISONS_PER_RANGE + this.program.steps.length;
    const settled = this.settle(moved, allowed);
    return this.comparisons > allowed || settled.extraRanges > this.rangeLimit ? null : settled;
  }

  /** Follows every step that reads nothing. */
  private settle(pending: Thread[], comparisonLimit: number): ThreadSet {
    const { steps } = this.program;
    this.reached = new Map();
    this.comparisons = 0;
    for (let thread = pending.pop(); thread && this.comparisons <= comparisonLimit; thread = pending.pop()) {
      if (!this.reach(thread)) continue;
      const step = steps[thread.place];
      const { counters } = thread;
      if (step.kind === "fork") {
        for (const place of step.targets) pending.push({ place, counters });
      } else if (step.kind === "count") {
        pending.push({ place: step.next, counters: { counts: step.counts, outer: counters } });
      } else if (step.kind === "loop" && counters) {
        const counts = decrement(counters.counts);
        if (counters.counts[0] === 0) pending.push({ place: step.next, counters: counters.outer });
        if (counts.length > 0)
          pending.push({ place: step.body, counters: { counts, outer: counters.outer } });
      }
    }
    const threads: Thread[] = [];
    this.reached.forEach((all, place) => {
      if (steps[place].kind === "read" || place === ACCEPT)
        for (const counters of all) threads.push({ place, counters });
    });
    return new ThreadSet(threads.sort((a, b) => a.place - b.place));
  }

  /** Records a thread, and says whether it brings anything new. */
  private reach({ place, counters }: Thread): boolean {
    const earlier = this.reached.get(place) ?? [];
    if (counters) this.comparisons += earlier.length;
    for (const other of earlier) if (covers(other, counters)) return false;
    const kept: (Counters | null)[] = [];
    let widest = counters;
    for (const other of earlier) {
      const merged = covers(widest, other) ? widest : merge(widest, other);
      if (merged) widest = merged;
      else kept.push(other);
    }
    kept.push(widest);
    this.reached.set(place, kept);
    return true;
  }
}
