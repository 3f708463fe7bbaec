// A schema may let an element's attributes decide its content, and then a message must name them.
import { quote } from "../../../datatypes/internal";
import type { Name } from "../../patterns/name-class";
import { Has, HAS_STRING, type Named, NOT_ALLOWED, type Pattern } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import { query } from "../automaton/derivatives";
import type { Frame } from "../checking/frame";
import type { Surroundings } from "../checking/literal";
import { isSameName, MOST_NAMES, type Needs, needsOf } from "../recovery/needs";

/** What the content would be if a start tag had one more attribute. */
interface Effect {
  readonly attribute: Named;
  readonly content: State;
  /** The elements that it would no longer allow, and those that it would no longer require. */
  readonly lost: readonly Pattern[];
  readonly freed: readonly Named[];
}

/** Attributes of which any one would do in place of some missing elements. */
export interface Substitutes {
  readonly attributes: readonly Named[];
  readonly elements: readonly Named[];
}

export class AttributeEffects {
  private readonly known = new WeakMap<State, readonly Effect[]>();

  constructor(private readonly around: Surroundings) {}

  /** The state after an attribute whose value is taken to be good. */
  after({ pattern }: State, name: Name): State {
    const { automaton } = this.around;
    const { derivatives } = automaton;
    const wanted = query(Has.attribute, name);
    return automaton.stateOf(derivatives.derive(pattern, wanted, derivatives.firstLeaves(pattern, wanted)));
  }

  /** Words for the attribute of `parent` that has ruled out an element or, without a name, text. */
  rivalOf(
    { opened, attributeCount, attributeNames, attributeStates }: Frame,
    child: Name | undefined,
  ): string | undefined {
    if (attributeCount === 0 || this.mayHold(attributeStates[attributeCount - 1], child)) return undefined;
    if (!this.mayHold(opened, child)) return undefined;
    const index = attributeStates.findIndex((state) => !this.mayHold(state, child));
    const name = attributeNames[index];
    const isForValue = this.mayHold(this.after(attributeStates[index - 1] ?? opened, name), child);
    return `${isForValue ? "this value of " : ""}the attribute ${quote(name.written)}`;
  }

  /** For what is missing in the state `state` of an element with this start tag, before `next` or at its end. */
  substitutes(
    tag: State,
    state: State,
    { required, first }: Needs,
    next?: { readonly name?: Name },
  ): Substitutes | undefined {
    const missing: readonly Pattern[] = required.length > 0 ? required : first;
    const isAtStart = state === this.around.automaton.closeStartTag(tag);
    const options = this.effectsOn(tag).flatMap(({ attribute, content, lost, freed }) => {
      // It must not rule out what the element has already.
      if (!isAtStart && lost.some((each) => !missing.includes(each))) return [];
      if (next && !this.mayHold(content, next.name)) return [];
      if (required.length === 0) {
        return first.every((each) => lost.includes(each)) ? { attribute, elements: first } : [];
      }
      const elements = required.filter((each) => freed.some((other) => isSameName(each, other)));
      return elements.length > 0 ? { attribute, elements } : [];
    });
    const elements = options.at(0)?.elements;
    const alike = options.filter(
      (each) => each.elements.length === elements?.length && each.elements[0] === elements[0],
    );
    return elements && { attributes: alike.map(({ attribute }) => attribute), elements };
  }

  private mayHold({ pattern }: State, name: Name | undefined): boolean {
    const wanted = query(name ? Has.element : Has.text | HAS_STRING, name, true);
    return this.around.automaton.derivatives.firstLeaves(pattern, wanted).length > 0;
  }

  private effectsOn(tag: State): readonly Effect[] {
    let effects = tag.pattern.has & Has.decidingAttribute ? this.known.get(tag) : [];
    if (effects !== undefined) return effects;
    const { automaton } = this.around;
    const { derivatives } = automaton;
    const requiredIn = ({ pattern }: State) => needsOf(pattern, Has.element, derivatives)?.required ?? [];
    const elementsIn = ({ pattern }: State) =>
      derivatives.firstLeaves(pattern, query(Has.element, undefined, true));
    const plain = automaton.closeStartTag(tag);
    const attributes = derivatives.firstLeaves(tag.pattern, query(Has.attribute)) as Named[];
    effects = attributes.slice(0, MOST_NAMES).flatMap((attribute) => {
      const name = attribute.nameClass.names.at(0);
      const content = name ? automaton.closeStartTag(this.after(tag, name)) : plain;
      if (content === plain || content.pattern === NOT_ALLOWED) return [];
      const [before, after, kept] = [requiredIn(plain), requiredIn(content), new Set(elementsIn(content))];
      const lacks = (leaves: readonly Named[]) => (leaf: Named) =>
        !leaves.some((each) => isSameName(each, leaf));
      if (after.some(lacks(before))) return [];
      const lost = elementsIn(plain).filter((each) => !kept.has(each));
      return { attribute, content, lost, freed: before.filter(lacks(after)) };
    });
    this.known.set(tag, effects);
    return effects;
  }
}
