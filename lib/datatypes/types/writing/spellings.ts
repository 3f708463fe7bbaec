// The other ways to spell the value of a literal, for when a pattern refuses it or an earlier member of a union takes
// it. They are written as patterns themselves, and the search finds one that the type's patterns accept too.
import { commonTexts } from "../../patterns/search";
import { splitOnSpace } from "../../text/whitespace";
import { DateTimeValue, MINUTES_PER_DAY } from "../../values/date-time";
import { Decimal } from "../../values/decimal";
import { Duration } from "../../values/duration";
import { shortestDecimal } from "../../values/floating-point";
import type { DefinedType } from "../definition";
import type { Pattern } from "../facets/facets";
import { readPattern } from "../facets/narrow";
import { DEFAULT_XSD_LIMITS } from "../options";
import type { Context } from "../pipeline/checker";

const LONGEST_RESPELT = 2000;
/** How many places the point of a float may move each way, against its exponent. */
const FURTHEST_SHIFT = 20;

const escape = (text: string): string => text.replace(/[\\|.?*+(){}[\]]/g, "\\$&");

const fraction = (digits: string): string => (digits ? `\\.${digits}0*` : "(\\.0+)?");

/** From the usual to the odd. */
function numerals({ sign, integerDigits, fractionDigits }: Decimal): string[] {
  const usual = `0*${integerDigits || "0"}${fraction(fractionDigits)}`;
  const odd = `0*${integerDigits}${fraction(fractionDigits)}\\.?`;
  return sign < 0 ? [`-${usual}`, `-${odd}`] : [usual, `\\+${usual}`, `[+${sign ? "" : "\\-"}]?${odd}`];
}

function floats(value: Decimal): string[] {
  const { sign, integerDigits, fractionDigits } = value;
  const usual = integerDigits.length || -fractionDigits.search(/[1-9]/);
  const scaled = (exponent: number): string =>
    `(${numerals(value.timesTenTo(-exponent)).join("|")})[Ee]${exponent < 0 ? "-" : "\\+?"}0*${Math.abs(exponent)}`;
  const others = Array.from({ length: 2 * FURTHEST_SHIFT }, (_, i) => scaled(usual + i - FURTHEST_SHIFT));
  return [...numerals(value), scaled(sign && usual - 1), others.join("|")];
}

/** An amount in units of these sizes, where each unit takes all that it can, nothing, or one less (as in P1Y12M). */
function spread(amount: bigint, ...[size, ...smaller]: (bigint | undefined)[]): bigint[][] {
  if (!size) return [[amount]];
  return [...new Set([amount / size, 0n, amount < size ? 0n : amount / size - 1n])].flatMap((count) =>
    spread(amount - count * size, ...smaller).map((rest) => [count, ...rest]),
  );
}

function durations({ months, seconds }: Duration): string[] {
  const part = (count: bigint, unit: string): string => (count ? `0*${count}${unit}` : `(0+${unit})?`);
  const { sign, integerDigits, fractionDigits } = seconds;
  const dates = spread(months < 0n ? -months : months, 12n).map(([y, m]) => part(y, "Y") + part(m, "M"));
  const times = spread(BigInt(integerDigits), 86_400n, 3600n, 60n).map(([d, h, m, s]) => {
    const last = `(0*${s}${fraction(fractionDigits)}S)${s || fractionDigits ? "" : "?"}`;
    return `${part(d, "D")}(T${part(h, "H")}${part(m, "M")}${last})${h || m || s || fractionDigits ? "" : "?"}`;
  });
  const minus = months < 0n || sign < 0 ? "-" : "";
  const start = months || sign ? `${minus}P` : "-?P";
  return dates.flatMap((date) => times.map((time) => start + date + time));
}

function clocks(value: DateTimeValue): string[] {
  const texts = [String(value)];
  const { hour, minute, second, timezoneOffset } = value;
  if (hour === 0 && minute === 0 && second?.sign === 0) {
    texts.push(String(value.shifted(-MINUTES_PER_DAY, timezoneOffset)).replace("00:00:00", "24:00:00"));
  }
  return texts.map((text) =>
    text
      .replace("+", "\\+")
      .replace(/(:\d\d:\d\d)\.?(\d*)/, (_, clock: string, digits: string) => clock + fraction(digits))
      .replace("Z", "(Z|[+\\-]00:00)"),
  );
}

/** Patterns whose valid literals have the value of this one, the more usual first. */
function formsOf(type: DefinedType, literal: string, context: Context): string[] {
  const { shape } = type.definition;
  if (shape.variety === "list") {
    const items = splitOnSpace(literal).map((item) => [
      escape(item),
      ...formsOf(acceptingLeaf(shape.item, item, context), item, context),
    ]);
    return [2, Infinity].map((most) => items.map((forms) => `(${forms.slice(0, most).join("|")})`).join(" "));
  }
  const { name, checker } = (type.primitiveType ?? type) as DefinedType;
  if (name === "hexBinary") {
    return [literal.replace(/[a-f]/gi, (digit) => `[${digit.toUpperCase()}${digit.toLowerCase()}]`)];
  }
  if (name === "base64Binary") return [Array.from(literal, escape).join(" ?")];
  const value = checker.evaluate(literal, context);
  if (typeof value === "boolean") return [value ? "true|1" : "false|0"];
  if (typeof value === "number") {
    return Number.isFinite(value)
      ? floats(shortestDecimal(value, name === "float" ? 32 : 64))
      : [`\\+${literal}`];
  }
  if (value instanceof Decimal) return numerals(value);
  if (value instanceof Duration) return durations(value);
  return value instanceof DateTimeValue ? clocks(value) : [];
}

/** The atomic or list type that gives a valid literal its value. */
export function acceptingLeaf(type: DefinedType, literal: string, context: Context): DefinedType {
  const member = type.memberTypes.find((each) => each.isValid(literal, context));
  return member ? acceptingLeaf(member, literal, context) : type;
}

/** An atomic or list type that a value may be written as, with its patterns and those of the unions around it. */
export type Route = readonly [leaf: DefinedType, patterns: readonly Pattern[]];

export function routesOf(type: DefinedType, outer: readonly Pattern[] = []): Route[] {
  const patterns = [...outer, ...type.definition.facets.patterns];
  return type.variety === "union"
    ? type.memberTypes.flatMap((member) => routesOf(member, patterns))
    : [[type, patterns]];
}

/** A well-formed literal, and then others that match the patterns. Those that are valid have its value. */
export function* spellingsOf([leaf, patterns]: Route, literal: string, context: Context): Generator<string> {
  yield literal;
  if (leaf.primitiveType?.name === "hexBinary") yield literal.toLowerCase();
  if (literal.length > LONGEST_RESPELT) return;
  const dialect = { ...leaf.definition.dialect, limits: DEFAULT_XSD_LIMITS };
  const compile = (source: string): Pattern => readPattern([{ name: "pattern", literal: source }], dialect);
  const ofItems = leaf.itemType?.definition.facets.patterns.map(({ source }) =>
    compile(`(${source})( (${source}))*`),
  );
  for (const form of formsOf(leaf, literal, context)) {
    const automata = [compile(form), ...patterns, ...(ofItems ?? [])].map((each) => each.automaton());
    // Of +00:00 and -00:00, the first is the usual one.
    yield* commonTexts(automata, "+" + form.replace(/[\\|?*()[\]]/g, ""));
  }
}
