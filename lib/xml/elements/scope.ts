import { fault } from "../errors";
import { resolveReference } from "../sources/uri";

/** Each of many nested bases may add to the last, and each result is kept. */
const LONGEST_BASE = 8000;

/** The base URI and the language that hold in a part of a document. */
export class Scope {
  constructor(
    private base?: string,
    readonly language = "",
    /** While it is set, `base` is still to be resolved against this scope's. */
    private outer?: Scope,
  ) {}

  /** Resolved only when asked for, since few documents ever need it. */
  get baseUri(): string | undefined {
    const chain: Scope[] = [this];
    for (let scope = this.outer; scope !== undefined; scope = scope.outer) chain.push(scope);
    let uri: string | undefined;
    for (const scope of chain.reverse()) {
      if (scope.base === undefined) continue;
      uri = scope.outer ? resolveReference(scope.base, uri) : scope.base;
      if (scope.outer && uri.length > LONGEST_BASE) {
        const message = `xml:base makes a URI longer than the limit of ${LONGEST_BASE} characters`;
        throw fault("limit", message, { reason: "base-length-limit" });
      }
    }
    this.outer = undefined;
    return (this.base = uri);
  }
}
