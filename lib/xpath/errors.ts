/** An expression is illegal, or its evaluation failed. `code` is the specification's, or "limit". */
export class XPathError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
