import { nearestFloat, scientificForm } from "../../values/floating-point";
import { orderOf } from "../../values/order";
import { ORDER_FACETS } from "../facets/names";
import type { Dialect } from "../options";
import { FormScanner } from "./form-scanner";
import { lexicalAutomaton } from "./lexical";
import type { ScannedSpace } from "./space";

const NUMERAL = "[+\\-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+\\-]?[0-9]+)?";

/** XSD 1.0 has one zero, and a NaN that equals itself. 1.1 has two equal zeros, and a NaN that is only identical. */
export function floatingPointSpace({ version }: Dialect, bits: 32 | 64): ScannedSpace<number> {
  const pattern = `${NUMERAL}|${version === "1.1" ? "[+\\-]" : "-"}?INF|NaN`;
  const value = (literal: string): number => {
    if (literal.endsWith("INF")) return literal.startsWith("-") ? -Infinity : Infinity;
    return bits === 32 ? nearestFloat(literal) : Number(literal);
  };
  return {
    family: "scanned",
    primitive: bits === 32 ? "float" : "double",
    facets: ORDER_FACETS,
    ordered: "partial",
    form: "a number such as -1.5 or 2E10, or INF, -INF or NaN",
    createScanner: (malformed) =>
      new FormScanner(malformed, lexicalAutomaton(pattern), { value, position: value }),
    absorb(number) {
      if (typeof number !== "number") return undefined;
      const rounded = bits === 32 ? Math.fround(number) : number;
      return Number.isFinite(rounded) === Number.isFinite(number) ? rounded : undefined;
    },
    key: String,
    compare(a, b) {
      if (!Number.isNaN(a) && !Number.isNaN(b)) return orderOf(a, b);
      return version === "1.0" && Object.is(a, b) ? 0 : undefined;
    },
    spell: (value) => scientificForm(version === "1.0" && value === 0 ? 0 : value, bits),
  };
}
