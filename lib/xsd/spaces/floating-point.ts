import { numberToLiteral } from "../../contracts/params";
import { nearestFloat, scientificForm } from "../../values/floating-point";
import { orderOf } from "../../values/order";
import { ORDER_FACETS } from "../facets/names";
import type { Dialect } from "../options";
import { codeAt, MINUS, PLUS, POINT, skipDigits, skipWord } from "./characters";
import { faultAt } from "./fault";
import type { Fault, Rule } from "./fault";
import { Scanner } from "./space";
import type { ScannedSpace } from "./space";

const LETTER_I = 0x49;
const LETTER_N = 0x4e;
const UPPER_E = 0x45;
const LOWER_E = 0x65;

class FloatingPointScanner extends Scanner<number> {
  override error = 0;

  constructor(
    malformed: Rule,
    private readonly bits: 32 | 64,
    private readonly allowsPlusInfinity: boolean,
  ) {
    super(malformed);
  }

  scan(text: string, start: number, end: number): Fault | null {
    const sign = codeAt(text, start, end);
    const digitsStart = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = skipDigits(text, digitsStart, end);
    if (codeAt(text, at, end) === POINT) {
      at = skipDigits(text, at + 1, end);
      if (at === digitsStart + 1) return faultAt(this.malformed, text, at, end);
    } else if (at === digitsStart) {
      return this.scanSpecial(text, at, end, sign);
    }
    if (at === end) return null;
    const marker = text.charCodeAt(at);
    if (marker !== UPPER_E && marker !== LOWER_E) return faultAt(this.malformed, text, at, end);
    const exponentSign = codeAt(text, ++at, end);
    if (exponentSign === MINUS || exponentSign === PLUS) at++;
    const stop = skipDigits(text, at, end);
    return stop === end && stop > at ? null : faultAt(this.malformed, text, stop, end);
  }

  private scanSpecial(text: string, at: number, end: number, sign: number): Fault | null {
    const allowsInfinity = sign === LETTER_I || sign === MINUS || (sign === PLUS && this.allowsPlusInfinity);
    const stop = skipWord(text, at, end, sign === LETTER_N ? "NaN" : allowsInfinity ? "INF" : "");
    return stop === end && end - at === 3 ? null : faultAt(this.malformed, text, stop, end);
  }

  override measure(text: string, start: number, end: number): void {
    this.estimate = this.value(text, start, end);
  }

  value(text: string, start: number, end: number): number {
    if (text[end - 1] === "F") return text[start] === "-" ? -Infinity : Infinity;
    const numeral = text.slice(start, end);
    return this.bits === 32 ? nearestFloat(numeral) : Number(numeral);
  }
}

/** XSD 1.0 has one zero, and a NaN that equals itself. 1.1 has two equal zeros, and a NaN that is only identical. */
export function floatingPointSpace({ version }: Dialect, bits: 32 | 64): ScannedSpace<number> {
  return {
    family: "scanned",
    primitive: bits === 32 ? "float" : "double",
    facets: ORDER_FACETS,
    ordered: "partial",
    form: "a number such as -1.5 or 2E10, or INF, -INF or NaN",
    valueKind: "a number",
    createScanner: (malformed) => new FloatingPointScanner(malformed, bits, version === "1.1"),
    absorb: (value) => (typeof value !== "number" ? undefined : bits === 32 ? Math.fround(value) : value),
    key: String,
    compare(a, b) {
      if (!Number.isNaN(a) && !Number.isNaN(b)) return orderOf(a, b);
      return version === "1.0" && Object.is(a, b) ? 0 : undefined;
    },
    *spell(value) {
      const canonical = scientificForm(version === "1.0" && value === 0 ? 0 : value, bits);
      yield canonical;
      if (Number.isFinite(value)) yield numberToLiteral(Number(canonical));
    },
  };
}
