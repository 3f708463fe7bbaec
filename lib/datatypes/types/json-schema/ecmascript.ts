// XSD's patterns in ECMAScript's dialect, with the flag u. A set is written from its members, not from its source,
// so subtractions, blocks and name characters need no rule of their own.
import {
  categoriesIn,
  categoryRanges,
  END_OF_UNICODE,
  has,
  rangesBy,
  rangesOf,
  sizeOf,
} from "../../patterns/languages/ranges";
import type { Ranges } from "../../patterns/languages/ranges";
import type { PatternTree } from "../../patterns/tree";

const FIRST_ASTRAL = 0x10000;
const CONTROLS: Partial<Record<number, string>> = { 0x09: "\\t", 0x0a: "\\n", 0x0d: "\\r" };

const inverse = (set: Ranges): Ranges => rangesBy(set, (code) => !has(set, code));
const without = (a: Ranges, b: Ranges): Ranges =>
  rangesBy([...a, ...b], (code) => has(a, code) && !has(b, code));

function character(code: number, special: string): string {
  if (code >= 0x20 && code < 0x7f) {
    return (special.includes(String.fromCharCode(code)) ? "\\" : "") + String.fromCharCode(code);
  }
  const hex = code.toString(16).toUpperCase();
  // Two escapes of four digits would be read as one surrogate pair.
  const needsBraces = code >= FIRST_ASTRAL || (code >= 0xd800 && code <= 0xdfff);
  return CONTROLS[code] ?? (needsBraces ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`);
}

function listed(set: Ranges): string {
  let text = "";
  for (let i = 0; i < set.length; i += 2) {
    const [first, last] = [set[i], set[i + 1] - 1].map((code) => character(code, "\\]^-["));
    text += first === last ? first : first + (set[i + 1] - set[i] > 2 ? "-" : "") + last;
  }
  return text;
}

/** The inside of a class. Members below `spelledOut` are listed even where a category holds them. */
function membersOf(set: Ranges, categories: readonly string[], spelledOut: number): string {
  const named = categories
    .flatMap((name) => [
      [`\\p{${name}}`, categoryRanges(name)] as const,
      [`\\P{${name}}`, inverse(categoryRanges(name))] as const,
    ])
    .sort(([, a], [, b]) => sizeOf(b) - sizeOf(a));
  let [rest, escapes] = [set, ""];
  for (const [escape, members] of named) {
    const left = without(rest, without(members, [0, spelledOut]));
    if (without(members, set).length > 0 || left.length >= rest.length) continue;
    [rest, escapes] = [left, escapes + escape];
  }
  return listed(rest) + escapes;
}

/** Writes patterns for one target. */
export class Translator {
  /** `isEs5` is for readers that may not know the flag u, and would take \p{Nd} for five characters. */
  constructor(private readonly isEs5: boolean) {}

  /** It matches just the texts that the tree does. */
  whole(tree: PatternTree): string {
    return `^${this.part(tree, "sequence")}$`;
  }

  /** `around` is the kind of tree that it stands in. */
  private part(tree: PatternTree, around: PatternTree["kind"]): string {
    if (tree.kind === "set") return this.set(tree);
    if (tree.kind !== "repeat" && tree.parts.length === 1) return this.part(tree.parts[0], around);
    const text =
      tree.kind === "repeat"
        ? this.part(tree.body, "repeat") + quantifier(tree.min, tree.max)
        : tree.parts.map((part) => this.part(part, tree.kind)).join(tree.kind === "choice" ? "|" : "");
    return around === "repeat" || (around === "sequence" && tree.kind === "choice") ? `(?:${text})` : text;
  }

  private set(tree: PatternTree & { kind: "set" }): string {
    const set = rangesOf(tree);
    if (sizeOf(set) === 0) return "[^\\s\\S]";
    if (sizeOf(set) === END_OF_UNICODE) return "[\\s\\S]";
    if (sizeOf(set) === 1) {
      return set[0] < FIRST_ASTRAL
        ? character(set[0], "^$\\.*+?()[]{}|")
        : `(?:${String.fromCodePoint(set[0])})`;
    }
    // \w is all but three of the seven major categories, so it is the other four.
    const categories = [
      ...categoriesIn(tree.source),
      ...(/\\w/i.test(tree.source) ? ["L", "M", "N", "S"] : []),
    ];
    const plain = `[${membersOf(set, categories, this.isEs5 ? FIRST_ASTRAL : 0)}]`;
    if (this.isEs5 && categories.length > 0) return plain;
    const negated = `[^${membersOf(inverse(set), categories, 0)}]`;
    const prefersNegated = this.isEs5 ? has(set, END_OF_UNICODE - 1) : 1.2 * negated.length < plain.length;
    return (prefersNegated ? negated : plain).replace(/^\[(\\[pP]\{\w+\})\]$/, "$1");
  }
}

function quantifier(min: number, max: number): string {
  if (max === Infinity) return ["*", "+"].at(min) ?? `{${min},}`;
  if (min === max) return `{${min}}`;
  return min === 0 && max === 1 ? "?" : `{${min},${max}}`;
}
