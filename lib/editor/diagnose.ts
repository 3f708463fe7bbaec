import { excerpt } from "../datatypes/internal";
import type { Finding, Schema, Span } from "../validator/internal";
import { escapesFor, faultFixesFor } from "./fault-fixes";
import { type Findings, findingsIn } from "./finding-walk";
import { fixesFor } from "./fixes";
import type { Diagnostic, Fix, Range } from "./results";
import type { Source } from "./walk";

/** In the units of `Findings.cost`: a few hundredths of a second. */
const TRIAL_BUDGET = 3_000_000;

/** A value is mended only if it is then good; any other error is gone when its message is. */
function countLike({ error }: Finding, { own }: Findings): number {
  const isValue = error.code === "invalid-value";
  return own.filter(
    (each) => each.error.code === error.code && (isValue || each.error.message === error.message),
  ).length;
}

/**
 * A repair is recovery's best guess, so each fix is tried out, for as long as that is cheap. One that leaves more
 * errors than there were is kept only for want of a better one.
 */
function trialOf(
  schema: Schema,
  source: Source,
  before: Findings,
): (finding: Finding, fixes: Fix[]) => Fix[] {
  let budget = before.isTruncated ? 0 : TRIAL_BUDGET;
  return (finding, fixes) => {
    const harmless: Fix[] = [];
    const harmful: Fix[] = [];
    for (const fix of fixes) {
      if ((budget -= before.cost) < 0) {
        harmless.push(fix);
        continue;
      }
      const text = source.text.slice(0, fix.from) + fix.insert + source.text.slice(fix.to);
      const after = findingsIn(schema, { ...source, text });
      if (countLike(finding, after) >= countLike(finding, before)) continue;
      (after.own.length > before.own.length ? harmful : harmless).push(fix);
    }
    return harmless.length > 0 ? harmless : harmful;
  };
}

/** A fault that has only a place gets the character there, unless that ends the line. An empty value gets its quotes. */
function rangeOf({ text }: Source, { start, end }: Span): Range {
  const to = Math.min(Math.max(start, end), text.length);
  if (start === to && /^(""|'')$/.test(text.slice(to - 1, to + 1))) return { from: to - 1, to: to + 1 };
  const character = start === to ? /^./u.exec(text.slice(to, to + 2))?.[0] : undefined;
  return { from: Math.min(start, to), to: to + (character?.length ?? 0) };
}

export function diagnoseIn(schema: Schema, source: Source): Diagnostic[] {
  const findings = findingsIn(schema, source);
  const repairs = fixesFor(schema, source, findings.own);
  const tryOut = trialOf(schema, source, findings);
  const own = findings.own.map((finding, i): Diagnostic => {
    const { code, message } = finding.error;
    const escapes = escapesFor(source.text, finding);
    const fixes = findings.fixes.get(finding) ?? [
      ...repairs[i],
      ...faultFixesFor(source.text, finding),
      ...escapes,
    ];
    const { from, to } = escapes.at(0) ?? rangeOf(source, finding.focus);
    return { from, to, code, message, fixes: tryOut(finding, fixes) };
  });
  const others = findings.others.map(([{ error }, origin]): Diagnostic => {
    const { code, message, uri = "", line, column } = error;
    const name = excerpt(uri.slice(uri.lastIndexOf("/") + 1));
    return { ...rangeOf(source, origin), code, message: `${name}:${line}:${column}: ${message}`, fixes: [] };
  });
  const all = [...own, ...others].sort((a, b) => a.from - b.from);
  const last = all.at(-1);
  if (!findings.isTruncated || last === undefined) return all;
  const message = "There are more errors than maxErrors allows, so the rest are not shown";
  return [...all, { from: last.from, to: last.to, code: "limit", message, fixes: [] }];
}
