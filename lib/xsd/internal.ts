// What the other parts may use.
export { generateModule } from "./codegen/module";
export { type Change, findChanges, findMoves } from "./comparison/changes";
export type { ShownNarrowing } from "./comparison/examples";
export { type NamedType, type Reading, readSchemas } from "./reader/read-schemas";
export { type ReadOptions, readSimpleTypes } from "./reader/read-simple-types";
export type { XsdFile } from "./reader/schema-files";
