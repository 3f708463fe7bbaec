import { valueError } from "../../contracts/errors";
import { spend } from "../../text/effort";
import { trimSpace, WHITE_SPACE_MODES } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import type { XsdValue } from "../../values/value";
import type { Facets } from "../facets/facets";
import { faultOf } from "../spaces/fault";
import type { Cause, Fault } from "../spaces/fault";
import { NO_KEY } from "./checker";
import type { Checker, Context, Run } from "./checker";
import { Joiner } from "./joiner";
import { explainCauses, isUndecided } from "./nearness";
import { enumerationRules } from "./rules";
import type { EnumerationRules } from "./rules";
import { TextChecker } from "./text-checker";
import { chargeMember, UnionRun } from "./union-run";
import type { Member, UnionRules } from "./union-run";

const REFUSAL_COST = 15;

/** Checks a union: the first member that accepts gives the value, and the union's own facets then judge it. */
export class UnionChecker implements Checker, UnionRules {
  /** A key starts with the tag of the member that gave it. */
  readonly keyTag = "";
  /** The patterns see the text as the accepting member normalizes it, so there is a checker for each way. */
  readonly patterns: ReadonlyMap<WhiteSpace, TextChecker | null>;
  readonly enumeration: EnumerationRules | undefined;
  readonly #hasFacets: boolean;

  constructor(
    readonly members: readonly Member[],
    { patterns, enumeration }: Facets,
  ) {
    this.patterns = new Map(WHITE_SPACE_MODES.map((mode) => [mode, TextChecker.forPatterns(patterns, mode)]));
    this.enumeration = enumeration && enumerationRules(enumeration);
    this.#hasFacets = patterns.length > 0 || enumeration !== undefined;
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    if (this.#hasFacets) {
      const run = this.open(context, NO_KEY);
      run.feed(text, start, end, 0);
      return run.verdict();
    }
    let causes: Fault[] | undefined;
    for (const { checker } of this.members) {
      const fault = checker.check(text, start, end, context);
      if (fault === null) return null;
      (causes ??= []).push(fault);
      chargeMember(end - start);
    }
    return this.refusal(causes ?? []);
  }

  open(context: Context, keyRoom: number, joiner = new Joiner()): Run {
    const room = this.enumeration?.longestKey ?? keyRoom;
    const patterns = new Map<WhiteSpace, Run>();
    for (const [mode, checker] of this.patterns) {
      if (checker) patterns.set(mode, checker.open(context, NO_KEY));
    }
    return new UnionRun(
      this,
      this.members.map(({ checker }) => checker.open(context, room, joiner)),
      patterns,
    );
  }

  evaluate(literal: string, context: Context): XsdValue {
    const { checker } = this.#accepting(
      literal,
      context,
      ({ checker: earlier, printedLabel: label }, fault) => {
        // The literal is valid whatever a member past its limit would say, but its value depends on that.
        if (fault.rule.code !== "limit" || !earlier.cannotJudge?.(literal)) return;
        const message = `The literal may be a value of ${label}, but ${fault.rule.explain(fault, "")}`;
        throw valueError({ code: "limit", type: label }, message, { reason: "literal-too-long" });
      },
    );
    return checker.evaluate(literal, context);
  }

  cannotJudge(literal: string): boolean {
    return this.members.some(({ checker }) => checker.cannotJudge?.(literal));
  }

  key(literal: string, context: Context): string {
    const { checker } = this.#accepting(literal, context);
    return checker.keyTag + checker.key(literal, context);
  }

  /** The fault when every member has one. It lies where the last of them gave up. */
  refusal(causes: readonly Fault[]): Fault {
    spend(REFUSAL_COST);
    const index = causes.reduce((furthest, cause) => Math.max(furthest, cause.index), 0);
    const causesOf = (fault: Fault, literal: string): Cause[] =>
      this.members.flatMap((type, i) => {
        const excerpt = type.whiteSpace === "collapse" ? trimSpace(literal) : literal;
        // A list moves the fault of an item from its offset in the piece to that in the literal.
        const cause = { ...causes[i], index: causes[i].index + fault.index - index };
        return cause.rule.causes?.(cause, excerpt) ?? { type, fault: cause, excerpt };
      });
    const code = causes.find(isUndecided)?.rule.code ?? "union";
    return faultOf(
      { code, causes: causesOf, explain: (fault, literal) => explainCauses(causesOf(fault, literal)) },
      index,
    );
  }

  #accepting(literal: string, context: Context, onRefusal?: (member: Member, fault: Fault) => void): Member {
    // The literal is valid, so the last member need not be asked.
    const last = this.members.length - 1;
    return this.members.find((member, i) => {
      const fault = i < last ? member.checker.check(literal, 0, literal.length, context) : null;
      if (fault) onRefusal?.(member, fault);
      return !fault;
    }) as Member;
  }
}
