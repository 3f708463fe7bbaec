import { DatatypeValueError } from "../../contracts/errors";
import { excerpt } from "../../text/quote";
import { trimSpace, WHITE_SPACE_MODES } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import type { XsdValue } from "../../values/value";
import type { Facets } from "../facets/facets";
import { faultOf } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import { NO_KEY } from "./checker";
import type { Checker, Context, Run } from "./checker";
import { enumerationRules } from "./rules";
import type { EnumerationRules } from "./rules";
import { TextChecker } from "./text-checker";
import { UnionRun } from "./union-run";
import type { Member, UnionRules } from "./union-run";

const LONGEST_EXPLANATION = 2000;

/** Checks a union: the first member that accepts gives the value, and the union's own facets then judge it. */
export class UnionChecker implements Checker, UnionRules {
  /** A key starts with the tag of the member that gave it. */
  readonly keyTag = "";
  /** The patterns see the text as the accepting member normalizes it, so there is a checker for each way. */
  readonly patterns: ReadonlyMap<WhiteSpace, TextChecker | null>;
  readonly enumeration: EnumerationRules | undefined;
  private readonly hasFacets: boolean;

  constructor(
    readonly members: readonly Member[],
    { patterns, enumeration }: Facets,
  ) {
    this.patterns = new Map(WHITE_SPACE_MODES.map((mode) => [mode, TextChecker.forPatterns(patterns, mode)]));
    this.enumeration = enumeration && enumerationRules(enumeration);
    this.hasFacets = patterns.length > 0 || enumeration !== undefined;
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    if (this.hasFacets) {
      const run = this.open(context, NO_KEY);
      run.feed(text, start, end, 0);
      return run.verdict();
    }
    let causes: Fault[] | undefined;
    for (const { checker } of this.members) {
      const fault = checker.check(text, start, end, context);
      if (fault === null) return null;
      (causes ??= []).push(fault);
    }
    return this.refusal(causes ?? []);
  }

  open(context: Context, keyRoom: number): Run {
    const room = this.enumeration?.longestKey ?? keyRoom;
    const patterns = new Map<WhiteSpace, Run>();
    for (const [mode, checker] of this.patterns) {
      if (checker) patterns.set(mode, checker.open(context, NO_KEY));
    }
    return new UnionRun(
      this,
      this.members.map(({ checker }) => checker.open(context, room)),
      patterns,
    );
  }

  evaluate(literal: string, context: Context): XsdValue {
    const accepting = this.accepting(literal, context);
    // The literal is valid whatever a member past its limit would say, but its value depends on that.
    for (const { checker, label } of this.members) {
      if (checker === accepting) break;
      const fault = checker.check(literal, 0, literal.length, context);
      if (fault?.rule.code !== "limit" || !checker.cannotJudge?.(literal)) continue;
      const message = `The literal may be a value of ${label}, but is longer than the limit literalLength`;
      throw new DatatypeValueError({ code: "limit", message, type: label });
    }
    return accepting.evaluate(literal, context);
  }

  cannotJudge(literal: string): boolean {
    return this.members.some(({ checker }) => checker.cannotJudge?.(literal));
  }

  key(literal: string, context: Context): string {
    const checker = this.accepting(literal, context);
    return checker.keyTag + checker.key(literal, context);
  }

  /** The fault when every member has one. It lies where the last of them gave up. */
  refusal(causes: readonly Fault[]): Fault {
    const undecided = causes.find(({ rule }) => rule.code === "limit" || rule.code === "missing-context");
    const index = causes.reduce((furthest, cause) => Math.max(furthest, cause.index), 0);
    const explain = (fault: Fault, literal: string): string => {
      const reasons = this.members.map(({ label, whiteSpace }, i) => {
        const seen = whiteSpace === "collapse" ? trimSpace(literal) : literal;
        // A list moves the fault of an item from its offset in the piece to that in the literal.
        const cause = { ...causes[i], index: causes[i].index + fault.index - index };
        return `${label} (${cause.rule.explain(cause, seen)})`;
      });
      return excerpt(`no member type accepts it: ${reasons.join("; ")}`, LONGEST_EXPLANATION);
    };
    return faultOf({ code: undecided?.rule.code ?? "union", explain }, index);
  }

  private accepting(literal: string, context: Context): Checker {
    const accepts = ({ checker }: Member): boolean =>
      checker.check(literal, 0, literal.length, context) === null;
    return (this.members.find(accepts) as Member).checker;
  }
}
