import { withDetails } from "../../contracts/details";
import type { DetailedIssue } from "../../contracts/errors";
import { quote } from "../../text/quote";
import type { DefinedType } from "../definition";
import { clausesOf } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import type { Context } from "./checker";
import { diagnose } from "./nearness";

/** The issue that `explain` gives for a fault. `excerpt` is the start of the literal. */
export function issueFor(type: DefinedType, fault: Fault, excerpt: string, context: Context): DetailedIssue {
  const { rule, index, item } = fault;
  const { reason, expected, nearness, repairs } = diagnose({ type, fault, excerpt });
  // Of two readings, as of 01/02/2026, neither is probable.
  const meant = repairs.filter((text) => type.isValid(text, context));
  const details = {
    reason,
    ...(expected !== undefined && { expected }),
    ...(meant.length === 1 && { suggestion: meant[0] }),
  };
  const issue = {
    code: rule.code,
    message: `Invalid ${type.printedLabel} ${quote(excerpt)}: ${clausesOf(fault, excerpt).join("; ")}`,
    type: type.traits.label,
    ...(rule.facet !== undefined && { facet: rule.facet }),
    index,
    ...(item !== undefined && { item }),
  };
  return withDetails(issue, Object.defineProperty(details, "appraisal", { value: { nearness, repairs } }));
}
