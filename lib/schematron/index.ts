export { SchemaError } from "../validator/internal";
export type { RuleLimits } from "./limits";
export { parseRules } from "./rules";
export type { Rules, RulesOptions } from "./rules";
export type { RulesResult } from "./running/findings";
