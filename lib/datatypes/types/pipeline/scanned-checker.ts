import { skipSpace, skipSpaceBack, trimSpace } from "../../text/whitespace";
import type { AtomicValue } from "../../values/value";
import { noFacets } from "../facets/facets";
import type { Facets } from "../facets/facets";
import { faultOf } from "../spaces/fault";
import type { Fault, Rule } from "../spaces/fault";
import type { ScannedSpace, Scanner } from "../spaces/space";
import { stringSpace } from "../spaces/string";
import { BoundCheck } from "./bound-check";
import { BufferedRun } from "./buffered-run";
import { LONGEST_STRING } from "./checker";
import type { Checker, Context, Run, Shortcut } from "./checker";
import type { Joiner } from "./joiner";
import { digitsRule, enumerationRules, facetRule, lexicalRule, literalLimitRule } from "./rules";
import { TextChecker } from "./text-checker";

/** The facets that are about the text: patterns, and for ENTITY the length, which always holds for a QName. */
function textFacetsOf(
  { primitive }: ScannedSpace,
  { patterns, length, minLength, maxLength }: Facets,
): TextChecker | null {
  if (primitive !== "string") return TextChecker.forPatterns(patterns, "preserve");
  return new TextChecker(stringSpace(), { ...noFacets("preserve"), patterns, length, minLength, maxLength });
}

/** Checks numbers, booleans, dates, durations and qualified names, whose literals are short. */
export class ScannedChecker implements Checker {
  readonly keyTag: string;
  readonly overLimit: Rule;
  readonly shortcut: Shortcut | null;
  readonly #scanner: Scanner;
  readonly #textFacets: TextChecker | null;
  readonly #lower: BoundCheck | null;
  readonly #upper: BoundCheck | null;
  /** Between these, an estimate is inside both bounds whatever their own error. */
  readonly #surelyAbove: number;
  readonly #surelyBelow: number;
  /** Tests of the value other than bounds. Each gives the rule that is broken, if it is. */
  readonly #tests: ((text: string, start: number, end: number, context: Context) => Rule | null)[] = [];
  readonly #hasBounds: boolean;
  readonly #hasOtherFacets: boolean;
  readonly #space: ScannedSpace;

  constructor(
    space: ScannedSpace,
    facets: Facets,
    readonly limit: number,
  ) {
    this.#space = space;
    const isWellFormed = (text: string): boolean =>
      this.#scanner.scan(text, 0, text.length, undefined)?.rule !== malformed;
    const malformed = lexicalRule(space.form, isWellFormed);
    this.keyTag = `${space.primitive}:`;
    this.overLimit = literalLimitRule(limit);
    this.#scanner = space.createScanner(malformed, facets.enumeration !== undefined);
    this.#textFacets = textFacetsOf(space, facets);
    this.#lower = facets.lower ? new BoundCheck(facets.lower, space, this.#scanner) : null;
    this.#upper = facets.upper ? new BoundCheck(facets.upper, space, this.#scanner) : null;
    this.#surelyAbove = this.#lower?.safeEdge ?? -Infinity;
    this.#surelyBelow = this.#upper?.safeEdge ?? Infinity;
    this.#addTests(facets);
    this.#hasBounds = this.#lower !== null || this.#upper !== null;
    this.#hasOtherFacets = this.#textFacets !== null || this.#tests.length > 0;
    const form = this.#hasBounds || this.#hasOtherFacets ? null : this.#scanner.wholeForm;
    this.shortcut = form && { form, longest: Math.min(limit, LONGEST_STRING), words: space.words };
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    end = skipSpaceBack(text, start, end);
    start = skipSpace(text, start, end);
    if (end - start > this.limit) return faultOf(this.overLimit, start + this.limit);
    let fault = this.#scanner.scan(text, start, end, context);
    if (fault === null && this.#hasOtherFacets) fault = this.#checkOtherFacets(text, start, end, context);
    return fault === null && this.#hasBounds ? this.#checkBounds(text, start, end) : fault;
  }

  open(context: Context, _keyRoom: number, joiner?: Joiner): Run {
    return new BufferedRun(this, context, joiner);
  }

  evaluate(literal: string, context: Context): AtomicValue {
    const value = this.read(literal, context);
    return this.#space.present?.(value) ?? value;
  }

  key(literal: string, context: Context): string {
    return this.#space.key(this.read(literal, context));
  }

  /** Whether a literal is past the limit without having shown by then that it is malformed. */
  cannotJudge(literal: string): boolean {
    const text = trimSpace(literal);
    if (text.length <= this.limit) return false;
    const fault = this.#scanner.scan(text, 0, this.limit, undefined);
    return fault?.rule.code !== "lexical" || fault.index === this.limit;
  }

  /** The value of a well-formed literal, in the form of its space. */
  read(literal: string, context: Context): AtomicValue {
    const text = trimSpace(literal);
    this.#scanner.scan(text, 0, text.length, context);
    return this.#scanner.value(text, 0, text.length, context);
  }

  #checkOtherFacets(text: string, start: number, end: number, context: Context): Fault | null {
    const tests = this.#tests;
    const textFacets = this.#textFacets;
    const fault = textFacets === null ? null : textFacets.check(text, start, end);
    for (let i = 0; i < tests.length && fault === null; i++) {
      const broken = tests[i](text, start, end, context);
      if (broken !== null) return faultOf(broken, start);
    }
    return fault;
  }

  #checkBounds(text: string, start: number, end: number): Fault | null {
    const scanner = this.#scanner;
    scanner.measure?.(text, start, end);
    const { estimate, error } = scanner;
    if (estimate - error > this.#surelyAbove && estimate + error < this.#surelyBelow) return null;
    const broken = this.#lower?.brokenBy(text, start, end) ?? this.#upper?.brokenBy(text, start, end);
    return broken ? faultOf(broken, start) : null;
  }

  #addTests({
    totalDigits = Infinity,
    fractionDigits = Infinity,
    explicitTimezone,
    enumeration,
  }: Facets): void {
    const scanner = this.#scanner;
    const space = this.#space;
    const tests = this.#tests;
    // An integer's fractionDigits of 0 is already held by its lexical form.
    if (totalDigits < Infinity || (fractionDigits < Infinity && !space.present)) {
      const [tooMany, tooFine] = [
        digitsRule("totalDigits", totalDigits),
        digitsRule("fractionDigits", fractionDigits),
      ];
      tests.push((text, _, end) => {
        scanner.countDigits?.(text, end);
        if (scanner.fractionDigits > fractionDigits) return tooFine;
        return scanner.totalDigits > totalDigits ? tooMany : null;
      });
    }
    if (explicitTimezone && explicitTimezone !== "optional") {
      const isRequired = explicitTimezone === "required";
      const rule = facetRule(
        "explicitTimezone",
        `timezone-${explicitTimezone}`,
        isRequired ? "have a time zone, such as Z or +01:00" : "have no time zone",
      );
      tests.push(() => (scanner.hasTimezone === isRequired ? null : rule));
    }
    if (enumeration) {
      const rule = { ...enumerationRules(enumeration).rule, isOfValue: true };
      tests.push((text, start, end, context) =>
        enumeration.keys.has(space.key(scanner.value(text, start, end, context))) ? null : rule,
      );
    }
  }
}
