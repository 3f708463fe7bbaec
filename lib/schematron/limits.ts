/** Bounds on what running rules on one document may cost. Each is a positive whole number, or Infinity. */
export interface RuleLimits {
  /** Nodes held in memory, of the document and of those that rules open. 64 characters count as a node. */
  readonly ruleNodes: number;
  /** Steps of evaluation, and as many again for every 50,000 nodes. A step is about a look at one node. */
  readonly ruleSteps: number;
  /** How deeply functions written in XSLT may call each other. */
  readonly ruleDepth?: number;
}

export const DEFAULT_RULE_LIMITS: Required<RuleLimits> = Object.freeze({
  ruleNodes: 1_000_000,
  ruleSteps: 50_000_000,
  ruleDepth: 20_000,
});

/** How many nodes earn a run another `ruleSteps`. */
export const NODES_PER_GRANT = 50_000;
