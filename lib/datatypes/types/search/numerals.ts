// What a numeral's value is can be told from its digits, one by one. The form must be held by another condition.
import { all, ALWAYS, any, between, not, UNKNOWN, within } from "../../patterns/languages/conditions";
import type { Condition } from "../../patterns/languages/conditions";
import { languageOf } from "../../patterns/languages/language";
import type { Machine } from "../../patterns/languages/language";
import { singletons } from "../../patterns/languages/ranges";
import { numberToLiteral } from "../../contracts/params";
import { Decimal } from "../../values/decimal";
import { orderOf } from "../../values/order";
import { isInclusive } from "../facets/facets";
import type { Bound } from "../facets/facets";
import { isDigit, MINUS, PLUS, POINT, ZERO } from "../spaces/characters";
import { written } from "./forms";

const NUMERAL_SETS = singletons("+-.0123456789");

/** 1 where a bound has the values above it, and -1 where below. */
export const inwardOf = ({ name }: Bound): 1 | -1 => (name.startsWith("min") ? 1 : -1);

export interface Comparing {
  readonly sign: number;
  readonly isZero: boolean;
  readonly inFraction: boolean;
  /** The digits of this part that count, as far as they matter. */
  readonly count: number;
  /** Of the size so far against as many digits of the other. */
  readonly order: number;
}

/** Accepts the numerals whose order towards a number passes a test. */
export function comparing(other: Decimal, passes: (order: number) => boolean): Machine<Comparing> {
  const { integerDigits, fractionDigits } = other;
  const atPoint = (state: Comparing): Comparing =>
    state.inFraction
      ? state
      : {
          ...state,
          inFraction: true,
          count: 0,
          order: orderOf(state.count, integerDigits.length) || state.order,
        };
  return {
    sets: NUMERAL_SETS,
    start: { sign: 1, isZero: true, inFraction: false, count: 0, order: 0 },
    step(state, code) {
      if (code === MINUS || code === PLUS) return { ...state, sign: code === MINUS ? -1 : 1 };
      if (!isDigit(code)) return code === POINT ? atPoint(state) : undefined;
      const { inFraction, count } = state;
      const isZero = state.isZero && code === ZERO;
      if (isZero && !inFraction) return state;
      const digits = inFraction ? fractionDigits : integerDigits;
      if (!inFraction && count >= digits.length) {
        return { ...state, isZero, count: digits.length + 1, order: 1 };
      }
      const order = state.order || orderOf(code, digits.charCodeAt(count) || ZERO);
      return { ...state, isZero, order, count: inFraction && order ? 0 : Math.min(count + 1, digits.length) };
    },
    accepts(last) {
      const { isZero, count, order } = atPoint(last);
      const sign = isZero ? 0 : last.sign;
      return passes(orderOf(sign, other.sign) || sign * (order || -Number(count < fractionDigits.length)));
    },
    keyOf: ({ sign, isZero, inFraction, count, order }) => [sign, isZero, inFraction, count, order].join(),
  };
}

export function compared(other: Decimal, passes: (order: number) => boolean): Condition {
  return within(languageOf(comparing(other, passes)), "collapse");
}

export function withinDecimalBound(bound: Bound): Condition {
  return compared(
    bound.value as Decimal,
    (order) => order === inwardOf(bound) || (order === 0 && isInclusive(bound)),
  );
}

export function withinDigits(facet: "totalDigits" | "fractionDigits", most: number): Condition {
  const language = languageOf<readonly [inFraction: boolean, count: number]>({
    sets: [...singletons("+-.0"), [ZERO, ZERO + 10]],
    start: [false, 0],
    step([inFraction, count], code) {
      if (!isDigit(code)) return [inFraction || code === POINT, count];
      if (!inFraction && (facet === "fractionDigits" || (code === ZERO && count === 0))) return [false, 0];
      if (count < most) return [inFraction, count + 1];
      return inFraction && code === ZERO ? [true, count] : undefined;
    },
    accepts: () => true,
  });
  return within(language, "collapse");
}

/** The numerals of some decimals, which are given as their shortest literals. */
export function amongDecimals(literals: readonly string[]): Condition {
  const numbers = literals.map((literal) => Decimal.fromLiteral(literal));
  const places = numbers.reduce((most, { fractionDigits }) => Math.max(most, fractionDigits.length), 0);
  // A state is the numeral so far, without the zeros in front and those past the last place.
  const whole = new Set(
    numbers.flatMap(({ sign, integerDigits, fractionDigits }) =>
      (sign === 0 ? ["", "-"] : [sign < 0 ? "-" : ""]).map(
        (minus) => `${minus}${integerDigits}.${fractionDigits.padEnd(places, "0")}`,
      ),
    ),
  );
  const starts = new Set([...whole].flatMap((text) => Array.from(text, (_, i) => text.slice(0, i + 1))));
  const language = languageOf({
    sets: NUMERAL_SETS,
    start: "",
    step(text, code) {
      if (code === PLUS || (code === ZERO && (text === "" || text === "-" || whole.has(text)))) return text;
      const longer = text + String.fromCodePoint(code);
      return starts.has(longer) ? longer : undefined;
    },
    accepts(text) {
      const [integer, fraction = ""] = text.split(".");
      return whole.has(`${integer}.${fraction.padEnd(places, "0")}`);
    },
  });
  return within(language, "collapse");
}

/** The next float or double above (1) or below a number. */
export function nextFloat(number: number, direction: number, primitive: string): number {
  if (number === direction * Infinity) return number;
  const away = number === 0 || Math.sign(number) === direction ? 1 : -1;
  const from = number === 0 ? direction * 0 : number;
  if (primitive === "float") {
    const floats = Float32Array.of(from);
    new Int32Array(floats.buffer)[0] += away;
    return floats[0];
  }
  const doubles = Float64Array.of(from);
  new BigInt64Array(doubles.buffer)[0] += BigInt(away);
  return doubles[0];
}

/** The last float or double that a bound allows. */
export function lastFloatIn(bound: Bound, primitive: string): number {
  return isInclusive(bound)
    ? (bound.value as number)
    : nextFloat(bound.value as number, inwardOf(bound), primitive);
}

/** At `edge` or on its `inward` side. Rounding keeps the order, so only a numeral with an exponent is in doubt. */
export function fromFloat(edge: number, inward: number, primitive: string): Condition {
  if (!Number.isFinite(edge)) return edge === -inward * Infinity ? not(written("NaN")) : UNKNOWN;
  const beyond = (number: number, orEqual: boolean): Condition =>
    Number.isFinite(number)
      ? compared(
          Decimal.fromLiteral(numberToLiteral(number)),
          (order) => order === inward || (orEqual && order === 0),
        )
      : ALWAYS;
  const infinity = written(inward > 0 ? "\\+?INF" : "-INF");
  const pointsInward = written(inward > 0 ? "[+0-9.].*" : "-.*");
  const holdsZero = inward * edge <= 0;
  return between(
    any(beyond(edge, true), infinity, ...(holdsZero ? [pointsInward] : [])),
    any(
      beyond(nextFloat(edge, -inward, primitive), false),
      infinity,
      all(written(".*[eE].*"), holdsZero ? ALWAYS : pointsInward),
    ),
  );
}
