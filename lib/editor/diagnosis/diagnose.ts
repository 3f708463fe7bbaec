import { type ErrorDetails, excerpt, phraseOf, type Position, withDetails } from "../../datatypes/internal";
import type { Finding, Schema, Span, ValidationError } from "../../validator/internal";
import { limitDetails } from "../../xml/internal";
import { detailsOf, escapesFor, faultFixesFor } from "./fault-fixes";
import { type Findings, findingsIn, type Placed } from "./finding-walk";
import { fixesFor } from "../repairs/fixes";
import type { Diagnostic, Fix, Range } from "../results";
import type { Source } from "../reading/walk";

/** In the units of `Findings.cost`: a few hundredths of a second. */
const TRIAL_BUDGET = 3_000_000;

/** What an error is about, wherever an edit moves it. A value is mended only if it is then good. */
function keyOf(text: string, finding: Finding): string {
  const { error, focus, repairs } = finding;
  if (error.code === "invalid-value") return error.code;
  const { reason, name, expected } = detailsOf(finding);
  const wanted = repairs.flatMap((repair) => ("names" in repair ? repair.names : [])).at(0);
  return JSON.stringify([reason, name, expected, wanted, text.slice(focus.start, focus.end)]);
}

function countOf(key: string, text: string, { own }: Findings): number {
  return own.filter((each) => keyOf(text, each) === key).length;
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
      const key = keyOf(source.text, finding);
      if (countOf(key, text, after) >= countOf(key, source.text, before)) continue;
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

/** `at` is set for an error in another file. */
export type Diagnosed = Diagnostic & {
  readonly details: ErrorDetails & { readonly at?: Position & { uri: string } };
};

function diagnosticOf(error: ValidationError, { from, to }: Range, fixes: Fix[], uri?: string): Diagnosed {
  const { code, message, line, column, details } = error;
  if (uri === undefined) return withDetails({ from, to, code, message, fixes }, details);
  const place = `${excerpt(uri.slice(uri.lastIndexOf("/") + 1))}:${line}:${column}`;
  return withDetails(
    { from, to, code, message: `${place}: ${message}`, fixes },
    { ...details, phrase: phraseOf(error), at: { uri, line, column } },
  );
}

/** Warnings are for what was asked for and not done, as when an `xi:fallback` stands in for a refused file. */
export function diagnoseIn(schema: Schema, source: Source): { errors: Diagnosed[]; warnings: Diagnosed[] } {
  const findings = findingsIn(schema, source);
  const repairs = fixesFor(schema, source, findings.own);
  const tryOut = trialOf(schema, source, findings);
  const own = findings.own.map((finding, i) => {
    const escapes = escapesFor(source.text, finding);
    const fixes = findings.fixes.get(finding) ?? [
      ...repairs[i],
      ...faultFixesFor(source.text, finding),
      ...escapes,
    ];
    return diagnosticOf(
      finding.error,
      escapes.at(0) ?? rangeOf(source, finding.focus),
      tryOut(finding, fixes),
    );
  });

  const withoutFixes = ([error, span]: Placed): Diagnosed =>
    diagnosticOf(
      error,
      rangeOf(source, span),
      [],
      error.uri === source.options.baseUri ? undefined : error.uri,
    );
  const errors = [...own, ...findings.others.map(withoutFixes)].sort((a, b) => a.from - b.from);
  if (findings.isTruncated) {
    // The errors of a book's other files may have used up the count.
    const { from, to } = errors.at(-1) ?? rangeOf(source, { start: 0, end: 0 });
    const message = "There are more errors than maxErrors allows, so the rest are not shown";
    errors.push(withDetails({ from, to, code: "limit", message, fixes: [] }, limitDetails("maxErrors")));
  }
  return { errors, warnings: findings.warnings.map(withoutFixes) };
}
