/** Bounds on what running rules on one document may cost. Each is a positive whole number, or Infinity. */
export interface RuleLimits {
  /** Nodes held in memory, of the document and of those that rules open. 64 characters count as a node. */
  readonly ruleNodes: number;
  /** Steps of evaluation. A step is about the work of looking at one node. */
  readonly ruleSteps: number;
}

export const DEFAULT_RULE_LIMITS: RuleLimits = Object.freeze({
  ruleNodes: 1_000_000,
  ruleSteps: 50_000_000,
});
