import { effort, spend } from "../text/effort";
import { Stepper } from "./stepper";
import type { ThreadSet } from "./threads";
import type { PatternTree } from "./tree";
import { Alphabet } from "./alphabet";
import { PairTable } from "./pair-table";
import { compile } from "./program";
import { Receipts, ROUTINE_COST, STATE_COST } from "./receipts";

export interface AutomatonLimits {
  readonly literalWork: number;
  readonly patternCounts: number;
  readonly patternCache: number;
}

/** In place of a state: no continuation can match. */
export const DEAD = -1;
/** In place of a state: following the counted repeats would pass the limit. */
export const OVER_LIMIT = -2;
const UNKNOWN = 0;

const SHORTEST_IN_PAIRS = 8;
const MOST_PAIR_CELLS = 1 << 16;

/** What a state and a thread weigh, in table cells of four bytes. */
const STATE_WEIGHT = 60;
const THREAD_WEIGHT = 30;

/** When the cache overflows, so many characters for each state in it go uncached, while their steps are routine. */
const UNCACHED_PER_STATE = 100;

/** What a cached step costs a literal that takes it for the first time, and who last paid that. */
interface Toll {
  readonly cost: number;
  paidWith?: object;
}

function codePointAt(text: string, at: number, end: number): number {
  return at + 1 < end ? (text.codePointAt(at) as number) : text.charCodeAt(at);
}

/**
 * A deterministic automaton, built as texts need it. A state is the offset of its row in the table. When the
 * cache is full it is emptied, and states from before mean nothing: `Matcher` outlives that.
 */
export class Automaton {
  /** The state before any text. */
  start = 0;
  /** Goes up whenever the cache is emptied. */
  generation = 0;
  /** After `run`: the offset of the character that it stopped at, or the end of the range. */
  stoppedAt = 0;

  readonly #alphabet: Alphabet;
  readonly #kinds: Int32Array;
  readonly #stepper: Stepper;
  readonly #initial: ThreadSet;
  /** A row has a cell for each kind of character; the cell just before it says whether its state accepts. */
  #table = new Int32Array(0);
  /** Null once it would be large. */
  #pairs: PairTable | null = null;
  #rowBits = 3;
  #threadSets: ThreadSet[] = [];
  #statesByHash = new Map<number, number[]>();
  #weight = 0;
  /** How many more characters go uncached. */
  #uncached = 0;
  /** By cell of the table. Routine steps have one only once a crowded type has needed it. */
  #tolls: (Toll | undefined)[] = [];
  #isCostly: boolean;
  readonly #sortingCost: number;
  /** Up to this load, a literal stays within the limit whatever its steps are, so they are not counted. */
  readonly #freeLoad: number;

  constructor(
    readonly tree: PatternTree,
    private readonly limits: AutomatonLimits,
  ) {
    const program = compile(tree);
    this.#alphabet = new Alphabet(program.sets);
    this.#kinds = this.#alphabet.firstPage;
    this.#stepper = new Stepper(program, limits.patternCounts);
    this.#sortingCost = program.sortingCost;
    this.#isCostly = this.#sortingCost > ROUTINE_COST;
    const worstCost = STATE_COST + this.#sortingCost + this.#stepper.worstCost;
    this.#freeLoad = Math.min(limits.literalWork / worstCost, 1e9) | 0;
    this.#initial = this.#stepper.start();
    this.#clear();
  }

  /** The state after a range of text, which must not end inside a surrogate pair; or `DEAD` or `OVER_LIMIT`. */
  run(state: number, text: string, start: number, end: number): number {
    if (effort.load > this.#freeLoad && (this.#isCostly || effort.isCrowded)) {
      return this.#runSlowly(state, text, start, end);
    }
    if (end - start >= SHORTEST_IN_PAIRS && this.#pairs !== null) {
      state = this.#runInPairs(this.#pairs, state, text, start, end);
      start = this.#pairs.stoppedAt;
    }
    const table = this.#table;
    const kinds = this.#kinds;
    for (let i = start; i < end; i++) {
      const code = text.charCodeAt(i);
      const next = code > 0xff ? UNKNOWN : table[(state + kinds[code]) | 0];
      if (next <= UNKNOWN) return this.#runSlowly(state, text, i, end);
      state = next;
    }
    this.stoppedAt = end;
    return state;
  }

  /** The state after a whole text, as far as the cache knows it; else `DEAD` or `UNKNOWN`. It learns no states. */
  recall(text: string): number {
    const table = this.#table;
    const kinds = this.#kinds;
    const pairs = this.#pairs;
    const end = text.length;
    if (effort.load > 0 || (end > this.#freeLoad && this.#isCostly)) return UNKNOWN;
    let state = this.start;
    let i = 0;
    if (end >= SHORTEST_IN_PAIRS && pairs !== null) {
      state = this.#runInPairs(pairs, state, text, 0, end);
      i = pairs.stoppedAt;
    }
    for (; i < end; i++) {
      const code = text.charCodeAt(i);
      state = code > 0xff ? UNKNOWN : table[(state + kinds[code]) | 0];
      if (state <= UNKNOWN) break;
    }
    return state;
  }

  accepts(state: number): boolean {
    return this.#table[state - 1] === 1;
  }

  /** For a pattern that cannot pass the limit. */
  matches(text: string, start: number, end: number): boolean {
    const state = this.run(this.start, text, start, end);
    return state > 0 && this.accepts(state);
  }

  threadsOf(state: number): ThreadSet {
    return this.#threadSets[state >> this.#rowBits];
  }

  /** The state for some threads, in the present generation. */
  stateOf(threads: ThreadSet): number {
    const alike = this.#statesByHash.get(threads.hash) ?? [];
    for (const state of alike) if (this.threadsOf(state).equals(threads)) return state;
    const row = (this.#threadSets.push(threads) - 1) << this.#rowBits;
    const rowLength = 1 << this.#rowBits;
    if (row + rowLength > this.#table.length) {
      const grown = new Int32Array(2 * (row + rowLength));
      grown.set(this.#table);
      this.#table = grown;
      this.#resetPairs();
    }
    this.#table[row] = threads.accepts ? 1 : 0;
    this.#weight +=
      rowLength + STATE_WEIGHT + THREAD_WEIGHT * threads.threads.length + 4 * threads.extraRanges;
    alike.push(row + 1);
    this.#statesByHash.set(threads.hash, alike);
    return row + 1;
  }

  /** Goes as far as the table knows the way, and teaches the pairs what it finds there. */
  #runInPairs(pairs: PairTable, state: number, text: string, start: number, end: number): number {
    const table = this.#table;
    const kinds = this.#kinds;
    for (;;) {
      state = pairs.run(state, text, start, end);
      start = pairs.stoppedAt;
      if (start + 1 >= end) return state;
      const first = text.charCodeAt(start);
      const second = text.charCodeAt(start + 1);
      const between = (first | second) > 0xff ? UNKNOWN : table[state + kinds[first]];
      const next = between > UNKNOWN ? table[between + kinds[second]] : UNKNOWN;
      if (next <= UNKNOWN) return state;
      pairs.teach(state, first, second, kinds, next);
    }
  }

  /** For characters beyond the first page, and steps that are not in the table, lead nowhere or must be counted. */
  #runSlowly(state: number, text: string, start: number, end: number): number {
    const receipts = effort.load > this.#freeLoad ? Receipts.of(this, this.limits.patternCache) : null;
    let at = start;
    while (at < end) {
      if (this.#uncached > 0) {
        state = this.#runUncached(state, text, at, end, receipts);
        at = this.stoppedAt;
        if (state < 0) break;
        continue;
      }
      const codePoint = codePointAt(text, at, end);
      state = this.#follow(state, codePoint, receipts);
      if (state < 0) break;
      at += codePoint > 0xffff ? 2 : 1;
    }
    if (receipts && effort.isCrowded) spend(at - start);
    this.stoppedAt = at;
    return state;
  }

  /** A large count, as in a{1000000}, leads to a new state with every character. */
  #runUncached(state: number, text: string, at: number, end: number, receipts: Receipts | null): number {
    const alphabet = this.#alphabet;
    const stepper = this.#stepper;
    let threads: ThreadSet | null = this.threadsOf(state);
    for (; at < end && this.#uncached > 0; this.#uncached--) {
      const codePoint = codePointAt(text, at, end);
      const from: ThreadSet = threads;
      const membership = alphabet.memberships[this.#kindOf(codePoint, receipts)];
      threads = stepper.step(from, membership);
      if (stepper.cost > ROUTINE_COST) this.#uncached = 1;
      receipts?.payForStep(from, membership, stepper.cost);
      if (!threads?.threads.length) break;
      at += codePoint > 0xffff ? 2 : 1;
    }
    if (this.#weight > this.limits.patternCache) this.#clear();
    this.stoppedAt = at;
    return this.#outcomeOf(threads);
  }

  /** Rows are widened at once for a new kind, which would otherwise read the next row. That empties the cache. */
  #kindOf(codePoint: number, receipts: Receipts | null): number {
    if (codePoint > 0xff) receipts?.payForCharacter(codePoint, this.#sortingCost);
    const kind = this.#alphabet.kindOf(codePoint);
    if (kind + 1 >= 1 << this.#rowBits) {
      this.#rowBits++;
      this.#clear();
    }
    return kind;
  }

  #follow(state: number, codePoint: number, receipts: Receipts | null): number {
    const { generation } = this;
    const from = this.threadsOf(state);
    const kind = this.#kindOf(codePoint, receipts);
    const needsToll = receipts !== null && effort.isCrowded;
    let cell = state + kind;
    if (
      generation !== this.generation ||
      this.#table[cell] === UNKNOWN ||
      (needsToll && !this.#tolls[cell])
    ) {
      cell = this.#learn(from, kind, needsToll);
    }
    const toll = receipts && this.#tolls[cell];
    if (toll && toll.paidWith !== receipts.paid) {
      toll.paidWith = receipts.payForStep(from, this.#alphabet.memberships[kind], toll.cost);
    }
    return this.#table[cell];
  }

  /** Gives the cell that it has filled. */
  #learn(from: ThreadSet, kind: number, needsToll: boolean): number {
    if (this.#weight > this.limits.patternCache) {
      this.#uncached = UNCACHED_PER_STATE * this.#threadSets.length;
      this.#clear();
    }
    const cell = this.stateOf(from) + kind;
    const next = this.#outcomeOf(this.#stepper.step(from, this.#alphabet.memberships[kind]));
    const { cost } = this.#stepper;
    this.#table[cell] = next;
    this.#isCostly ||= cost > ROUTINE_COST;
    if (needsToll || cost > ROUTINE_COST) this.#tolls[cell] = { cost };
    return cell;
  }

  #outcomeOf(threads: ThreadSet | null): number {
    if (threads === null) return OVER_LIMIT;
    return threads.threads.length === 0 ? DEAD : this.stateOf(threads);
  }

  #resetPairs(): void {
    const cells = this.#table.length * 2 ** this.#rowBits;
    this.#pairs =
      cells <= Math.min(MOST_PAIR_CELLS, this.limits.patternCache)
        ? new PairTable(this.#table.length, this.#rowBits)
        : null;
  }

  #clear(): void {
    this.generation++;
    this.#table.fill(UNKNOWN);
    this.#resetPairs();
    this.#tolls = [];
    this.#threadSets = [];
    this.#statesByHash = new Map();
    this.#weight = 0;
    this.start = this.stateOf(this.#initial);
  }
}
