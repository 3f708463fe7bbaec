// How near a type came to accepting a literal, and from that, what to say when all of a union's members refuse.
import type { Appraisal } from "../../contracts/errors";
import { excerpt, listAlternatives, quote } from "../../text/quote";
import { clausesOf } from "../spaces/fault";
import type { Cause, Fault } from "../spaces/fault";

/** Beyond any offset. */
const WELL_FORMED = 2 ** 50;
const REPAIRABLE = 2 * WELL_FORMED;
const UNDECIDED = 3 * WELL_FORMED;

/** With the type and the literal in front, a message then has about 300 characters at most. */
const LONGEST_REASON = 180;

export const isUndecided = ({ rule }: Fault): boolean =>
  rule.code === "limit" || rule.code === "missing-context";

/** The members that came nearest, in their order. */
export function nearestOf(causes: readonly Cause[]): (Cause & Appraisal)[] {
  const appraised = causes.map((cause) => ({ ...cause, ...appraise(cause.fault, cause.excerpt) }));
  const best = appraised.reduce((most, { nearness }) => Math.max(most, nearness), 0);
  return appraised.filter(({ nearness }) => nearness === best);
}

export function appraise(fault: Fault, literal: string): Appraisal {
  const { rule } = fault;
  if (rule.causes) {
    const [{ nearness, repairs }] = nearestOf(rule.causes(fault, literal));
    return { nearness, repairs };
  }
  const repairs = rule.repairs?.(fault, literal) ?? [];
  // A field that is out of range has been read, unlike a character that is not allowed.
  let nearness = rule.isOfValue ? WELL_FORMED : fault.index + (fault.range ? 0.5 : 0);
  if (repairs.length > 0) nearness = REPAIRABLE;
  return { nearness: isUndecided(fault) ? UNDECIDED : nearness, repairs };
}

/** The reason of the nearest member, and of those as near while there is room. */
export function explainCauses(causes: readonly Cause[]): string {
  let text = "";
  for (const { type, fault, excerpt: literal, repairs } of nearestOf(causes)) {
    const label = type.printedLabel;
    // Members that stop at the same character differ only in their advice.
    const reason = clausesOf(fault, literal)
      .filter((part) => !text.includes(part))
      .join("; ");
    if (reason === "") continue;
    const longer = `${text && `${text}; `}as ${label}, ${reason}`;
    if (longer.length > LONGEST_REASON) {
      const advice = listAlternatives(repairs.map((repair) => quote(repair)));
      return text || (advice ? `as ${label}, write ${advice}` : excerpt(longer, LONGEST_REASON));
    }
    text = longer;
    if (repairs.length > 0) break;
  }
  return text;
}
