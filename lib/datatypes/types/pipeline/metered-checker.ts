import { effort, EXHAUSTED } from "../../text/effort";
import { detach } from "../../text/strings";
import { faultOf } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import type { Checker, Context, LiteralChecker, OuterRun } from "./checker";
import { NO_KEY } from "./checker";

/** The length to which short pieces are gathered. */
const GATHERED = 4096;

/** Holds the work for a whole literal to the limit literalWork. */
export class MeteredChecker implements LiteralChecker {
  private readonly overLimit: Fault;
  /** What a character earns. With a few parts that covers all routine work; with hundreds, that of one or two. */
  private readonly perCharacter: number;

  /** `parts` is the number of members, patterns and assertions that may look at one character. */
  constructor(
    private readonly inner: Checker,
    private readonly limit: number,
    parts: number,
  ) {
    this.perCharacter = Math.max(60, Math.min(500, Math.floor(3000 / parts)));
    const explain = (): string => `checking it takes more steps than the limit of ${limit} (literalWork)`;
    this.overLimit = faultOf({ code: "limit", explain }, 0);
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    // An assertion asks other types, and what they do counts for its literal.
    if (effort.left < Infinity) return this.inner.check(text, start, end, context);
    effort.left = this.limit;
    effort.earned = this.perCharacter * (end - start);
    try {
      return this.inner.check(text, start, end, context);
    } catch (error) {
      if (error !== EXHAUSTED) throw error;
      return this.overLimit;
    } finally {
      effort.left = Infinity;
    }
  }

  open(context: Context): OuterRun {
    return this.meter(this.inner.open(context, NO_KEY), this.limit, 0, "", 0);
  }

  /**
   * Only feeding draws on what is `left` and `earned`, since a verdict may be asked for any number of times.
   * `held` is text from the offset `heldAt` that the run has yet to see.
   */
  private meter(run: OuterRun, left: number, earned: number, held: string, heldAt: number): OuterRun {
    const attempt = <Result>(work: () => Result, otherwise: Result): Result => {
      const { left: outerLeft, earned: outerEarned } = effort;
      effort.left = left;
      effort.earned = earned;
      try {
        return left < 0 ? otherwise : work();
      } catch (error) {
        if (error !== EXHAUSTED) throw error;
        return otherwise;
      } finally {
        effort.left = outerLeft;
        effort.earned = outerEarned;
      }
    };
    const pass: OuterRun["feed"] = (text, start, end, base) => {
      earned += this.perCharacter * (end - start);
      left = attempt(() => {
        run.feed(text, start, end, base);
        earned = effort.earned;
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
        if (left >= 0.9 * this.limit) {
          pass(text, start, end, base);
          return;
        }
        heldAt = base + start - held.length;
        held += detach(text.slice(start, end));
        if (held.length >= GATHERED) release();
      },
      verdict: () => {
        release();
        return attempt(() => run.verdict(), this.overLimit);
      },
      isDoomed: () => left < 0 || attempt(() => run.isDoomed(), false),
      clone: () => this.meter(run.clone(), left, earned, held, heldAt),
    };
  }
}
