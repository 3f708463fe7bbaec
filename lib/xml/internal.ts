// What the other parts may use.
export { type DomNode, isDomNode, readDom } from "./trees/dom";
export { DomWalker, readDomProlog } from "./trees/dom-walker";
export { Dtd } from "./dtd/dtd";
export {
  type ChunkDecoder,
  createTextDecoder,
  createXmlDecoder,
  decodeText,
  decodeXml,
  EncodingError,
} from "./encoding";
export {
  FatalError,
  fault,
  type FaultDetails,
  quoteFile,
  type Statement,
  worded,
  type XmlErrorCode,
} from "./errors";
export { Waiting } from "./sources/files";
export { readWhole, XmlInput } from "./input";
export {
  asFault,
  checkCount,
  DEFAULT_XML_LIMITS,
  isStackOverflow,
  limitDetails,
  limitError,
  pastLimit,
  resolveLimits,
  type XmlLimits,
} from "./limits";
export {
  describeLoadFailure,
  askersOf,
  type EntityHints,
  type Load,
  loadAs,
  type Loaded,
  type LoadedFile,
  type ReadingOptions,
  refuseToLoad,
  toLoadedFile,
} from "./sources/loading";
export { XmlName } from "./elements/names";
export { Namespaces } from "./elements/namespaces";
export {
  type AnyNode,
  ATTRIBUTE,
  CDATA,
  COMMENT,
  DOCUMENT,
  documentOf,
  ELEMENT,
  type Provenance,
  TEXT,
} from "./trees/nodes";
export { type Attribute, type Doctype, type ReaderOptions, type XmlHandler, XmlReader } from "./reader";
export { findIllegalCharacter, isCharacter } from "./syntax/characters";
export { type NodeFactory, TreeBuilder } from "./trees/tree-builder";
export { DEFAULT_BASE_URI, fileUri, hasBrokenEscape, resolveReference, resolveUri } from "./sources/uri";
export { XINCLUDE_NAMESPACE } from "./xinclude/includer";
export { Event, type Recording, WHOLE_DOCUMENT } from "./xinclude/recording";
