export { readSimpleTypes, type ReadOptions } from "./reader/read-simple-types";
