// fn:format-number, with the default decimal format (Functions and Operators 3.1, 4.7).
import { quote } from "../../datatypes/internal";
import { XPathError } from "../errors";
import { cast } from "../values/cast";
import { Exact, integer } from "../values/exact";
import { type Numeric, toDouble } from "../values/items";

const SUB_PICTURE = /^([^#\d.,]*)([#,]*)((?:\d[\d,]*)?)(?:\.([\d,]*)((?:#[#,]*)?))?([^#\d.,]*)$/;

interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  /** The signs before the point and after it. */
  readonly whole: string;
  readonly fraction: string;
}

function parsePicture(picture: string): Picture[] {
  const parts = picture.split(";");
  return parts.map((part) => {
    const found = part.length > 1_000 ? null : SUB_PICTURE.exec(part);
    if (!found || parts.length > 2 || !/[#\d]/.test(part) || /,[,.]|\.,|,[^#\d]*$/.test(part)) {
      throw new XPathError("FODF1310", `The picture ${quote(picture)} is illegal`);
    }
    const [, prefix, optional, required, requiredAfter = "", optionalAfter = "", suffix] = found;
    return { prefix, suffix, whole: optional + required, fraction: requiredAfter + optionalAfter };
  });
}

const countOf = (signs: string, sign: RegExp): number => signs.match(sign)?.length ?? 0;
const reversed = (text: string): string => Array.from(text).reverse().join("");

/** Digits and signs both run away from the point. */
function grouped(digits: string, signs: string, mayRepeat: boolean): string {
  let count = 0;
  const groups = signs.split(",");
  const places = groups.slice(0, -1).map((group) => (count += group.length));
  const [size] = places;
  const isRegular =
    mayRepeat &&
    groups.every((group, i) => (i < places.length ? group.length === size : group.length <= size));
  const hasSeparator = (at: number): boolean => at > 0 && (isRegular ? at % size === 0 : places.includes(at));
  return Array.from(digits, (digit, at) => (hasSeparator(at) ? `,${digit}` : digit)).join("");
}

function formatDigits(value: Exact, { whole, fraction }: Picture): string {
  const maxFraction = countOf(fraction, /[#\d]/g);
  const [before, after = ""] = value
    .rounded("half-even", maxFraction)
    .toString()
    .replace(/^-?0?/, "")
    .split(".");
  const minWhole = countOf(whole, /\d/g) || Number(maxFraction === 0);
  const minFraction = countOf(fraction, /\d/g) || Number(minWhole === 0);
  const fractionDigits = grouped(after.padEnd(minFraction, "0"), fraction, false);
  const wholeDigits = reversed(grouped(reversed(before.padStart(minWhole, "0")), reversed(whole), true));
  return fractionDigits === "" ? wholeDigits : `${wholeDigits}.${fractionDigits}`;
}

export function formatNumber(value: Numeric | undefined, written: string): string {
  const pictures = parsePicture(written);
  const double = toDouble(value ?? NaN);
  if (value === undefined || Number.isNaN(double)) return "NaN";
  const negative = pictures.at(1) ?? { ...pictures[0], prefix: `-${pictures[0].prefix}` };
  const picture = double < 0 || Object.is(double, -0) ? negative : pictures[0];
  const { prefix, suffix } = picture;
  if (!(value instanceof Exact) && !Number.isFinite(double)) return `${prefix}Infinity${suffix}`;
  const perCent = (prefix + suffix).includes("%") ? 100 : 1;
  const factor = integer((prefix + suffix).includes("\u2030") ? 1000 : perCent);
  return prefix + formatDigits((cast(value, "decimal") as Exact).times(factor), picture) + suffix;
}
