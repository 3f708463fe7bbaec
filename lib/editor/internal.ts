// What the other parts may use.
export { completeIn } from "./completion/complete";
export { findCursor } from "./reading/cursor";
export { describeIn } from "./description/describe";
export { type Diagnosed, diagnoseIn } from "./diagnosis/diagnose";
export { idsIn } from "./reading/ids";
export type { Completion, Description, Fix, Item, Range } from "./results";
export type { Source } from "./reading/walk";
