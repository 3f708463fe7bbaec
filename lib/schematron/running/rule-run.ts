import { quote } from "../../datatypes/internal";
import { addTo } from "../../validator/internal";
import {
  atomize,
  type Bindings,
  type Budget,
  isNode,
  type Item,
  passes,
  Run,
  type Sequence,
  stringOf,
  type Tree,
  TreeBuilder,
  type TreeNode,
  XPathError,
} from "../../xpath/internal";
import type { Context, Definition, Insertion, Key, Let, RuleSet, Template } from "../model";
import { CANNOT_LOAD, type Documents } from "./documents";

/** The code of an error in a fixed variable or a key, which is the same at every node. */
const BROKEN_DECLARATION = "declaration";

/** Computes each value once. A failure is kept too, and so is the fact that one is being computed. */
class Once<Subject, Value> {
  private readonly known = new Map<Subject, Value | XPathError>();

  get(subject: Subject, what: () => string, compute: () => Value): Value {
    let value = this.known.get(subject);
    if (value === undefined) {
      this.known.set(subject, new XPathError(BROKEN_DECLARATION, "It is defined by itself, in a cycle"));
      try {
        value = compute();
      } catch (error) {
        if (!(error instanceof XPathError) || error.code === "limit") throw error;
        value = new XPathError(BROKEN_DECLARATION, `${what()}: ${error.message}`);
      }
      this.known.set(subject, value);
    }
    if (value instanceof XPathError) throw value;
    return value;
  }
}

/** The values of variables and keys while rules run on one document. */
export class RuleRun extends Run {
  private readonly fixedValues = new Once<Let, Sequence>();
  private readonly indexes = new Map<Tree, Once<string, Map<string, TreeNode[]>>>();

  constructor(
    budget: Budget,
    private readonly keys: RuleSet["keys"],
    private readonly root: TreeNode,
    readonly documents: Documents,
  ) {
    super(budget);
  }

  readonly globals: Bindings = (variable: Let) =>
    this.fixedValues.get(
      variable,
      () => `In the variable ${quote(variable.name)}`,
      () => this.evaluate(variable.definition, this.root, this.globals),
    );

  /** A rule's own variables are evaluated when they are first read. */
  bindingsAt(node: TreeNode): Bindings {
    let values: Map<Let, Sequence> | undefined;
    const bindings = (variable: Let): Sequence => {
      if (variable.isFixed) return this.globals(variable as never);
      const value = values?.get(variable) ?? this.evaluate(variable.definition, node, bindings);
      (values ??= new Map()).set(variable, value);
      return value;
    };
    return bindings;
  }

  /** XSLT 3.0, 5.5.4: a node at which a pattern's predicate fails to evaluate does not match. */
  matches({ pattern }: Context, node: TreeNode): boolean {
    try {
      return pattern.matches(this, node, this.globals);
    } catch (error) {
      if (!(error instanceof XPathError) || ["limit", CANNOT_LOAD, BROKEN_DECLARATION].includes(error.code)) {
        throw error;
      }
      this.budget.spend(XPathError.COST);
      return false;
    }
  }

  /** A key's nodes, by its values as strings. */
  nodesByKey(name: string, tree: Tree): ReadonlyMap<string, readonly TreeNode[]> {
    const keys = this.keys.get(name);
    if (!keys) throw new XPathError(BROKEN_DECLARATION, `There is no key ${quote(name)}`);
    const indexes = this.indexes.get(tree) ?? new Once();
    this.indexes.set(tree, indexes);
    return indexes.get(
      name,
      () => `In the key ${quote(name)}`,
      () => this.buildIndex(keys, tree),
    );
  }

  fill(template: Template, node: TreeNode, bindings: Bindings): string {
    const parts = template.map((part) =>
      typeof part === "string" ? part : this.insert(part, node, bindings),
    );
    for (const part of parts) this.budget.spend(1 + (part.length >> 1));
    return parts.join("");
  }

  private buildIndex(keys: readonly Key[], { nodes }: Tree): Map<string, TreeNode[]> {
    const index = new Map<string, TreeNode[]>();
    for (const node of nodes) {
      for (const key of keys) {
        this.budget.spend(key.outlines.length);
        if (!key.outlines.some(({ test }) => passes(node, test)) || !this.matches(key, node)) continue;
        for (const item of this.evaluate(key.use, node, this.globals)) {
          const text = stringOf(atomize(item, this.budget), "1.0");
          this.budget.spend(20);
          if (index.get(text)?.at(-1) !== node) addTo(index, text, node);
        }
      }
    }
    return index;
  }

  private evaluate(definition: Definition, node: TreeNode, bindings: Bindings): Sequence {
    if ("items" in definition) return definition.items;
    if ("expression" in definition) {
      return definition.expression.evaluate(this, node, bindings, definition.type);
    }
    // As in XSLT, content makes a document.
    const builder = new TreeBuilder(undefined);
    this.budget.spend(100);
    builder.text(this.fill(definition.template, node, bindings));
    builder.close();
    const { root } = builder.tree;
    return definition.convert?.evaluate(this, root) ?? [root];
  }

  private insert(insertion: Insertion, node: TreeNode, bindings: Bindings): string {
    const { expression, takesName, takesFirstNode, separator } = insertion;
    const all = expression.evaluate(this, node, bindings);
    const items = takesFirstNode && isNode(all[0]) ? all.slice(0, 1) : all;
    const isText = (item: Item | undefined): boolean => isNode(item) && item.kind === "text";
    const texts = items.map((item, i) => {
      const text =
        takesName && isNode(item)
          ? item.name.written
          : stringOf(atomize(item, this.budget), expression.dialect);
      this.budget.spend(3 + ((text.length + separator.length) >> 1));
      // XSLT 2.0, 5.7.2: text nodes that follow each other are joined.
      return i === 0 || (isText(item) && isText(items[i - 1])) ? text : separator + text;
    });
    return texts.join("");
  }
}
