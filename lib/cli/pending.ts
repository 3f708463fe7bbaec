import type { RuleSet } from "./verdict";

export const DEFAULT_RULE_LIMITS = {};
export const orderOf = (error: object): number => Number(!error);
export function run(): never {
  throw new Error("This part is not built yet");
}
export const serve = run;
export const parseRules: (source: Uint8Array, options: { load(uri: string): unknown; [name: string]: unknown }) => RuleSet = run;
