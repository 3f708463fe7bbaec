// An entity or an include that cannot be read leaves a gap. It may hold the very thing that then seems to be missing.
import type { Finding, Span } from "../../validator/internal";
import type { FatalError } from "../../xml/internal";

const leavesGap = ({ code, details }: FatalError): boolean =>
  code === "external-entity" || code === "xinclude" || details.reason === "undeclared-entity";

const asksForMore = ({ error, repairs }: Finding): boolean =>
  error.code === "missing-element" ||
  (repairs.length > 0 && repairs.every(({ kind }) => kind === "insert-element"));

export class Gaps {
  private readonly open: { readonly start: number; hasGap: boolean; hasChild: boolean }[] = [];
  /** Those since the last tag. They may yet turn out to lie in the next one's attributes. */
  private pending: number[] = [];
  /** The starts of the tags that come after a gap in the same element. */
  private readonly tagsAfter = new Set<number>();
  private readonly inAttributes: number[] = [];
  /** The elements whose value has a gap. */
  private readonly values: Span[] = [];

  note(fault: FatalError, { start }: Span): void {
    if (leavesGap(fault)) this.pending.push(start);
  }

  start({ start }: Span): void {
    this.inAttributes.push(...this.pending.filter((at) => at > start));
    this.pending = this.pending.filter((at) => at <= start);
    this.pass(start);
    const parent = this.open.at(-1);
    if (parent) parent.hasChild = true;
    this.open.push({ start, hasGap: false, hasChild: false });
  }

  end({ start, end }: Span): void {
    this.pass(start);
    const element = this.open.pop();
    if (element?.hasGap && !element.hasChild) this.values.push({ start: element.start, end });
  }

  /** Whether a gap may be all that is behind a finding. */
  explains(finding: Finding): boolean {
    const { error, start, end } = finding;
    if (error.code !== "invalid-value") return this.tagsAfter.has(start) && asksForMore(finding);
    return error.path.includes("/@")
      ? this.inAttributes.some((at) => start < at && at < end)
      : this.values.some((value) => value.start <= start && start < value.end);
  }

  private pass(tag: number): void {
    const element = this.open.at(-1);
    if (element && (element.hasGap ||= this.pending.length > 0)) this.tagsAfter.add(tag);
    if (this.pending.length > 0) this.pending = [];
  }
}
