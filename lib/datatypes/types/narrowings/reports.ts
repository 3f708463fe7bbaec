import { withDetails } from "../../contracts/details";
import type { ErrorDetails } from "../../contracts/details";
import { quote } from "../../text/quote";
import type { DefinedType } from "../definition";
import type { FacetName } from "../facets/names";
import { hasAssertions } from "../search/clauses";
import type { Clause } from "../search/clauses";
import type { Outcome } from "../search/seek";

/** One reason why a literal that was valid is no longer, or may no longer be. */
export interface Narrowing {
  readonly message: string;
  /** The facet that is stricter, if the reason is one. */
  readonly facet?: FacetName;
  /** A shortest literal that was valid and is lost for this reason. None if undecided, or of over ten million characters. */
  readonly example?: string;
  /** Set if no lost literal was found, but neither is there a proof that all stay valid. The message says why. */
  readonly undecided?: true;
  /** Not enumerable. The reason is "lost", or why it is undecided: "limit", "assertion", "values" or "options". */
  readonly details?: ErrorDetails;
}

/** Whether this is the entry for one enumerated value, whose message quotes the example and names no facet. */
export const isLostValue = ({ details }: Narrowing): boolean => details !== undefined && "isValue" in details;

/** A narrowing before it is worded. */
export interface Finding {
  readonly facet?: FacetName;
  /** What is so if a literal is lost, and what is asked while that is undecided. */
  readonly words: readonly [claim: string, question: string];
  readonly outcome: Outcome | { readonly kind: "other-limits" };
  readonly isInItems?: boolean;
  readonly isValue?: boolean;
}

export function literalOf({ outcome }: Pick<Finding, "outcome">): string | undefined {
  return outcome.kind === "found" ? outcome.literal : undefined;
}

export type Blame = Pick<Finding, "facet" | "words">;

const kindOf = ({ variety, builtInAncestor }: DefinedType): string =>
  variety === "atomic" ? builtInAncestor.displayName : variety;

export function blameType(before: DefinedType, after: DefinedType): Blame {
  // Two versions of a type have one name, which would not say what has changed.
  const [was, is] =
    before.printedLabel === after.printedLabel
      ? [`the old ${kindOf(before)}`, `the new ${kindOf(after)}`]
      : [before.printedLabel, after.printedLabel];
  const claim = `every literal of ${was} is one of ${is}`;
  return { words: [`not ${claim}`, claim] };
}

export function blameClause(before: DefinedType, { facet, shown, type }: Clause): Blame {
  if (!facet) return blameType(before, type);
  if (shown === undefined) {
    return {
      facet,
      words: ["the enumeration is new, or has lost a value", "the enumeration has every old value"],
    };
  }
  return { facet, words: [`${facet} ${shown} is new or stricter`, `every literal meets ${facet} ${shown}`] };
}

export function blameWhiteSpace({ whiteSpace }: DefinedType): Blame {
  const claim = `the facets now see the text after whiteSpace ${whiteSpace}`;
  return {
    facet: "whiteSpace",
    words: [claim, `every literal meets the facets after whiteSpace ${whiteSpace}`],
  };
}

export function lostValue(literal: string, facet: FacetName): Finding {
  return {
    facet,
    words: [`${quote(literal)} is no longer valid`, ""],
    outcome: { kind: "found", literal },
    isValue: true,
  };
}

function doubtOf(
  { outcome }: Finding,
  before: DefinedType,
  after: DefinedType,
): [reason: string, why: string] {
  if (outcome.kind === "other-limits") return ["options", "the new type was made with lower limits"];
  if (outcome.kind === "over-limit") {
    return [
      "limit",
      `the search takes more steps than the limit of ${after.definition.dialect.limits.searchWork} (searchWork)`,
    ];
  }
  return hasAssertions(before) || hasAssertions(after)
    ? ["assertion", "what an assertion allows cannot be worked out"]
    : ["values", "it turns on values or declarations that cannot be told from the text alone"];
}

export function narrowingOf(finding: Finding, before: DefinedType, after: DefinedType): Narrowing {
  const { facet, words, outcome, isInItems, isValue } = finding;
  const place = isInItems ? "in the items, " : "";
  if (outcome.kind === "found") {
    const { literal } = outcome;
    const lost = {
      ...(facet && { facet }),
      message: place + words[0],
      ...(literal !== undefined && { example: literal }),
    };
    return withDetails(lost, { reason: "lost", ...(isValue && { isValue }) });
  }
  const [reason, why] = doubtOf(finding, before, after);
  const message = `undecided: whether ${isInItems ? "in the items " : ""}${words[1]}, since ${why}`;
  return withDetails({ ...(facet && { facet }), message, undecided: true } as const, { reason });
}
