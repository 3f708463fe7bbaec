import type { Assertion, AssertionFailure } from "../../contracts/xpath";
import { quote } from "../../text/quote";
import { normalizeSpace, skipSpace, skipSpaceBack } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import type { XsdValue } from "../../values/value";
import type { Facets } from "../facets/facets";
import { faultOf } from "../spaces/fault";
import type { Fault, Rule } from "../spaces/fault";
import { BufferedRun } from "./buffered-run";
import type { WholeChecker } from "./buffered-run";
import type { Checker, Context, Run } from "./checker";
import type { Joiner } from "./joiner";
import { literalLimitRule } from "./rules";

function assertionRule(test: string, { code, reason }: AssertionFailure): Rule {
  const verdict = code === "limit" ? "cannot be checked against" : "does not satisfy";
  const explain = (): string =>
    `it ${verdict} the assertion ${quote(test, 100)}${reason ? `: ${reason}` : ""}`;
  return {
    code,
    reason: code === "limit" ? "assertion-undecided" : "assertion-failed",
    facet: "assertion",
    isOfValue: true,
    explain,
  };
}

export interface CheckedAssertion extends Assertion {
  readonly Checker: typeof AssertingChecker;
}

/** Streams the other facets as ever, and collects the literal beside them. */
class AssertingRun implements Run {
  constructor(
    private readonly inner: Run,
    private readonly collected: Run,
  ) {}

  get settled(): Fault | null {
    return this.inner.settled;
  }

  feed(text: string, start: number, end: number, base: number): void {
    this.inner.feed(text, start, end, base);
    if (!this.settled) this.collected.feed(text, start, end, base);
  }

  verdict(): Fault | null {
    return this.inner.verdict() ?? this.collected.verdict();
  }

  isDoomed(): boolean {
    return this.inner.isDoomed() || this.collected.settled !== null;
  }

  key(): string | null {
    return this.inner.key();
  }

  whiteSpace(): WhiteSpace | undefined {
    return this.inner.whiteSpace?.();
  }

  clone(): Run {
    return new AssertingRun(this.inner.clone(), this.collected.clone());
  }
}

/** Asks a type's assertions about each literal that passes its other facets. */
export class AssertingChecker implements Checker {
  readonly keyTag: string;
  private readonly assertions: WholeChecker;

  constructor(
    private readonly inner: Checker,
    { assertions = [], whiteSpace }: Facets,
    limit: number,
    trims: boolean,
  ) {
    const overLimit = literalLimitRule(limit);
    const check: Checker["check"] = (text, start, end, context) => {
      if (trims) start = skipSpace(text, start, (end = skipSpaceBack(text, start, end)));
      if (end - start > limit) return faultOf(overLimit, start + limit);
      const literal = normalizeSpace(text.slice(start, end), whiteSpace);
      for (const assertion of assertions) {
        const failure = assertion.judge(literal, context);
        if (failure) return faultOf(assertionRule(assertion.test, failure), start);
      }
      return null;
    };
    this.keyTag = inner.keyTag;
    this.assertions = { check, key: this.key.bind(this), limit, overLimit, keepsSpace: !trims };
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    return this.inner.check(text, start, end, context) ?? this.assertions.check(text, start, end, context);
  }

  open(context: Context, keyRoom: number, joiner?: Joiner): Run {
    return new AssertingRun(
      this.inner.open(context, keyRoom, joiner),
      new BufferedRun(this.assertions, context, joiner),
    );
  }

  cannotJudge(): boolean {
    return true;
  }

  evaluate(literal: string, context: Context): XsdValue {
    return this.inner.evaluate(literal, context);
  }

  key(literal: string, context: Context): string {
    return this.inner.key(literal, context);
  }
}

/** The engine's assertions bring their checker with them, so that a bundle without the engine does without that too. */
export const withChecker = (assertion: Assertion): CheckedAssertion => ({
  ...assertion,
  Checker: AssertingChecker,
});
