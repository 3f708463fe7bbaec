// The words that `details.reason` may hold. They are stable: one may be added, but none is renamed.

/** A field of a date or time that has a range. */
export type DateTimeField = "year" | "month" | "day" | "hour" | "minute" | "second" | "timezone";

/** Why a literal is not valid. */
export type LiteralReason =
  | "empty"
  | "unexpected-character"
  | "incomplete"
  | `${DateTimeField}-out-of-range`
  | "wrong-length"
  | "too-short"
  | "too-long"
  | "too-small"
  | "too-large"
  | "not-greater"
  | "not-less"
  | "no-certain-order"
  | "too-many-digits"
  | "too-many-fraction-digits"
  | "pattern-mismatch"
  | "not-enumerated"
  | "timezone-required"
  | "timezone-prohibited"
  | "assertion-failed"
  | "no-matching-member"
  | "undeclared-prefix"
  | "undeclared-notation"
  | "undeclared-entity"
  | "missing-context"
  | "literal-too-long"
  | "too-much-work"
  | "assertion-undecided"
  | "not-a-string"
  | "refused";

/** Why a value cannot be written or compared, where no facet is the cause. */
export type ValueReason =
  | "wrong-kind"
  | "unsafe-integer"
  | "inexact"
  | "invalid-date"
  | "illegal-character"
  | "read-as-another-value"
  | "missing-prefix"
  | "missing-time-zone"
  | "unknown-time-zone"
  | "ambiguous-time";

/** Why there is no such type. */
export type DefinitionReason =
  | "unknown-library"
  | "unknown-type"
  | "unknown-facet"
  | "inapplicable-facet"
  | "bad-facet-value"
  | "conflicting-facets"
  | "bad-pattern"
  | "bad-assertion"
  | "needs-xsd-1.1"
  | "needs-xpath"
  | "illegal-derivation"
  | "type-too-large"
  | "bad-option"
  | "bad-argument"
  | "illegal-type";

/** The cause of an issue. More reasons may be added. */
export type IssueReason = LiteralReason | ValueReason | DefinitionReason;
