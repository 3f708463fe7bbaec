import { NAME_CHARACTERS } from "../text/name-characters";
import { isSpace } from "../text/whitespace";

/** A set of code points. It need not be quick: the automaton asks about each code point once. */
export type CharSet = (codePoint: number) => boolean;

/** The edition of XML 1.0 whose names apply. The fifth has the same names as XML 1.1. */
export type NameRules = "fourth" | "fifth";

/** `ranges` holds the first and last code point of each range, in turn. */
export function inRanges(ranges: readonly number[]): CharSet {
  return (codePoint) => {
    for (let i = 0; i < ranges.length; i += 2) {
      if (codePoint >= ranges[i] && codePoint <= ranges[i + 1]) return true;
    }
    return false;
  };
}

export function complement(set: CharSet): CharSet {
  return (codePoint) => !set(codePoint);
}

/** A set given as the inside of a JavaScript character class, and compiled when first asked. */
function hostClass(members: string): CharSet {
  let compiled: RegExp | undefined;
  return (codePoint) => (compiled ??= new RegExp(`[${members}]`, "u")).test(String.fromCodePoint(codePoint));
}

/** Part 2, production IsCategory. It leaves out Cs, the surrogates. */
export const CATEGORIES: readonly string[] =
  "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn".split(
    " ",
  );

/** A general category, by the JavaScript engine's Unicode tables. */
export function category(name: string): CharSet {
  return hostClass(`\\p{${name}}`);
}

export const ANY_CHARACTER: CharSet = () => true;
export const NOT_LINE_END: CharSet = (codePoint) => codePoint !== 0x0a && codePoint !== 0x0d;

const SPACE_DIGIT_WORD = { s: isSpace, d: category("Nd"), w: hostClass("^\\p{P}\\p{Z}\\p{C}") };

/** The sets of `\s`, `\d`, `\w`, `\i` and `\c`, by their letter. */
export const ESCAPE_SETS: Readonly<Record<NameRules, Partial<Record<string, CharSet>>>> = {
  fourth: { ...SPACE_DIGIT_WORD, i: NAME_CHARACTERS.fourth.isStart, c: NAME_CHARACTERS.fourth.isChar },
  fifth: { ...SPACE_DIGIT_WORD, i: NAME_CHARACTERS.fifth.isStart, c: NAME_CHARACTERS.fifth.isChar },
};
