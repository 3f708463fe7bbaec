import { isBlank, type ValidationContext } from "../../datatypes/internal";
import type { Limits } from "../limits";
import type { Name } from "../patterns/name-class";
import {
  alternativesOf,
  EMPTY,
  Has,
  HAS_STRING,
  leavesOf,
  type Named,
  NOT_ALLOWED,
  type Pattern,
} from "../patterns/pattern";
import type { Automaton } from "./automaton/automaton";
import { query } from "./automaton/derivatives";
import { ListReader, matchesAny, matchesLeaf, type Surroundings } from "./checking/literal";
import { Suggestions } from "./messages/suggestions";

export const ANY_TEXT = HAS_STRING | Has.text;

interface NamedValue {
  readonly name: Name;
  readonly value: string;
}

/** Single steps on patterns, for what an editor asks and validation does not. A step that fails gives notAllowed. */
export class Lookahead {
  private readonly around: Surroundings;

  constructor(
    private readonly automaton: Automaton,
    readonly context: ValidationContext,
    limits: Limits,
  ) {
    this.around = { automaton, context, limits, suggestions: new Suggestions() };
  }

  within(context: ValidationContext): Lookahead {
    return new Lookahead(this.automaton, context, this.around.limits);
  }

  get roots(): Named[] {
    return leavesOf(this.automaton.start, Has.element) as Named[];
  }

  /** Anywhere in the schema. */
  elementsNamed(name: Name): readonly Named[] {
    return this.automaton.elementsNamed(name);
  }

  /** What one of these elements may have and hold. */
  inside(elements: Named[]): Pattern {
    return this.automaton.inside(elements).pattern;
  }

  atMostOneOf(patterns: readonly Pattern[]): Pattern {
    return this.automaton.derivatives.builder.choice([EMPTY, ...patterns]);
  }

  /** The elements or attributes that may come next, or those of them that take the name. */
  nextNamed(pattern: Pattern, kind: Named["kind"], name?: Name): Named[] {
    const leaves = this.automaton.derivatives.firstLeaves(pattern, query(Has[kind], name)) as Named[];
    return leaves.filter(({ content }) => content !== NOT_ALLOWED);
  }

  /** The text, data, value and list patterns that may come next. */
  nextTexts(pattern: Pattern): Pattern[] {
    return this.automaton.derivatives.firstLeaves(pattern, query(ANY_TEXT));
  }

  /** What the next item of a list may be or, after a bad one, the first. */
  nextItems(list: Extract<Pattern, { kind: "list" }>, before: string): Pattern[] {
    const reader = new ListReader(list, this.around).add(`${before} `);
    return this.nextTexts(reader.hasFailed ? list.content : reader.state.pattern);
  }

  matches(leaves: readonly Pattern[], text: string): boolean {
    return matchesAny(leaves, text, this.around);
  }

  takesValue({ content }: Named, value: string): boolean {
    return this.matches(leavesOf(content, ANY_TEXT), value) || (content.nullable && isBlank(value));
  }

  /** `leaves` are the patterns that it has matched. */
  afterNamed(
    pattern: Pattern,
    kind: Named["kind"],
    name: Name,
    leaves: readonly Pattern[] = this.nextNamed(pattern, kind, name),
  ): Pattern {
    return this.automaton.derivatives.derive(pattern, query(Has[kind], name), leaves);
  }

  afterAttribute(pattern: Pattern, { name, value }: NamedValue): Pattern {
    const fitting = this.nextNamed(pattern, "attribute", name).filter((leaf) => this.takesValue(leaf, value));
    return this.afterNamed(pattern, "attribute", name, fitting);
  }

  /** An attribute with a bad value counts as if it were good, and one that is not allowed is passed over. */
  afterAttributes(start: Pattern, attributes: readonly NamedValue[]): Pattern {
    return attributes.reduce((pattern, attribute) => {
      let next = this.afterAttribute(pattern, attribute);
      if (next === NOT_ALLOWED) next = this.afterNamed(pattern, "attribute", attribute.name);
      return next === NOT_ALLOWED ? pattern : next;
    }, start);
  }

  /** With `isLenient`, as if the tag had the attributes that it lacks. */
  afterStartTag(pattern: Pattern, isLenient: boolean): Pattern {
    const { derivatives } = this.automaton;
    return isLenient ? derivatives.excuseAttributes(pattern) : derivatives.closeStartTag(pattern);
  }

  afterText(pattern: Pattern, text: string): Pattern {
    const { derivatives } = this.automaton;
    const fitting = this.nextTexts(pattern).filter((leaf) => matchesLeaf(leaf, text, this.around));
    const next = derivatives.derive(pattern, query(ANY_TEXT), fitting);
    return isBlank(text) ? derivatives.builder.choice([pattern, next]) : next;
  }
}

/** The element patterns whose content a state is about. */
export function elementsOf(pattern: Pattern, onlyComplete = false): Named[] {
  return alternativesOf(pattern).flatMap((each) =>
    each.kind === "inside" && (each.nullable || !onlyComplete) ? (each.members[1] as Named) : [],
  );
}
