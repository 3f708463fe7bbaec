// What is read of a DOM, whichever library made it.
import type { Dtd } from "../dtd/dtd";
import type { Scope } from "../elements/scope";

/** A document or an element of any DOM, such as a browser's or xmldom's. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
}

/** What our own trees know beyond the DOM's members. */
export interface Provenance {
  lineNumber?: number;
  columnNumber?: number;
  /** The file in which the node lies, unless that is the document itself. */
  sourceUri?: string;
  /** The base URI and language around an element, where they are not its parent's. */
  outerScope?: Pick<Scope, "baseUri" | "language">;
  /** For an attribute that the DTD declares as an ID, or as a reference to one or more. */
  isId?: boolean;
  isIdRef?: boolean;

  /** For a document: its entities have been expanded and its defaults applied, by this DTD. */
  appliedDtd?: Pick<Dtd, "entities" | "notations" | "isXml11" | "hasUnreadParts">;
}

/** The members that are read, of whichever kind of node has them. */
export interface AnyNode extends DomNode, Readonly<Provenance> {
  readonly nodeValue?: string | null;
  readonly value?: string;
  readonly data?: string;
  readonly namespaceURI?: string | null;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly attributes?: ArrayLike<AnyNode>;
  readonly parentNode: AnyNode | null;
  readonly firstChild: AnyNode | null;
  readonly nextSibling: AnyNode | null;
  readonly ownerElement?: AnyNode | null;
  readonly ownerDocument?: AnyNode | null;
  readonly documentElement?: AnyNode | null;
  readonly documentURI?: string | null;
  readonly xmlVersion?: string | null;
  readonly doctype?: Partial<
    Record<"name" | "publicId" | "systemId" | "internalSubset", string | null>
  > | null;
}

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const CDATA = 4;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;

export function isDomNode(value: unknown): value is DomNode {
  const nodeType = (value as Partial<DomNode> | null | undefined)?.nodeType;
  return nodeType === ELEMENT || nodeType === DOCUMENT;
}

export function documentOf(node: AnyNode): AnyNode | undefined {
  return node.nodeType === DOCUMENT ? node : (node.ownerDocument ?? undefined);
}

/** In xmldom `nodeValue` is a copy, which an assignment to `value` or `data` leaves behind. */
export function valueOf(node: AnyNode): string {
  return (node.nodeType === ATTRIBUTE ? node.value : node.data) ?? node.nodeValue ?? "";
}

/** The elements around a node, outermost first. */
export function ancestorsOf(node: AnyNode): AnyNode[] {
  const ancestors: AnyNode[] = [];
  for (let each = node.ownerElement ?? node.parentNode; each; each = each.parentNode) {
    if (each.nodeType === ELEMENT) ancestors.push(each);
  }
  return ancestors.reverse();
}
