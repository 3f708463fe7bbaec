// What the other parts may use.
export { DEFAULT_RULE_LIMITS } from "./limits";
export { NoPhasesError } from "./no-phases-error";
export { type ReadRules, readRules } from "./rules";
export { type ReportedDocument, type RulesReport, toSvrl } from "./svrl";
