import { isStackOverflow } from "../xml/internal";

/** An expression is illegal, or its evaluation failed. `code` is the specification's, or "limit". */
export class XPathError extends Error {
  /** The steps that it costs to throw one and go on. */
  static readonly COST = 400;

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Turns an overflow of the call stack into a refusal. */
export function guardingStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw new XPathError("limit", "An expression is nested past the limit of the call stack");
  }
}
