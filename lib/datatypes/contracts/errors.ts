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
}

/** The base of every error about a datatype. */
export class DatatypeError extends Error {
  override name = "DatatypeError";

  /** @internal A plugin may bring its own copy of the package, whose errors are known by their shape. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    const { name, issue } = Object(error) as Partial<DatatypeValueError>;
    const kind = KINDS.get(name);
    const hasShape =
      kind !== undefined && (kind !== DatatypeValueError || typeof issue?.message === "string");
    return (hasShape && (this === kind || this === DatatypeError)) || super[Symbol.hasInstance](error);
  }
}

/** A literal, or a value to format, does not belong to its type. */
export class DatatypeValueError extends DatatypeError {
  override name = "DatatypeValueError";

  constructor(readonly issue: DatatypeIssue) {
    super(issue.message);
  }
}

/** No library has the URI, or one that is being registered finds it taken. */
export class DatatypeURIError extends DatatypeError {
  override name = "DatatypeURIError";

  constructor(
    message: string,
    readonly uri: string,
  ) {
    super(message);
  }
}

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
    details: Pick<DatatypeDefinitionError, "facet" | "index" | "line" | "column" | "uri" | "cause"> = {},
  ) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.facet = details.facet;
    this.index = details.index;
    this.line = details.line;
    this.column = details.column;
    this.uri = details.uri;
  }
}

const KINDS = new Map<unknown, unknown>([
  ["DatatypeError", DatatypeError],
  ["DatatypeValueError", DatatypeValueError],
  ["DatatypeURIError", DatatypeURIError],
  ["DatatypeDefinitionError", DatatypeDefinitionError],
]);

/** The issue that `checkValid` throws, or null: of a datatype for a literal, or of a streaming validator. */
export function issueOf<Args extends unknown[]>(
  subject: { checkValid(...args: Args): void },
  ...args: Args
): DatatypeIssue | null {
  try {
    subject.checkValid(...args);
    return null;
  } catch (error) {
    if (error instanceof DatatypeValueError) return error.issue;
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
