// fn:format-integer, in English (Functions and Operators 3.1, 4.6.1).
import { quote } from "../../../datatypes/internal";
import { unsupported, XPathError } from "../../errors";
import { DIGIT, type DigitPattern, parseDigits, writeWhole } from "./digits";

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`.split(/\s+/);
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const POWERS: [bigint, string][] = [
  [10n ** 12n, "trillion"],
  [10n ** 9n, "billion"],
  [10n ** 6n, "million"],
  [1000n, "thousand"],
  [100n, "hundred"],
];
const ODD_ORDINALS: Partial<Record<string, string>> = {
  one: "first",
  two: "second",
  three: "third",
  five: "fifth",
  eight: "eighth",
  nine: "ninth",
  twelve: "twelfth",
};
const ROMAN_DIGITS = ["", "a", "aa", "aaa", "ab", "b", "ba", "baa", "baaa", "ac"];
const MAX_SPELLED = 10n ** 15n;

function inWords(value: bigint): string {
  if (value < 20n) return SMALL[Number(value)];
  const [power, name] = POWERS.find(([least]) => value >= least) ?? [10n];
  const head = name ? `${inWords(value / power)} ${name}` : TENS[Number(value / power) - 2];
  const rest = value % power;
  if (rest === 0n) return head;
  return `${head}${name && rest < 100n ? " and " : " "}${inWords(rest)}`;
}

function asOrdinal(words: string): string {
  return words
    .replace(/ty (?=\w+$)(?!hundred|thousand|\w+illion)/, "ty-")
    .replace(/\w+$/, (last) => ODD_ORDINALS[last] ?? `${last.replace(/y$/, "ie")}th`);
}

function inRoman(value: bigint): string {
  const write = (digit: string, i: number): string =>
    ROMAN_DIGITS[Number(digit)].replace(/./g, (sign) => "ivxlcdm"[2 * (3 - i) + "abc".indexOf(sign)]);
  return Array.from(String(value).padStart(4, "0"), write).join("");
}

function inLetters(value: bigint): string {
  const last = String.fromCharCode(0x61 + Number((value - 1n) % 26n));
  return value > 26n ? inLetters((value - 1n) / 26n) + last : last;
}

/** In the case that a token such as "W", "w" or "Ww" shows. */
export function inCaseOf(token: string, text: string): string {
  if (token.length > 1) return text.replace(/\b(?!and\b)[a-z]/g, (letter) => letter.toUpperCase());
  return token === token.toUpperCase() ? text.toUpperCase() : text.toLowerCase();
}

export const isInWords = (token: string): boolean => /^(W|w|Ww)$/.test(token);

/**
 * By a token without digits, such as "i". Undefined where digits are to be used: where it is no such token, or
 * the number is beyond its range.
 */
export function spell(value: bigint, token: string, isOrdinal: boolean): string | undefined {
  // Other scripts have their own sequences, for which digits would be a wrong answer.
  if (/^[^ -~]$/u.test(token) && /[\p{L}\p{N}]/u.test(token)) {
    throw unsupported("numbering", `The numbering that begins with ${quote(token)} is`);
  }
  if (value >= MAX_SPELLED) return undefined;
  if (isInWords(token)) return inCaseOf(token, isOrdinal ? asOrdinal(inWords(value)) : inWords(value));
  if (/^[Aa]$/.test(token) && value > 0n) return inCaseOf(token, inLetters(value));
  return /^[Ii]$/.test(token) && value > 0n && value < 4000n ? inCaseOf(token, inRoman(value)) : undefined;
}

export function inDigits(value: bigint, pattern: DigitPattern, isOrdinal: boolean, least?: number): string {
  const suffix = ((value / 10n) % 10n !== 1n && ["", "st", "nd", "rd"][Number(value % 10n)]) || "th";
  return writeWhole(String(value), pattern, least) + (isOrdinal ? suffix : "");
}

/** What is not even the name of a language counts as none. */
export function isForeign(language: string | undefined): boolean {
  return /^(?!en(-|$))[a-z]{2,8}(-[a-z\d]{1,8})*$/i.test(language?.trim() ?? "");
}

export function formatInteger(value: bigint | undefined, picture: string, language?: string): string {
  const cut = picture.includes(";") ? picture.lastIndexOf(";") : picture.length;
  const [token, modifier] = [picture.slice(0, cut), picture.slice(cut + 1)];
  const pattern = parseDigits(DIGIT.test(token) ? token : "1");
  if (!pattern || token === "" || !/^([co](\(.+\))?)?[at]?$/.test(modifier)) {
    throw new XPathError("FODF1310", `The picture ${quote(picture)} is illegal`);
  }
  if (value === undefined) return "";
  const isOrdinal = modifier.startsWith("o");
  if ((isOrdinal || isInWords(token)) && isForeign(language)) {
    throw unsupported("languages", `Numbers in the language ${quote(language ?? "")} are`);
  }
  const size = value < 0n ? -value : value;
  const spelled = DIGIT.test(token) ? undefined : spell(size, token, isOrdinal);
  return (value < 0n ? "-" : "") + (spelled ?? inDigits(size, pattern, isOrdinal));
}
