// How near a type came to accepting a literal, and from that, what to say when all of a union's members refuse.
import type { Appraisal } from "../../contracts/errors";
import type { LiteralReason } from "../../contracts/reasons";
import { excerpt, EXCERPT_LENGTH, listAlternatives, quote } from "../../text/quote";
import { splitOnSpace } from "../../text/whitespace";
import { clausesOf } from "../spaces/fault";
import type { Cause, Fault, Rule } from "../spaces/fault";

/** Beyond any offset. */
const WELL_FORMED = 2 ** 50;
const REPAIRABLE = 2 * WELL_FORMED;
const UNDECIDED = 3 * WELL_FORMED;

/** With the type and the literal in front, a message then has about 300 characters at most. */
const LONGEST_REASON = 180;

export const isUndecided = ({ rule }: Fault): boolean =>
  rule.code === "limit" || rule.code === "missing-context";

interface Diagnosis extends Appraisal {
  readonly reason: LiteralReason;
  readonly expected?: unknown;
}

/** A long enumeration is copied once, however many literals it refuses. */
const facetValues = new WeakMap<Rule, unknown>();

/** The members that came nearest, in their order. */
function nearestOf(causes: readonly Cause[]): (Cause & Diagnosis)[] {
  const diagnosed = causes.map((cause) => ({ ...diagnose(cause), ...cause }));
  const best = diagnosed.reduce((most, { nearness }) => Math.max(most, nearness), 0);
  return diagnosed.filter(({ nearness }) => nearness === best);
}

function lexicalReason({ range, found }: Fault, literal: string): LiteralReason {
  if (range) return `${range[0]}-out-of-range`;
  if (found !== "") return "unexpected-character";
  return literal === "" ? "empty" : "incomplete";
}

/** A list has the reason of its item, and a union that of its nearest members, if they agree. */
export function diagnose({ type, fault, excerpt: literal }: Cause): Diagnosis {
  const { rule } = fault;
  if (rule.causes) {
    const [first, ...others] = nearestOf(rule.causes(fault, literal));
    const differ = others.some(
      ({ reason, expected }) => reason !== first.reason || expected !== first.expected,
    );
    return differ && rule.code === "union"
      ? { ...first, reason: "no-matching-member", expected: undefined }
      : first;
  }
  const repairs = rule.repairs?.(fault, literal) ?? [];
  // A field that is out of range has been read, unlike a character that is not allowed.
  let nearness = rule.isOfValue ? WELL_FORMED : fault.index + (fault.range ? 0.5 : 0);
  if (repairs.length > 0) nearness = REPAIRABLE;
  if (isUndecided(fault)) nearness = UNDECIDED;
  if (rule.itemCause) {
    const item = diagnose(rule.itemCause);
    const mend = (repair: string): string =>
      splitOnSpace(literal)
        .map((each, i) => (i + 1 === fault.item ? repair : each))
        .join(" ");
    return { ...item, nearness, repairs: literal.length > EXCERPT_LENGTH ? [] : item.repairs.map(mend) };
  }
  const expected = rule.facet && (facetValues.get(rule) ?? Object.freeze(type.getFacet(rule.facet)?.value));
  if (expected) facetValues.set(rule, expected);
  return { reason: rule.reason ?? lexicalReason(fault, literal), expected, nearness, repairs };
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
