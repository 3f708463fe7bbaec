import type { Place } from "../../validator/internal";
import {
  guardingStack,
  isNode,
  mayHaveAttribute,
  type Tree,
  type TreeNode,
  XPathError,
} from "../../xpath/internal";
import type { Pattern, Rule } from "../model";
import { Dispatch } from "./dispatch";
import type { Findings } from "./findings";
import type { RuleRun } from "./rule-run";
import { openDocuments } from "./xslt-functions";

function describePlace({ uri, line }: Place): string {
  return uri === undefined
    ? `at line ${line} of the schema`
    : `at ${uri.slice(uri.lastIndexOf("/") + 1)}:${line}`;
}

/** Applies rules to documents, and notes what they find. */
export class Judge {
  /** Set once a limit has been reached. */
  private isStopped = false;
  /** An error in a variable or a key is the same at every node, and is told once for each rule. */
  private readonly told = new Map<Place, XPathError>();

  constructor(
    private readonly run: RuleRun,
    private readonly findings: Findings,
  ) {}

  private get isOver(): boolean {
    return this.isStopped || this.findings.isFull;
  }

  /** Goes through the document once, whatever the number of rules. */
  judge({ nodes }: Tree, dispatch: Dispatch): void {
    for (const node of nodes) {
      let fired: Pattern | undefined;
      let tried: Rule | undefined;
      const candidates = dispatch.candidatesFor(node);
      if (candidates.length === 0) continue;
      if (this.isOver) return;
      this.attempt(node, candidates[0].rule.at, () => {
        this.run.budget.spend(1 + ((candidates.length * (4 + node.attributeCount)) >> 2));
      });
      for (const { rule, pattern, attribute } of candidates) {
        if (pattern === fired || rule === tried) continue;
        if (attribute && !mayHaveAttribute(node, attribute)) continue;
        tried = rule;
        if (!this.attempt(node, rule.at, () => this.run.matches(rule, node))) continue;
        fired = pattern;
        this.apply(rule, node);
      }
    }
  }

  /** For a pattern that names the documents that it applies to. */
  judgeSubordinates(pattern: Pattern, root: TreeNode): void {
    const { run } = this;
    const roots = this.attempt(root, pattern.at, () => {
      const references = pattern.documents?.evaluate(run, root, run.globals) ?? [];
      return openDocuments(run, references, (item) => (isNode(item) ? item : root).scope.baseUri);
    });
    const dispatch = new Dispatch([pattern]);
    for (const tree of new Set(roots?.map((node) => node.tree))) {
      this.attempt(root, pattern.at, () => {
        run.budget.spend(tree.nodes.length);
        this.judge(tree, dispatch);
      });
    }
  }

  private apply(rule: Rule, node: TreeNode): void {
    const { run, findings } = this;
    const bindings = run.bindingsAt(node);
    for (const { test, findsOn, isWarning, message, at } of rule.checks) {
      this.attempt(node, at, () => {
        if (test.test(run, node, bindings) !== findsOn) return;
        findings.add("rule", isWarning, node, () => run.fill(message, node, bindings));
      });
    }
  }

  /** A rule that cannot be evaluated is an error, since it is not known to hold. */
  private attempt<Result>(node: TreeNode, at: Place, work: () => Result): Result | undefined {
    if (this.isOver) return undefined;
    try {
      return guardingStack(work);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      this.isStopped = error.code === "limit";
      if (this.told.get(at) === error) return undefined;
      this.told.set(at, error);
      const what = this.isStopped ? "was stopped" : "cannot be evaluated here";
      this.findings.add(
        this.isStopped ? "limit" : "rule",
        false,
        node,
        () => `The rule ${describePlace(at)} ${what}. ${error.message}`,
      );
      return undefined;
    }
  }
}
