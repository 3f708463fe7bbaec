// What can be told of patterns beforehand, so that most nodes are never tested against most of them.
import type { Budget } from "../budget";
import type { CompiledExpression } from "../compile";
import { passes } from "../tree/axes";
import type { NodeKind, NodeName, TreeNode } from "../tree/node";
import { mayHaveAttribute, type Outline, outlinesOf } from "./outlines";

interface Entry<Value> extends Outline {
  readonly value: Value;
  /** That of its pattern. */
  readonly number: number;
}

/** The entries for a name. Where the name decides, their values are the answer. */
interface Choice<Value> {
  readonly entries: readonly Entry<Value>[];
  readonly values: readonly Value[] | undefined;
}

function valuesOf<Value>(entries: readonly Entry<Value>[]): Value[] {
  return entries
    .filter(({ number }, i) => i === 0 || number !== entries[i - 1].number)
    .map(({ value }) => value);
}

function fits(node: TreeNode, { parent, attribute }: Outline): boolean {
  if (parent && !(node.parent && passes(node.parent, parent))) return false;
  return !attribute || mayHaveAttribute(node, attribute);
}

/** Finds the patterns that a node may match, by its name, its parent's and the attribute that it needs. */
export class PatternIndex<Value> {
  /** Under "" are those for any name. */
  private readonly byLocalName = new Map<string, Entry<Value>[]>();
  private readonly known: Partial<Record<NodeKind, WeakMap<NodeName, Choice<Value>>>> = {};

  constructor(patterns: readonly (readonly [CompiledExpression, Value])[]) {
    patterns.forEach(([{ syntax }, value], number) => {
      for (const outline of outlinesOf(syntax)) {
        const entry = { ...outline, test: { ...outline.test, rootElement: undefined }, value, number };
        const local = outline.test.local ?? "";
        if (!this.byLocalName.get(local)?.push(entry)) this.byLocalName.set(local, [entry]);
      }
    });
  }

  /** In the order of the patterns, each once. */
  candidatesFor(node: TreeNode, budget: Budget): readonly Value[] {
    const known = (this.known[node.kind] ??= new WeakMap());
    let choice = known.get(node.name);
    if (!choice) known.set(node.name, (choice = this.choose(node)));
    const { entries, values } = choice;
    if (entries.length > 0) budget.spend(1 + ((entries.length * (4 + node.attributeCount)) >> 2));
    return values ?? valuesOf(entries.filter((entry) => fits(node, entry)));
  }

  private choose(node: TreeNode): Choice<Value> {
    const entries = [...new Set(["", node.name.local])]
      .flatMap((local) => this.byLocalName.get(local) ?? [])
      .filter(({ test, takesName }) => passes(node, test) && (takesName?.(node.name) ?? true))
      .sort((a, b) => a.number - b.number);
    const isDecided = entries.every(({ parent, attribute }) => !parent && !attribute);
    return { entries, values: isDecided ? valuesOf(entries) : undefined };
  }
}
