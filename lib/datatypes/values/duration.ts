import { dayNumber, floorDivide, SECONDS_PER_DAY } from "./calendar";
import type { Decimal } from "./decimal";
import { notComparable, orderOf, sortKey } from "./order";
import type { Order } from "./order";

const DAY = BigInt(SECONDS_PER_DAY);

/** The months from which durations are measured to compare them (Part 2, 3.2.6.2), as months since year 0. */
const REFERENCE_MONTHS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

function startOfMonth(months: bigint): bigint {
  const year = floorDivide(months, 12n);
  return dayNumber(year, Number(months - year * 12n) + 1, 1) * DAY;
}

/** An exact duration: months and seconds, never of opposite signs. Get one from `evaluate`. */
export class Duration {
  private constructor(
    readonly months: bigint,
    readonly seconds: Decimal,
  ) {}

  /** @internal */
  static fromParts(months: bigint, seconds: Decimal): Duration {
    return new Duration(months, seconds);
  }

  /** The spec's partial order: P1M and P30D are incomparable, since months differ in length. */
  compare(other: Duration): Order {
    if (!(other instanceof Duration)) throw notComparable("Duration");
    if (this.months === other.months) return this.seconds.compare(other.seconds);
    const scale = Math.max(this.seconds.fractionDigits.length, other.seconds.fractionDigits.length);
    const unit = 10n ** BigInt(scale);
    const lead = other.seconds.scaledBy(scale) - this.seconds.scaledBy(scale);
    const [first, ...rest] = REFERENCE_MONTHS.map((month) =>
      orderOf((startOfMonth(month + this.months) - startOfMonth(month + other.months)) * unit, lead),
    );
    return first !== 0 && rest.every((order) => order === first) ? first : undefined;
  }

  equals(other: unknown): boolean {
    return other instanceof Duration && this.compare(other) === 0;
  }

  /** The canonical literal: "P1Y2M", "-PT1.5S". */
  toString(): string {
    const part = (count: bigint, unit: string): string => (count === 0n ? "" : `${String(count)}${unit}`);
    const months = this.months < 0n ? -this.months : this.months;
    const seconds = BigInt(this.seconds.integerDigits);
    const { fractionDigits } = this.seconds;
    const date = part(months / 12n, "Y") + part(months % 12n, "M") + part(seconds / DAY, "D");
    const time =
      part((seconds % DAY) / 3600n, "H") +
      part((seconds % 3600n) / 60n, "M") +
      (fractionDigits === "" ? part(seconds % 60n, "S") : `${String(seconds % 60n)}.${fractionDigits}S`);
    if (date === "" && time === "") return "PT0S";
    return `${this.months < 0n || this.seconds.sign < 0 ? "-" : ""}P${date}${time && `T${time}`}`;
  }

  /** `<` and `>` agree with `compare` wherever that gives an order. Anywhere else, the value counts as its text. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    const [start] = REFERENCE_MONTHS;
    const { sign, integerDigits, fractionDigits } = this.seconds;
    const whole =
      startOfMonth(start + this.months) - startOfMonth(start) + BigInt(sign) * BigInt(integerDigits);
    return `${sortKey(Number(whole) || sign, String(whole).replace("-", ""), fractionDigits)}P`;
  }

  toJSON(): string {
    return this.toString();
  }
}
