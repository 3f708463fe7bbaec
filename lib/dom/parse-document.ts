import { DOMImplementation, type Document, type Element, type Node } from "@xmldom/xmldom";
import { isBytes, withDetails } from "../datatypes/internal";
import {
  type Attribute,
  COMMENT,
  DEFAULT_XML_LIMITS,
  type Doctype,
  DOCUMENT,
  documentOf,
  type NodeFactory,
  type Provenance,
  readDom,
  type ReadingOptions,
  readWhole,
  resolveLimits,
  TEXT,
  TreeBuilder,
  type XmlLimits,
  type XmlName,
  XmlReader,
} from "../xml/internal";
import type { DomNode } from "./nodes";
import { withXmlErrors } from "./xml-error";

/** The options of `parseDocument`. */
export interface ParseOptions extends ReadingOptions {
  /** Bounds on what reading may cost, as for the validator. */
  readonly limits?: Partial<XmlLimits>;
  /** @internal The .xsd reader holds entities to a limit that does not grow with the document. */
  readonly isBudgetFixed?: boolean;
}

type OurNode = Node & Provenance;

function factoryFor(document: Document): NodeFactory<OurNode> {
  return {
    element(parent, { namespaceUri, written }) {
      if (written !== "xmlns") {
        return parent.appendChild(document.createElementNS(namespaceUri || null, written));
      }
      // XML lets an element have this name, and the DOM standard does not.
      const names = { nodeName: written, tagName: written, localName: written };
      return parent.appendChild(Object.assign(document.createElementNS(namespaceUri || null, "a"), names));
    },
    attribute(element, written, uri, value) {
      const attribute = document.createAttributeNS(uri || null, written);
      attribute.value = attribute.nodeValue = value;
      (element as Element).setAttributeNodeNS(attribute);
      return attribute;
    },
    leaf(parent, nodeType, data, target) {
      if (nodeType === TEXT) return parent.appendChild(document.createTextNode(data));
      return parent.appendChild(
        nodeType === COMMENT
          ? document.createComment(data)
          : document.createProcessingInstruction(target, data),
      );
    },
  };
}

/** xmldom writes an identifier as it is given, so it needs its quotes. */
function quoted(id: string | undefined): string | undefined {
  return id && (id.includes('"') ? `'${id}'` : `"${id}"`);
}

class DocumentBuilder extends TreeBuilder<OurNode> {
  /** The DTDs of the document and of those that it includes. */
  readonly dtds = new Set<XmlReader["dtd"]>();

  constructor(
    reader: XmlReader,
    readonly result: Document,
  ) {
    super(reader, result, factoryFor(result));
    this.dtds.add(reader.dtd);
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { dtd } = this.reader;
    if (dtd.notations.size > 0) this.dtds.add(dtd);
    super.startElement(name, attributes, count);
  }

  doctype({ name, publicId, systemId, internalSubset }: Doctype): void {
    const { result, reader } = this;
    if (reader.uri !== undefined || result.documentElement) return;
    const doctype = result.implementation.createDocumentType("root", quoted(publicId), quoted(systemId));
    // Only a DTD may have a name that is no QName, which xmldom refuses to create.
    Object.assign(doctype, {
      name,
      nodeName: name,
      internalSubset,
      lineNumber: reader.line,
      columnNumber: reader.column,
    });
    Object.assign(result, { doctype: result.appendChild(doctype) });
  }
}

function build(options: ParseOptions, read: (reader: XmlReader) => void): Document {
  const { baseUri, load, externalEntities, xinclude, xpath, isBudgetFixed } = options;
  const document = new DOMImplementation().createDocument(null, "");
  const reader = new XmlReader(
    resolveLimits(DEFAULT_XML_LIMITS, options.limits),
    { baseUri, load, externalEntities, xinclude, xpath, isBudgetFixed },
    (self) => new DocumentBuilder(self, document),
  );
  withXmlErrors(reader, () => {
    read(reader);
  });
  const [{ isXml11, hasUnreadParts }] = reader.handler.dtds;
  const dtds = [...reader.handler.dtds];
  const appliedDtd: Provenance["appliedDtd"] = {
    isXml11,
    hasUnreadParts,
    // XInclude 1.0, section 4.5.1: what included documents declare joins the document's own.
    entities: new Map(
      dtds.flatMap(({ entities }) => [...entities].filter(([, { isUnparsed }]) => isUnparsed)),
    ),
    notations: new Set(dtds.flatMap(({ notations }) => [...notations])),
  };
  return Object.assign(document, { appliedDtd, documentURI: baseUri, xmlVersion: isXml11 ? "1.1" : "1.0" });
}

/**
 * Parses XML into a document of `@xmldom/xmldom`, with entities expanded, attribute defaults applied, and
 * `lineNumber` and `columnNumber` on its nodes. Throws `XmlError`.
 */
export function parseDocument(source: string | Uint8Array, options: ParseOptions = {}): Document {
  if (typeof source !== "string" && !isBytes(source)) {
    throw withDetails(new TypeError("A document must be a string of XML or a Uint8Array"), {
      reason: "bad-argument",
    });
  }
  return build(options, (reader) => {
    readWhole(source, reader);
  });
}

/** A document or an element of any DOM as `parseDocument` would have built it. Throws `XmlError`. */
export function asXml(node: DomNode, options: ParseOptions = {}): Document | Element {
  const baseUri = options.baseUri ?? documentOf(node)?.documentURI ?? undefined;
  const document = build({ ...options, baseUri }, (reader) => {
    readDom(node, reader);
  });
  return node.nodeType === DOCUMENT ? document : (document.documentElement ?? document);
}
