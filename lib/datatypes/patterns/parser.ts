import { blocksOf } from "./blocks";
import {
  ANY_CHARACTER,
  CATEGORIES,
  category,
  complement,
  ESCAPE_SETS,
  inRanges,
  NOT_LINE_END,
} from "./char-set";
import type { CharSet, NameRules } from "./char-set";
import type { PatternTree } from "./tree";
import { say, withDetails } from "../contracts/details";
import type { Phrase } from "../contracts/details";
import { quote } from "../text/quote";
import { didYouMean } from "../text/suggest";

export interface PatternSyntax {
  readonly version: "1.0" | "1.1";
  readonly nameRules: NameRules;
  readonly lenientEscapes: boolean;
  readonly limits: { readonly patternDepth: number };
}

export class PatternSyntaxError extends Error {
  constructor(
    words: Phrase,
    readonly index: number,
  ) {
    super(say(words));
    withDetails(this, { reason: "bad-pattern", phrase: words });
  }
}

const CONTROL_ESCAPES: Partial<Record<string, number>> = { n: 0x0a, r: 0x0d, t: 0x09 };
const ESCAPABLE = "\\|.?*+(){}-[]^";
const LENIENTLY_ESCAPABLE = "$/";
const SHORT_QUANTIFIERS: Partial<Record<string, [number, number]>> = {
  "?": [0, 1],
  "*": [0, Infinity],
  "+": [1, Infinity],
};

/** Recursive descent over the grammar of Part 2, appendix F (G in 1.1). */
class Parser {
  #index = 0;
  #depth = 0;
  readonly #setsBySource = new Map<string, CharSet>();
  readonly #source: string;
  readonly #syntax: PatternSyntax;

  constructor(source: string, syntax: PatternSyntax) {
    this.#source = source;
    this.#syntax = syntax;
  }

  parse(): PatternTree {
    const tree = this.#choice();
    if (this.#peek() === ")") this.#fail('")" closes no group; write \\) for the character');
    return tree;
  }

  #fail(words: Phrase, index = this.#index): never {
    throw new PatternSyntaxError(words, index);
  }

  /** "" at the end. */
  #peek(ahead = 0): string {
    return this.#source.charAt(this.#index + ahead);
  }

  #accept(text: string): boolean {
    if (!this.#source.startsWith(text, this.#index)) return false;
    this.#index += text.length;
    return true;
  }

  #takeCodePoint(): number {
    const codePoint = this.#source.codePointAt(this.#index) ?? this.#fail("the pattern ends too early");
    this.#index += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  #descend(): void {
    const { patternDepth } = this.#syntax.limits;
    if (++this.#depth > patternDepth) {
      this.#fail(`nesting is past the limit of ${patternDepth} (patternDepth)`);
    }
  }

  #choice(): PatternTree {
    const parts = [this.#branch()];
    while (this.#accept("|")) parts.push(this.#branch());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #branch(): PatternTree {
    const parts: PatternTree[] = [];
    while (!["", "|", ")"].includes(this.#peek())) {
      const body = this.#peek() === "(" ? this.#group() : this.#characterClass();
      const bounds = this.#quantifier();
      if (bounds && this.#peek() === "?") this.#fail('XSD has no lazy quantifiers; leave out this "?"');
      parts.push(bounds ? { kind: "repeat", body, min: bounds[0], max: bounds[1] } : body);
    }
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  }

  #quantifier(): [number, number] | undefined {
    const short = SHORT_QUANTIFIERS[this.#peek()];
    if (short) this.#index++;
    if (short || this.#peek() !== "{") return short;
    const counted = /\{(\d+)(,?)(\d*)\}/y;
    counted.lastIndex = this.#index;
    const [text, min, comma, max] =
      counted.exec(this.#source) ??
      this.#fail("a count is written {n}, {n,} or {n,m}; write \\{ for the character");
    if (max !== "" && BigInt(min) > BigInt(max)) this.#fail(`the count ${quote(text)} is in the wrong order`);
    this.#index += text.length;
    // No text is long enough to tell larger counts apart.
    const count = (digits: string): number => Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
    if (comma === "") return [count(min), count(min)];
    return [count(min), max === "" ? Infinity : count(max)];
  }

  #group(): PatternTree {
    const start = this.#index++;
    if (this.#peek() === "?") this.#fail('XSD has no "(?" groups; write a plain "("', start);
    this.#descend();
    const tree = this.#choice();
    if (!this.#accept(")")) this.#fail('this "(" is never closed', start);
    this.#depth--;
    return tree;
  }

  #characterClass(): PatternTree {
    const start = this.#index;
    const first = this.#peek();
    if ("?*+{".includes(first)) {
      this.#fail(`"${first}" has nothing to repeat; write \\${first} for the character`);
    }
    if ("}]".includes(first)) this.#fail(`"${first}" closes nothing; write \\${first} for the character`);
    let read: CharSet | number = NOT_LINE_END;
    if (!this.#accept(".")) read = first === "[" ? this.#bracketed() : this.#characterOrEscape();
    const source = this.#source.slice(start, this.#index);
    const set = this.#setsBySource.get(source) ?? (typeof read === "number" ? inRanges([read, read]) : read);
    this.#setsBySource.set(source, set);
    return { kind: "set", set, source };
  }

  #bracketed(): CharSet {
    const start = this.#index++;
    this.#descend();
    const isNegated = this.#accept("^");
    const listed = this.#members();
    const kept = isNegated ? complement(listed) : listed;
    const removed = this.#accept("-") ? this.#bracketed() : undefined;
    if (this.#peek() === "") this.#fail('this "[" is never closed', start);
    if (!this.#accept("]")) this.#fail("a subtraction must come last in its class");
    this.#depth--;
    return removed ? (codePoint) => kept(codePoint) && !removed(codePoint) : kept;
  }

  #membersEndAt(ahead: number): boolean {
    const next = this.#peek(ahead);
    return next === "" || next === "]" || (next === "-" && this.#peek(ahead + 1) === "[");
  }

  #members(): CharSet {
    const start = this.#index;
    const ranges: number[] = [];
    const sets = [inRanges(ranges)];
    while (!this.#membersEndAt(0)) {
      const memberStart = this.#index;
      const first = this.#member();
      if (typeof first !== "number") {
        sets.push(first);
      } else if (this.#peek() === "-" && !this.#membersEndAt(0) && !this.#membersEndAt(1)) {
        ranges.push(first, this.#rangeEnd(first, memberStart));
      } else {
        const isInnerHyphen =
          this.#source[memberStart] === "-" && memberStart > start && !this.#membersEndAt(0);
        if (isInnerHyphen && this.#syntax.version === "1.0") {
          this.#fail('in XSD 1.0 "-" may only stand first or last in a class; write \\-', memberStart);
        }
        ranges.push(first, first);
      }
    }
    if (this.#index === start && this.#peek() !== "") this.#fail("a class may not be empty");
    return (codePoint) => sets.some((set) => set(codePoint));
  }

  #member(): number | CharSet {
    if (this.#peek() === "[") this.#fail('write \\[ for "[" inside a class');
    return this.#characterOrEscape();
  }

  #rangeEnd(first: number, rangeStart: number): number {
    this.#index++;
    if (this.#source[rangeStart] === "-" || this.#peek() === "-") {
      this.#fail('write \\- for a "-" at either end of a range', rangeStart);
    }
    const last = this.#member();
    const range = quote(this.#source.slice(rangeStart, this.#index));
    if (typeof last !== "number") this.#fail(`the range ${range} must end in one character`, rangeStart);
    if (last < first) this.#fail(`the range ${range} is in the wrong order`, rangeStart);
    return last;
  }

  #characterOrEscape(): number | CharSet {
    const start = this.#index;
    if (!this.#accept("\\")) return this.#takeCodePoint();
    if (this.#peek() === "") this.#fail("a backslash ends the pattern; write \\\\ for the character", start);
    const codePoint = this.#takeCodePoint();
    const letter = String.fromCodePoint(codePoint);
    if (ESCAPABLE.includes(letter)) return codePoint;
    if (LENIENTLY_ESCAPABLE.includes(letter)) {
      if (this.#syntax.lenientEscapes) return codePoint;
      this.#fail(
        [`XSD has no escape \\${letter}; write ${letter} alone, or `, { option: "lenientEscapes" }],
        start,
      );
    }
    const lowerCase = letter.toLowerCase();
    const set = lowerCase === "p" ? this.#property(start) : ESCAPE_SETS[this.#syntax.nameRules][lowerCase];
    if (set) return letter === lowerCase ? set : complement(set);
    return CONTROL_ESCAPES[letter] ?? this.#fail(`XSD has no escape ${quote(`\\${letter}`)}`, start);
  }

  #property(start: number): CharSet {
    const end = this.#source.indexOf("}", this.#index);
    if (!this.#accept("{") || end < 0) this.#fail("a category or block is written \\p{Name}", start);
    const name = this.#source.slice(this.#index, end);
    this.#index = end + 1;
    if (CATEGORIES.includes(name)) return category(name);
    const blocks = blocksOf(this.#syntax.version);
    if (/^Is[a-zA-Z0-9-]+$/.test(name)) {
      const ranges = blocks.get(name.slice(2));
      if (ranges) return inRanges(ranges);
      // XSD 1.1, G.4.2.4: for an unknown block, \p and \P both stand for every character.
      if (this.#syntax.version === "1.1") {
        return this.#source[start + 1] === "p" ? ANY_CHARACTER : () => false;
      }
    }
    const known = [...CATEGORIES, ...Array.from(blocks.keys(), (block) => `Is${block}`)];
    const unknown = `XSD ${this.#syntax.version} has no category or block ${quote(name)}`;
    return this.#fail(unknown + didYouMean(name, known), start);
  }
}

/** Throws `PatternSyntaxError`. */
export function parsePattern(source: string, syntax: PatternSyntax): PatternTree {
  return new Parser(source, syntax).parse();
}
