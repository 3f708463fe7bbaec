import { CDATA, DOCUMENT, ELEMENT, TEXT } from "../xml/internal";

/** What is needed of a DOM node. Those of @xmldom/xmldom and of browsers both have it. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly parentNode: DomNode | null;
  readonly ownerDocument: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
}

interface Named extends DomNode {
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly localName: string;
}

export interface DomAttribute extends Named {
  readonly value: string;
  readonly ownerElement: DomElement | null;
}

export interface DomElement extends Named {
  readonly attributes: ArrayLike<DomAttribute>;
  /** Only @xmldom/xmldom has these. */
  readonly lineNumber?: number;
  readonly columnNumber?: number;
}

export interface DomDocument extends DomNode {
  readonly documentElement: DomElement | null;
  readonly documentURI?: string;
  readonly doctype: { readonly internalSubset?: string | null } | null;
}

export const isElement = (node: DomNode): node is DomElement => node.nodeType === ELEMENT;
export const isText = (node: DomNode): boolean => node.nodeType === TEXT || node.nodeType === CDATA;
export const isDocument = (node: DomNode): node is DomDocument => node.nodeType === DOCUMENT;

export function isNode(value: unknown): value is DomNode {
  return typeof (Object(value) as Partial<DomNode>).nodeType === "number";
}

export function childrenOf(node: DomNode): DomNode[] {
  const children: DomNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** By qualified name. Not `getAttribute`, since DOMs differ on what that gives for a missing one. */
export function attributeOf(element: DomElement, name: string): string | undefined {
  return Array.from(element.attributes).find((attribute) => attribute.nodeName === name)?.value;
}
