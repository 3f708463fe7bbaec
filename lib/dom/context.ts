import {
  DatatypeError,
  DatatypeValueError,
  quote,
  type SimpleType,
  type ValidationContext,
  withDetails,
} from "../datatypes/internal";
import {
  type AnyNode,
  ATTRIBUTE,
  CDATA,
  DEFAULT_XML_LIMITS,
  documentOf,
  DomWalker,
  type Dtd,
  ELEMENT,
  readDomProlog,
  TEXT,
  type XmlHandler,
  type XmlName,
  XmlReader,
} from "../xml/internal";
import { type DomNode, isNode } from "./nodes";
import { withXmlErrors } from "./xml-error";

/** Gathers the text of a node, and the names of its first elements. */
class TextCollector implements XmlHandler {
  content = "";
  readonly names: string[] = [];

  startElement({ written }: XmlName): void {
    if (this.names.length < 2) this.names.push(written);
  }

  text(source: string, start: number, end: number): void {
    this.content += source.slice(start, end);
  }

  endElement(): void {
    // Only the start of an element matters.
  }
}

/** A program asks about many nodes of one document, whose DTD is read once. */
const dtdsByDoctype = new WeakMap<object, { subset: unknown; dtd: Dtd }>();

/** A reader that stands inside the node, or inside the element that it belongs to. */
function readerAt(
  start: DomNode,
  documentUri?: string | null,
): { reader: XmlReader<TextCollector>; walker: DomWalker } {
  const document = documentOf(start);
  const node =
    document?.documentElement && start === document ? document.documentElement : (start as AnyNode);
  const baseUri = (documentUri === undefined ? document?.documentURI : documentUri) ?? undefined;
  const reader = new XmlReader(DEFAULT_XML_LIMITS, { baseUri }, () => new TextCollector());
  const doctype = document?.doctype;
  reader.line = reader.column = 0;
  return withXmlErrors(reader, () => {
    const known = doctype && dtdsByDoctype.get(doctype);
    if (known && known.subset === doctype.internalSubset) reader.dtd.share(known.dtd);
    else readDomProlog(node, reader);
    if (doctype) dtdsByDoctype.set(doctype, { subset: doctype.internalSubset, dtd: reader.dtd });
    return { reader, walker: new DomWalker(node, reader).inherit(true) };
  });
}

/** `documentUri` stands in for the document's own URI. */
export function baseUriOf(node: DomNode, documentUri?: string | null): string | null {
  const { reader } = readerAt(node, documentUri);
  return withXmlErrors(reader, () => reader.getBaseUri());
}

/** The context at a DOM node: its namespaces, its base URI, and what the DTD declares. */
export function contextFromNode(node: DomNode): ValidationContext {
  if (!isNode(node)) {
    throw new DatatypeError("Expected a DOM node, such as an element or an attribute", {
      reason: "bad-argument",
    });
  }
  return {
    resolveNamespacePrefix: (prefix) => readerAt(node).reader.resolveNamespacePrefix(prefix),
    getBaseUri: () => baseUriOf(node),
    isUnparsedEntity: (name) => readerAt(node).reader.isUnparsedEntity(name),
    isNotation: (name) => readerAt(node).reader.isNotation(name),
  };
}

/** The typed value of an attribute, or of an element's text. Throws `DatatypeValueError` if it is not valid. */
export function typedValue<Value>(node: DomNode, type: SimpleType<Value>): Value {
  const context = contextFromNode(node);
  if (![ELEMENT, ATTRIBUTE, TEXT, CDATA].includes(node.nodeType)) {
    throw new DatatypeError("Only an element, an attribute or a text node has a typed value", {
      reason: "bad-argument",
    });
  }
  const { reader, walker } = readerAt(node);
  const literal = withXmlErrors(reader, () => {
    if (node.nodeType === ATTRIBUTE) return walker.attributeValue();
    reader.enter(walker);
    reader.run();
    return reader.handler.content;
  });
  const innerName = reader.handler.names.at(node.nodeType === ELEMENT ? 1 : 0);
  if (innerName === undefined) return type.evaluate(literal, context);
  const subject = `The ${node.nodeType === ELEMENT ? `element ${quote(node.nodeName)}` : "text"}`;
  const message = `${subject} has no simple value: it holds the element ${quote(innerName)}`;
  throw new DatatypeValueError(
    withDetails(
      { code: "lexical" as const, message, type: type.displayName },
      { reason: "wrong-kind" as const },
    ),
  );
}
