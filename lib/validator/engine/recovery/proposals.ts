import type { Attribute } from "../../../xml/internal";
import { containsName, type Name } from "../../patterns/name-class";
import {
  alternativesOf,
  EMPTY,
  Has,
  HAS_STRING,
  leavesOf,
  type Named,
  type Pattern,
} from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import { type Query, query } from "../automaton/derivatives";
import { attributeOutcome, type Surroundings } from "../checking/literal";
import type { Candidates } from "./candidates";
import { needsOf } from "./needs";
import { anyText, type Child, isAlive, Mistake, pass, type Reading } from "./reading";

/** How many elements are tried as the missing one, and how many as the one that lost its tags. */
const MOST_TRIED = 32;
/** Of all name bits, only a wildcard has this one. */
const WILDCARD_BIT = 1 << 31;

const RENAMINGS: Mistake[] = [Mistake.misspelt, Mistake.wrongName, Mistake.parentHasWrongName];

function anywhere({ name }: Child): Query {
  return query(name ? Has.element : Has.text | HAS_STRING, name, true);
}

/** Makes the readings in which one small repair lets a refused child pass. Some may be dead already. */
export class Proposals {
  private readonly takesAnything = new WeakMap<Named, boolean>();

  constructor(
    private readonly around: Surroundings,
    private readonly candidates: Candidates,
  ) {}

  /** The patterns that would take the child if what comes before them were there. */
  laterLeaves({ pattern }: State, child: Child): Pattern[] {
    return this.around.automaton.derivatives.firstLeaves(pattern, anywhere(child));
  }

  /** The child is extra, or something else should be in its place. */
  without(base: Reading, target: Child, isRepeated: boolean): Reading[] {
    const { around } = this;
    const { state } = base;
    // Where a value is expected, what is left of the text is not judged as well.
    const rest = state.readsText
      ? around.automaton.either(state.pattern, anyText(around, state).pattern)
      : state;
    const readings: Reading[] = [{ ...base, mistake: Mistake.extra, state: rest, target }];
    if (isRepeated) readings.push({ ...readings[0], mistake: Mistake.repeated });
    if (target.name) {
      const replaced = this.after(state, this.candidates.next(state, "element"));
      readings.push({ ...base, mistake: Mistake.inPlaceOfAnother, state: replaced });
    }
    return readings;
  }

  /** Something is missing before the child. */
  missing(base: Reading, target: Child): Reading[] {
    const { around } = this;
    const { pattern } = base.state;
    const leaves = this.laterLeaves(base.state, target);
    const { derivatives } = around.automaton;
    const needs = needsOf(derivatives.contentBefore(pattern, anywhere(target)), Has.element, derivatives);
    if (leaves.length === 0 || needs === undefined) return [];
    const readings = this.candidates
      .rank(needs.first)
      .slice(0, MOST_TRIED)
      .map((element): Reading => {
        const state = pass(around, this.after(base.state, [element]), target);
        return { ...base, mistake: Mistake.missing, state, target, elements: [element] };
      });
    const state = around.automaton.stateOf(derivatives.derive(pattern, anywhere(target), leaves));
    return [...readings, { ...base, mistake: Mistake.severalMissing, state, target, needs }];
  }

  /** The children begin an element whose tags were lost. */
  wrapped(base: Reading, children: readonly Child[]): Reading[] {
    const readings: Reading[] = [];
    for (const element of this.holders(base.state, children)) {
      const state = pass(this.around, this.withoutAttributes(element.content), ...children);
      const after = this.after(base.state, [element]);
      const reading = {
        ...base,
        mistake: Mistake.lostTags,
        state,
        after,
        target: children[0],
        elements: [element],
      };
      if (isAlive(reading) && readings.push(reading) === MOST_TRIED) break;
    }
    return readings;
  }

  /** The mistake lies in the previous child, which was accepted in the state `before`. */
  fromPrevious(before: Reading, previous: Child, child: Child): Reading[] {
    const state = pass(this.around, before.state, child);
    return [
      { ...before, mistake: Mistake.previousIsExtra, state, target: previous },
      ...this.wrapped(before, [previous, child]),
    ];
  }

  /** The mistake lies in the parent, which was accepted in the state `before` and has only these children. */
  fromParent(before: State, target: Child, children: readonly Child[]): Reading[] {
    const { around } = this;
    const isBare = target.tagFindings?.some(({ error }) => error.code === "missing-attribute");
    const mistake = isBare ? Mistake.bareParentIsExtra : Mistake.parentIsExtra;
    const others = this.withoutAttributes(around.automaton.inside(this.holders(before, children)).pattern);
    return [
      { mistake, state: pass(around, before, ...children), target, holder: "dropped" },
      {
        mistake: Mistake.parentHasWrongName,
        state: pass(around, others, ...children),
        target,
        holder: "renamed",
      },
    ];
  }

  /** Readings of a refused element's content under another name, or with its tags dropped. */
  rivals(
    state: State,
    target: Child,
    attributes: readonly Attribute[],
    meant: readonly Named[],
    isKnown: boolean,
  ): Reading[] {
    const renamed = (mistake: Mistake, elements: readonly Named[]): Reading => {
      return { mistake, state: this.contentOf(elements, attributes), target, holder: "renamed" };
    };
    return [
      renamed(Mistake.misspelt, meant),
      renamed(Mistake.wrongName, this.particular(state)),
      { mistake: isKnown ? Mistake.needlessTags : Mistake.extraTags, state, target, holder: "dropped" },
    ];
  }

  /** The elements of this name that may come next. */
  named({ pattern }: State, name: Name): Named[] {
    return this.around.automaton.derivatives.firstLeaves(pattern, query(Has.element, name)) as Named[];
  }

  /** The child would fit if nothing came before it in an element with this start tag. */
  fromStart(tag: State, child: Child): Reading {
    const state = pass(this.around, this.around.automaton.closeStartTag(tag), child);
    return { mistake: Mistake.cannotBeMixed, state };
  }

  /** For a reading that renames an element, one for each element that it has turned out to fit. */
  eachName(reading: Reading): Reading[] {
    const { automaton, suggestions } = this.around;
    const { mistake, state, target } = reading;
    if (reading.elements || !RENAMINGS.includes(mistake)) return [reading];
    const fitting = state.nullable
      ? automaton.matchedBy(state)
      : automaton.elementsOf(alternativesOf(state.pattern));
    const elements = this.candidates.rank(alternativesOf(fitting) as Named[]);
    const names = elements.map(({ nameClass }) => nameClass.names.at(0)?.localName ?? "");
    const actual = mistake === Mistake.wrongName ? target?.name : undefined;
    const nearest = actual && suggestions.nearest(actual.localName, names, names.length);
    const slip = actual && automaton.elementsNamed(actual).length > 0 ? Mistake.confused : Mistake.misspelt;
    return elements
      .map((element, i) => ({
        ...reading,
        mistake: names[i] === nearest ? slip : mistake,
        state: automaton.stateOf(automaton.derivatives.builder.inside(EMPTY, element)),
        elements: [element],
      }))
      .sort((a, b) => a.mistake - b.mistake)
      .slice(0, MOST_TRIED);
  }

  /** The elements that may come next, but for those that would take any content and so explain nothing. */
  private particular(state: State): Named[] {
    return this.candidates.next(state, "element").filter((element) => {
      let isOpen = this.takesAnything.get(element);
      if (isOpen === undefined) {
        const own = element.nameClass.names.at(0);
        const wildcards = leavesOf(element.content, Has.element, WILDCARD_BIT) as Named[];
        isOpen = !own || wildcards.some(({ nameClass }) => containsName(nameClass, own));
        this.takesAnything.set(element, isOpen);
      }
      return !isOpen;
    });
  }

  /** The state in the content of any of the elements that take these attributes. */
  private contentOf(elements: readonly Pattern[], attributes: readonly Attribute[]): State {
    const { automaton } = this.around;
    let state = automaton.inside(elements);
    for (const { name, value } of attributes) {
      const step = automaton.attributeStep(state, name);
      state = automaton.stateAfter(step, attributeOutcome(step, value, this.around));
    }
    return automaton.closeStartTag(state);
  }

  after(state: State, elements: readonly Named[]): State {
    const { automaton } = this.around;
    const name = elements.length === 1 ? elements[0].nameClass.names.at(0) : undefined;
    return automaton.afterElements(state, automaton.derivatives.builder.choice(elements), name);
  }

  private holders(state: State, [{ name }]: readonly Child[]): Named[] {
    const { kinds, nameBit } = query(name ? Has.element : Has.text | HAS_STRING, name);
    return this.particular(state).filter(
      ({ content }) => content.has & kinds && (content.nameBits & nameBit) === nameBit,
    );
  }

  private withoutAttributes(pattern: Pattern): State {
    const { automaton } = this.around;
    return automaton.stateOf(automaton.derivatives.excuseAttributes(pattern));
  }
}
