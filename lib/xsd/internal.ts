// What the other parts may use.
export { generateModule } from "./codegen/module";
export { compareReadings } from "./comparison/compare";
export { Report, type XsdComparison } from "./comparison/report";
export { fieldAmong, fieldsAmong } from "./fields/among";
export type { Field } from "./fields/field";
export type { PathFault } from "./fields/walk";
export { type Reading, readSchemas } from "./reader/read-schemas";
export { type ReadOptions, readSimpleTypes } from "./reader/read-simple-types";
export { registerReadings } from "./reader/register";
export type { XsdFile } from "./reader/schema-files";
