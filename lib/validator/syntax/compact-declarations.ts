import { didYouMean, quote, XML_NAMESPACE } from "../../datatypes/internal";
import { schemaError } from "../errors";
import { isLibraryUri } from "../uri";
import type { Token, Tokens } from "./compact-tokens";
import type { Namespace, Scope } from "./tree";

const XSD_LIBRARY = "http://www.w3.org/2001/XMLSchema-datatypes";

/** The `namespace` and `datatypes` declarations at the top of a file in the compact syntax. */
export class Declarations {
  /** With the built-in datatype library. */
  readonly scope: Scope;
  readonly prefixes = new Map<string, Namespace>([["xml", XML_NAMESPACE]]);
  private readonly libraries = new Map([["xsd", XSD_LIBRARY]]);
  private readonly scopes = new Map<string, Scope>();
  private readonly declared = new Set<string>();

  constructor(private readonly tokens: Tokens) {
    let ns: Namespace = null;
    for (;;) {
      const first = tokens.current;
      if (tokens.accept("datatypes")) {
        this.readLibrary();
      } else if (tokens.accept("namespace")) {
        this.readNamespace(tokens.takeName("a prefix"));
      } else if (tokens.accept("default")) {
        tokens.expect("namespace");
        this.declareOnce("The default namespace", first);
        ns = this.readNamespace(tokens.current.word === "=" ? undefined : tokens.takeName('a prefix or "="'));
      } else {
        break;
      }
    }
    const scope = (this.scope = { ns, prefixes: this.prefixes, baseUri: tokens.uri, library: "" });
    this.libraries.forEach((library, prefix) => this.scopes.set(prefix, { ...scope, library }));
  }

  namespaceOf(prefix: string, at: Token): Namespace {
    return lookUp(this.prefixes, "namespace", prefix, at);
  }

  scopeOfType(name: Token): Scope {
    return name.prefix === "" ? this.scope : lookUp(this.scopes, "datatypes", name.prefix, name);
  }

  private readNamespace(prefix: Token | undefined): Namespace {
    this.tokens.expect("=");
    const uri = this.tokens.accept("inherit") ? null : this.tokens.takeLiteral();
    if (prefix === undefined) return uri;
    if (prefix.text === "xmlns") {
      throw schemaError("bad-declaration", 'The prefix "xmlns" cannot be declared', prefix);
    }
    if ((prefix.text === "xml") !== (uri === XML_NAMESPACE)) {
      throw schemaError(
        "bad-declaration",
        `The prefix "xml" and the namespace ${XML_NAMESPACE} go only with each other`,
        prefix,
      );
    }
    this.declareOnce(`The namespace prefix ${quote(prefix.text, Infinity)}`, prefix);
    this.prefixes.set(prefix.text, uri);
    return uri;
  }

  private readLibrary(): void {
    const prefix = this.tokens.takeName("a prefix");
    this.tokens.expect("=");
    const uri = this.tokens.takeLiteral();
    if (prefix.text === "xsd" && uri !== XSD_LIBRARY) {
      throw schemaError(
        "bad-declaration",
        `The datatypes prefix "xsd" can only stand for ${XSD_LIBRARY}`,
        prefix,
      );
    }
    if (!isLibraryUri(uri)) {
      throw schemaError(
        "bad-declaration",
        `The datatype library ${quote(uri)} must be an absolute URI without a fragment`,
        prefix,
      );
    }
    this.declareOnce(`The datatypes prefix ${quote(prefix.text, Infinity)}`, prefix);
    this.libraries.set(prefix.text, uri);
  }

  private declareOnce(subject: string, at: Token): void {
    if (this.declared.has(subject)) throw schemaError("bad-declaration", `${subject} is declared twice`, at);
    this.declared.add(subject);
  }
}

function lookUp<Uri>(table: ReadonlyMap<string, Uri>, keyword: string, prefix: string, at: Token): Uri {
  const uri = table.get(prefix);
  if (uri !== undefined) return uri;
  const hint = didYouMean(prefix, table.keys());
  throw schemaError(
    "undeclared-prefix",
    `The prefix ${quote(prefix)} has no "${keyword}" declaration${hint}`,
    at,
  );
}
