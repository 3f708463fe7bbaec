// From a fault to the issue that `explain` gives.
import { withDetails } from "../../contracts/details";
import type { DetailedIssue, IssueDetails } from "../../contracts/errors";
import type { LiteralReason } from "../../contracts/reasons";
import { EXCERPT_LENGTH, quote } from "../../text/quote";
import { splitOnSpace } from "../../text/whitespace";
import type { DefinedType } from "../definition";
import { clausesOf } from "../spaces/fault";
import type { Cause, Fault, Rule } from "../spaces/fault";
import type { Context } from "./checker";
import { appraise, nearestOf } from "./nearness";

/** A long enumeration is copied once, however many literals it refuses. */
const facetValues = new WeakMap<Rule, unknown>();

function lexicalReason({ range, found }: Fault, excerpt: string): LiteralReason {
  if (range) return `${range[0]}-out-of-range`;
  if (found !== "") return "unexpected-character";
  return excerpt === "" ? "empty" : "incomplete";
}

/** A list has the reason of its item, and a union that of its nearest members, if they agree. */
function diagnose({ type, fault, excerpt }: Cause): Pick<IssueDetails, "reason" | "expected"> {
  const { rule } = fault;
  if (rule.itemCause) return diagnose(rule.itemCause);
  if (rule.causes) {
    const [first, ...others] = nearestOf(rule.causes(fault, excerpt)).map(diagnose);
    const agree = others.every(
      ({ reason, expected }) => reason === first.reason && expected === first.expected,
    );
    return agree || rule.code !== "union" ? first : { reason: "no-matching-member" };
  }
  const reason = rule.reason ?? lexicalReason(fault, excerpt);
  if (rule.facet === undefined) return { reason };
  const expected = facetValues.get(rule) ?? Object.freeze(type.getFacet(rule.facet)?.value);
  facetValues.set(rule, expected);
  return { reason, expected };
}

/** The whole literals that may have been meant, where the fault lies in an item too. */
function repairsOf({ fault, excerpt }: Cause): readonly string[] {
  const { itemCause, causes } = fault.rule;
  if (causes) return repairsOf(nearestOf(causes(fault, excerpt))[0]);
  if (!itemCause) return appraise(fault, excerpt).repairs;
  return repairsOf(itemCause).map((repair) =>
    splitOnSpace(excerpt)
      .map((item, i) => (i + 1 === fault.item ? repair : item))
      .join(" "),
  );
}

/** `excerpt` is the start of the literal. */
export function issueFor(type: DefinedType, fault: Fault, excerpt: string, context: Context): DetailedIssue {
  const { rule, index, item } = fault;
  const cause = { type, fault, excerpt };
  // Of two readings, as of 01/02/2026, neither is probable.
  const meant =
    excerpt.length > EXCERPT_LENGTH ? [] : repairsOf(cause).filter((text) => type.isValid(text, context));
  const details = { ...diagnose(cause), ...(meant.length === 1 && { suggestion: meant[0] }) };
  const issue = {
    code: rule.code,
    message: `Invalid ${type.printedLabel} ${quote(excerpt)}: ${clausesOf(fault, excerpt).join("; ")}`,
    type: type.traits.label,
    ...(rule.facet !== undefined && { facet: rule.facet }),
    index,
    ...(item !== undefined && { item }),
  };
  return withDetails(issue, Object.defineProperty(details, "appraisal", { value: appraise(fault, excerpt) }));
}
