import { detach, escapeInvisible, normalizeSpace } from "../../datatypes/internal";
import { setOrder, type ValidationError, type ValidationResult } from "../../validator/internal";
import type { Tree, TreeNode } from "../../xpath/internal";

/** The verdict of rules on a document. Warnings leave it valid. */
export interface RulesResult extends ValidationResult {
  /** The findings whose role is warning, warn, info, information or nonfatal. */
  readonly warnings: ValidationError[];
}

const MAX_MESSAGE_LENGTH = 10_000;
/** Controls, line breaks, lone surrogates, and what overrides the direction of a text. */
const UNSAFE = /[^ -~\xA0-\u2027\u202F-\u2065\u206A-\uD7FF\uE000-\u{10FFFF}]/gu;

/** One line that cannot steer a terminal. No-break spaces and joiners stay, since languages need them. */
function printable(message: string): string {
  const line = normalizeSpace(message, "collapse");
  const short = line.length > MAX_MESSAGE_LENGTH ? `${line.slice(0, MAX_MESSAGE_LENGTH)}…` : line;
  return detach(short.replace(UNSAFE, escapeInvisible));
}

function stepName({ kind, name }: TreeNode): string {
  if (kind === "element") return name.written;
  return kind === "processing-instruction" ? `${kind}('${name.written}')` : `${kind}()`;
}

/** The findings in one document, and in those that its patterns name. */
export class Findings {
  private readonly errors: ValidationError[] = [];
  private readonly warnings: ValidationError[] = [];
  private isTruncated = false;
  /** Set once there are more errors than are kept. */
  isFull = false;
  private readonly paths = new Map<TreeNode, string>();
  /** For each parent, how far its children have been counted. Findings come in document order. */
  private readonly counted = new Map<TreeNode, { last: TreeNode; counts: Map<string, number> }>();

  constructor(
    private readonly main: Tree,
    private readonly capacity: number,
  ) {}

  get result(): RulesResult {
    const { errors, warnings } = this;
    return { valid: errors.length === 0, errors, warnings, ...(this.isTruncated && { truncated: true }) };
  }

  /** The message is asked for only if there is room for it. */
  add(code: "rule" | "limit", isWarning: boolean, node: TreeNode, message: () => string): void {
    const list = isWarning ? this.warnings : this.errors;
    if (list.length >= this.capacity) {
      this.isTruncated = true;
      this.isFull ||= !isWarning;
      return;
    }
    const { line, column, scope, tree } = node;
    const uri = scope.file ?? (tree === this.main ? undefined : tree.uri);
    const path = this.pathOf(node) || "/";
    const finding = {
      code,
      message: printable(message()),
      line,
      column,
      path,
      ...(uri !== undefined && { uri }),
    };
    if (tree === this.main) setOrder(finding, node.elementCount);
    list.push(finding);
  }

  /** As the validator writes paths: with the document's own prefixes, and no number on the root element. */
  private pathOf(node: TreeNode): string {
    const unknown: TreeNode[] = [];
    let known = node;
    for (; known.parent && !this.paths.has(known); known = known.parent) unknown.push(known);
    let path = this.paths.get(known) ?? "";
    for (const step of unknown.reverse()) this.paths.set(step, (path += `/${this.stepTo(step)}`));
    return path;
  }

  private stepTo(node: TreeNode): string {
    const { parent = node, kind, name } = node;
    if (kind === "attribute") return `@${name.written}`;
    if (kind === "element" && parent.kind === "document") return name.written;
    const ordinal = node.tree.ordinals.get(node);
    if (ordinal !== undefined) return `*[${ordinal}]`;
    const earlier = this.counted.get(parent);
    const start = earlier && earlier.last.order < node.order ? earlier : undefined;
    const counts = start?.counts ?? new Map<string, number>();
    for (
      let child = start?.last.next ?? parent.firstChild;
      child && child.order <= node.order;
      child = child.next
    ) {
      counts.set(stepName(child), (counts.get(stepName(child)) ?? 0) + 1);
    }
    this.counted.set(parent, { last: node, counts });
    return `${stepName(node)}[${counts.get(stepName(node)) ?? 0}]`;
  }
}
