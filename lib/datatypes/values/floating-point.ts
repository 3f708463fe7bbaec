import { numberToLiteral } from "../contracts/params";
import { Decimal } from "./decimal";

/** All the digits of a midpoint of two floats, which is a whole multiple of 2^-150. */
const exactly = (midpoint: number): Decimal =>
  Decimal.fromNumeral(`${BigInt(midpoint * 2 ** 150) * 5n ** 150n}e-150`);

/** The 32-bit float nearest to a numeral. Rounding the nearest double again is wrong when that is a tie. */
export function nearestFloat(numeral: string): number {
  const double = Number(numeral);
  const size = Math.abs(double);
  // Overflow counts as rounding to 2^128.
  const rounded = Math.min(Math.fround(size), 2 ** 128);
  const neighbour = 2 * size - rounded;
  const isTie = neighbour !== rounded && size < 2 ** 128 && Math.fround(neighbour) === neighbour;
  const side = isTie ? Decimal.fromNumeral(numeral).compare(exactly(double)) * double : 0;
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
  return Decimal.fromNumeral(scientificForm(value, bits));
}
