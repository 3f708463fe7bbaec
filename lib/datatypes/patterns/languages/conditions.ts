// What can be said of a text. Lengths are kept out of the automata, so that their size costs no states.
import { isSpace } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import type { PatternTree } from "../tree";
import { AFTER_WORD, afterWhiteSpace, IN_WORD, languageOfPattern } from "./language";
import type { Language } from "./language";
import { widthsOf } from "./shapes";
import { charge } from "./work";

/** What a length counts: characters, those left when whitespace is collapsed, words, or the digits of binary data. */
export type Measure = "characters" | "collapsed" | "words" | "digits";

/** What a character adds to a measure, at a place among the words. */
export function growth(measure: Measure, place: number, codePoint: number): number {
  if (measure === "characters") return 1;
  if (isSpace(codePoint)) return 0;
  if (measure === "collapsed") return place === AFTER_WORD ? 2 : 1;
  return Number(measure === "words" ? place !== IN_WORD : codePoint !== 0x3d);
}

export interface Size {
  readonly kind: "size";
  readonly measure: Measure;
  readonly min: number;
  readonly max: number;
}

export type Atom = Size | { readonly kind: "language"; readonly language: Language };

/** A condition that automata decide. */
export type Formula =
  | Atom
  | { readonly kind: "all" | "any"; readonly parts: readonly Formula[] }
  | { readonly kind: "not"; readonly part: Formula };

/** Any condition, held between two formulas. Where automata decide it, they are one object. */
export interface Condition {
  readonly surely: Formula;
  readonly possibly: Formula;
}

const TRUE: Formula = { kind: "all", parts: [] };
const FALSE: Formula = { kind: "any", parts: [] };

export const exactly = (formula: Formula): Condition => ({ surely: formula, possibly: formula });
export const isExact = ({ surely, possibly }: Condition): boolean => surely === possibly;

export const ALWAYS = exactly(TRUE);
export const NEVER = exactly(FALSE);
export const UNKNOWN: Condition = { surely: FALSE, possibly: TRUE };

export function between({ surely }: Condition, { possibly }: Condition): Condition {
  return { surely, possibly };
}

function join(kind: "all" | "any", formulas: readonly Formula[]): Formula {
  const [neutral, decisive] = kind === "all" ? [TRUE, FALSE] : [FALSE, TRUE];
  const parts = [...new Set(formulas.flatMap((each) => (each.kind === kind ? each.parts : each)))];
  charge(10 * parts.length);
  if (parts.includes(decisive)) return decisive;
  return parts.length > 1 ? { kind, parts } : (parts.at(0) ?? neutral);
}

function combine(kind: "all" | "any", parts: readonly Condition[]): Condition {
  const side = (name: keyof Condition): Formula =>
    join(
      kind,
      parts.map((part) => part[name]),
    );
  return parts.every(isExact)
    ? exactly(side("surely"))
    : { surely: side("surely"), possibly: side("possibly") };
}

export const all = (...parts: Condition[]): Condition => combine("all", parts);
export const allOf = (parts: readonly Condition[]): Condition => combine("all", parts);
export const any = (...parts: Condition[]): Condition => combine("any", parts);
export const anyOf = (parts: readonly Condition[]): Condition => combine("any", parts);

function negate(part: Formula): Formula {
  if (part === TRUE || part === FALSE) return part === TRUE ? FALSE : TRUE;
  return part.kind === "not" ? part.part : { kind: "not", part };
}

export function not(condition: Condition): Condition {
  const surely = negate(condition.possibly);
  return isExact(condition) ? exactly(surely) : { surely, possibly: negate(condition.surely) };
}

export function within(language: Language, mode: WhiteSpace = "preserve"): Condition {
  return exactly({ kind: "language", language: afterWhiteSpace(language, mode) });
}

/** No text is longer, and sums below it are exact. */
const LONGEST = 2 ** 50;

export function sized(measure: Measure, min: number, max = Infinity): Condition {
  if (min > Math.min(max, LONGEST)) return NEVER;
  if (max > LONGEST) max = Infinity;
  return min <= 0 && max === Infinity ? ALWAYS : exactly({ kind: "size", measure, min, max });
}

export const measureFor = (mode: WhiteSpace): Measure => (mode === "collapse" ? "collapsed" : "characters");

/** The one length of all that a tree matches, or NaN. */
function widthOf(tree: PatternTree): number {
  const [least, most] = widthsOf(tree);
  return least === most ? least : NaN;
}

/** The least count that is worth taking out of an automaton. */
const LARGE_COUNT = 3;

/** Where all the rest of a pattern has one length, a counted repeat only sets the length of the text. */
export function matching(tree: PatternTree, mode: WhiteSpace): Condition {
  while (tree.kind === "choice" && tree.parts.length === 1) [tree] = tree.parts;
  const parts = tree.kind === "sequence" ? [...tree.parts] : [tree];
  const counts = parts.map((part) => {
    if (part.kind !== "repeat") return 0;
    return part.max === Infinity ? part.min : part.max;
  });
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const at = counts.indexOf(most);
  const counted = parts.at(at);
  if (counted?.kind === "repeat" && most >= LARGE_COUNT) {
    const round = widthOf(counted.body);
    const rest = widthOf({ kind: "sequence", parts: parts.filter((_, i) => i !== at) });
    if (round > 0 && rest >= 0) {
      parts[at] = { ...counted, min: 0, max: Infinity };
      return all(
        within(languageOfPattern({ kind: "sequence", parts }), mode),
        sized(measureFor(mode), rest + round * counted.min, rest + round * counted.max),
      );
    }
  }
  return within(languageOfPattern(tree), mode);
}

/** In Kleene's logic: undefined where it depends on atoms that are themselves undefined. */
export function truthOf(formula: Formula, ofAtom: (atom: Atom) => boolean | undefined): boolean | undefined {
  charge(2);
  if (formula.kind === "size" || formula.kind === "language") return ofAtom(formula);
  if (formula.kind === "not") {
    const truth = truthOf(formula.part, ofAtom);
    return truth === undefined ? undefined : !truth;
  }
  const decisive = formula.kind === "any";
  let result: boolean | undefined = !decisive;
  for (const part of formula.parts) {
    const truth = truthOf(part, ofAtom);
    if (truth === decisive) return decisive;
    if (truth === undefined) result = undefined;
  }
  return result;
}

export function atomsOf(formula: Formula): Atom[] {
  const parts = new Set([formula]);
  for (const part of parts) {
    if (part.kind === "not") parts.add(part.part);
    else if ("parts" in part) for (const each of part.parts) parts.add(each);
  }
  return [...parts].filter((part) => part.kind === "size" || part.kind === "language");
}
