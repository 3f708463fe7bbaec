export { contextFromNode, typedValue } from "./context";
export type { DomNode } from "./nodes";
export { type ReadOptions, readSimpleTypes } from "../xsd/internal";
export { parseDocument, type ParseOptions } from "./parse-document";
export { XmlError } from "./xml-error";
