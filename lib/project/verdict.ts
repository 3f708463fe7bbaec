// What is said of a document. It is plain data, so that it can leave a thread, and is not yet worded.
import { type ErrorDetails, type Phrase, phraseOf } from "../datatypes/internal";
import type { RulesReport } from "../schematron/internal";
import { SchemaError, type ValidationError } from "../validator";
import { orderOf, rangeOf } from "../validator/internal";
import type { FaultDetails } from "../xml/internal";
import type { Association } from "./settings";

export type Severity = "error" | "warning";

type Assertion = Pick<ErrorDetails, "id" | "flag" | "role" | "severity" | "see" | "test">;

/** What a check found in a document. */
export interface Finding extends Omit<ValidationError, "message" | "details"> {
  readonly severity: Severity;
  readonly reason: string;
  readonly words: Phrase;
  /** Offsets of the name or the value at fault. */
  readonly range?: { readonly start: number; readonly end: number };
  /** Its rank among the elements of all the document's files. */
  readonly order: number;
  /** The URI that could not be loaded, if that is because no catalog maps it. */
  readonly unmapped?: string;
  /** Of a rule's finding. */
  readonly assertion?: Assertion;
}

/** Something that was asked for and not done. After an error, the document cannot be called valid. */
export interface Problem {
  readonly severity: Severity;
  readonly reason: string;
  readonly words: Phrase;
  /** Undefined for the document itself. */
  readonly uri?: string;
  readonly line?: number;
  readonly column?: number;
  /** The schema or rules that it concerns. */
  readonly association?: Association;
  /** Set if it is no fault of this document alone, so that a run may tell of it once. */
  readonly isShared?: boolean;
  /** Set if it concerns one rule, and the rest of its set runs. */
  readonly isPartial?: boolean;
}

export interface Findings {
  /** In the order of the document. */
  readonly findings: readonly Finding[];
  readonly truncated?: boolean;
  /** What rules have said with `xsl:message`. It is for a log, and no part of the verdict. */
  readonly notes?: readonly string[];
  readonly reports?: readonly RulesReport[];
}

export interface Verdict extends Findings {
  readonly problems: readonly Problem[];
  readonly hasRunRules?: boolean;
  /** Whether a grammar has rules that the settings leave out. */
  readonly hasUnrunRules?: boolean;
  /** Those of the setting `params` that the rules took. */
  readonly params?: readonly string[];
}

export const isProblem = (value: object): value is Problem => "words" in value;

export const isError = ({ severity }: Finding | Problem): boolean => severity === "error";

/** Whether a whole schema, or more, is lost by it. */
export const stopsAll = (problem: Problem): boolean => isError(problem) && !problem.isPartial;

export const isValid = ({ findings, problems }: Verdict): boolean =>
  !findings.some(isError) && !problems.some(isError);

const detailsIn = (error: unknown): Partial<FaultDetails> =>
  (Object(error) as { details?: FaultDetails }).details ?? {};

export function findingOf(severity: Severity, error: ValidationError): Finding {
  const { code, line, column, path, uri } = error;
  const { reason = code, id, flag, role, severity: level, see, test } = detailsIn(error);
  const assertion = code === "rule" ? { id, flag, role, severity: level, see, test } : undefined;
  const [words, range, order] = [phraseOf(error), rangeOf(error), orderOf(error)];
  const { cause, uri: wanted } = detailsIn(error);
  const unmapped = cause === "unmapped-uri" ? wanted : undefined;
  return { severity, code, reason, words, line, column, path, uri, range, order, unmapped, assertion };
}

/** Of whatever was thrown. A `SchemaError` has its own place. */
export function problemOf(error: unknown, association?: Association): Problem {
  const { reason = "failure", phrase } = detailsIn(error);
  if (!(error instanceof SchemaError)) {
    return { severity: "error", reason, words: phraseOf(error), association };
  }
  const { uri = association?.uri, line, column } = error;
  return {
    severity: "error",
    reason,
    words: phrase ?? error.reason,
    uri,
    line,
    column,
    association,
    isShared: true,
  };
}
