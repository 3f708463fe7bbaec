import { effort, spend } from "../text/effort";
import type { ThreadSet } from "./threads";

/** Enough for a step of nested counted repeats, but not for one with many dozens of open places. */
export const ROUTINE_COST = 500;
/** The work of caching a state, most of which falls to the garbage collector. */
export const STATE_COST = 600;

/**
 * What one literal has paid one automaton for. It pays for a step when it first takes it, whether or not an earlier
 * literal has left that step in the cache, so the verdict is its own. Routine steps are free unless the type is crowded.
 */
export class Receipts {
  /** Replaced when a cache of `room` cells would be full, since the steps must then be worked out again. */
  paid = new Set<string | number>();
  #weight = 0;
  readonly #room: number;

  private constructor(room: number) {
    this.#room = room;
  }

  static of(automaton: object, room: number): Receipts {
    const all = (effort.receipts ??= new Map()) as Map<object, Receipts>;
    const receipts = all.get(automaton) ?? new Receipts(room);
    all.set(automaton, receipts);
    return receipts;
  }

  /** Gives the set that holds the receipt. */
  payForStep(from: ThreadSet, membership: string, cost: number): object {
    if (cost > ROUTINE_COST || effort.isCrowded) {
      const key = `${from.hash} ${membership}`;
      this.#pay(key, cost > ROUTINE_COST ? cost + STATE_COST : cost, 100 + 30 * from.threads.length);
    }
    return this.paid;
  }

  payForCharacter(codePoint: number, cost: number): void {
    if (cost > ROUTINE_COST || effort.isCrowded) this.#pay(codePoint, cost, 8);
  }

  #pay(key: string | number, cost: number, weight: number): void {
    if (this.paid.has(key)) return;
    spend(cost, ROUTINE_COST + STATE_COST);
    if ((this.#weight += weight) > this.#room) {
      this.paid = new Set();
      this.#weight = weight;
    }
    this.paid.add(key);
  }
}
