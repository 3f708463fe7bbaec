// What the other parts may use.
export { baseUriOf, contextFromNode } from "./context";
export {
  attributeOf,
  childrenOf,
  type DomElement,
  type DomNode,
  isDocument,
  isElement,
  isNode,
  isText,
} from "./nodes";
export { asXml, parseDocument } from "./parse-document";
export { XmlError } from "./xml-error";
