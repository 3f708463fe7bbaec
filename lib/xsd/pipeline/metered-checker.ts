import { effort, EXHAUSTED } from "../../text/effort";
import { faultOf } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import type { Checker, Context, LiteralChecker, OuterRun } from "./checker";
import { NO_KEY } from "./checker";

/** Each character brings this much allowance, so that work in proportion to the literal is never refused. */
const PER_CHARACTER = 20;

/** Holds the work for a whole literal to the limit literalWork. */
export class MeteredChecker implements LiteralChecker {
  private readonly overLimit: Fault;

  constructor(
    private readonly inner: Checker,
    private readonly limit: number,
  ) {
    const explain = (): string => `checking it takes more steps than the limit of ${limit} (literalWork)`;
    this.overLimit = faultOf({ code: "limit", explain }, 0);
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    // An assertion asks other types, and what they do counts for its literal.
    if (effort.left < Infinity) return this.inner.check(text, start, end, context);
    effort.left = this.limit + PER_CHARACTER * (end - start);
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
    return this.meter(this.inner.open(context, NO_KEY), this.limit);
  }

  /** Only feeding draws on what is `left`, since a verdict may be asked for any number of times. */
  private meter(run: OuterRun, left: number): OuterRun {
    const attempt = <Result>(work: () => Result, otherwise: Result): Result => {
      const outer = effort.left;
      effort.left = left;
      try {
        return left < 0 ? otherwise : work();
      } catch (error) {
        if (error !== EXHAUSTED) throw error;
        return otherwise;
      } finally {
        effort.left = outer;
      }
    };
    return {
      feed(text, start, end, base) {
        if (left < 0) return;
        left += PER_CHARACTER * (end - start);
        left = attempt(() => {
          run.feed(text, start, end, base);
          return effort.left;
        }, -1);
      },
      verdict: () => attempt(() => run.verdict(), this.overLimit),
      isDoomed: () => left < 0 || attempt(() => run.isDoomed(), false),
      clone: () => this.meter(run.clone(), left),
    };
  }
}
