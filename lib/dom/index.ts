export { contextFromNode, typedValue } from "./context";
export type { DomNode } from "./nodes";
export { readSimpleTypes } from "../xsd-reader/read-simple-types";
export type { ReadOptions } from "../xsd-reader/read-simple-types";
export { parseDocument, type ParseOptions } from "./parse-document";
export { XmlError } from "./xml-error";
