import { Allowance } from "../../patterns/languages/work";
import type { DefinedType } from "../definition";
import { ownType } from "../derivation/adopt";
import type { SimpleType } from "../simple-type";
import { compare } from "./comparison";
import { blameType, narrowingOf } from "./reports";
import type { Finding, Narrowing } from "./reports";

export type { Narrowing };

function hasLowerLimits(before: DefinedType, after: DefinedType): boolean {
  const [was, is] = [before, after].map(({ definition }) => definition.dialect.limits);
  return (["literalLength", "literalWork", "patternCounts"] as const).some((name) => is[name] < was[name]);
}

function costOf({ outcome }: Finding): number {
  return outcome.kind === "found" ? (outcome.literal?.length ?? Number.MAX_VALUE) : Infinity;
}

/** Several members of a union may lose literals for one reason, of which the shortest stays. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const finding of findings) {
    const { words, isInItems, isValue, outcome } = finding;
    // Long values have one excerpt.
    const key = JSON.stringify([words, isInItems, isValue && outcome]);
    const other = kept.get(key);
    if (!other || costOf(finding) < costOf(other)) kept.set(key, finding);
  }
  return [...kept.values()];
}

/** Why a literal that is valid for `before` is, or may be, invalid for `after`. Empty only if all are proved to stay valid. */
export function findNarrowings(before: SimpleType<unknown>, after: SimpleType<unknown>): Narrowing[] {
  const [was, is] = [ownType(before), ownType(after)];
  const findings = withoutRepeats(compare(was, is, new Allowance(is.definition.dialect.limits.searchWork)));
  if (findings.length === 0 && !is.isAlwaysValid && hasLowerLimits(was, is)) {
    findings.push({ ...blameType(was, is), outcome: { kind: "other-limits" } });
  }
  return findings.map((finding) => narrowingOf(finding, was, is));
}
