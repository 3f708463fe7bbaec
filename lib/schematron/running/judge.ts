import { phrase, phraseOf, say } from "../../datatypes/internal";
import type { Place } from "../../validator/internal";
import { type FaultDetails, limitDetails } from "../../xml/internal";
import { asRefusal, isNode, PatternIndex, type Tree, type TreeNode, XPathError } from "../../xpath/internal";
import type { Check, Pattern, Rule } from "../model";
import { describePlace } from "../reading/elements";
import { type Focus, LEFT_OUT, type RuleRun } from "../xslt/run";
import type { Findings } from "./findings";
import type { Reporter } from "./reporter";

export type RuleIndex = PatternIndex<{ readonly rule: Rule; readonly pattern: Pattern }>;

export function indexRules(patterns: readonly Pattern[]): RuleIndex {
  return new PatternIndex(
    patterns.flatMap((pattern) => pattern.rules.map((rule) => [rule.context, { rule, pattern }] as const)),
  );
}

function causeOf({ code, details }: XPathError): FaultDetails {
  if (code === "limit") return details.subject === "steps" ? limitDetails("ruleSteps") : details;
  return details.reason === "cannot-load" ? details : { reason: "cannot-evaluate", cause: details.reason };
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
    private readonly reporter: Reporter | undefined,
  ) {}

  private get isOver(): boolean {
    return this.isStopped || this.findings.isFull;
  }

  /** Goes through the document once, whatever the number of rules. */
  judge({ nodes }: Tree, index: RuleIndex): void {
    const { run } = this;
    for (const node of nodes) {
      let fired: Pattern | undefined;
      for (const { rule, pattern } of this.candidatesFor(node, index)) {
        if (this.isOver) return;
        if (pattern === fired) continue;
        run.made = 0;
        try {
          if (!run.matches(rule.context, node)) continue;
          if (!pattern.isGroup) fired = pattern;
          this.apply(rule, node);
        } catch (error) {
          this.fail(error, node, rule.at);
        }
      }
    }
  }

  /** For a pattern that names the documents that it applies to. */
  judgeSubordinates(pattern: Pattern, root: TreeNode): void {
    if (this.isOver) return;
    const { run } = this;
    const index = indexRules([pattern]);
    try {
      const roots = pattern.documents?.(run.focusOn(root)).filter(isNode);
      for (const tree of new Set(roots?.map((node) => node.tree))) {
        run.budget.spend(tree.nodes.length);
        this.judge(tree, index);
      }
    } catch (error) {
      this.fail(error, root, pattern.at);
    }
  }

  private candidatesFor(node: TreeNode, index: RuleIndex): ReturnType<RuleIndex["candidatesFor"]> {
    if (this.isOver) return [];
    try {
      return index.candidatesFor(node, this.run.budget);
    } catch (error) {
      this.fail(error, node, undefined);
      return [];
    }
  }

  private apply(rule: Rule, node: TreeNode): void {
    const { run } = this;
    const focus = run.focusOn(node);
    this.reporter?.fired(rule);
    if (!rule.visits) {
      this.check(rule, focus, node);
      return;
    }
    rule.visits(focus).forEach((item, i, { length }) => {
      this.check(
        rule,
        run.focusOn(item, i + 1, length),
        isNode(item) && item.tree === node.tree ? item : node,
      );
    });
  }

  private check(rule: Rule, focus: Focus, node: TreeNode): void {
    const { run, item, bindings, position, size } = focus;
    for (const check of rule.checks) {
      if (this.isOver) return;
      run.made = 0;
      try {
        if (check.test.test(run, item, bindings, position, size) === check.findsOn) {
          this.find(rule, check, focus, node);
        }
      } catch (error) {
        this.fail(error, node, check.at, check);
      }
    }
  }

  private find(rule: Rule, check: Check, focus: Focus, context: TreeNode): void {
    const node = this.subjectOf(check, focus, context);
    this.findings.add("rule", check.isWarning, node, check.details, () => {
      const texts = [check.message(focus), ...check.diagnostics.map(({ text }) => text(focus))];
      this.reporter?.found(rule, check, node, focus, texts);
      return texts.join(" ");
    });
  }

  /** It only moves a finding, so one that fails leaves the finding as grave as it is, and where it is. */
  private subjectOf({ subject, at }: Check, focus: Focus, context: TreeNode): TreeNode {
    try {
      const node = subject?.(focus).at(0);
      return isNode(node) && node.tree === context.tree ? node : context;
    } catch (error) {
      if (!(error instanceof XPathError) || error.isRefusal) throw error;
      this.run.budget.spend(XPathError.COST);
      const words = phrase`The subject of the rule ${describePlace(at)} cannot be evaluated here. ${phraseOf(error)}`;
      this.findings.add("rule", true, context, { ...causeOf(error), phrase: words }, () => say(words));
      return context;
    }
  }

  /** A rule that cannot be evaluated is an error, since it is not known to hold. */
  private fail(thrown: unknown, node: TreeNode, at: Place | undefined, check?: Check): void {
    const error = asRefusal(thrown);
    if (!(error instanceof XPathError)) throw error;
    if (error.code === LEFT_OUT || (at && this.told.get(at) === error)) return;
    if (at) this.told.set(at, error);
    this.isStopped = error.code === "limit";
    const who = at ? `The rule ${describePlace(at)}` : "The search for rules";
    const words = phrase`${who} ${this.isStopped ? "was stopped" : "cannot be evaluated here"}. ${phraseOf(error)}`;
    const { id, see, test } = check?.details ?? {};
    const labels = Object.entries({ id, see, test }).filter(([, value]) => value !== undefined);
    const details = { ...causeOf(error), ...Object.fromEntries(labels), phrase: words };
    this.findings.add(this.isStopped ? "limit" : "rule", false, node, details, () => say(words));
  }
}
