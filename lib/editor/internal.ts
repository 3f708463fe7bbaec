// What the other parts may use.
export { completeIn } from "./completion/complete";
export { findCursor } from "./reading/cursor";
export { describeIn } from "./description/describe";
export { diagnoseIn } from "./diagnosis/diagnose";
export { idsIn } from "./reading/ids";
export type { Completion, Description, Diagnostic, Fix, Item, Range } from "./results";
export type { Source } from "./reading/walk";
