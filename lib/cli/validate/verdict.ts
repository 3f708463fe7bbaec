import type { Rules } from "../../schematron";
import type { Schema, ValidationError } from "../../validator";
import type { Failure } from "../call/failure";
import type { Severity } from "../io/output";

export interface Finding {
  readonly severity: Severity;
  readonly error: ValidationError;
}

/** What the command has to say of one document. */
export interface Verdict {
  /** In the order of the document. */
  readonly findings: readonly Finding[];
  readonly truncated?: boolean;
  /** Set when rules were run, so that there may be warnings. */
  readonly hasRules?: boolean;
  /** Why the document could not be judged. */
  readonly failure?: Failure;
}

/** What a document is held to. */
export interface Checks {
  readonly grammars: readonly Schema[];
  readonly rules: readonly Rules[];
}

export const asFindings = (severity: Severity, errors: readonly ValidationError[]): Finding[] =>
  errors.map((error) => ({ severity, error }));

export const isValid = ({ findings, failure }: Verdict): boolean =>
  !failure && findings.every(({ severity }) => severity === "warning");
