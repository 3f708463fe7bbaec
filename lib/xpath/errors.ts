import { type ErrorDetails, withDetails } from "../datatypes/internal";
import { isStackOverflow } from "../xml/internal";

export interface XPathDetails extends ErrorDetails {
  /** What is not supported or not known, such as "maps" or a function's name; or which limit was met. */
  readonly subject?: string;
}

/** The reasons, each with the specifications' codes that it stands for. */
const CODES = {
  limit: "limit",
  unsupported: "unsupported",
  "xpath-syntax": "XPST0003 XQST0070",
  "illegal-context": "XTSE0340",
  "unknown-name": "XPST0008",
  "unknown-function": "XPST0017",
  "unknown-type": "XPST0051 XPST0080",
  "unknown-key": "XTDE1260",
  "unknown-collation": "FOCH0002",
  "undeclared-prefix": "XPST0081 FONS0004",
  "no-context": "XPDY0002",
  "wrong-type": "XPTY0004 XPTY0018 XPTY0019 XPTY0020 XPDY0050 FORG0006 FODC0001",
  "wrong-count": "FORG0003 FORG0004 FORG0005",
  "invalid-value": "FORG0001 FORG0008 FOCA0002 FOCA0005 FOCH0001 FOCH0003 FODT0003",
  "invalid-uri": "FORG0002 FONS0005",
  "division-by-zero": "FOAR0001",
  overflow: "FOAR0002 FODT0002",
  "illegal-regex": "FORX0001 FORX0002 FORX0003 FORX0004",
  "illegal-picture": "FODF1280 FODF1310 FOFD1340 FOFD1350",
  "cannot-load": "FODC0002",
};

const REASONS = new Map(
  Object.entries(CODES).flatMap(([reason, codes]) => codes.split(" ").map((code) => [code, reason] as const)),
);

/** An expression is illegal, or its evaluation failed. `code` is the specification's, "limit" or "unsupported". */
export class XPathError extends Error {
  /** The steps that it costs to throw one and go on. */
  static readonly COST = 400;

  declare readonly details: XPathDetails;

  constructor(
    readonly code: string,
    message: string,
    details?: Partial<XPathDetails>,
  ) {
    super(message);
    withDetails(this, { reason: REASONS.get(code) ?? "evaluation-failed", ...details });
  }

  /** Whether the expression may well have a value, which was not found. Nothing may go on as if it had none. */
  get isRefusal(): boolean {
    return this.code === "limit" || this.code === "unsupported";
  }
}

export function limitError(subject: string, message: string): XPathError {
  return new XPathError("limit", message, { subject });
}

/** `what` begins the message, and has its verb. */
export function unsupported(subject: string, what = `XPath 3's ${subject} are`): XPathError {
  return new XPathError("unsupported", `${what} not supported`, { subject });
}

/** Undefined where the work fails by the rules of XPath. */
export function unlessItFails<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof XPathError && !error.isRefusal) return undefined;
    throw error;
  }
}

/** Turns an overflow of the call stack into a refusal. */
export function asRefusal(error: unknown): unknown {
  if (!isStackOverflow(error)) return error;
  return limitError("stack", "An expression is nested past the limit of the call stack");
}

export function guardingStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asRefusal(error);
  }
}
