import type { Order } from "../../values/order";
import { isInclusive } from "../facets/facets";
import type { Bound } from "../facets/facets";
import type { Rule } from "../spaces/fault";
import type { ScannedSpace, Scanner } from "../spaces/space";
import { boundRules } from "./rules";

/** Compares what a scanner has read with a bound: by estimates where they decide, else by exact values. */
export class BoundCheck {
  private readonly estimate: number;
  private readonly error: number;
  /** The order that a value inside has towards the bound. */
  readonly #inside: 1 | -1;
  readonly #isInclusive: boolean;
  readonly #rules: ReturnType<typeof boundRules>;

  constructor(
    private readonly bound: Bound,
    private readonly space: ScannedSpace,
    private readonly scanner: Scanner,
  ) {
    const { literal } = bound;
    scanner.scan(literal, 0, literal.length, undefined);
    scanner.measure?.(literal, 0, literal.length);
    this.estimate = scanner.estimate;
    this.error = scanner.error;
    this.#inside = bound.name.startsWith("min") ? 1 : -1;
    this.#isInclusive = isInclusive(bound);
    this.#rules = boundRules(bound);
  }

  /** The estimate beyond which a value is surely inside. */
  get safeEdge(): number {
    return this.estimate + this.#inside * this.error;
  }

  /** The rule that the measured literal breaks, if any. */
  brokenBy(text: string, start: number, end: number): Rule | null {
    const { scanner } = this;
    const margin = (scanner.estimate - this.estimate) * this.#inside;
    const doubt = scanner.error + this.error;
    if (margin > doubt) return null;
    if (margin < -doubt) return this.#rules.outside;
    const isEqual = margin === 0 && doubt === 0;
    return this.#judge(
      isEqual ? 0 : this.space.compare?.(scanner.value(text, start, end, undefined), this.bound.value),
    );
  }

  #judge(order: Order): Rule | null {
    if (order === this.#inside || (order === 0 && this.#isInclusive)) return null;
    return order === undefined ? this.#rules.incomparable : this.#rules.outside;
  }
}
