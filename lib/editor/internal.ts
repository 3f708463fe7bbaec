// What the other parts may use.
export { completeIn } from "./complete";
export { findCursor } from "./cursor";
export { describeIn } from "./describe";
export { diagnoseIn } from "./diagnose";
export { idsIn } from "./ids";
export type { Completion, Description, Diagnostic, Fix, Item, Range } from "./results";
export type { Source } from "./walk";
