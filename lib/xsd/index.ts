export { compareXsd } from "./compare-xsd";
export type { XsdComparison } from "./comparison/report";
export type { Field } from "./fields/field";
export { readXsd, type XsdSchema } from "./read-xsd";
export { type ReadOptions, readSimpleTypes } from "./reader/read-simple-types";
