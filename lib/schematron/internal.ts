// What the other parts may use.
export { DEFAULT_RULE_LIMITS } from "./limits";
export { type ReadRules, readRules } from "./rules";
export { type ReportedDocument, type RulesReport, toSvrl } from "./svrl";
