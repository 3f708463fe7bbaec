// fn:format-number, with the default decimal format (Functions and Operators 3.1, 4.7).
import { quote } from "../../../datatypes/internal";
import { XPathError } from "../../errors";
import { Exact, integer } from "../../values/exact";
import { Float, isNotANumber, type Numeric, shortestDouble } from "../../values/items";
import { type DigitPattern, measureDigits, reversed, writeFraction, writeWhole } from "./digits";

const SUB_PICTURE = /^([^#\d.,]*)([#,]*(?:\d[\d,]*)?)(?:\.([\d,]*(?:#[#,]*)?))?(?:e(\d+))?([^#\d.,]*)$/;
const LONGEST_PICTURE = 1_000;

interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  readonly whole: DigitPattern;
  readonly fraction: DigitPattern;
  /** The digits of the exponent; 0 if it has none. */
  readonly exponent: number;
  /** 100 for a percentage, and 1,000 for per mille. */
  readonly factor: number;
}

function parseSubPicture(text: string): Picture | undefined {
  const found = text.length > LONGEST_PICTURE ? null : SUB_PICTURE.exec(text);
  if (!found) return undefined;
  const [, prefix, whole, fraction = "", exponent = "", suffix] = found;
  const scalings = text.match(/[%\u2030]/g) ?? [];
  if (!/[#\d]/.test(whole + fraction) || /,[,.]|\.,/.test(text) || whole.endsWith(",")) return undefined;
  if (scalings.length > (exponent ? 0 : 1)) return undefined;
  return {
    prefix,
    suffix,
    whole: measureDigits(whole),
    fraction: measureDigits(reversed(fraction)),
    exponent: exponent.length,
    factor: { "": 1, "%": 100 }[scalings.join("")] ?? 1000,
  };
}

/** The mantissa that has so many digits before its point, and the exponent. */
function scaled(value: Exact, digits: number): [Exact, number] {
  if (value.units === 0n) return [value, 0];
  const [whole, fraction = ""] = value.toString().split(".");
  const exponent = (whole === "0" ? -fraction.search(/[1-9]/) : whole.length) - digits;
  return [Exact.parse(`${value.toString()}e${-exponent}`), exponent];
}

function formatDigits(value: Exact, { whole, fraction, exponent: exponentDigits }: Picture): string {
  // 4.7.4 sees to it that some digit is written.
  const isBare = whole.mandatory === 0 && fraction.signs === 0;
  const maxFraction = isBare && exponentDigits ? 1 : fraction.signs;
  const minWhole = whole.mandatory || Number(exponentDigits ? whole.signs > 0 : isBare);
  const minFraction = fraction.mandatory || Number(minWhole === 0 || maxFraction > fraction.signs);
  const [mantissa, exponent] = exponentDigits ? scaled(value, whole.mandatory) : [value, 0];
  const [before, after = ""] = mantissa
    .rounded("half-even", maxFraction)
    .toString()
    .replace(/^0/, "")
    .split(".");
  const fractionDigits = writeFraction(after, fraction, minFraction);
  const power = `e${exponent < 0 ? "-" : ""}${String(Math.abs(exponent)).padStart(exponentDigits, "0")}`;
  return (
    writeWhole(before, whole, minWhole) +
    (fractionDigits && `.${fractionDigits}`) +
    (exponentDigits ? power : "")
  );
}

/** A double is multiplied as one, and then stands for its shortest digits. Undefined if it is infinite. */
function magnitudeOf(value: Numeric, factor: number): Exact | undefined {
  if (value instanceof Exact) return value.times(integer(value.units < 0n ? -factor : factor));
  const product = value instanceof Float ? shortestDouble(new Float(value.value * factor)) : value * factor;
  return Number.isFinite(product) ? Exact.parse(String(Math.abs(product))) : undefined;
}

function isNegative(value: Numeric): boolean {
  if (value instanceof Exact) return value.units < 0n;
  const double = value instanceof Float ? value.value : value;
  return double < 0 || Object.is(double, -0);
}

export function formatNumber(value: Numeric | undefined, written: string, format?: string): string {
  if (format !== undefined) throw new XPathError("FODF1280", `There is no decimal format ${quote(format)}`);
  const pictures = written.split(";").map(parseSubPicture);
  if (pictures.length > 2 || !pictures.every((picture) => picture !== undefined)) {
    throw new XPathError("FODF1310", `The picture ${quote(written)} is illegal`);
  }
  if (value === undefined || isNotANumber(value)) return "NaN";
  const negative = pictures.at(1) ?? { ...pictures[0], prefix: `-${pictures[0].prefix}` };
  const picture = isNegative(value) ? negative : pictures[0];
  const magnitude = magnitudeOf(value, picture.factor);
  return picture.prefix + (magnitude ? formatDigits(magnitude, picture) : "Infinity") + picture.suffix;
}
