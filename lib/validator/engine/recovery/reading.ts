import type { XmlName } from "../../../xml/internal";
import { alternativesOf, type Named, NOT_ALLOWED, type Pattern, TEXT } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import { matchesLeaf, type Surroundings } from "../checking/literal";
import type { Extent, Finding } from "../messages/finding";
import type { Needs } from "./needs";

/** A child as recovery sees it: an element, or without a name a text. */
export interface Child extends Extent {
  readonly name?: XmlName;
  readonly uri?: string;
  /** An element's last state, which tells the patterns that it matched. Without it, the name alone counts. */
  readonly ended?: State;
  /** A text's characters, if they are few. */
  readonly text?: string;
  readonly tagFindings?: readonly Finding[];
}

export interface Element extends Child {
  readonly name: XmlName;
}

/**
 * The kinds of mistake, from the likeliest to the least likely. Each concerns the child that was refused,
 * unless it names the previous one or the parent.
 */
export const Mistake = {
  none: 0,
  /** A near miss, with content that fits the name that was meant. */
  misspelt: 1,
  /** The parent also lacks an attribute. */
  bareParentIsExtra: 2,
  outOfOrder: 3,
  missing: 4,
  repeated: 5,
  misspeltWithOtherAttributes: 6,
  extraTags: 7,
  lostTags: 8,
  misspeltWithOtherContent: 9,
  /** The schema knows the name, but one that is spelt much like it fits. */
  confused: 10,
  severalMissing: 11,
  needlessTags: 12,
  /** Another name keeps the author's content, so it comes before a removal. */
  wrongName: 13,
  extra: 14,
  inPlaceOfAnother: 15,
  previousIsExtra: 16,
  parentIsExtra: 17,
  parentHasWrongName: 18,
  /** It belongs to another choice of content than the children before it. */
  cannotBeMixed: 19,
  /** Inside an element that the schema does not know, anything goes. */
  unknown: 20,
} as const;

export type Mistake = (typeof Mistake)[keyof typeof Mistake];

export function isMisspelling({ mistake }: Reading): boolean {
  return mistake === Mistake.misspelt || mistake === Mistake.misspeltWithOtherAttributes;
}

/** One way to read an element's content: a supposed mistake, and the state that its repair leads to. */
export interface Reading {
  readonly mistake: Mistake;
  readonly state: State;
  /** The children that the repair changes. New tags go from `target` to `other`, if it is known how far. */
  readonly target?: Child;
  readonly other?: Child;
  /** A move puts `target` after `other`, or with this set before it. */
  readonly isEarlier?: boolean;
  /** The elements that the repair brings in. */
  readonly elements?: readonly Named[];
  readonly needs?: Needs;
  /** While supposed tags are open, `state` is the one within them, and this the one after them. */
  readonly after?: State;
  /** Set when the element that holds the content is itself read as another, or as having no tags. */
  readonly holder?: "renamed" | "dropped";
}

export function isAlive({ state }: Reading): boolean {
  return state.pattern !== NOT_ALLOWED;
}

/** The state after some children, which is notAllowed if they do not fit. */
export function pass(around: Surroundings, state: State, ...children: readonly Child[]): State {
  const { automaton } = around;
  for (const { name, ended, text } of children) {
    if (state.pattern === NOT_ALLOWED) break;
    if (name === undefined) {
      const step = automaton.textStep(state);
      let outcome = step.unmatched;
      step.leaves.forEach((leaf, i) => {
        if (text === undefined || matchesLeaf(leaf, text, around)) {
          outcome = automaton.widen(step, outcome, i);
        }
      });
      state = automaton.stateAfter(step, outcome);
    } else if (ended?.nullable) {
      state = automaton.closeChild(state, ended, name);
    } else {
      const elements = automaton.elementsOf(alternativesOf(automaton.openChild(state, name).pattern));
      state = automaton.afterElements(state, elements, name);
    }
  }
  return state;
}

/** The same elements as in `state`, each with its remaining content changed. */
function changeContent(around: Surroundings, state: State, change: (rest: Pattern) => Pattern): State {
  const { builder } = around.automaton.derivatives;
  const alternatives = alternativesOf(state.pattern).map((each) =>
    each.kind === "inside" ? builder.inside(change(each.members[0]), each.members[1]) : change(each),
  );
  return around.automaton.stateOf(builder.choice(alternatives));
}

/** The same elements, with content that takes any text and may end. */
export function anyText(around: Surroundings, state: State): State {
  return state.pattern === NOT_ALLOWED ? state : changeContent(around, state, () => TEXT);
}

/** A reading without its history. What remains within supposed tags goes in front of the element's own content. */
export function freshStart(around: Surroundings, { state, after, holder }: Reading): Reading {
  const { builder } = around.automaton.derivatives;
  const join = (rest: Pattern): Pattern => builder.pair("group", state.pattern, rest);
  return { mistake: Mistake.none, state: after ? changeContent(around, after, join) : state, holder };
}
