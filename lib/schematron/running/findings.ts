import {
  detach,
  type ErrorDetails,
  escapeUnsafe,
  normalizeSpace,
  withDetails,
} from "../../datatypes/internal";
import { setOrder, type ValidationError, type ValidationResult } from "../../validator/internal";
import type { Tree, TreeNode } from "../../xpath/internal";
import type { RulesReport } from "../svrl";
import { Paths } from "./paths";

/** The verdict of rules on a document. Warnings leave it valid. */
export interface RulesResult extends ValidationResult {
  /** The findings whose severity, role or flag is a word such as warning or information. */
  readonly warnings: ValidationError[];
  /** @internal The texts of `xsl:message`. Not enumerable. */
  readonly notes?: readonly string[];
  /** @internal With the option `reports`. Not enumerable. */
  readonly report?: RulesReport;
}

const MAX_MESSAGE_LENGTH = 10_000;

/** One line that cannot steer a terminal. */
export function printable(message: string): string {
  const line = normalizeSpace(message, "collapse");
  return detach(
    escapeUnsafe(line.length > MAX_MESSAGE_LENGTH ? `${line.slice(0, MAX_MESSAGE_LENGTH)}…` : line),
  );
}

interface Entry {
  readonly code: "rule" | "limit";
  readonly node: TreeNode;
  readonly message: string;
  readonly details: ErrorDetails;
}

/** The findings in one document, and in those that its patterns name. */
export class Findings {
  private readonly errors: Entry[] = [];
  private readonly warnings: Entry[] = [];
  private readonly notes: string[] = [];
  private isTruncated = false;
  /** Set once there are more errors than are kept. */
  isFull = false;

  constructor(
    private readonly main: Tree,
    private readonly capacity: number,
  ) {}

  /** `others` are warnings that no rule gave. */
  result(others: readonly ValidationError[], report: RulesReport | undefined): RulesResult {
    const paths = Paths.asWritten();
    const [errors, warnings] = [this.errors, this.warnings].map((entries) =>
      this.inOrder(entries).map((entry) => this.toError(entry, paths)),
    );
    const result = {
      valid: errors.length === 0,
      errors,
      warnings: [...others, ...warnings],
      ...(this.isTruncated && { truncated: true as const }),
    };
    return Object.defineProperties(result, { notes: { value: this.notes }, report: { value: report } });
  }

  /** The message is asked for only if there is room for it. */
  add(
    code: Entry["code"],
    isWarning: boolean,
    node: TreeNode,
    details: ErrorDetails,
    message: () => string,
  ): void {
    const list = isWarning ? this.warnings : this.errors;
    if (list.length < this.capacity) {
      list.push({ code, node, details, message: printable(message()) });
    } else {
      this.isTruncated = true;
      this.isFull ||= !isWarning;
    }
  }

  readonly note = (text: string): void => {
    const count = this.notes.length;
    if (count <= this.capacity) {
      this.notes.push(count < this.capacity ? printable(text) : "(There are more messages.)");
    }
  };

  /** A finding may be about another node than the one being looked at. Other documents come last. */
  private inOrder(entries: Entry[]): Entry[] {
    const place = ({ node }: Entry): number =>
      node.tree === this.main ? node.order : this.main.nodes.length;
    return entries.sort((a, b) => place(a) - place(b));
  }

  private toError({ code, node, message, details }: Entry, paths: Paths): ValidationError {
    const { line, column, scope, tree } = node;
    const uri = scope.file ?? (tree === this.main ? undefined : tree.uri);
    const finding = { code, message, line, column, path: paths.of(node), ...(uri !== undefined && { uri }) };
    if (tree === this.main) setOrder(finding, node.elementCount);
    return withDetails(finding, details);
  }
}
