// One verdict from several grammars and sets of rules.
import type { Rules } from "../../schematron";
import type { ValidationError } from "../../validator";
import { orderOf } from "../../validator/internal";
import type { ReadingOptions } from "../../xml/internal";
import type { DocumentSource } from "./document-source";
import { Failure } from "../call/failure";
import { asFindings, type Finding, type Verdict } from "./verdict";

/** After one of these the document cannot be read on, whatever it is held to. */
const READING_FAULTS = new Set(["encoding", "not-well-formed", "external-entity", "xinclude"]);

const isUnreadable = ({ findings }: Verdict): boolean =>
  findings.some(({ error }) => READING_FAULTS.has(error.code));

function compare(a: ValidationError, b: ValidationError): number {
  const byPlace = a.uri === b.uri ? a.line - b.line || a.column - b.column : 0;
  return orderOf(a) - orderOf(b) || byPlace;
}

/** What several checks say in the same words at the same place is said once. */
function distinctFindings(verdicts: readonly Verdict[]): Finding[] {
  const firstSaidBy = new Map<string, Verdict>();
  return verdicts.flatMap((verdict) =>
    verdict.findings.filter(({ severity, error }) => {
      const key = JSON.stringify([severity, error]);
      if (!firstSaidBy.has(key)) firstSaidBy.set(key, verdict);
      return firstSaidBy.get(key) === verdict;
    }),
  );
}

function merge(verdicts: readonly Verdict[], maxErrors: number): Verdict {
  const counts = { error: 0, warning: 0 };
  const all = distinctFindings(verdicts).sort((a, b) => compare(a.error, b.error));
  const findings = all.filter(({ severity }) => ++counts[severity] <= maxErrors);
  return { findings, truncated: findings.length < all.length || verdicts.some(({ truncated }) => truncated) };
}

/** Runs the rules, and puts their findings among the grammars'. */
export function addRules(
  ofGrammars: readonly Verdict[],
  source: DocumentSource,
  rules: readonly Rules[],
  options: ReadingOptions,
  maxErrors: number,
): Verdict {
  const verdicts = [...ofGrammars];
  let failure: Failure | undefined;
  let bytes: Uint8Array | undefined;
  try {
    for (const each of rules) {
      if (each.isEmpty || verdicts.some(isUnreadable)) continue;
      const { errors, warnings, truncated } = each.validate((bytes ??= source.whole()), options);
      verdicts.push({
        findings: [...asFindings("error", errors), ...asFindings("warning", warnings)],
        truncated,
      });
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    failure = error;
  }
  return { ...merge(verdicts, maxErrors), hasRules: rules.length > 0, failure };
}
