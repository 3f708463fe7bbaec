/** Bounds on what running rules on one document may cost. Each is a positive whole number, or Infinity. */
export interface RuleLimits {
  /**
   * Nodes held in memory, of the document and of those that rules open. 64 characters count as a node. One
   * assertion may make as many again.
   */
  readonly ruleNodes: number;
  /** Steps of evaluation, each about a look at one node. More are allowed in step with the document's size. */
  readonly ruleSteps: number;
  /** How deeply functions written in XSLT may call each other. */
  readonly ruleDepth?: number;
}

export const DEFAULT_RULE_LIMITS: Required<RuleLimits> = Object.freeze({
  ruleNodes: 5_000_000,
  ruleSteps: 50_000_000,
  ruleDepth: 20_000,
});

/** The part of `ruleSteps` that each node adds to a run. Many assertions have more to do at a node than few. */
export function shareOfNode(assertions: number): number {
  return Math.max(1, assertions / 200) / 50_000;
}
