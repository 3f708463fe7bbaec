// What the other parts may use.

// Expressions, patterns and types, and the runs that evaluate them.
export { Budget } from "./budget";
export { type CompiledExpression, compileExpression, compileType } from "./compile";
export { asRefusal, XPathError } from "./errors";
export { PatternIndex } from "./evaluation/pattern-index";
export { append, type Bindings, Run } from "./run";
export { nameKey, withKnownPrefixes } from "./syntax/names";
export type { Expression, Variable } from "./syntax/tree";
export type { PrefixResolver } from "./values/cast";

// For the functions and instructions of a host language.
export { defineFunction, type Signature } from "./functions/signature";
export { analyzeString } from "./regex";
export { compareForSort } from "./values/sorting";

// The data model.
export { NODE_COST, TreeBuilder } from "./tree/builder";
export type { Tree, TreeNode } from "./tree/node";
export { sortNodes } from "./tree/order";
export { TreeHandler } from "./tree/read";
export {
  type Atomic,
  atomize,
  type Dialect,
  isNode,
  type Item,
  type Sequence,
  stringOf,
} from "./values/items";
