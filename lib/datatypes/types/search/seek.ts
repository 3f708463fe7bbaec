import { isExact, matching } from "../../patterns/languages/conditions";
import type { Condition, Formula } from "../../patterns/languages/conditions";
import { shorterTexts, visitTexts } from "../../patterns/languages/shortest";
import type { Found } from "../../patterns/languages/shortest";
import { charge } from "../../patterns/languages/work";
import type { Allowance } from "../../patterns/languages/work";
import { treeOf } from "./forms";

/** What to look for. */
export interface Quest {
  /** It is built within the allowance. */
  condition(): Condition;
  /** The truth, by the types' own checks. */
  confirms(literal: string): boolean;
  /** Worth a try where the automata leave a doubt. */
  hints(): Iterable<string>;
  /** Whether a literal that `confirms` refuses is ruled out in every context. */
  readonly isConclusive: boolean;
  /** Whether `confirms` may run assertions, so that fewer texts can be tried. */
  readonly isCostly?: boolean;
}

export type Outcome =
  /** There is no `literal` if it is too long to write. */
  | { readonly kind: "found"; readonly literal: string | undefined }
  | { readonly kind: "none" | "over-limit" | "in-doubt" };

/** Texts of so many characters in all are tried one by one: enough for all the time zones of a few days. */
const MOST_TRIED = 160_000;
const TRY_COST = 300;

/** No whitespace but single spaces between words. It keeps a search small where more would make no difference. */
export const collapsed = (): Condition => matching(treeOf("(\\S+( \\S+)*)?"), "preserve");

class Seeker {
  /** The shortest literal that is confirmed so far. */
  best: string | undefined;

  constructor(private readonly quest: Quest) {}

  offer(literal: string): boolean {
    const isBetter = literal.length < (this.best?.length ?? Infinity) && this.quest.confirms(literal);
    if (isBetter) this.best = literal;
    return isBetter;
  }

  /** The shortest text that may fit settles it, if there is none or if that does fit. */
  byShortest(condition: Condition): Outcome {
    const found = this.shortestOf(condition.possibly);
    if (!found) return { kind: "none" };
    const isSure = found.text === undefined ? isExact(condition) : found.text === this.best;
    return isSure ? { kind: "found", literal: found.text } : { kind: "in-doubt" };
  }

  /** Offers the shortest text that surely fits, and then the shorter ones that may. The outcome holds if none does. */
  byTrying(condition: Condition): Outcome {
    const sure = isExact(condition) ? undefined : this.shortestOf(condition.surely);
    const isComplete = visitTexts(
      condition.possibly,
      this.quest.isCostly ? MOST_TRIED / 20 : MOST_TRIED,
      this.best?.length ?? Infinity,
      (text) => {
        charge(TRY_COST + 10 * text.length);
        return this.offer(text);
      },
    );
    if (sure && sure.text === undefined) return { kind: "found", literal: undefined };
    return { kind: isComplete && this.quest.isConclusive && !sure ? "none" : "in-doubt" };
  }

  private shortestOf(formula: Formula): Found | undefined {
    let last: Found | undefined;
    for (last of shorterTexts(formula)) if (last.text !== undefined) this.offer(last.text);
    return last;
  }
}

/** Looks for a shortest literal. "none" is a proof. */
export function seek(quest: Quest, allowance: Allowance): Outcome {
  const seeker = new Seeker(quest);
  const condition = allowance.attempt(() => quest.condition());
  const first = condition && allowance.attempt(() => seeker.byShortest(condition));
  if (first && first.kind !== "in-doubt") return first;
  for (const hint of quest.hints()) seeker.offer(hint);
  const second = first && allowance.attempt(() => seeker.byTrying(condition));
  return seeker.best === undefined
    ? (second ?? { kind: "over-limit" })
    : { kind: "found", literal: seeker.best };
}
