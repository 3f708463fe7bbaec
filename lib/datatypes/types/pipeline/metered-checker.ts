import { ROUTINE_COST } from "../../patterns/receipts";
import { effort, EXHAUSTED } from "../../text/effort";
import { detach } from "../../text/strings";
import { faultOf } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import type { Checker, Context, LiteralChecker, OuterRun } from "./checker";
import { NO_KEY } from "./checker";

/** The length to which short pieces are gathered. */
const GATHERED = 4096;

function setEffort(
  left: number,
  earned: number,
  load: number,
  isCrowded: boolean,
  receipts: typeof effort.receipts,
): void {
  effort.left = left;
  effort.earned = earned;
  effort.load = load;
  effort.isCrowded = isCrowded;
  effort.receipts = receipts;
}

/** Holds the work for a whole literal to the limit literalWork. */
export class MeteredChecker implements LiteralChecker {
  readonly #overLimit: Fault;
  /** What a character earns. With a few parts that covers all routine work; with hundreds, that of one or two. */
  readonly #perCharacter: number;
  readonly #inner: Checker;
  readonly #limit: number;
  readonly #parts: number;

  /** `parts` is the number of members, patterns and assertions that may look at one character. */
  constructor(inner: Checker, limit: number, parts: number) {
    this.#limit = limit;
    this.#parts = parts;
    this.#inner = inner;
    this.#perCharacter = Math.max(60, Math.min(ROUTINE_COST, Math.floor(3000 / parts)));
    const explain = (): string => `checking it takes more steps than the limit of ${limit} (literalWork)`;
    this.#overLimit = faultOf({ code: "limit", reason: "too-much-work", explain }, 0);
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    // An assertion asks other types, and what they do counts for its literal.
    if (effort.left < Infinity) return this.#inner.check(text, start, end, context);
    effort.left = this.#limit;
    effort.earned = this.#perCharacter * (end - start);
    effort.load = this.#parts * (end - start);
    effort.isCrowded = this.#perCharacter < ROUTINE_COST;
    try {
      return this.#inner.check(text, start, end, context);
    } catch (error) {
      if (error !== EXHAUSTED) throw error;
      return this.#overLimit;
    } finally {
      effort.left = Infinity;
      effort.load = 0;
      effort.receipts = null;
    }
  }

  open(context: Context): OuterRun {
    const isCrowded = this.#perCharacter < ROUTINE_COST;
    const account = { left: this.#limit, earned: 0, load: 0, isCrowded, receipts: null };
    return this.#meter(this.#inner.open(context, NO_KEY), account, "", 0);
  }

  /**
   * Only feeding draws on the `account`, since a verdict may be asked for any number of times.
   * `held` is text from the offset `heldAt` that the run has yet to see.
   */
  #meter(run: OuterRun, account: typeof effort, held: string, heldAt: number): OuterRun {
    const attempt = <Result>(work: () => Result, otherwise: Result): Result => {
      const { left, earned, load, isCrowded, receipts } = effort;
      setEffort(account.left, account.earned, account.load, account.isCrowded, account.receipts);
      try {
        return account.left < 0 ? otherwise : work();
      } catch (error) {
        if (error !== EXHAUSTED) throw error;
        return otherwise;
      } finally {
        setEffort(left, earned, load, isCrowded, receipts);
      }
    };
    const pass: OuterRun["feed"] = (text, start, end, base) => {
      account.earned += this.#perCharacter * (end - start);
      account.load += this.#parts * (end - start);
      account.left = attempt(() => {
        run.feed(text, start, end, base);
        account.earned = effort.earned;
        account.receipts = effort.receipts;
        return effort.left;
      }, -1);
    };
    const release = (): void => {
      if (held !== "") pass(held, 0, held.length, heldAt);
      held = "";
    };
    return {
      feed: (text, start, end, base) => {
        // Each piece costs work for every member and pattern. Once that begins to tell, the pieces are gathered.
        if (account.left >= 0.9 * this.#limit) {
          pass(text, start, end, base);
          return;
        }
        heldAt = base + start - held.length;
        held += detach(text.slice(start, end));
        if (held.length >= GATHERED) release();
      },
      verdict: () => {
        release();
        return attempt(() => run.verdict(), this.#overLimit);
      },
      isDoomed: () => account.left < 0 || attempt(() => run.isDoomed(), false),
      clone: () => this.#meter(run.clone(), { ...account }, held, heldAt),
    };
  }
}
