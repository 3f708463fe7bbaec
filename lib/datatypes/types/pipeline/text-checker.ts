import type { Automaton } from "../../patterns/automaton";
import { normalizeSpace, skipSpace, skipSpaceBack } from "../../text/whitespace";
import type { WhiteSpace } from "../../text/whitespace";
import type { AtomicValue } from "../../values/value";
import { noFacets } from "../facets/facets";
import type { Facets, Pattern } from "../facets/facets";
import { faultAt } from "../spaces/fault";
import type { Fault } from "../spaces/fault";
import type { TextSpace } from "../spaces/space";
import { stringSpace } from "../spaces/string";
import { LONGEST_STRING, NO_KEY } from "./checker";
import type { Checker, Context, Shortcut } from "./checker";
import { enumerationRules, lengthRules, lexicalRule, patternRules } from "./rules";
import type { EnumerationRules, LengthRules } from "./rules";
import { TextRun } from "./text-run";
import type { Form, TextRules } from "./text-run";

/** Checks strings, names, URIs and binary types, whose literals may be of any length. */
export class TextChecker implements Checker, TextRules {
  readonly keyTag: string;
  readonly whiteSpace: WhiteSpace;
  readonly forms: readonly Form[];
  readonly length: LengthRules;
  readonly mostCounted: number;
  readonly enumeration: EnumerationRules | undefined;
  readonly hasPatterns: boolean;
  readonly shortcut: Shortcut | null;

  /** The longest raw text that surely passes every facet, or -1. */
  readonly #surelyFits: number;
  readonly #lexical: Form | null;
  /** Serves every whole literal, so that checking one allocates nothing. */
  readonly #run: TextRun;

  constructor(
    readonly space: TextSpace,
    facets: Facets,
  ) {
    const { bitsPerDigit } = space;
    const lexical = space.lexical?.() ?? null;
    const { patterns, enumeration } = facets;
    const malformed = lexicalRule(space.form, (text) => lexical?.matches(text, 0, text.length) ?? true);
    this.keyTag = `${space.primitive}:`;
    this.whiteSpace = facets.whiteSpace;
    this.#lexical = lexical && { automaton: lexical, mismatch: malformed, overLimit: malformed };
    this.forms = patterns.map((pattern) => ({ automaton: pattern.automaton(), ...patternRules(pattern) }));
    if (this.#lexical) this.forms = [this.#lexical, ...this.forms];
    this.length = lengthRules(facets, bitsPerDigit ? "byte" : "character");
    this.mostCounted = Math.ceil((this.length.max * 8) / (bitsPerDigit ?? 8));
    this.enumeration = enumeration && enumerationRules(enumeration);
    const needsValue = enumeration !== undefined || this.length.min > 0;
    const longest = Math.min(this.mostCounted, LONGEST_STRING);
    this.hasPatterns = patterns.length > 0;
    this.#surelyFits = needsValue || this.hasPatterns ? -1 : longest;
    // The form of a URI would take "a: " for more than a scheme.
    const seesRawText = this.hasPatterns ? this.whiteSpace === "preserve" : space.primitive !== "anyURI";
    this.shortcut =
      this.forms.length === 1 && seesRawText && !needsValue
        ? { form: this.forms[0].automaton, longest, words: undefined }
        : null;
    this.#run = new TextRun(this, NO_KEY);
  }

  /** A checker of patterns alone, for the types of other families. */
  static forPatterns(patterns: readonly Pattern[], whiteSpace: WhiteSpace): TextChecker | null {
    return patterns.length === 0
      ? null
      : new TextChecker(stringSpace(), { ...noFacets(whiteSpace), patterns });
  }

  /** The form of a whole list of this type, if it is a name type with no facet to look at each item. */
  listForm(): Automaton | null {
    return this.#surelyFits === LONGEST_STRING ? (this.space.listForm?.() ?? null) : null;
  }

  check(text: string, start: number, end: number): Fault | null {
    if (end - start > this.#surelyFits) return this.#run.checkWhole(text, start, end);
    const lexical = this.#lexical;
    if (lexical === null) return null;
    // Every type with a lexical form collapses whitespace.
    end = skipSpaceBack(text, start, end);
    if (lexical.automaton.matches(text, skipSpace(text, start, end), end)) return null;
    return faultAt(lexical.mismatch, text, lexical.automaton.stoppedAt, end);
  }

  open(_context: Context, keyRoom: number): TextRun {
    return new TextRun(this, keyRoom);
  }

  evaluate(literal: string): AtomicValue {
    return this.space.read(normalizeSpace(literal, this.whiteSpace));
  }

  key(literal: string): string {
    return this.space.key(this.evaluate(literal));
  }
}
