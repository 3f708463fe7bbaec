export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** What a datatype may ask about the place where a literal stands. */
export interface ValidationContext {
  /** The namespace bound to a prefix, or null. "" asks for the default namespace. */
  resolveNamespacePrefix(prefix: string): string | null;
  getBaseUri(): string | null;
  isUnparsedEntity(name: string): boolean;
  isNotation(name: string): boolean;
}

/** The facts that `createContext` answers from. */
export interface ContextOptions {
  /** Namespace URIs by prefix; "" is the default namespace. */
  namespaces?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  baseUri?: string | null;
  unparsedEntities?: Iterable<string>;
  notations?: Iterable<string>;
}

/** A context with fixed answers. The prefix "xml" is always bound. */
export function createContext(options: ContextOptions = {}): ValidationContext {
  const { namespaces = {}, baseUri = null } = options;
  const bindings = new Map(Symbol.iterator in namespaces ? namespaces : Object.entries(namespaces));
  bindings.set("xml", XML_NAMESPACE);
  const unparsedEntities = new Set(options.unparsedEntities);
  const notations = new Set(options.notations);
  return {
    resolveNamespacePrefix: (prefix) => bindings.get(prefix) ?? null,
    getBaseUri: () => baseUri,
    isUnparsedEntity: (name) => unparsedEntities.has(name),
    isNotation: (name) => notations.has(name),
  };
}

/** For a literal that stands in no document: any entity or notation will do. */
export function trustingContext(
  namespaceOf: (prefix: string) => string | null | undefined,
): ValidationContext {
  return {
    resolveNamespacePrefix: (prefix) => namespaceOf(prefix) ?? null,
    getBaseUri: () => null,
    isUnparsedEntity: () => true,
    isNotation: () => true,
  };
}
