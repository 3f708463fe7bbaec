import type { Automaton } from "./automaton";
import type { ThreadSet } from "./threads";

/** A place in an automaton, for text that comes in pieces. Many matchers can share one automaton. */
export class Matcher {
  private state = 0;
  private generation = 0;
  /** From these the state is found again if the automaton has emptied its cache. */
  threads: ThreadSet;

  constructor(readonly automaton: Automaton) {
    this.threads = automaton.threadsOf(automaton.start);
  }

  get accepts(): boolean {
    return this.threads.accepts;
  }

  restart(): void {
    this.#moveTo(this.automaton.start);
  }

  /** Moves on and gives a positive number, or stays and gives what `Automaton.run` did. */
  feed(text: string, start: number, end: number): number {
    const { automaton } = this;
    const from = this.generation === automaton.generation ? this.state : automaton.stateOf(this.threads);
    const state = automaton.run(from, text, start, end);
    if (state > 0) this.#moveTo(state);
    return state;
  }

  clone(): Matcher {
    return Object.assign(new Matcher(this.automaton), this);
  }

  #moveTo(state: number): void {
    this.state = state;
    this.generation = this.automaton.generation;
    this.threads = this.automaton.threadsOf(state);
  }
}
