export { contextFromNode, typedValue } from "./context";
export type { DomNode } from "./nodes";
export { readSimpleTypes } from "./read-simple-types";
export type { ReadOptions } from "./read-simple-types";
