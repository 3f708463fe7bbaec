import { numberToLiteral } from "../contracts/params";
import { Decimal } from "./decimal";
import { orderOf } from "./order";

/** Whether the exact value of a numeral lies above (1), at or below a positive double. */
function compareMagnitude(numeral: string, double: number): number {
  const [mantissa, exponent = "0"] = numeral.replace(/^[+-]/, "").split(/e/i);
  const [integer, fraction = ""] = mantissa.split(".");
  const power = BigInt(Number(exponent) - fraction.length);
  // Every midpoint of two floats is a whole multiple of 2^-150.
  const left = BigInt(integer + fraction) << 150n;
  const right = BigInt(double * 2 ** 150);
  return power < 0n ? orderOf(left, right * 10n ** -power) : orderOf(left * 10n ** power, right);
}

/** The 32-bit float nearest to a numeral. Rounding the nearest double again is wrong when that is a tie. */
export function nearestFloat(numeral: string): number {
  const double = Number(numeral);
  const size = Math.abs(double);
  // Overflow counts as rounding to 2^128.
  const rounded = Math.min(Math.fround(size), 2 ** 128);
  const neighbour = 2 * size - rounded;
  const isTie = neighbour !== rounded && size < 2 ** 128 && Math.fround(neighbour) === neighbour;
  const side = isTie ? compareMagnitude(numeral, size) : 0;
  if (side === 0) return Math.fround(double);
  return Math.fround(
    Math.sign(double) * (side > 0 ? Math.max(rounded, neighbour) : Math.min(rounded, neighbour)),
  );
}

/** The canonical form, such as "1.5E2", with the fewest digits that read back as the value. */
export function scientificForm(value: number, bits: 32 | 64): string {
  if (!Number.isFinite(value)) return numberToLiteral(value);
  let text = value.toExponential();
  for (let digits = 0; bits === 32 && digits < 9; digits++) {
    text = value.toExponential(digits);
    if (nearestFloat(text) === value) break;
  }
  const [mantissa, exponent] = text.split("e");
  return `${Object.is(value, -0) ? "-" : ""}${mantissa}${mantissa.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}

/** A finite number as the fewest digits that read back as it. */
export function shortestDecimal(value: number, bits: 32 | 64): Decimal {
  const [mantissa, exponent] = scientificForm(value, bits).split("E");
  return Decimal.fromLiteral(mantissa).timesTenTo(Number(exponent));
}
