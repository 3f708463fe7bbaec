// What the other parts may use.
export { type DomNode, isDomNode, readDom } from "./dom";
export { DomWalker, readDomProlog } from "./dom-walker";
export { Dtd } from "./dtd/dtd";
export {
  type ChunkDecoder,
  createTextDecoder,
  createXmlDecoder,
  decodeText,
  decodeXml,
  EncodingError,
} from "./encoding";
export { FatalError, type XmlErrorCode } from "./errors";
export { Waiting } from "./files";
export { readWhole, XmlInput } from "./input";
export {
  checkCount,
  DEFAULT_XML_LIMITS,
  isStackOverflow,
  pastLimit,
  resolveLimits,
  type XmlLimits,
} from "./limits";
export {
  type EntityHints,
  type Load,
  type Loaded,
  type LoadedFile,
  type ReadingOptions,
  toLoadedFile,
} from "./loading";
export { XmlName } from "./names";
export { Namespaces } from "./namespaces";
export {
  type AnyNode,
  ATTRIBUTE,
  CDATA,
  COMMENT,
  DOCUMENT,
  documentOf,
  ELEMENT,
  INSTRUCTION,
  type Provenance,
  TEXT,
} from "./nodes";
export { type Attribute, type Doctype, type ReaderOptions, type XmlHandler, XmlReader } from "./reader";
export { findIllegalCharacter, isCharacter } from "./syntax/characters";
export { type NodeFactory, TreeBuilder } from "./tree-builder";
export { DEFAULT_BASE_URI, fileUri, hasBrokenEscape, resolveReference, resolveUri } from "./uri";
export { XINCLUDE_NAMESPACE } from "./xinclude/includer";
