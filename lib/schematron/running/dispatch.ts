import { addTo } from "../../validator/internal";
import { type NodeKind, type NodeName, type Outline, passes, type TreeNode } from "../../xpath/internal";
import type { Pattern, Rule } from "../model";

/** A rule that may match a node. */
export interface Candidate extends Outline {
  readonly rule: Rule;
  readonly pattern: Pattern;
  readonly number: number;
}

/** Finds the rules that a node may match, by its kind and name. */
export class Dispatch {
  /** Under "" are those for any name. */
  private readonly byLocalName = new Map<string, Candidate[]>();
  private readonly known: Partial<Record<NodeKind, WeakMap<NodeName, readonly Candidate[]>>> = {};

  constructor(patterns: readonly Pattern[]) {
    let number = 0;
    for (const pattern of patterns) {
      for (const rule of pattern.rules) {
        for (const { test, attribute } of rule.outlines) {
          addTo(this.byLocalName, test.local ?? "", { test, attribute, rule, pattern, number: number++ });
        }
      }
    }
  }

  /** In the order of the rules. A rule with several branches may come more than once. */
  candidatesFor(node: TreeNode): readonly Candidate[] {
    const known = (this.known[node.kind] ??= new WeakMap());
    let candidates = known.get(node.name);
    if (!candidates) {
      candidates = [...new Set(["", node.name.local])]
        .flatMap((local) => this.byLocalName.get(local) ?? [])
        .filter(({ test }) => passes(node, { ...test, rootElement: undefined }))
        .sort((a, b) => a.number - b.number);
      known.set(node.name, candidates);
    }
    return candidates;
  }
}
