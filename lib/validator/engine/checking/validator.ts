import { skipSpace } from "../../../datatypes/internal";
import type { Attribute, XmlHandler, XmlName, XmlReader } from "../../../xml/internal";
import type { Limits } from "../../limits";
import { Has, NOT_ALLOWED, TEXT } from "../../patterns/pattern";
import { Account } from "../automaton/account";
import type { Automaton, State, Step } from "../automaton/automaton";
import type { ErrorLog } from "../messages/error-log";
import { Suggestions } from "../messages/suggestions";
import { Recovery } from "../recovery/recovery";
import { Frame } from "./frame";
import { IdChecker } from "./ids";
import { attributeOutcome, Literal, type Surroundings } from "./literal";
import { StrayText } from "./stray-text";

/** The work that each element and attribute earns, so that no document is refused for its length. */
const WORK_PER_NAME = 100;
/** So many elements tell well enough which names a document favours. */
const COUNTED_ELEMENTS = 10_000;

/**
 * Follows one document through a schema's automaton. Where recovery is still weighing an error, or the schema
 * does not know the element, the state is notAllowed, so that every event there takes the path for errors.
 */
export class Validator implements XmlHandler {
  /** The state of the last start tag before its attributes, and that of the last ended element. */
  opened: State | undefined = undefined;
  ended: State | undefined = undefined;
  private state: State;
  private frame: Frame;
  /** How often each of the schema's names has occurred, by its symbol. Messages put the common ones first. */
  private readonly uses: number[] = [];
  private readonly account: Account;
  private readonly around: Surroundings;
  private knownRecovery: Recovery | undefined = undefined;
  private readonly ids: IdChecker | undefined;
  private readonly literal: Literal;
  private readonly literalStart = { line: 0, column: 0, uri: undefined as string | undefined };
  /** Set once text has gone into `literal` since the last tag. */
  private literalStep: Step | undefined = undefined;
  /** Whether text other than whitespace has been dealt with since the last tag. */
  private hasTakenText = false;
  private strayText: StrayText | undefined = undefined;

  constructor(
    private readonly reader: XmlReader,
    private readonly automaton: Automaton,
    private readonly log: ErrorLog,
    limits: Limits,
    checkIds: boolean,
  ) {
    this.account = automaton.openAccount();
    this.state = automaton.stateOf(automaton.start);
    this.frame = new Frame(this.state);
    this.around = { automaton, context: reader, limits, suggestions: new Suggestions() };
    this.ids = checkIds ? new IdChecker(reader, this.around, log) : undefined;
    this.literal = new Literal(this.around);
  }

  get skipsSpace(): boolean {
    return !this.state.readsText && this.strayText === undefined;
  }

  private get recovery(): Recovery {
    return (this.knownRecovery ??= new Recovery(this.reader, this.around, this.log, this.uses));
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { automaton, account } = this;
    account.work = Math.max(0, account.work - WORK_PER_NAME * (1 + count));
    automaton.derivatives.account = account;
    if (this.literalStep !== undefined) this.takeLiteralAsText(name);
    if (this.strayText !== undefined) this.endStrayText(this.strayText, true);
    const state = automaton.openChild(this.state, name);
    this.count(name);
    if (state.pattern !== NOT_ALLOWED) {
      this.open(name, this.state, state, attributes, count);
      return;
    }
    const { recovery, frame, hasTakenText } = this;
    if (recovery.ignores(frame, this.state)) {
      this.open(name, state, recovery.byDefinition(name), attributes, count);
      return;
    }
    const child = recovery.startElement(frame, this.state, name, attributes.slice(0, count), hasTakenText);
    this.open(name, state, child, attributes, count);
    this.state = recovery.startContent(this.frame, this.state);
  }

  text(source: string, start: number, end: number): void {
    const { reader } = this;
    this.automaton.derivatives.account = this.account;
    if (this.state.readsText) {
      if (this.literalStep === undefined) this.beginLiteral();
      this.literal.add(source.slice(start, end));
    } else if (this.hasTakenText) {
      this.strayText?.add(source.slice(start, end), reader);
    } else if (skipSpace(source, start, end) < end) {
      this.hasTakenText = true;
      const state = this.afterText(this.state);
      if (state !== undefined) this.state = state;
      else if (!this.recovery.ignores(this.frame, this.state)) {
        this.strayText = new StrayText(source.slice(start, end), reader, reader);
      }
    }
  }

  endElement(): void {
    const { frame, reader } = this;
    this.automaton.derivatives.account = this.account;
    if (this.strayText !== undefined) this.endStrayText(this.strayText, false);
    this.hasTakenText = false;
    frame.contentEnd = Math.max(frame.contentStart, reader.start);
    frame.end = reader.end;
    const state = (this.ended = frame.ended = this.state.readsText ? this.afterLiteral() : this.state);
    this.state =
      state.nullable && frame.before.pattern !== NOT_ALLOWED && frame.holder === undefined
        ? this.automaton.closeChild(frame.before, state, frame.name)
        : this.recovery.endElement(frame);
    this.frame = frame.parent;
  }

  /** `isElsewhere` answers for the IDs in the rest of a book, when a chapter is read alone. */
  endDocument(isElsewhere?: (id: string) => boolean): void {
    this.settle();
    this.ids?.finish(isElsewhere);
  }

  /** Words the findings that still wait for what follows them. For a document that breaks off. */
  settle(): void {
    // This must not fail on a limit: its work was bounded when the findings were made.
    this.automaton.derivatives.account = new Account(-(2 ** 30));
    this.account.isOpen = false;
    this.knownRecovery?.settle();
  }

  /** The state if a child began now, supposing the likeliest repair of an error before it. */
  stateInContent(): State {
    const state = this.knownRecovery?.likeliestState(this.frame) ?? this.state;
    const hasText = this.strayText !== undefined || (this.literalStep !== undefined && !this.literal.isBlank);
    return (hasText ? this.afterText(state) : undefined) ?? state;
  }

  private open(name: XmlName, before: State, state: State, attributes: readonly Attribute[], count: number) {
    const { reader, frame: parent } = this;
    const frame = (this.frame = parent.child ??= new Frame(before, parent));
    parent.hasChild = true;
    frame.hasChild = this.hasTakenText = false;
    frame.name = name;
    frame.before = before;
    frame.uri = reader.uri;
    frame.start = reader.start;
    frame.contentStart = reader.end;
    frame.tagFindings = undefined;
    frame.tag = frame.opened = this.opened = state;
    const isDeciding = (state.pattern.has & Has.decidingAttribute) !== 0;
    frame.attributeCount = isDeciding ? count : 0;
    for (let i = 0; i < count; i++) {
      state = this.afterAttribute(state, attributes, i);
      if (!isDeciding) continue;
      frame.attributeNames[i] = attributes[i].name;
      frame.attributeStates[i] = state;
    }
    frame.tag = state;
    const content = this.automaton.closeStartTag(state);
    this.state = content.pattern === NOT_ALLOWED ? this.recovery.tags.missingAttributes(frame) : content;
  }

  private count({ symbol }: XmlName): void {
    const { uses } = this;
    if (this.reader.elementCount > COUNTED_ELEMENTS) return;
    while (uses.length <= symbol) uses.push(0);
    uses[symbol]++;
  }

  private afterAttribute(state: State, attributes: readonly Attribute[], index: number): State {
    const { automaton } = this;
    const attribute = attributes[index];
    const step = automaton.attributeStep(state, attribute.name);
    this.count(attribute.name);
    const outcome = attributeOutcome(step, attribute.value, this.around);
    if (outcome !== step.unmatched) {
      if (step.hasIds) this.ids?.note(attribute, step);
      return automaton.stateAfter(step, outcome);
    }
    // References to an ID that is itself at fault should not be reported as well.
    if (step.hasIds || /id$/i.test(attribute.name.localName)) this.ids?.notePossible(attribute);
    return step.leaves.length === 0
      ? this.recovery.tags.unexpectedAttribute(this.frame, state, attributes, index)
      : this.recovery.tags.badAttributeValue(this.frame, state, attribute);
  }

  private beginLiteral(): Step {
    const { literalStart, reader } = this;
    const step = (this.literalStep = this.automaton.textStep(this.state));
    this.literal.begin(step.leaves);
    literalStart.line = reader.line;
    literalStart.column = reader.column;
    literalStart.uri = reader.uri;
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
    return this.recovery.tags.badText(this.frame, this.state, literal, this.literalStart);
  }

  /** Text before a child element cannot be a value, by section 7.2. */
  private takeLiteralAsText(child: XmlName): void {
    const { text } = this.literal;
    this.literalStep = undefined;
    if (this.literal.isBlank) return;
    this.hasTakenText = true;
    const state = this.afterText(this.state);
    if (state !== undefined) {
      this.state = state;
    } else if (this.automaton.openChild(this.state, child).pattern !== NOT_ALLOWED) {
      // If the child does not fit either, that is the mistake to report.
      const { hasChild, child: last, contentStart } = this.frame;
      const start = hasChild && last ? last.end : contentStart;
      this.strayText = new StrayText(text, this.literalStart, { start, end: this.reader.start });
    }
  }

  private endStrayText(text: StrayText, beforeChild: boolean): void {
    this.strayText = undefined;
    this.state = this.recovery.text(this.frame, this.state, text, beforeChild);
  }

  /** The state after a text whose characters do not matter, if a text pattern allows it. */
  private afterText(state: State): State | undefined {
    const { automaton } = this;
    const step = automaton.textStep(state);
    const index = step.leaves.indexOf(TEXT);
    return index < 0 ? undefined : automaton.stateAfter(step, automaton.widen(step, step.unmatched, index));
  }
}
