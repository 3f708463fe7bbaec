import { DomWalker, readDomProlog } from "./dom-walker";
import { notWellFormed } from "../errors";
import { type AnyNode, DOCUMENT, documentOf, type DomNode } from "./nodes";
import type { XmlReader } from "../reader";
import { Scope } from "../elements/scope";
import { Includer } from "../xinclude/includer";

export { type DomNode, isDomNode } from "./nodes";

/**
 * Tells a reader what a DOM document or element holds. Throws `FatalError`. `reach` is told of each child
 * before it is read, and with null of the end of its parent.
 */
export function readDom(
  start: DomNode,
  reader: XmlReader,
  reach?: (parent: DomNode, next: DomNode | null) => void,
): void {
  const node = start as AnyNode;
  reader.line = reader.column = 0;
  if (node.nodeType === DOCUMENT && !node.documentElement) {
    throw notWellFormed("no-root", "The document has no root element");
  }
  reader.scope = new Scope(reader.options.baseUri ?? documentOf(node)?.documentURI ?? undefined);
  if (reader.options.xinclude) reader.stage = new Includer(reader, node);
  readDomProlog(node, reader);
  const walker = new DomWalker(node, reader).inherit();
  walker.reach = reach;
  reader.enter(walker);
  reader.run();
}
