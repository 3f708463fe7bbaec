import { say, withDetails } from "./details";
import type { ErrorDetails, Phrase } from "./details";
import type { DefinitionReason, IssueReason } from "./reasons";

/** The kind of rule that a literal broke. More codes may be added. */
export type DatatypeIssueCode =
  | "lexical"
  | "facet"
  | "union"
  | "undeclared"
  | "missing-context"
  | "limit"
  | "wrong-kind"
  | "unknown-library"
  | "illegal-type";

/** Why a literal is not valid. */
export interface DatatypeIssue {
  readonly code: DatatypeIssueCode;
  readonly message: string;
  /** The name of the type that refused the literal. */
  readonly type: string;
  /** The facet that was broken, when `code` is "facet". */
  readonly facet?: string;
  /** Where the fault lies: an offset from 0, in UTF-16 code units of the whole literal. */
  readonly index?: number;
  /** In a list, the number of the item at fault, from 1. */
  readonly item?: number;
  /** Not enumerable. Every issue that this package hands out has it, but one of your own making need not. */
  readonly details?: IssueDetails;
}

/** The cause of an issue as data. */
export interface IssueDetails extends ErrorDetails<IssueReason> {
  /** The option of `toLiteral` that would help. */
  readonly option?: "round" | "timeZone" | "prefixFor";
  /** @internal Not enumerable. */
  readonly appraisal?: Appraisal;
}

/** An issue as this package hands it out. */
export interface DetailedIssue extends DatatypeIssue {
  readonly details: IssueDetails;
}

/** For a choice among several types' refusals. */
export interface Appraisal {
  /** Higher when the type came nearer to accepting. It is the offset reached, unless more is known. */
  readonly nearness: number;
  /** Whole literals that the writer may have meant. */
  readonly repairs: readonly string[];
}

/** For the issue of any library. */
export function appraisalOf({ details, index = 0 }: DatatypeIssue): Appraisal {
  return details?.appraisal ?? { nearness: index, repairs: [details?.suggestion ?? []].flat() };
}

/** Another library's issue may lack details, or be frozen. */
function detailed(issue: DatatypeIssue): DetailedIssue {
  const open = Object.isExtensible(issue) ? issue : { ...issue };
  return withDetails(open, issue.details ?? { reason: "refused" });
}

/** The base of every error about a datatype. */
export class DatatypeError extends Error {
  override name = "DatatypeError";
  /** The cause as data. Not enumerable. */
  declare readonly details: ErrorDetails;

  constructor(message?: string, options?: ErrorOptions);
  /** @internal */
  constructor(words: Phrase, options: ErrorOptions & { reason?: string });
  constructor(words: Phrase = "", options?: ErrorOptions & { reason?: string }) {
    super(say(words), options);
    withDetails(this, {
      reason: options?.reason ?? "other",
      ...(words !== this.message && { phrase: words }),
    });
  }

  /** @internal A plugin may bring its own copy of the package, whose errors are known by their shape. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    const { name, issue } = Object(error) as Partial<DatatypeValueError>;
    const hasShape =
      /^Datatype(Value|URI|Definition)?Error$/.test(String(name)) &&
      (name !== "DatatypeValueError" || typeof issue?.message === "string");
    return (
      (hasShape && (this === DatatypeError || this === KINDS.get(name))) || super[Symbol.hasInstance](error)
    );
  }
}

/** A literal, or a value to format, does not belong to its type. */
export class DatatypeValueError extends DatatypeError {
  readonly issue: DatatypeIssue;
  override name = "DatatypeValueError";
  /** Those of the issue. */
  declare readonly details: IssueDetails;

  constructor(issue: DatatypeIssue) {
    super(issue.message);
    withDetails(this, (this.issue = detailed(issue)).details);
  }
}

/** An error for an issue with these words and details. */
export function valueError(
  issue: Omit<DatatypeIssue, "message">,
  words: Phrase,
  details: IssueDetails,
): DatatypeValueError {
  const worded = typeof words === "string" ? details : { ...details, phrase: words };
  return new DatatypeValueError(withDetails({ ...issue, message: say(words) }, worded));
}

/** No library has the URI, or one that is being registered finds it taken. */
export class DatatypeURIError extends DatatypeError {
  override name = "DatatypeURIError";

  constructor(
    message: string,
    readonly uri: string,
  ) {
    super(message, { reason: "unknown-library" });
  }

  /** @internal It is not among the `KINDS`, so that a bundle without a collection does not hold it. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    const isNamed = this === DatatypeURIError && (Object(error) as Error).name === "DatatypeURIError";
    return isNamed || super[Symbol.hasInstance](error);
  }
}

type DefinitionFacts = Pick<DatatypeDefinitionError, "facet" | "index" | "line" | "column" | "uri" | "cause">;

/** There is no such type, or its definition is illegal. */
export class DatatypeDefinitionError extends DatatypeError {
  override name = "DatatypeDefinitionError";
  /** The facet at fault, if one is. */
  readonly facet?: string;
  /** For a bad pattern, the offset of the fault in it, from 0. */
  readonly index?: number;
  /** For a type read from a schema document: its line and column, from 1, and its URI if known. */
  readonly line?: number;
  readonly column?: number;
  readonly uri?: string;

  constructor(
    message: string,
    details?: Pick<DatatypeDefinitionError, "facet" | "index" | "line" | "column" | "uri" | "cause">,
  );
  /** @internal */
  constructor(words: Phrase, facts: DefinitionFacts & { reason?: string });
  constructor(
    words: Phrase,
    {
      reason = "illegal-type",
      cause,
      facet,
      index,
      line,
      column,
      uri,
    }: DefinitionFacts & { reason?: string } = {},
  ) {
    super(words, cause === undefined ? { reason } : { reason, cause });
    Object.assign(this, { facet, index, line, column, uri });
  }
}

export function refuseDefinition(reason: DefinitionReason, words: Phrase, facet?: string): never {
  throw new DatatypeDefinitionError(words, { reason, facet });
}

const KINDS = new Map<unknown, unknown>([
  ["DatatypeValueError", DatatypeValueError],
  ["DatatypeDefinitionError", DatatypeDefinitionError],
]);

/** The result of the work, or the `DatatypeValueError` that it throws. */
export function attempt<Result>(work: () => Result): Result | DatatypeValueError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DatatypeValueError) return error;
    throw error;
  }
}

/** The issue that `checkValid` throws, or null: of a datatype for a literal, or of a streaming validator. */
export function issueOf<Args extends unknown[]>(
  subject: { checkValid(...args: Args): void },
  ...args: Args
): DetailedIssue | null {
  const error = attempt(() => {
    subject.checkValid(...args);
    return null;
  });
  return error && detailed(error.issue);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
