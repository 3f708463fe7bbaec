import { XPathError } from "../errors";

const MAX_DIGITS = 1_000;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
/** The digits after the point that a division gives at least. */
const DIVISION_SCALE = 18;

export type Rounding = "floor" | "ceiling" | "truncate" | "half-up" | "half-even";

const powerOfTen = (exponent: number): bigint => 10n ** BigInt(exponent);

function tooManyDigits(): XPathError {
  return new XPathError("limit", `A number is past the limit of ${MAX_DIGITS} digits`);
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

/** An xs:decimal, or an integer of some type: `units` divided by ten to the `scale`. */
export class Exact {
  constructor(
    readonly type: string,
    readonly units: bigint,
    readonly scale = 0,
  ) {
    if (scale > MAX_DIGITS || units >= TOO_LARGE || -units >= TOO_LARGE) throw tooManyDigits();
  }

  /** From digits with an optional sign, point and exponent. */
  static parse(text: string, type = "decimal"): Exact {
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
    return new Exact(type, this.units * other.units, this.scale + other.scale);
  }

  dividedBy(other: Exact): Exact {
    const scale = DIVISION_SCALE + Math.max(0, this.scale - other.scale);
    const dividend = this.units * powerOfTen(scale - this.scale + other.scale);
    const quotient = new Exact("decimal", divideRounding(dividend, other.units, "half-even"), scale);
    // Without its trailing zeros, or each further division would add to them.
    return Exact.parse(quotient.toString());
  }

  wholeQuotient(other: Exact): Exact {
    const scale = Math.max(this.scale, other.scale);
    return new Exact("integer", this.unitsAt(scale) / other.unitsAt(scale));
  }

  negated(): Exact {
    return new Exact(this.baseType, -this.units, this.scale);
  }

  /** To `precision` digits after the point; a negative one rounds to tens, hundreds and so on. */
  rounded(rounding: Rounding, precision = 0): Exact {
    if (precision >= this.scale) return new Exact(this.baseType, this.units, this.scale);
    const kept = Math.max(precision, -MAX_DIGITS - 1);
    const units = divideRounding(this.units, powerOfTen(this.scale - kept), rounding);
    return new Exact(this.baseType, units * powerOfTen(Math.max(0, -kept)), Math.max(0, kept));
  }

  compare(other: Exact): number {
    const scale = Math.max(this.scale, other.scale);
    const [a, b] = [this.unitsAt(scale), other.unitsAt(scale)];
    return Number(a > b) - Number(a < b);
  }

  toNumber(): number {
    return Number(this.scale === 0 ? this.units : this.toString());
  }

  toString(): string {
    if (this.scale === 0) return String(this.units);
    const digits = String(this.units < 0n ? -this.units : this.units).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    let end = digits.length;
    while (end > point && digits[end - 1] === "0") end--;
    const fraction = end > point ? `.${digits.slice(point, end)}` : "";
    return (this.units < 0n ? "-" : "") + digits.slice(0, point) + fraction;
  }

  private unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }

  private combine(other: Exact, operate: (a: bigint, b: bigint) => bigint): Exact {
    const scale = Math.max(this.scale, other.scale);
    const type = other.isInteger ? this.baseType : "decimal";
    return new Exact(type, operate(this.unitsAt(scale), other.unitsAt(scale)), scale);
  }
}

export function integer(value: number): Exact {
  return new Exact("integer", BigInt(value));
}
