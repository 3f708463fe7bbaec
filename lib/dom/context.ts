import { XML_NAMESPACE } from "../contracts/context";
import type { ValidationContext } from "../contracts/context";
import { DatatypeError, DatatypeValueError } from "../contracts/errors";
import { quote } from "../text/quote";
import type { SimpleType } from "../xsd/simple-type";
import { readDeclarations } from "./internal-subset";
import type { Declarations } from "./internal-subset";
import { attributeOf, childrenOf, isAttribute, isDocument, isElement, isNode, isText } from "./nodes";
import type { DomDocument, DomElement, DomNode } from "./nodes";

/** The elements around a node, innermost first. */
function* scopeOf(node: DomNode): Generator<DomElement> {
  const start = isAttribute(node) ? node.ownerElement : isDocument(node) ? node.documentElement : node;
  for (let each = start; each; each = each.parentNode) if (isElement(each)) yield each;
}

function lookUpPrefix(node: DomNode, prefix: string): string | null {
  if (prefix === "xml") return XML_NAMESPACE;
  for (const element of scopeOf(node)) {
    // An element built in code has its namespace without an xmlns attribute.
    const own = (element.prefix ?? "") === prefix ? element.namespaceURI : null;
    const uri = attributeOf(element, prefix === "" ? "xmlns" : `xmlns:${prefix}`) ?? own;
    if (uri !== null) return uri === "" ? null : uri;
  }
  return null;
}

/** Where the base is itself relative, the result is too. */
export function resolveUri(reference: string, base: string | null | undefined): string {
  if (URL.canParse(reference, base ?? undefined)) return new URL(reference, base ?? undefined).href;
  return reference.startsWith("/") ? reference : (base ?? "").replace(/[^/]*$/, "") + reference;
}

export function baseUriOf(node: DomNode, documentUri: string | null): string | null {
  const bases = Array.from(scopeOf(node), (element) => attributeOf(element, "xml:base"));
  return bases.reduceRight<string | null>(
    (outer, base) => (base === undefined ? outer : resolveUri(base, outer)),
    documentUri,
  );
}

const declarationsByDoctype = new WeakMap<object, Declarations>();

function declarationsOf(document: DomDocument | null): Declarations | undefined {
  if (!document?.doctype) return undefined;
  const { doctype } = document;
  const declarations = declarationsByDoctype.get(doctype) ?? readDeclarations(doctype.internalSubset ?? "");
  declarationsByDoctype.set(doctype, declarations);
  return declarations;
}

/** The context at a DOM node: its namespaces, its base URI, and what the internal DTD subset declares. */
export function contextFromNode(node: DomNode): ValidationContext {
  if (!isNode(node)) throw new DatatypeError("Expected a DOM node, such as an element or an attribute");
  const document = isDocument(node) ? node : (node.ownerDocument as DomDocument | null);
  return {
    resolveNamespacePrefix: (prefix) => lookUpPrefix(node, prefix),
    getBaseUri: () => baseUriOf(node, document?.documentURI ?? null),
    isUnparsedEntity: (name) => declarationsOf(document)?.unparsedEntities.has(name) ?? false,
    isNotation: (name) => declarationsOf(document)?.notations.has(name) ?? false,
  };
}

/** The typed value of an attribute, or of an element's text. Throws `DatatypeValueError` if it is not valid. */
export function typedValue<Value>(node: DomNode, type: SimpleType<Value>): Value {
  const context = contextFromNode(node);
  if (isAttribute(node)) return type.evaluate(node.value, context);
  if (isText(node)) return type.evaluate(node.nodeValue ?? "", context);
  if (!isElement(node)) {
    throw new DatatypeError("Only an element, an attribute or a text node has a typed value");
  }
  const children = childrenOf(node);
  const inner = children.find(isElement);
  if (inner) {
    const message = `The element ${quote(node.nodeName)} has no simple value: it holds the element ${quote(inner.nodeName)}`;
    throw new DatatypeValueError({ code: "lexical", message, type: type.displayName });
  }
  const texts = children.filter(isText).map((child) => child.nodeValue);
  return type.evaluate(texts.join(""), context);
}
