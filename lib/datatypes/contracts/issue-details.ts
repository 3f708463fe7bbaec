import type { DatatypeIssue } from "./errors";

/** What is known of an issue beyond its public keys, for whoever words or mends it. */
export interface IssueDetails {
  /** The message without the type and the literal in front. */
  readonly reason: string;
  /** Higher when the type came nearer to accepting. It is the offset reached, unless more is known. */
  readonly nearness: number;
  /** Whole literals that the writer may have meant. */
  readonly repairs: readonly string[];
}

export const knownDetails = new WeakMap<DatatypeIssue, IssueDetails>();

/** For the issue of any library. */
export function detailsOf(issue: DatatypeIssue): IssueDetails {
  const reason = issue.message.replace(/^Invalid [^"]* ".*?": /, "");
  return knownDetails.get(issue) ?? { reason, nearness: issue.index ?? 0, repairs: [] };
}
