import { resolveReference } from "./uri";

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
      if (scope.base !== undefined) uri = scope.outer ? resolveReference(scope.base, uri) : scope.base;
    }
    this.outer = undefined;
    return (this.base = uri);
  }
}
