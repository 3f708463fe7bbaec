import type { Attribute, XmlName, XmlReader } from "../../../xml/internal";
import { NOT_ALLOWED } from "../../patterns/pattern";
import type { State } from "../automaton/automaton";
import type { Frame } from "../checking/frame";
import type { Surroundings } from "../checking/literal";
import type { StrayText } from "../checking/stray-text";
import { AttributeEffects } from "../messages/attribute-effects";
import type { ErrorLog } from "../messages/error-log";
import { Refusals } from "../messages/refusals";
import { TagErrors } from "../messages/tag-errors";
import { Candidates } from "./candidates";
import { Inquiry, type Report } from "./inquiry";
import { Proposals } from "./proposals";
import {
  anyText,
  type Child,
  type Element,
  freshStart,
  isAlive,
  isMisspelling,
  Mistake,
  pass,
  type Reading,
} from "./reading";

/** How many children after an error are weighed before its repair is chosen. */
const LOOK_AHEAD = 100;
/** The same once a document's errors have taken `MOST_STEPS`, each the step of one reading over one child. */
const SHORT_LOOK_AHEAD = 3;
const MOST_STEPS = 200_000;

const NO_EXTENT = { start: 0, contentStart: 0, contentEnd: 0, end: 0 };

function childOf({ name, uri, start, contentStart, contentEnd, end, ended, tagFindings }: Frame): Element {
  return { name, uri, start, contentStart, contentEnd, end, ended, tagFindings };
}

/**
 * Takes over an element's content when a child is refused. It proposes every small repair, follows them all
 * through the children that come next, and reports the likeliest of those that last as the one error.
 * Each method gives the state to go on in, which is notAllowed for as long as it wants to see the events.
 */
export class Recovery {
  readonly tags: TagErrors;
  private readonly candidates: Candidates;
  private readonly proposals: Proposals;
  private readonly refusals: Refusals;
  /** By the depth of the element whose content is in doubt. */
  private readonly inquiries: (Inquiry | undefined)[] = [];
  /** Other readings of the refused element whose start tag is being read. */
  private rivals: Reading[] = [];
  private readonly definitions: (State | undefined)[] = [];
  private stepsLeft = MOST_STEPS;
  private readonly nowhere: State;

  constructor(
    private readonly reader: XmlReader,
    private readonly around: Surroundings,
    private readonly log: ErrorLog,
    uses: readonly number[],
  ) {
    this.candidates = new Candidates(around, uses);
    this.proposals = new Proposals(around, this.candidates);
    const effects = new AttributeEffects(around);
    this.refusals = new Refusals(reader, around, this.candidates, effects, log);
    this.tags = new TagErrors(reader, around, this.candidates, effects, log);
    this.nowhere = around.automaton.stateOf(NOT_ALLOWED);
  }

  likeliestState({ depth }: Frame): State | undefined {
    const inquiry = this.inquiries[depth];
    return inquiry && freshStart(this.around, inquiry.likeliest[0]).state;
  }

  /** Whether the element is one that the schema does not know, and nothing is to be learnt from its content. */
  ignores({ depth }: Frame, state: State): boolean {
    return state.pattern === NOT_ALLOWED && depth > 0 && this.inquiries[depth] === undefined;
  }

  /** The state in an element that stands where the schema has no say: that of all its definitions. */
  byDefinition(name: XmlName): State {
    const { automaton } = this.around;
    return (this.definitions[name.symbol] ??= automaton.inside(automaton.elementsNamed(name)));
  }

  settle(): void {
    for (let depth = this.inquiries.length - 1; depth >= 0; depth--) this.inquiries[depth]?.conclude();
  }

  /** Gives the state inside the child, before its attributes. */
  startElement(
    parent: Frame,
    state: State,
    name: XmlName,
    attributes: Attribute[],
    afterText: boolean,
  ): State {
    const { around, proposals } = this;
    const { automaton } = around;
    const target = { ...NO_EXTENT, name, uri: this.reader.uri, start: this.reader.start };
    const inquiry = this.inquiries[parent.depth];
    const opened = inquiry?.open(target) ?? this.nowhere;
    if (opened.pattern !== NOT_ALLOWED) return opened;
    const base = this.baseOf(parent, state);
    if (base === undefined) return this.byDefinition(name);

    const later = proposals.laterLeaves(base.state, target);
    const own = later.length > 0 ? automaton.inside(later) : this.byDefinition(name);
    const isKnown = own.pattern !== NOT_ALLOWED;
    const guess = later.length > 0 ? undefined : this.candidates.guess(name, base.state, "element", !isKnown);
    const meant = guess ? proposals.named(base.state, guess) : [];
    const word = this.refusals.ofElement(parent, base.state, target, isKnown, guess);
    const checked =
      guess && attributes.length > 0 ? this.tags.asIf(name, automaton.inside(meant), attributes) : undefined;
    // Those errors stand only if the content bears out the guess.
    const report: Report = (readings) => {
      word(readings);
      if (readings[0].mistake !== Mistake.misspeltWithOtherAttributes) {
        this.log.withdraw(checked?.tagFindings);
      }
    };
    const readings = this.propose(parent, base, target, afterText);
    const after = proposals.after(base.state, meant);
    readings.push({
      ...base,
      mistake: Mistake.misspeltWithOtherContent,
      state: after,
      target,
      elements: meant,
    });
    this.rivals = proposals.rivals(base.state, target, attributes, meant, isKnown && name !== parent.name);
    if (checked?.tagFindings) {
      const mistake = Mistake.misspeltWithOtherAttributes;
      this.rivals.push({ mistake, state: checked.tag, target, holder: "renamed", elements: meant });
    }
    this.inquiries[parent.depth] = new Inquiry(around, readings, report, base, target);
    return guess === undefined ? own : this.nowhere;
  }

  /** After the start tag of a child for which `startElement` was asked. */
  startContent(frame: Frame, state: State): State {
    const { rivals } = this;
    this.rivals = [];
    const outer = this.inquiries[frame.depth - 1];
    if (outer === undefined || rivals.length === 0 || state.readsText) return state;
    const own = { mistake: state.pattern === NOT_ALLOWED ? Mistake.unknown : Mistake.none, state };
    const report: Report = (readings) => {
      if (readings[0].holder) outer.conclude(this.proposals.eachName(readings[0]));
    };
    (this.inquiries[frame.depth] = new Inquiry(this.around, [own, ...rivals], report)).isOfRivals = true;
    return this.nowhere;
  }

  /** `beforeChild` is set when the reader has gone on into a child element already. */
  text(frame: Frame, state: State, stray: StrayText, beforeChild: boolean): State {
    const { start, end, uri, whole: text } = stray;
    const target = { start, contentStart: start, contentEnd: end, end, uri, text };
    if (this.inquiries[frame.depth]?.take(target)) return this.goOn(frame);
    const base = this.baseOf(frame, state);
    if (base === undefined) return state;
    const report = this.refusals.ofText(frame, base.state, target, stray, beforeChild);
    const readings = this.propose(frame, base, target, false);
    this.inquiries[frame.depth] = new Inquiry(this.around, readings, report, base, target);
    return this.nowhere;
  }

  /** Gives the state of the parent. */
  endElement(frame: Frame): State {
    const { around, inquiries } = this;
    const { automaton } = around;
    const { parent } = frame;
    const [outer, inner] = [inquiries[parent.depth], inquiries[frame.depth]];
    if (!outer && !inner && frame.ended.pattern === NOT_ALLOWED && !frame.holder) return frame.before;
    const endings = this.endings(frame, inner);
    inquiries.length = Math.min(inquiries.length, frame.depth);
    frame.holder = undefined;
    const child = childOf(frame);
    const origin = this.originOf(frame);
    const inParent = (ending: Reading): Reading => {
      const { holder, state, target } = ending;
      const after =
        holder === "dropped" ? state : automaton.afterElements(origin.state, automaton.matchedBy(state));
      return { ...ending, state: after, holder: origin.holder, target: target === frame ? child : target };
    };
    const others = endings.filter(({ holder }) => holder);
    const refused = outer?.refused;
    if (refused) {
      Object.assign(refused, child, { ended: undefined });
      outer.refused = undefined;
    }

    if (outer && inner?.report && inner.isOfRivals) {
      // Its own name is given up if another reading also explains the errors in its start tag.
      const isItself = others.length < endings.length && !(frame.tagFindings && others.length > 0);
      outer.keep([...(isItself ? outer.readings : []), ...others.map(inParent)]);
    } else if (!outer && inner?.report && others.length > 0) {
      // Whether the fault lies with the element itself may show in what follows it.
      inquiries[parent.depth] = new Inquiry(around, endings.map(inParent), inner.report);
    } else {
      inner?.conclude(endings);
      if (endings[0].holder) {
        outer?.conclude();
        return this.resume(parent, inParent(endings[0]));
      }
      if (!outer) return pass(around, frame.before, { ...child, ended: endings[0].state });
      if (!refused && !outer.take({ ...child, ended: endings[0].state })) {
        outer.take({ ...child, ended: undefined });
      }
    }
    const complete = parent.depth === 0 ? outer?.readings.filter(({ state }) => state.nullable) : [];
    if (complete?.length) outer?.keep(complete);
    return this.goOn(parent);
  }

  /** The readings in which the element may end here. If there is none, that is an error of its own. */
  private endings(frame: Frame, inquiry: Inquiry | undefined): Reading[] {
    const readings = inquiry?.readings ?? [
      { mistake: Mistake.none, state: frame.ended, holder: frame.holder },
    ];
    const faults = frame.tagFindings?.map(({ error }) => error.code) ?? [];
    const endings = readings.filter((reading) => {
      const { state, after, holder } = reading;
      if (inquiry?.isOfRivals && holder && !isMisspelling(reading)) {
        // Another name must be borne out by the content or the attributes, and dropped tags by the content.
        const hasAttributes = faults.some((code) => code !== "missing-attribute");
        if (holder === "dropped" && hasAttributes) return false;
        if (inquiry.children.length === 0 && !hasAttributes) return false;
      }
      return !after && (state.nullable || holder === "dropped" || !isAlive(reading));
    });
    if (endings.length > 0) return endings.flatMap((each) => this.proposals.eachName(each));
    const base = inquiry?.conclude() ?? readings[0];
    this.tags.incomplete(frame, base.state);
    return [{ ...base, state: anyText(this.around, base.state) }];
  }

  /** The reading in which a child is refused now; undefined while anything goes. */
  private baseOf({ depth, holder }: Frame, state: State): Reading | undefined {
    const inquiry = this.inquiries[depth];
    if (inquiry?.readings.some(({ mistake }) => mistake === Mistake.unknown)) return undefined;
    this.log.reserve();
    return inquiry?.conclude() ?? { mistake: Mistake.none, state, holder };
  }

  /** The reading of the parent's content just before the element. */
  private originOf({ parent, before }: Frame): Reading {
    const inquiry = this.inquiries[parent.depth];
    if (inquiry?.refused && inquiry.base) return inquiry.base;
    return freshStart(
      this.around,
      inquiry?.likeliest[0] ?? { mistake: Mistake.none, state: before, holder: parent.holder },
    );
  }

  private propose(frame: Frame, base: Reading, target: Child, afterText: boolean): Reading[] {
    const { proposals } = this;
    const last = frame.hasChild && !afterText ? frame.child : undefined;
    const isRepeated = last !== undefined && last.name === target.name && last.before.pattern !== NOT_ALLOWED;
    const readings = [
      ...proposals.without(base, target, isRepeated),
      ...proposals.missing(base, target),
      ...proposals.wrapped(base, [target]),
      ...(frame.depth > 0 && !base.holder ? [proposals.fromStart(frame.tag, target)] : []),
    ];
    if (last) {
      return readings.concat(proposals.fromPrevious({ ...base, state: last.before }, childOf(last), target));
    }
    if (frame.hasChild || frame.depth === 0 || base.holder || this.inquiries[frame.depth - 1]?.refused) {
      return readings;
    }
    const children = afterText ? [NO_EXTENT, target] : [target];
    return readings.concat(proposals.fromParent(this.originOf(frame).state, frame, children));
  }

  private goOn(frame: Frame): State {
    const inquiry = this.inquiries[frame.depth];
    if (inquiry === undefined) return this.nowhere;
    this.stepsLeft -= inquiry.readings.length;
    const lookAhead = this.stepsLeft > 0 ? LOOK_AHEAD : SHORT_LOOK_AHEAD;
    return inquiry.children.length > lookAhead ? this.resume(frame, inquiry.breakOff()) : this.nowhere;
  }

  /** Hands the content back to the validator. */
  private resume(frame: Frame, reading: Reading): State {
    const { state, holder } = freshStart(this.around, reading);
    this.inquiries[frame.depth] = undefined;
    frame.holder = holder;
    return state;
  }
}
