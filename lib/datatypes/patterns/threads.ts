import { sameCounters } from "./counts";
import type { Counters } from "./counts";
import { ACCEPT } from "./program";

/** One way in which the text so far can be read. */
export class Thread {
  constructor(
    readonly place: number,
    readonly counters: Counters | null,
  ) {}
}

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
