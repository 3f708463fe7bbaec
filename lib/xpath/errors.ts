/** An expression is illegal, or its evaluation failed. `code` is the specification's, or "limit". */
export class XPathError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Turns an overflow of the call stack into a refusal. Engines differ in the class of that error. */
export function guardingStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message))) {
      throw error;
    }
    throw new XPathError("limit", "An expression is nested past the limit of the call stack");
  }
}
