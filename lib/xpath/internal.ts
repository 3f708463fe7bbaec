// What the other parts may use.
export { Budget } from "./budget";
export { CompiledExpression, compileExpression } from "./compile";
export { guardingStack, XPathError } from "./errors";
export { mayHaveAttribute, type Outline } from "./evaluation/outlines";
export { sortNodes } from "./tree/order";
export { standardLibrary } from "./functions";
export { createLibrary, type FunctionTable, type Library, type Parameter } from "./functions/signature";
export { append, type Bindings, type Focus, Run } from "./run";
export { isCastTarget, nameKey, NameParser, withKnownPrefixes } from "./syntax/names";
export type { StaticContext } from "./syntax/path-parser";
export { Tokens } from "./syntax/tokens";
export type { Expression, Variable } from "./syntax/tree";
export { passes } from "./tree/axes";
export { TreeBuilder } from "./tree/builder";
export { type NodeKind, type NodeName, Tree, TreeNode } from "./tree/node";
export { TreeHandler } from "./tree/read";
export type { PrefixResolver } from "./values/cast";
export {
  type Atomic,
  atomize,
  type Dialect,
  isNode,
  type Item,
  type Sequence,
  stringOf,
} from "./values/items";
export { XSD_NAMESPACE } from "./values/types";
export { compileType } from "./compile";
export { PatternIndex } from "./evaluation/pattern-index";
export { unsupported } from "./errors";
export { defineFunction, type Signature } from "./functions/signature";
export { analyzeString } from "./regex";
export type { HostCall } from "./syntax/calls";
export { NODE_COST } from "./tree/builder";
export { compareForSort } from "./values/sorting";
