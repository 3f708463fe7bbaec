import { limitError, type XPathError } from "../errors";

const MAX_DIGITS = 1_000;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
const TOO_SMALL = -TOO_LARGE;
/** The digits after the point that a division gives at least. */
const DIVISION_SCALE = 18;
/** A tie between two doubles has no more digits after the point. */
const TIE_SCALE = 1075;

/** The form of most amounts. */
const PLAIN = /^-?\d+(?:\.\d+)?$/;

export type Rounding = "floor" | "ceiling" | "truncate" | "half-up" | "half-even";

const SMALL_POWERS = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));
const powerOfTen = (exponent: number): bigint => SMALL_POWERS.at(exponent) ?? 10n ** BigInt(exponent);

function tooManyDigits(): XPathError {
  return limitError("digits", `A number is past the limit of ${MAX_DIGITS} digits`);
}

function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return divideRounding(-dividend, -divisor, rounding);
  if (rounding === "truncate" || dividend % divisor === 0n) return dividend / divisor;
  const floor = dividend / divisor - (dividend < 0n ? 1n : 0n);
  if (rounding === "floor") return floor;
  const twiceRest = 2n * (dividend - floor * divisor);
  if (rounding === "ceiling" || twiceRest > divisor) return floor + 1n;
  return twiceRest === divisor && (rounding === "half-up" || floor % 2n !== 0n) ? floor + 1n : floor;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/**
 * An xs:decimal, or an integer of some type: `units` divided by ten to the `scale`, and by `divisor`. That is 1
 * but for a fraction whose digits never end, which only `over` makes.
 */
export class Exact {
  constructor(
    readonly type: string,
    readonly units: bigint,
    readonly scale = 0,
    readonly divisor = 1n,
  ) {
    if (scale > MAX_DIGITS || divisor >= TOO_LARGE || units >= TOO_LARGE || units <= TOO_SMALL) {
      throw tooManyDigits();
    }
  }

  /** From digits with an optional sign, point and exponent. */
  static parse(text: string, type = "decimal"): Exact {
    if (text.length < 20 && PLAIN.test(text)) {
      const point = text.indexOf(".");
      let end = text.length;
      while (point > 0 && text[end - 1] === "0") end--;
      return point < 0
        ? new Exact(type, BigInt(text))
        : new Exact(type, BigInt(text.slice(0, point) + text.slice(point + 1, end)), end - point - 1);
    }
    const [mantissa, exponent = "0"] = text.split(/e/i);
    const [whole, written = ""] = mantissa.replace(/^([+-]?)0+/, "$1").split(".");
    let length = written.length;
    while (written[length - 1] === "0") length--;
    if (whole.length + length > MAX_DIGITS + 1) throw tooManyDigits();
    const units = BigInt(whole.replace(/^[+-]?/, "$&0") + written.slice(0, length));
    const scale = length - Number(exponent);
    return scale < 0 ? new Exact(type, units * powerOfTen(-scale)) : new Exact(type, units, scale);
  }

  get isInteger(): boolean {
    return this.type !== "decimal";
  }

  /** The type of what is computed from it. */
  get baseType(): string {
    return this.isInteger ? "integer" : "decimal";
  }

  plus(other: Exact): Exact {
    return this.combine(other, (a, b) => a + b);
  }

  minus(other: Exact): Exact {
    return this.combine(other, (a, b) => a - b);
  }

  modulo(other: Exact): Exact {
    return this.combine(other, (a, b) => a % b);
  }

  times(other: Exact): Exact {
    const type = other.isInteger ? this.baseType : "decimal";
    return Exact.reduced(
      type,
      this.units * other.units,
      this.scale + other.scale,
      this.divisor * other.divisor,
    );
  }

  dividedBy(other: Exact): Exact {
    // A tiny quotient gets more, so that half as many of its digits are significant.
    const zeros = String(other.units).length - String(this.units).length + this.scale - other.scale;
    const scale = Math.max(
      DIVISION_SCALE + Math.max(0, this.scale - other.scale),
      Math.min(zeros + DIVISION_SCALE / 2, MAX_DIGITS),
    );
    const dividend = this.units * powerOfTen(scale - this.scale + other.scale);
    const quotient = new Exact("decimal", divideRounding(dividend, other.units, "half-even"), scale);
    // Without its trailing zeros, or each further division would add to them.
    return Exact.parse(quotient.toString());
  }

  /** The quotient with nothing rounded off. */
  over(other: Exact): Exact {
    let [units, divisor] = [this.unitsBeside(other), other.unitsBeside(this)];
    if (divisor < 0n) [units, divisor] = [-units, -divisor];
    const common = greatestCommonDivisor(units, divisor);
    [units, divisor] = [units / common, divisor / common];
    let scale = 0;
    for (let factor; (factor = greatestCommonDivisor(divisor, 10n)) > 1n; scale++) {
      [units, divisor] = [units * (10n / factor), divisor / factor];
    }
    return new Exact("decimal", units, scale, divisor);
  }

  wholeQuotient(other: Exact): Exact {
    return new Exact("integer", this.unitsBeside(other) / other.unitsBeside(this));
  }

  negated(): Exact {
    return new Exact(this.baseType, -this.units, this.scale, this.divisor);
  }

  /** To `precision` digits after the point; a negative one rounds to tens, hundreds and so on. */
  rounded(rounding: Rounding, precision = 0): Exact {
    const { scale, divisor } = this;
    if (precision >= (divisor === 1n ? scale : Infinity)) {
      return new Exact(this.baseType, this.units, scale, divisor);
    }
    const kept = Math.min(Math.max(precision, -MAX_DIGITS - 1), MAX_DIGITS + 1);
    const dividend = this.units * powerOfTen(Math.max(0, kept - scale));
    const units = divideRounding(dividend, powerOfTen(Math.max(0, scale - kept)) * divisor, rounding);
    return new Exact(this.baseType, units * powerOfTen(Math.max(0, -kept)), Math.max(0, kept));
  }

  compare(other: Exact): number {
    const [a, b] = [this.unitsBeside(other), other.unitsBeside(this)];
    return Number(a > b) - Number(a < b);
  }

  toNumber(): number {
    return Number(this.scale === 0 && this.divisor === 1n ? this.units : this.toNumeral());
  }

  /** Digits that round to the same float and double. The last of a fraction's stands for all that follow. */
  toNumeral(): string {
    if (this.divisor === 1n) return this.toString();
    const digits = (this.units * powerOfTen(TIE_SCALE)) / (this.divisor * powerOfTen(this.scale));
    return `${String(digits)}1e-${TIE_SCALE + 1}`;
  }

  toString(): string {
    if (this.divisor !== 1n) {
      throw limitError(
        "digits",
        "The digits of a quotient never end, which is past the limit of exact arithmetic; round it first",
      );
    }
    if (this.scale === 0) return String(this.units);
    const digits = String(this.units < 0n ? -this.units : this.units).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    let end = digits.length;
    while (end > point && digits[end - 1] === "0") end--;
    const fraction = end > point ? `.${digits.slice(point, end)}` : "";
    return (this.units < 0n ? "-" : "") + digits.slice(0, point) + fraction;
  }

  private static reduced(type: string, units: bigint, scale: number, divisor: bigint): Exact {
    if (divisor === 1n) return new Exact(type, units, scale);
    const common = greatestCommonDivisor(units, divisor);
    return new Exact(type, units / common, scale, divisor / common);
  }

  /** Its numerator over the denominator that the two have in common. */
  private unitsBeside({ scale, divisor }: Exact): bigint {
    const units = divisor === 1n ? this.units : this.units * divisor;
    return scale > this.scale ? units * powerOfTen(scale - this.scale) : units;
  }

  private combine(other: Exact, operate: (a: bigint, b: bigint) => bigint): Exact {
    const type = other.isInteger ? this.baseType : "decimal";
    const units = operate(this.unitsBeside(other), other.unitsBeside(this));
    return Exact.reduced(type, units, Math.max(this.scale, other.scale), this.divisor * other.divisor);
  }
}

const SMALL_INTEGERS = Array.from({ length: 16 }, (_, value) => new Exact("integer", BigInt(value)));

export function integer(value: number): Exact {
  return value >= 0 && value < SMALL_INTEGERS.length
    ? SMALL_INTEGERS[value]
    : new Exact("integer", BigInt(value));
}
