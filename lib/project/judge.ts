// One verdict from several grammars and sets of rules.
import type { Rules, RulesResult } from "../schematron";
import type { ReadRules } from "../schematron/internal";
import type { Schema, ValidationResult } from "../validator";
import type { ReadingOptions } from "../xml/internal";
import type { Prolog } from "./associations";
import { type Finding, findingOf, type Findings, type Problem, problemOf, type Verdict } from "./verdict";

export interface Document extends Prolog {
  /** For rules, or a pointer into it. It may throw. */
  whole(): string | Uint8Array;
  /** Set if it is no regular file. */
  readonly isPiped?: boolean;
}

/** What a document is held to, and what it should have been. */
export interface Checks {
  readonly grammars: readonly Schema[];
  readonly rules: readonly ReadRules[];
  readonly problems: readonly Problem[];
}

/** After one of these the document cannot be read on, whatever it is held to. */
const READING_FAULTS = new Set(["encoding", "not-well-formed", "external-entity", "xinclude"]);

const isUnreadable = ({ findings }: Findings): boolean =>
  findings.some(({ code, severity }) => severity === "error" && READING_FAULTS.has(code));

function findingsIn(result: ValidationResult | RulesResult): Findings {
  const errors = result.errors.map((error) => findingOf("error", error));
  const warnings = result.warnings?.map((warning) => findingOf("warning", warning)) ?? [];
  const { notes, report, truncated } = result as Partial<RulesResult>;
  return { findings: [...errors, ...warnings], truncated, notes, reports: report && [report] };
}

function compare(a: Finding, b: Finding): number {
  return a.order - b.order || (a.uri === b.uri ? a.line - b.line || a.column - b.column : 0);
}

/** What several checks say in the same words at the same place is said once. */
function distinctFindings(parts: readonly Findings[]): Finding[] {
  const firstSaidBy = new Map<string, Findings>();
  return parts.flatMap((part) =>
    part.findings.filter(({ severity, code, words, line, column, path, uri, assertion }) => {
      const key = JSON.stringify([
        severity,
        code,
        words,
        line,
        column,
        code === "rule" && path,
        uri,
        assertion?.id,
      ]);
      if (!firstSaidBy.has(key)) firstSaidBy.set(key, part);
      return firstSaidBy.get(key) === part;
    }),
  );
}

function merge(parts: readonly Findings[], maxErrors: number): Findings {
  const counts = { error: 0, warning: 0 };
  const all = distinctFindings(parts).sort(compare);
  const findings = all.filter(({ severity }) => ++counts[severity] <= maxErrors);
  return {
    findings,
    truncated: findings.length < all.length || parts.some(({ truncated }) => truncated),
    notes: parts.flatMap(({ notes }) => notes ?? []),
    reports: parts.flatMap(({ reports }) => reports ?? []),
  };
}

/**
 * Runs the rules, and puts their findings among those found `before`. Rules are not run on a document that has
 * proved unreadable. A set that fails is a problem, and the others still run.
 */
export function applyRules(
  rules: readonly Rules[],
  content: string | Uint8Array | (() => string | Uint8Array),
  options: ReadingOptions,
  before: readonly Findings[] = [],
  maxErrors = Infinity,
): Verdict {
  const parts = [...before];
  const problems: Problem[] = [];
  let whole = content;
  for (const each of rules) {
    if (each.isEmpty || parts.some(isUnreadable)) continue;
    try {
      if (typeof whole === "function") whole = whole();
      parts.push(findingsIn(each.validate(whole, options)));
    } catch (error) {
      problems.push(problemOf(error));
      if (typeof whole === "function") break;
    }
  }
  return { ...merge(parts, maxErrors), problems };
}

/** Throws if the document cannot be read. */
export async function applyChecks(
  document: Document,
  { grammars, rules }: Checks,
  options: ReadingOptions,
  maxErrors: number,
): Promise<Verdict> {
  const parts: Findings[] = [];
  for (const grammar of grammars) {
    parts.push(findingsIn(await grammar.validateStream(document.chunks(), options)));
  }
  // One grammar's errors stay in its own order, with dangling references last.
  if (parts.length === 1 && rules.length === 0) return { ...parts[0], problems: [] };
  return applyRules(rules, () => document.whole(), options, parts, maxErrors);
}
