import type { TreeNode } from "../../xpath/internal";
import type { Check, Pattern, Remark, Rule, RuleSet } from "../model";
import type { ReportedFinding, ReportedRule, RulesReport } from "../svrl";
import type { Focus } from "../xslt/run";
import { printable } from "./findings";
import { Paths } from "./paths";

interface Firing extends ReportedRule {
  readonly findings: ReportedFinding[];
}

/** Keeps what a report has beyond the findings: which rules fired, and the parts of each message. */
export class Reporter {
  private readonly paths = Paths.withUris();
  /** A rule has an entry for each node at which it found something, and else just one. */
  private readonly firings = new Map<Rule, Map<TreeNode, Firing>>();

  constructor(private readonly rules: RuleSet) {}

  get report(): RulesReport {
    const { labels, namespaces, patterns } = this.rules;
    return { labels, namespaces, patterns: patterns.map((pattern) => this.ofPattern(pattern)) };
  }

  fired(rule: Rule): Map<TreeNode, Firing> {
    let byNode = this.firings.get(rule);
    if (!byNode) this.firings.set(rule, (byNode = new Map<TreeNode, Firing>()));
    return byNode;
  }

  /** `texts` are the message and then its diagnostics. */
  found(rule: Rule, check: Check, node: TreeNode, focus: Focus, texts: readonly string[]): void {
    const worded = ({ labels }: Remark, text: string) => ({ labels, text: printable(text) });
    const finding = {
      details: check.details,
      location: this.paths.of(node),
      text: printable(texts[0]),
      diagnostics: check.diagnostics.map((remark, i) => worded(remark, texts[i + 1])),
      properties: check.properties.map((remark) => worded(remark, remark.text(focus))),
    };
    const byNode = this.fired(rule);
    const firing = byNode.get(node) ?? { labels: rule.labels, document: node.tree.uri, findings: [] };
    byNode.set(node, firing);
    firing.findings.push(finding);
  }

  private ofPattern({ labels, rules, documents }: Pattern): RulesReport["patterns"][number] {
    const fired = rules.flatMap((rule): ReportedRule[] => {
      const byNode = this.firings.get(rule);
      if (byNode?.size === 0) return [{ labels: rule.labels, findings: [] }];
      return [...(byNode?.values() ?? [])].map((each) =>
        documents ? each : { ...each, document: undefined },
      );
    });
    return { labels, fired };
  }
}
