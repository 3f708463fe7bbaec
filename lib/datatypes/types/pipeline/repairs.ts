import { EXCERPT_LENGTH } from "../../text/quote";

const dateOf = (year: string, month: string, day: string): string =>
  `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;

const YEAR_LAST = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})/;
const WORDS = new Map(Object.entries({ yes: "true", no: "false", on: "true", off: "false", nan: "NaN" }));

/** From spellings that people type to those that XSD wants. */
const REPAIRS: readonly ((text: string) => string)[] = [
  (text) => text,
  (text) => text.toLowerCase(),
  (text) => text.toUpperCase(),
  (text) => WORDS.get(text.toLowerCase()) ?? text.replace(/^\+?(-?)(inf|infinity|∞)$/i, "$1INF"),
  (text) =>
    text.replace(
      /^([+-]?(?:\d{1,3}(?:[.\s]\d{3})+|\d+)),(\d+)$/,
      (_, whole: string, part: string) => `${whole.replace(/[.\s]/g, "")}.${part}`,
    ),
  (text) => (/^[+-]?\d{1,3}([,'\s]\d{3})+(\.\d+)?$/.test(text) ? text.replace(/[,'\s]/g, "") : text),
  (text) => text.replace(/^([+-]?\d+)\.0*$/, "$1"),
  (text) =>
    text.replace(YEAR_LAST, (_, day: string, month: string, year: string) => dateOf(year, month, day)),
  (text) =>
    text.replace(YEAR_LAST, (_, month: string, day: string, year: string) => dateOf(year, month, day)),
  (text) =>
    text.replace(/^(\d{4})[/.-](\d\d?)[/.-](\d\d?)/, (_, year: string, month: string, day: string) =>
      dateOf(year, month, day),
    ),
  (text) => text.replace(/^([a-z]{2,3})_/i, "$1-"),
];

export const lacksSeconds = (text: string): boolean => /(^|T|\d )\d?\d:\d\d(?!:)/.test(text);

/** Repairs that go along with any of the others. */
function tidy(text: string): string {
  return text
    .replace(/^(\d{4}-\d\d-\d\d) +(?=\d)/, "$1T")
    .replace(/(^|T)(\d:\d\d)/, (_, mark: string, time: string) => `${mark}0${time}`)
    .replace(/(^|T)(\d\d:\d\d)(?!:)/, "$1$2:00")
    .replace(/(:\d\d(?:\.\d+)?) ?([+-]\d\d):?(\d\d)$/, "$1$2:$3");
}

/** What the writer of a malformed literal may have meant. An ambiguous date or number gives each reading. */
export function suggestRepairs(literal: string, isWellFormed: (text: string) => boolean): string[] {
  if (literal.length > EXCERPT_LENGTH) return [];
  // String.trim also takes no-break spaces and a byte-order mark.
  const plain = literal.trim().replace("\u2212", "-");
  const repaired = REPAIRS.map((repair) => tidy(repair(plain))).filter(
    (text) => text !== "" && isWellFormed(text),
  );
  return repaired.includes(plain) ? [plain] : [...new Set(repaired)];
}
