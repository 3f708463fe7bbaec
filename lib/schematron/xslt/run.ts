// What rules and their XSLT are evaluated in.
import { phrase, phraseOf, quote, say } from "../../datatypes/internal";
import { addTo, type Place } from "../../validator/internal";
import { limitDetails, pastLimit } from "../../xml/internal";
import {
  atomize,
  type Bindings,
  type Budget,
  type CompiledExpression,
  type Item,
  PatternIndex,
  Run,
  type Sequence,
  stringOf,
  type Tree,
  type TreeNode,
  type Variable,
  XPathError,
} from "../../xpath/internal";
import { Calls } from "./calls";
import type { Documents } from "./documents";
import type { Origin } from "./origins";

export interface Focus {
  readonly run: RuleRun;
  readonly item: Item | undefined;
  readonly position: number;
  readonly size: number;
  readonly bindings: Bindings;
}

export type Value = (focus: Focus) => Sequence;
export type Text = (focus: Focus) => string;

/** A variable or a parameter. It is fixed unless it belongs to a rule, a function or an instruction. */
export interface Let extends Variable {
  readonly name: string;
  readonly at: Place;
  readonly origin: Origin;
  value: Value;
}

export interface Key {
  readonly match: CompiledExpression;
  readonly use: Value;
}

/** The code for meeting a part of the rules that is illegal. That has been told when they were read. */
export const LEFT_OUT = "left-out";
/** The code of an error in a fixed variable or a key, which is the same at every node. */
export const BROKEN_DECLARATION = "declaration";

export function leftOut(): never {
  throw new XPathError(LEFT_OUT, "It needs a part of the rules that is illegal");
}

export function valueOf(expression: CompiledExpression): Value {
  return ({ run, item, bindings, position, size }) =>
    expression.evaluate(run, item, bindings, position, size);
}

/** Adds a variable, whose value is computed when it is first read. */
export function bind(focus: Focus, variable: Variable, compute: Value): Focus {
  let items: Sequence | undefined;
  const bindings = (wanted: Variable): Sequence =>
    wanted === variable ? (items ??= compute(focus)) : focus.bindings(wanted as never);
  return { ...focus, bindings };
}

/** The same failure, said to lie in a variable, a key or a function. */
export function within(what: string, error: XPathError, code = error.code): XPathError {
  const words = phrase`In ${what}: ${phraseOf(error)}`;
  return new XPathError(code, say(words), { ...error.details, phrase: words });
}

/** Computes each value once. A failure is kept too, and so is the fact that one is being computed. */
class Once<Subject, Known> {
  private readonly known = new Map<Subject, Known | XPathError | undefined>();

  constructor(
    private readonly describe: (subject: Subject) => string,
    private readonly compute: (subject: Subject) => Known,
  ) {}

  get(subject: Subject): Known {
    const value = this.known.get(subject) ?? this.settle(subject);
    if (value instanceof XPathError) throw value;
    return value;
  }

  private settle(subject: Subject): Known | XPathError {
    if (this.known.has(subject)) {
      return new XPathError(BROKEN_DECLARATION, "It is defined by itself, in a cycle", { reason: "cycle" });
    }
    this.known.set(subject, undefined);
    let value;
    try {
      value = this.compute(subject);
    } catch (error) {
      this.known.delete(subject);
      if (!(error instanceof XPathError) || ["limit", LEFT_OUT].includes(error.code)) throw error;
      value = within(this.describe(subject), error, BROKEN_DECLARATION);
    }
    this.known.set(subject, value);
    return value;
  }
}

/** `ruleNodes` is set for documents: a low one must not refuse the rules' own tables. */
const LEAST_MADE_NODES = 100_000;

type Index = Map<string, TreeNode[]>;

/** XSLT's functions are known only to the expressions of rules. */
export function asRuleRun(run: Run): RuleRun {
  if (run instanceof RuleRun) return run;
  throw new TypeError("XSLT's functions can only be called by rules");
}

/** The values of variables and keys while rules run on one document. */
export class RuleRun extends Run {
  readonly calls: Calls;
  /** What one context or assertion has made so far, counted in nodes. */
  made = 0;
  private readonly indexes = new Map<Tree, Once<string, Index>>();
  private readonly fixedValues = new Once<Let, Sequence>(
    ({ name }) => `the variable ${quote(name)}`,
    ({ value }) => value(this.focusOn(this.root)),
  );

  constructor(
    budget: Budget,
    private readonly keys: ReadonlyMap<string, readonly Key[]>,
    private readonly root: TreeNode,
    readonly documents: Documents,
    private readonly limits: { readonly ruleDepth: number; readonly ruleNodes: number },
    /** Takes the text of an `xsl:message`. */
    readonly note: (text: string) => void,
  ) {
    super(budget);
    this.calls = new Calls(limits, budget);
  }

  readonly globals: Bindings = (variable: Let) => this.fixedValues.get(variable);

  /** A long document is granted more steps than there is memory to make nodes with. */
  hold(nodes: number): void {
    if ((this.made += nodes) <= Math.max(this.limits.ruleNodes, LEAST_MADE_NODES)) return;
    const message = pastLimit("It makes too many nodes", "ruleNodes", this.limits);
    throw new XPathError("limit", message, limitDetails("ruleNodes"));
  }

  /** A rule's own variables are evaluated at its item, when they are first read. */
  focusOn(item: Item | undefined, position = 1, size = 1): Focus {
    let values: Map<Let, Sequence> | undefined;
    const bindings = (variable: Let): Sequence => {
      if (variable.isFixed) return this.fixedValues.get(variable);
      const value = values?.get(variable) ?? variable.value(focus);
      (values ??= new Map()).set(variable, value);
      return value;
    };
    const focus = { run: this, item, position, size, bindings };
    return focus;
  }

  /** XSLT 3.0, 5.5.4: a node at which a pattern's predicate fails to evaluate does not match. */
  matches(pattern: CompiledExpression, node: TreeNode): boolean {
    try {
      return pattern.matches(this, node, this.globals);
    } catch (error) {
      if (!(error instanceof XPathError) || error.isRefusal) throw error;
      if ([LEFT_OUT, BROKEN_DECLARATION].includes(error.code)) throw error;
      if (["cannot-load", "terminated"].includes(error.details.reason)) throw error;
      this.budget.spend(XPathError.COST);
      return false;
    }
  }

  /** A key's nodes, by its values as strings. */
  nodesByKey(name: string, tree: Tree): ReadonlyMap<string, readonly TreeNode[]> {
    let indexes = this.indexes.get(tree);
    indexes ??= new Once(
      (key) => `the key ${quote(key)}`,
      (key) => this.buildIndex(key, tree),
    );
    this.indexes.set(tree, indexes);
    return indexes.get(name);
  }

  private buildIndex(name: string, { nodes }: Tree): Index {
    const keys = this.keys.get(name);
    if (!keys) throw new XPathError("XTDE1260", "There is no such key");
    if (keys.length === 0) leftOut();
    const patterns = new PatternIndex(keys.map((key) => [key.match, key] as const));
    const index: Index = new Map();
    this.budget.spend(nodes.length);
    for (const node of nodes) {
      for (const { match, use } of patterns.candidatesFor(node, this.budget)) {
        if (!this.matches(match, node)) continue;
        for (const item of use(this.focusOn(node))) {
          const text = stringOf(atomize(item, this.budget), "1.0");
          this.budget.spend(20);
          if (index.get(text)?.at(-1) !== node) addTo(index, text, node);
        }
      }
    }
    return index;
  }
}
