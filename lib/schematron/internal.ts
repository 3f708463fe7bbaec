// What the other parts may use.
export { DEFAULT_RULE_LIMITS } from "./limits";
export { NoPhasesError } from "./no-phases-error";
