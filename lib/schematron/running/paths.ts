import type { TreeNode } from "../../xpath/internal";

type Naming = (node: TreeNode) => string;

/** Writes the paths of nodes, which mostly come in document order. */
export class Paths {
  private readonly paths = new Map<TreeNode, string>();
  /** For each parent, how far its children have been counted. */
  private readonly counted = new Map<TreeNode, { last: TreeNode; counts: Map<string, number> }>();

  private constructor(
    private readonly nameOf: Naming,
    private readonly numbersRoot: boolean,
  ) {}

  /** As the validator writes them: with the document's own prefixes, and no number on the root element. */
  static asWritten(): Paths {
    return new Paths(({ name }) => name.written, false);
  }

  /** With XPath 3's names, which need no prefixes to be declared. */
  static withUris(): Paths {
    return new Paths(({ name: { uri, local } }) => (uri ? `Q{${uri}}${local}` : local), true);
  }

  of(node: TreeNode): string {
    const unknown: TreeNode[] = [];
    let known = node;
    for (; known.parent && !this.paths.has(known); known = known.parent) unknown.push(known);
    let path = this.paths.get(known) ?? "";
    for (const step of unknown.reverse()) {
      this.paths.set(step, (path += `/${this.stepTo(step)}`));
    }
    return path || "/";
  }

  private testFor(node: TreeNode): string {
    const { kind, name } = node;
    if (kind === "element") return this.nameOf(node);
    return kind === "processing-instruction" ? `${kind}('${name.written}')` : `${kind}()`;
  }

  private stepTo(node: TreeNode): string {
    const { parent = node } = node;
    if (node.kind === "attribute") return `@${this.nameOf(node)}`;
    if (node.kind === "element" && parent.kind === "document" && !this.numbersRoot) return this.nameOf(node);
    const earlier = this.counted.get(parent);
    const start = earlier && earlier.last.order < node.order ? earlier : undefined;
    const counts = start?.counts ?? new Map<string, number>();
    let child = start?.last.next ?? parent.firstChild;
    for (; child && child.order <= node.order; child = child.next) {
      const test = this.testFor(child);
      counts.set(test, (counts.get(test) ?? 0) + 1);
    }
    this.counted.set(parent, { last: node, counts });
    return `${this.testFor(node)}[${counts.get(this.testFor(node)) ?? 0}]`;
  }
}
