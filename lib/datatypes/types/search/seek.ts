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

/** Looks for a shortest literal. "none" is a proof. */
export function seek(quest: Quest, allowance: Allowance): Outcome {
  const state: { best?: string; condition?: Condition; outcome?: Outcome } = {};
  const offer = (literal: string): boolean => {
    const isBetter = literal.length < (state.best?.length ?? Infinity) && quest.confirms(literal);
    if (isBetter) state.best = literal;
    return isBetter;
  };
  const shortestOf = (formula: Formula): Found | undefined => {
    let last: Found | undefined;
    for (last of shorterTexts(formula)) if (last.text !== undefined) offer(last.text);
    return last;
  };
  let isWithinLimit = allowance.attempt(() => {
    const condition = (state.condition = quest.condition());
    const found = shortestOf(condition.possibly);
    if (!found) state.outcome = { kind: "none" };
    else if (found.text === undefined ? isExact(condition) : found.text === state.best) {
      state.outcome = { kind: "found", literal: found.text };
    }
  });
  if (state.outcome) return state.outcome;
  for (const hint of quest.hints()) offer(hint);
  const { condition } = state;
  if (isWithinLimit && condition) {
    isWithinLimit = allowance.attempt(() => {
      const sure = isExact(condition) ? undefined : shortestOf(condition.surely);
      if (sure && sure.text === undefined) state.outcome = { kind: "found", literal: undefined };
      const isComplete = visitTexts(
        condition.possibly,
        MOST_TRIED,
        state.best?.length ?? Infinity,
        (text) => {
          charge(TRY_COST + 10 * text.length);
          return offer(text);
        },
      );
      if (isComplete && quest.isConclusive && !sure) state.outcome = { kind: "none" };
    });
  }
  if (state.best !== undefined) return { kind: "found", literal: state.best };
  return state.outcome ?? { kind: isWithinLimit ? "in-doubt" : "over-limit" };
}
