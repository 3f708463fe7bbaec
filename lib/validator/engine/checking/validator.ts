import { isBlank, skipSpace } from "../../../text/whitespace";
import type { Limits } from "../../limits";
import { type Named, NOT_ALLOWED, TEXT } from "../../patterns/pattern";
import type { XmlName } from "../../../xml/names";
import type { Attribute, XmlHandler, XmlReader } from "../../../xml/reader";
import type { Automaton, State, Step } from "../automaton/automaton";
import type { ErrorLog } from "../messages/error-log";
import { IdChecker } from "./ids";
import { Literal, matchesAny, type Surroundings } from "./literal";
import { Recovery, StrayText } from "../recovery/recovery";
import { Suggestions } from "../messages/suggestions";

/** Follows one document through a schema's automaton. */
export class Validator implements XmlHandler {
  /** The state of the last start tag before its attributes, and that of the last ended element. */
  opened: State | undefined;
  ended: State | undefined;
  private state: State;
  /** For each open element, its parent's state. */
  private readonly parents: State[] = [];
  /** For each open element, its name; undefined if it did not fit, and its parent's state has allowed for it. */
  private readonly names: (XmlName | undefined)[] = [];
  private readonly around: Surroundings;
  private readonly recovery: Recovery;
  private readonly ids: IdChecker | undefined;
  private readonly literal: Literal;
  private readonly literalStart = { line: 0, column: 0 };
  /** Set once text has gone into `literal` since the last tag. */
  private literalStep: Step | undefined;
  /** Whether text other than whitespace has been dealt with since the last tag. */
  private hasTakenText = false;
  private strayText: StrayText | undefined;

  constructor(
    private readonly reader: XmlReader,
    private readonly automaton: Automaton,
    log: ErrorLog,
    limits: Limits,
    checkIds: boolean,
  ) {
    this.state = automaton.stateOf(automaton.start);
    this.around = { automaton, context: reader, limits, suggestions: new Suggestions() };
    this.recovery = new Recovery(reader, this.around, log);
    this.ids = checkIds ? new IdChecker(reader, this.around, log) : undefined;
    this.literal = new Literal(this.around);
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { automaton } = this;
    if (this.literalStep !== undefined) this.takeLiteralAsText(name);
    this.endText(true);
    let state = automaton.openChild(this.state, name);
    if (state.pattern === NOT_ALLOWED) {
      const detour = this.recovery.unexpectedElement(this.state, name);
      state = detour.child;
      this.parents.push(detour.parent);
      this.names.push(undefined);
    } else {
      this.parents.push(this.state);
      this.names.push(name);
    }
    this.opened = state;
    for (let i = 0; i < count; i++) state = this.afterAttribute(state, attributes[i]);
    const content = automaton.closeStartTag(state);
    this.state = content.pattern === NOT_ALLOWED ? this.recovery.missingAttributes(state) : content;
  }

  text(source: string, start: number, end: number): void {
    if (this.state.readsText) {
      if (this.literalStep === undefined) this.beginLiteral();
      this.literal.add(source.slice(start, end));
    } else if (this.hasTakenText) {
      this.strayText?.add(source.slice(start, end));
    } else if (skipSpace(source, start, end) < end) {
      this.hasTakenText = true;
      if (!this.takeText()) this.strayText = new StrayText(source.slice(start, end), this.reader);
    }
  }

  endElement(): void {
    this.endText(false);
    let state = this.state.readsText ? this.afterLiteral() : this.state;
    if (!state.nullable) state = this.recovery.incomplete(state);
    this.ended = state;
    const parent = this.parents.pop() ?? state;
    const name = this.names.pop();
    this.state = name === undefined ? parent : this.automaton.closeChild(parent, state, name);
  }

  endDocument(): void {
    this.ids?.finish();
  }

  /** Words the findings that still wait for what follows them. For a document that breaks off. */
  settle(): void {
    this.strayText = undefined;
  }

  /** The state in the open element's content, after what has been read. No event may follow. */
  stateInContent(): State {
    return this.state;
  }

  /** In place of `startElement`: the state after these attributes, with the tag still open. No event may follow. */
  stateInStartTag(name: XmlName, attributes: readonly Attribute[], count: number): State {
    const { automaton } = this;
    let state = automaton.openChild(this.stateInContent(), name);
    if (state.pattern === NOT_ALLOWED) state = automaton.inside(automaton.elementsNamed(name));
    for (let i = 0; i < count; i++) state = this.afterAttribute(state, attributes[i]);
    return state;
  }

  private afterAttribute(state: State, attribute: Attribute): State {
    const { automaton, recovery } = this;
    const step = automaton.attributeStep(state, attribute.name);
    const { leaves, values } = step;
    let outcome = step.unmatched;
    for (let i = 0; i < leaves.length; i++) {
      const { value } = attribute;
      if (
        matchesAny(values[i], value, this.around) ||
        ((leaves[i] as Named).content.nullable && isBlank(value))
      ) {
        outcome = automaton.widen(step, outcome, i);
      }
    }
    if (outcome !== step.unmatched) {
      if (step.hasIds) this.ids?.note(attribute, step);
      return automaton.stateAfter(step, outcome);
    }
    // References to an ID that is itself at fault should not be reported as well.
    if (step.hasIds || /id$/i.test(attribute.name.localName)) this.ids?.notePossible(attribute);
    return leaves.length === 0
      ? recovery.unexpectedAttribute(state, attribute)
      : recovery.badAttributeValue(step, attribute);
  }

  private beginLiteral(): Step {
    const step = (this.literalStep = this.automaton.textStep(this.state));
    this.literal.begin(step.leaves);
    this.literalStart.line = this.reader.line;
    this.literalStart.column = this.reader.column;
    return step;
  }

  private afterLiteral(): State {
    const { automaton, literal } = this;
    const step = this.literalStep ?? this.beginLiteral();
    this.literalStep = undefined;
    const outcome = literal.outcome(step);
    const state = literal.isBlank
      ? automaton.stateAfterBlank(step, outcome)
      : automaton.stateAfter(step, outcome);
    if (state.nullable || outcome !== step.unmatched) return state;
    return this.recovery.badText(step, literal, this.literalStart);
  }

  /** Text before a child element cannot be a value, by section 7.2. */
  private takeLiteralAsText(child: XmlName): void {
    const { literal, state } = this;
    this.literalStep = undefined;
    if (literal.isBlank || this.takeText()) return;
    // If the child does not fit either, that is the mistake to report.
    if (this.automaton.openChild(state, child).pattern === NOT_ALLOWED) return;
    this.strayText = new StrayText(literal.text, this.literalStart);
  }

  private endText(beforeChild: boolean): void {
    this.hasTakenText = false;
    if (this.strayText === undefined) return;
    this.recovery.unexpectedText(this.state, this.strayText, beforeChild);
    this.strayText = undefined;
  }

  /** Moves past a text whose characters do not matter, if a text pattern allows it. */
  private takeText(): boolean {
    const { automaton } = this;
    const step = automaton.textStep(this.state);
    const index = step.leaves.indexOf(TEXT);
    if (index >= 0) this.state = automaton.stateAfter(step, automaton.widen(step, step.unmatched, index));
    return index >= 0;
  }
}
