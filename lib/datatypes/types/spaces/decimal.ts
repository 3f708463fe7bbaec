import { Decimal } from "../../values/decimal";
import { ORDER_FACETS } from "../facets/names";
import type { Dialect } from "../options";
import { codeAt, MINUS, PLUS, POINT, skipZeros, ZERO } from "./characters";
import { faultAt } from "./fault";
import type { Fault, Rule } from "./fault";
import { Scanner } from "./space";
import type { ScannedSpace } from "./space";

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** Decimals of up to 15 digits all have different nearest doubles, so those compare exactly. */
const EXACT_BELOW = 1e15;
/** More than the rounding that adding up 308 digits can bring. */
const RELATIVE_ERROR = 1e-13;

class DecimalScanner extends Scanner<Decimal> {
  #digitsStart = 0;
  /** The offset of the point, or the end. */
  #point = 0;
  readonly #allowsFraction: boolean;

  constructor(malformed: Rule, allowsFraction: boolean) {
    super(malformed);
    this.#allowsFraction = allowsFraction;
  }

  scan(text: string, start: number, end: number): Fault | null {
    const sign = codeAt(text, start, end);
    const digitsStart = sign === MINUS || sign === PLUS ? start + 1 : start;
    let point = end;
    let digits = 0;
    for (let i = digitsStart; i < end; i++) {
      const digit = text.charCodeAt(i) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === POINT - ZERO && point === end && this.#allowsFraction) point = i;
      else return faultAt(this.malformed, text, i, end);
    }
    if (end - digitsStart === (point < end ? 1 : 0)) return faultAt(this.malformed, text, end, end);
    this.#digitsStart = digitsStart;
    this.#point = point;
    this.estimate = sign === MINUS ? -digits : digits;
    this.error = digits < EXACT_BELOW ? 0 : digits * RELATIVE_ERROR;
    if (point < end) this.#moveDecimalPoint(end - point - 1);
    return null;
  }

  #moveDecimalPoint(places: number): void {
    const divisor = places < POWERS_OF_TEN.length ? POWERS_OF_TEN[places] : NaN;
    this.estimate /= divisor;
    this.error /= divisor;
  }

  override countDigits(text: string, end: number): void {
    const point = this.#point;
    while (end > point + 1 && text.charCodeAt(end - 1) === ZERO) end--;
    this.fractionDigits = end > point ? end - point - 1 : 0;
    this.totalDigits = point - skipZeros(text, this.#digitsStart, point) + this.fractionDigits;
  }

  value(text: string, start: number, end: number): Decimal {
    return Decimal.fromLiteral(text.slice(start, end));
  }
}

export function decimalSpace({ version }: Dialect): ScannedSpace<Decimal> {
  return {
    family: "scanned",
    primitive: "decimal",
    facets: ["totalDigits", "fractionDigits", ...ORDER_FACETS],
    ordered: "total",
    form: "digits with an optional sign and decimal point, such as -1.5",
    createScanner: (malformed) => new DecimalScanner(malformed, true),
    absorb: (value) => (value instanceof Decimal ? value : undefined),
    key: String,
    compare: (a, b) => a.compare(b),
    // XSD 1.0 always has the point (3.2.3.2); 1.1 has none in an integer.
    spell: (value) => String(value) + (version === "1.0" && value.fractionDigits === "" ? ".0" : ""),
  };
}

/** `as` is the JavaScript type that `evaluate` gives. */
export function integerSpace(dialect: Dialect, as: "bigint" | "number"): ScannedSpace<Decimal> {
  return {
    ...decimalSpace(dialect),
    form: "digits with an optional sign, such as 42",
    createScanner: (malformed) => new DecimalScanner(malformed, false),
    absorb: (value) =>
      typeof value === as && (as === "bigint" || Number.isInteger(value))
        ? Decimal.fromLiteral(String(BigInt(value as bigint | number)))
        : undefined,
    present: (value) => (as === "bigint" ? value.scaledBy(0) : value.toNumber()),
    spell: String,
  };
}
