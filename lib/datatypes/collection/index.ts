export { DatatypeLibraryCollection } from "./collection";
export type { CustomType } from "./custom-type";
export { defineLibrary } from "./define-library";
export { checkStream } from "./check-stream";
export type { StreamVerdict } from "./check-stream";
