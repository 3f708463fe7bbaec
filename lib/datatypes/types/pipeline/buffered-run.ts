import { detach } from "../../text/strings";
import { skipSpace, skipSpaceBack } from "../../text/whitespace";
import { faultOf } from "../spaces/fault";
import type { Fault, Rule } from "../spaces/fault";
import type { Checker, Context, Run } from "./checker";
import type { Joiner } from "./joiner";

/** A checker that needs its literal whole. */
export interface WholeChecker extends Pick<Checker, "check" | "key"> {
  readonly limit: number;
  readonly overLimit: Rule;
  /** Whether whitespace is part of the value. */
  readonly keepsSpace?: boolean;
}

/** Up to this length `isDoomed` always looks; beyond it, only when the buffer has doubled. */
const ALWAYS_PROBED = 256;

/** Collects a short literal, without the whitespace around it, and checks it whole. */
export class BufferedRun implements Run {
  settled: Fault | null = null;
  /** Whitespace inside the literal is a fault, or else collapses, so a run of it across pieces is kept as one space. */
  private buffer = "";
  /** Offsets of the first character and of the end of the last that is not whitespace. */
  private begin = 0;
  private finish = 0;
  #hasTrailingSpace = false;
  #probedLength = 0;
  #isMalformed = false;

  constructor(
    private readonly checker: WholeChecker,
    private readonly context: Context,
    private readonly joiner?: Joiner,
  ) {}

  feed(text: string, start: number, end: number, base: number): void {
    if (this.settled || start === end) return;
    const { limit, overLimit, keepsSpace } = this.checker;
    const last = keepsSpace ? end : skipSpaceBack(text, start, end);
    const first = keepsSpace ? start : skipSpace(text, start, last);
    this.#hasTrailingSpace = last < end;
    if (first === last) return;
    if (this.buffer === "") this.begin = this.finish = base + first;
    if (base + last - this.begin > limit) {
      this.settled = faultOf(overLimit, this.begin + limit);
      this.buffer = "";
    } else {
      const piece = (base + first > this.finish ? " " : "") + text.slice(first, last);
      this.buffer = this.joiner?.join(this.buffer, piece) ?? this.buffer + detach(piece);
      this.finish = base + last;
    }
  }

  verdict(): Fault | null {
    if (this.settled) return this.settled;
    const fault = this.checker.check(this.buffer, 0, this.buffer.length, this.context);
    return fault && { ...fault, index: this.begin + fault.index };
  }

  isDoomed(): boolean {
    const { length } = this.buffer;
    if (!this.#isMalformed && length > 0 && (length <= ALWAYS_PROBED || length >= 2 * this.#probedLength)) {
      this.#probedLength = length;
      const fault = this.verdict();
      const cannotBeMended =
        this.#hasTrailingSpace || (fault?.rule.code === "lexical" && fault.index < this.finish);
      this.#isMalformed = fault !== null && cannotBeMended;
    }
    return this.#isMalformed || this.settled !== null;
  }

  key(): string {
    return this.checker.key(this.buffer, this.context);
  }

  clone(): Run {
    return Object.assign(new BufferedRun(this.checker, this.context), this);
  }
}
