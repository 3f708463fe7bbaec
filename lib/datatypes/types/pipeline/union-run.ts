import { spend } from "../../text/effort";
import type { WhiteSpace } from "../../text/whitespace";
import { faultOf } from "../spaces/fault";
import type { Fault, Refuser } from "../spaces/fault";
import type { Checker, Run } from "./checker";
import type { EnumerationRules } from "./rules";

export interface Member extends Refuser {
  readonly checker: Checker;
  /** For a member that is a union itself, its own members decide. */
  readonly whiteSpace: WhiteSpace;
}

/** What a run needs of its union type. */
export interface UnionRules {
  readonly members: readonly Member[];
  readonly enumeration: EnumerationRules | undefined;
  refusal(causes: readonly Fault[]): Fault;
}

/** A verdict on more than this comes from a member that streams, and has been paid for. */
const LONGEST_RESCAN = 1_000_000;

/** Counts the work of a member on so many characters. */
export function chargeMember(length: number): void {
  spend(7 + (length >> 2));
}

/** Runs all members side by side. */
export class UnionRun implements Run {
  settled: Fault | null = null;
  /** The offset of the first piece. */
  private begin: number | undefined;
  private length = 0;
  /** Kept until the next piece, or nested unions would ask each other exponentially often. */
  #knownRefusals: readonly Fault[] | undefined;
  readonly #checker: UnionRules;
  readonly #runs: readonly Run[];
  readonly #patterns: ReadonlyMap<WhiteSpace, Run>;

  constructor(checker: UnionRules, runs: readonly Run[], patterns: ReadonlyMap<WhiteSpace, Run>) {
    this.#checker = checker;
    this.#runs = runs;
    this.#patterns = patterns;
  }

  feed(text: string, start: number, end: number, base: number): void {
    if (this.settled) return;
    this.begin ??= base + start;
    this.#knownRefusals = undefined;
    this.length += end - start;
    for (const run of this.#runs) {
      chargeMember(run.settled ? 0 : end - start);
      run.feed(text, start, end, base);
    }
    for (const run of this.#patterns.values()) run.feed(text, start, end, base);
    if (this.#runs.every((run) => run.settled)) this.settled = this.verdict();
  }

  verdict(): Fault | null {
    const { enumeration } = this.#checker;
    if (this.#refusals.length === this.#runs.length) return this.#checker.refusal(this.#refusals);
    const mismatch = this.#patterns.size > 0 ? this.#patterns.get(this.whiteSpace())?.verdict() : null;
    if (mismatch || !enumeration) return mismatch ?? null;
    return enumeration.keys.has(this.key() ?? "") ? null : faultOf(enumeration.rule, this.begin ?? 0);
  }

  isDoomed(): boolean {
    const allDoomed = (runs: readonly Run[]): boolean =>
      runs.length > 0 && runs.every((run) => run.isDoomed());
    return allDoomed(this.#runs) || allDoomed([...this.#patterns.values()]);
  }

  key(): string | null {
    const accepting = this.#refusals.length;
    const key = this.#runs[accepting].key();
    return key === null ? null : this.#checker.members[accepting].checker.keyTag + key;
  }

  clone(): Run {
    const runs = this.#runs.map((run) => run.clone());
    const patterns = new Map(Array.from(this.#patterns, ([mode, run]) => [mode, run.clone()]));
    return Object.assign(new UnionRun(this.#checker, runs, patterns), {
      settled: this.settled,
      begin: this.begin,
      length: this.length,
    });
  }

  /** The faults of the members before the first that accepts. */
  get #refusals(): readonly Fault[] {
    if (this.#knownRefusals) return this.#knownRefusals;
    const refusals: Fault[] = [];
    for (const run of this.#runs) {
      const fault = run.verdict();
      if (!fault) break;
      chargeMember(run.settled ? 0 : Math.min(this.length, LONGEST_RESCAN));
      refusals.push(fault);
    }
    return (this.#knownRefusals = refusals);
  }

  whiteSpace(): WhiteSpace {
    const accepting = this.#refusals.length;
    return this.#runs[accepting].whiteSpace?.() ?? this.#checker.members[accepting].whiteSpace;
  }
}
