import { DEAD } from "../../patterns/automaton";
import type { Automaton } from "../../patterns/automaton";
import { Matcher } from "../../patterns/matcher";
import { spend } from "../../text/effort";
import { detach } from "../../text/strings";
import { isSpace, skipSpace, skipSpaceBack } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import { SPACE } from "../spaces/characters";
import { faultAt, faultOf } from "../spaces/fault";
import type { Fault, Rule } from "../spaces/fault";
import type { TextSpace } from "../spaces/space";
import type { Run } from "./checker";
import { countCharacters, countDigits, NOTHING } from "./counting";
import type { EnumerationRules, LengthRules } from "./rules";

/** An automaton that the text must satisfy: the lexical form or a pattern. */
export interface Form {
  readonly automaton: Automaton;
  readonly mismatch: Rule;
  readonly overLimit: Rule;
}

/** What a run needs of its type. */
export interface TextRules {
  readonly space: TextSpace;
  readonly whiteSpace: WhiteSpace;
  /** The lexical form, if there is one, then the patterns. */
  readonly forms: readonly Form[];
  readonly length: LengthRules;
  /** The most characters or binary digits that the length facets allow. */
  readonly mostCounted: number;
  readonly enumeration: EnumerationRules | undefined;
  /** Patterns see each run of whitespace as one space; the other rules can take the run as it is. */
  readonly hasPatterns: boolean;
}

const NOWHERE = -1;

/** Where the text, which starts and ends with no whitespace, first needs collapsing. */
function endOfCollapsed(text: string, at: number, end: number): number {
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE && isSpace(code) && (code !== SPACE || isSpace(text.charCodeAt(at + 1)))) break;
  }
  return at;
}

function endOfReplaced(text: string, at: number, end: number): number {
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < SPACE && isSpace(code)) break;
  }
  return at;
}

/** Normalizes whitespace without copying: the rules see the spans that need no change, and single spaces. */
export class TextRun implements Run {
  settled: Fault | null = null;
  private matchers: Matcher[];
  /** Offsets of the normalized text's start and end, and of whitespace that counts only if more text follows. */
  private begin = NOWHERE;
  private finish = 0;
  private gap = NOWHERE;
  /** Characters, or digits of a binary type. */
  private counted = 0;
  /** The normalized text, while it could still be a key. */
  private kept: string | null = "";
  readonly #keepRoom: number;
  readonly #enumerationRoom: number;
  readonly #checker: TextRules;
  readonly #keyRoom: number;

  constructor(checker: TextRules, keyRoom: number) {
    this.#checker = checker;
    this.#keyRoom = keyRoom;
    // Base64 may have a space after each digit, which its key has not.
    const spread = checker.space.bitsPerDigit === 6 ? 2 : 1;
    this.matchers = checker.forms.map(({ automaton }) => new Matcher(automaton));
    this.#enumerationRoom = spread * (checker.enumeration?.longestKey ?? Infinity);
    this.#keepRoom = checker.enumeration ? this.#enumerationRoom : spread * keyRoom;
  }

  checkWhole(text: string, start: number, end: number): Fault | null {
    this.settled = null;
    this.begin = this.gap = NOWHERE;
    this.finish = start;
    this.counted = 0;
    const { matchers } = this;
    for (let i = 0; i < matchers.length; i++) matchers[i].restart();
    this.#normalize(text, start, end, 0);
    const fault = this.verdict();
    this.kept = "";
    return fault;
  }

  feed(text: string, start: number, end: number, base: number): void {
    if (this.settled) return;
    const before = this.kept;
    this.#normalize(text, start, end, base);
    if (this.kept !== null && this.kept.length !== before?.length) this.kept = detach(this.kept);
  }

  verdict(): Fault | null {
    if (this.settled) return this.settled;
    const { matchers, finish } = this;
    const { forms, length, space, enumeration } = this.#checker;
    for (let i = 0; i < matchers.length; i++) {
      if (!matchers[i].accepts) return faultOf(forms[i].mismatch, finish);
    }
    if (this.counted * (space.bitsPerDigit ?? 8) < length.min * 8) return faultOf(length.tooShort, finish);
    return enumeration && !enumeration.keys.has(this.key() ?? "")
      ? this.#notEnumerated(enumeration.rule)
      : null;
  }

  isDoomed(): boolean {
    return this.settled !== null;
  }

  key(): string | null {
    const { space } = this.#checker;
    return this.kept === null ? null : space.key(space.read(this.kept));
  }

  clone(): TextRun {
    return Object.assign(new TextRun(this.#checker, this.#keyRoom), this, {
      matchers: this.matchers.map((matcher) => matcher.clone()),
    });
  }

  #normalize(text: string, start: number, end: number, base: number): void {
    const { whiteSpace } = this.#checker;
    if (whiteSpace === "collapse") {
      this.#collapse(text, start, end, base);
      return;
    }
    while (start < end && !this.settled) {
      const stop = whiteSpace === "preserve" ? end : endOfReplaced(text, start, end);
      this.#consume(text, start, stop, base);
      if (stop < end) this.#consume(" ", 0, 1, base + stop);
      start = stop + 1;
    }
  }

  #collapse(text: string, start: number, end: number, base: number): void {
    const last = skipSpaceBack(text, start, end);
    const needsSingleSpaces = this.#checker.hasPatterns || this.#keepRoom >= 0;
    while (start < last && !this.settled) {
      const first = skipSpace(text, start, last);
      if (first > start) this.#noteGap(base + start);
      if (this.gap !== NOWHERE) this.#consume(" ", 0, 1, this.gap);
      this.gap = NOWHERE;
      start = needsSingleSpaces ? endOfCollapsed(text, first, last) : last;
      this.#consume(text, first, start, base);
    }
    if (last < end) this.#noteGap(base + last);
  }

  #noteGap(offset: number): void {
    if (this.gap === NOWHERE && this.begin !== NOWHERE) this.gap = offset;
  }

  /** Of the rules that a span breaks, the one broken first is reported, so that the cuts do not matter. */
  #consume(text: string, start: number, end: number, base: number): void {
    if (this.settled) return;
    const { matchers } = this;
    const checker = this.#checker;
    if (this.begin === NOWHERE) this.begin = base + start;
    this.finish = base + end;
    if (matchers.length > 1) spend((matchers.length * (end - start + 8)) / 4);
    let brokenAt = end;
    for (let i = 0; i < matchers.length; i++) {
      const state = matchers[i].feed(text, start, end);
      if (state > 0 || matchers[i].automaton.stoppedAt >= brokenAt) continue;
      const { automaton, mismatch, overLimit } = checker.forms[i];
      brokenAt = automaton.stoppedAt;
      this.settled = faultAt(state === DEAD ? mismatch : overLimit, text, brokenAt, end, base);
    }
    if (this.counted < checker.length.min * 2 || checker.mostCounted < Infinity) {
      const excess = this.#count(text, start, brokenAt);
      if (excess < brokenAt) this.settled = faultOf(checker.length.tooLong, base + (brokenAt = excess));
    }
    if (this.kept === null || this.#keepRoom < 0) return;
    if (checker.enumeration && this.kept.length + brokenAt - start > this.#enumerationRoom) {
      this.settled = this.#notEnumerated(checker.enumeration.rule);
    }
    this.kept = this.kept.length + end - start > this.#keepRoom ? null : this.kept + text.slice(start, end);
  }

  /** Counts a span, and gives the offset of the first character too many, or `end`. */
  #count(text: string, start: number, end: number): number {
    const { space, mostCounted, whiteSpace } = this.#checker;
    const room = mostCounted - this.counted;
    let counted = 0;
    // No stretch can hold more than it has code units, so one that fits the room needs no check on its way.
    for (let at = start; at < end;) {
      const stop = Math.min(end, at + Math.max(room - counted, 1));
      const previous = at > start ? text.charCodeAt(at - 1) : NOTHING;
      counted += space.bitsPerDigit
        ? countDigits(text, at, stop)
        : countCharacters(text, at, stop, previous, whiteSpace === "collapse");
      if (counted > room) return at;
      at = stop;
    }
    this.counted += counted;
    return end;
  }

  #notEnumerated(rule: Rule): Fault {
    return faultOf(rule, this.begin === NOWHERE ? this.finish : this.begin);
  }
}
