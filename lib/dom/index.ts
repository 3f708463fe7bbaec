export { contextFromNode, typedValue } from "./context";
export type { DomNode } from "./nodes";
export { readSimpleTypes } from "../xsd-reader/read-simple-types";
export type { ReadOptions } from "../xsd-reader/read-simple-types";
