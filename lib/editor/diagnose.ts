import { excerpt } from "../text/quote";
import type { Finding, Span } from "../validator/engine";
import type { Schema } from "../validator/schema";
import { type Findings, findingsIn } from "./finding-walk";
import { escapesFor, fixesFor } from "./fixes";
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

/** A repair is recovery's best guess, so each fix is tried out, for as long as that is cheap. */
function trialOf(schema: Schema, source: Source, before: Findings): (finding: Finding, fix: Fix) => boolean {
  let budget = before.isTruncated ? 0 : TRIAL_BUDGET;
  return (finding, { from, to, insert }) => {
    if ((budget -= before.cost) < 0) return true;
    const text = source.text.slice(0, from) + insert + source.text.slice(to);
    return countLike(finding, findingsIn(schema, { ...source, text })) < countLike(finding, before);
  };
}

/** A fault that has only a place gets the character there, unless that ends the line. */
function rangeOf({ text }: Source, { start, end }: Span): Range {
  const to = Math.min(Math.max(start, end), text.length);
  const character = start === to ? /^./u.exec(text.slice(to, to + 2))?.[0] : undefined;
  return { from: Math.min(start, to), to: to + (character?.length ?? 0) };
}

export function diagnoseIn(schema: Schema, source: Source): Diagnostic[] {
  const findings = findingsIn(schema, source);
  const repairs = fixesFor(schema, source, findings.own);
  const works = trialOf(schema, source, findings);
  const own = findings.own.map((finding, i): Diagnostic => {
    const { code, message } = finding.error;
    const escapes = escapesFor(source.text, finding);
    const fixes = findings.fixes.get(finding) ?? [...repairs[i], ...escapes];
    const { from, to } = escapes.at(0) ?? rangeOf(source, finding.focus);
    return { from, to, code, message, fixes: fixes.filter((fix) => works(finding, fix)) };
  });
  const others = findings.others.map(([{ error }, origin]): Diagnostic => {
    const { code, message, uri = "", line, column } = error;
    const name = excerpt(uri.slice(uri.lastIndexOf("/") + 1));
    return { ...rangeOf(source, origin), code, message: `${name}:${line}:${column}: ${message}`, fixes: [] };
  });
  return [...own, ...others].sort((a, b) => a.from - b.from);
}
