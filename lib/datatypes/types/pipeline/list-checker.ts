import type { Automaton } from "../../patterns/automaton";
import { quote } from "../../text/quote";
import { splitOnSpace } from "../../text/whitespace";
import type { AtomicValue } from "../../values/value";
import type { Facets } from "../facets/facets";
import type { Fault, Refuser } from "../spaces/fault";
import { LONGEST_STRING, NO_KEY } from "./checker";
import type { Checker, Context, Run, Shortcut } from "./checker";
import type { Joiner } from "./joiner";
import { enumerationRules, lengthRules } from "./rules";
import type { EnumerationRules, LengthRules } from "./rules";
import { ListRun } from "./list-run";
import type { ListRules } from "./list-run";
import { TextChecker } from "./text-checker";

/** The length comes first, since a QName's key may hold any character. */
export function listKeyPart(taggedKey: string): string {
  return `${taggedKey.length} ${taggedKey}`;
}

/** Checks a list item by item. */
export class ListChecker implements Checker, ListRules {
  readonly keyTag = "list:";
  readonly patterns: TextChecker | null;
  readonly length: LengthRules;
  readonly enumeration: EnumerationRules | undefined;
  readonly form: Automaton | null;
  readonly shortcut: Shortcut | null;
  /** Serves every whole literal, so that checking one allocates nothing. */
  readonly #run: ListRun;
  readonly #itemType: Refuser;

  constructor(
    readonly item: Checker,
    itemType: Refuser,
    facets: Facets,
  ) {
    this.#itemType = itemType;
    const { enumeration } = facets;
    this.patterns = TextChecker.forPatterns(facets.patterns, "collapse");
    this.length = lengthRules(facets, "item");
    this.enumeration = enumeration && enumerationRules(enumeration);
    const isPlain = !this.patterns && !enumeration && this.length.min <= 1 && this.length.max === Infinity;
    this.form = isPlain && item instanceof TextChecker ? item.listForm() : null;
    this.shortcut = this.form && { form: this.form, longest: LONGEST_STRING, words: undefined };
    this.#run = new ListRun(this, undefined, NO_KEY);
  }

  check(text: string, start: number, end: number, context: Context): Fault | null {
    if (this.form?.matches(text, start, end)) return null;
    return this.#run.checkWhole(text, start, end, context);
  }

  open(context: Context, keyRoom: number, joiner?: Joiner): Run {
    return new ListRun(this, context, keyRoom, joiner);
  }

  evaluate(literal: string, context: Context): AtomicValue[] {
    return splitOnSpace(literal).map((item) => this.item.evaluate(item, context) as AtomicValue);
  }

  cannotJudge(literal: string): boolean {
    return splitOnSpace(literal).some((item) => this.item.cannotJudge?.(item));
  }

  key(literal: string, context: Context): string {
    return splitOnSpace(literal)
      .map((item) => this.keyPart(this.item.key(item, context)))
      .join("");
  }

  keyPart(itemKey: string): string {
    return listKeyPart(this.item.keyTag + itemKey);
  }

  blame(fault: Fault, item: number, itemExcerpt: string): Fault {
    const { code, facet } = fault.rule;
    const type = this.#itemType;
    const explain = (): string =>
      `item ${item}, ${quote(itemExcerpt)}, is not a valid ${type.printedLabel}: ${fault.rule.explain(fault, itemExcerpt)}`;
    const advise = (): string | undefined => fault.rule.advise?.(fault, itemExcerpt);
    const itemCause = { type, fault, excerpt: itemExcerpt };
    return { rule: { code, facet, explain, advise, itemCause }, index: fault.index, found: "", item };
  }
}
