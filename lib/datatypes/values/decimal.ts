import { withoutExponent } from "../text/numerals";
import { notComparable, orderOf, sortKey } from "./order";

const ZERO_DIGIT = 0x30;

/** An exact decimal number of any size. Get one from `evaluate`. */
export class Decimal {
  private constructor(
    readonly sign: -1 | 0 | 1,
    /** The digits before the point, without leading zeros: "" below 1. */
    readonly integerDigits: string,
    /** The digits after the point, without trailing zeros: "" for an integer. */
    readonly fractionDigits: string,
  ) {}

  /** @internal `literal` must be a valid decimal with no whitespace. */
  static fromLiteral(literal: string): Decimal {
    const point = literal.includes(".") ? literal.indexOf(".") : literal.length;
    let start = literal.startsWith("-") || literal.startsWith("+") ? 1 : 0;
    let end = literal.length;
    while (start < point && literal.charCodeAt(start) === ZERO_DIGIT) start++;
    while (end > point + 1 && literal.charCodeAt(end - 1) === ZERO_DIGIT) end--;
    const [integer, fraction] = [literal.slice(start, point), literal.slice(point + 1, end)];
    if (integer === "" && fraction === "") return new Decimal(0, "", "");
    return new Decimal(literal.startsWith("-") ? -1 : 1, integer, fraction);
  }

  /** @internal The numeral may have an exponent. */
  static fromNumeral(numeral: string): Decimal {
    return Decimal.fromLiteral(withoutExponent(numeral));
  }

  /** @internal The value times ten to the `scale`, which must leave no fraction. */
  scaledBy(scale: number): bigint {
    return BigInt(this.sign) * BigInt(this.integerDigits + this.fractionDigits.padEnd(scale, "0"));
  }

  /** @internal */
  timesTenTo(exponent: number): Decimal {
    return Decimal.fromNumeral(`${this.toString()}e${exponent}`);
  }

  /** @internal A half goes away from zero. */
  roundedTo(places: number): Decimal {
    const { sign, integerDigits, fractionDigits } = this;
    if (fractionDigits.length <= places) return this;
    const kept =
      BigInt(integerDigits + fractionDigits.slice(0, places)) + (fractionDigits[places] < "5" ? 0n : 1n);
    return Decimal.fromLiteral(String(BigInt(sign) * kept)).timesTenTo(-places);
  }

  compare(other: Decimal): -1 | 0 | 1 {
    if (!(other instanceof Decimal)) throw notComparable("Decimal");
    if (this.sign !== other.sign) return orderOf(this.sign, other.sign);
    const [a, b] = this.sign < 0 ? [other, this] : [this, other];
    return (
      orderOf(a.integerDigits.length, b.integerDigits.length) ||
      orderOf(a.integerDigits, b.integerDigits) ||
      orderOf(a.fractionDigits, b.fractionDigits)
    );
  }

  equals(other: unknown): boolean {
    return other instanceof Decimal && this.compare(other) === 0;
  }

  /** The nearest JavaScript number, which may lose digits. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** The shortest literal: "-1.5", "3". */
  toString(): string {
    const fraction = this.fractionDigits === "" ? "" : `.${this.fractionDigits}`;
    return `${this.sign < 0 ? "-" : ""}${this.integerDigits || "0"}${fraction}`;
  }

  /** `<` and `>` agree with `compare`. Anywhere else, the value counts as its text. */
  [Symbol.toPrimitive](hint: string): string {
    return (
      (hint === "number" ? sortKey(this.sign, this.integerDigits, this.fractionDigits) : "") + this.toString()
    );
  }

  /** A string, since a JSON number would lose digits. */
  toJSON(): string {
    return this.toString();
  }
}
