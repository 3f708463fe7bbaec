import { detach, quote, XML_NAMESPACE } from "../../datatypes/internal";

export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** The prefixes in scope, by the rules of Namespaces in XML. */
export class Namespaces {
  defaultUri = "";
  /** XML 1.1 lets a prefix be bound to nothing again. */
  allowsUnbinding = false;
  readonly bindings = new Map([["xml", XML_NAMESPACE]]);
  private lastUri = "";
  private readonly shadowed: { prefix: string; uri: string }[] = [];

  /** A mark for `restore`. */
  get mark(): number {
    return this.shadowed.length;
  }

  /** "" when the prefix is not bound. */
  resolve(prefix: string): string {
    return prefix === "" ? this.defaultUri : (this.bindings.get(prefix) ?? "");
  }

  /** Why a declaration is illegal, if it is. */
  objection(prefix: string, uri: string): string | undefined {
    if (prefix === "xmlns" || uri === XMLNS_NAMESPACE) {
      return 'The prefix "xmlns" and its namespace cannot be declared';
    }
    if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
      return `The prefix "xml" and the namespace ${XML_NAMESPACE} go only with each other`;
    }
    if (uri !== "" || prefix === "" || this.allowsUnbinding) return undefined;
    return `The prefix ${quote(prefix)} cannot be bound to an empty namespace name`;
  }

  declare(prefix: string, uri: string): void {
    const previous = this.resolve(prefix);
    if (previous === uri) return;
    this.shadowed.push({ prefix, uri: previous });
    // Some files declare one namespace on thousands of elements.
    if (uri !== this.lastUri) this.lastUri = detach(uri);
    this.bind(prefix, this.lastUri);
  }

  declaredSince(mark: number): string[] {
    return this.shadowed.slice(mark).map(({ prefix }) => prefix);
  }

  /** Undoes the declarations made since the mark. */
  restore(mark: number): void {
    const { shadowed } = this;
    while (shadowed.length > mark) {
      const { prefix, uri } = shadowed[shadowed.length - 1];
      shadowed.pop();
      this.bind(prefix, uri);
    }
  }

  private bind(prefix: string, uri: string): void {
    if (prefix === "") this.defaultUri = uri;
    else if (uri === "") this.bindings.delete(prefix);
    else this.bindings.set(prefix, uri);
  }
}
