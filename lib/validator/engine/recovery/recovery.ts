import { EXCERPT_LENGTH, quote } from "../../../text/quote";
import { skipSpace, trimSpace } from "../../../text/whitespace";
import { type Position, positionAfter } from "../../../text/position";
import type { ValidationErrorCode } from "../../errors";
import type { Name } from "../../patterns/name-class";
import { alternativesOf, Has, NOT_ALLOWED, type Pattern, TEXT } from "../../patterns/pattern";
import type { XmlName } from "../../../xml/names";
import type { Attribute, XmlReader } from "../../../xml/reader";
import type { Automaton, State, Step } from "../automaton/automaton";
import { type Query, query } from "../automaton/derivatives";
import type { ErrorLog } from "../messages/error-log";
import { Expectations } from "../messages/structure";
import { explainMismatch } from "../messages/values";
import { attributePath } from "../checking/ids";
import { Literal, type Surroundings } from "../checking/literal";

/** How to go on after an element that does not fit: the state inside it, and its parent's state after it. */
export interface Detour {
  readonly child: State;
  readonly parent: State;
}

/** Text that is not allowed. It is reported when it ends, so that no cut in a stream changes the message. */
export class StrayText {
  /** Of the first character other than whitespace. */
  readonly position: Position;
  beginning = "";

  constructor(text: string, { line, column }: Position) {
    const first = skipSpace(text, 0, text.length);
    this.position = positionAfter({ line, column }, text.slice(0, first));
    this.add(text.slice(first));
  }

  add(piece: string): void {
    this.beginning += piece.slice(0, 2 * EXCERPT_LENGTH - this.beginning.length);
  }
}

/**
 * Reports each kind of error, and gives the state to go on in, chosen so that one mistake makes one error.
 * Inside an element that the schema does not know, the state is notAllowed, and nothing is reported.
 */
export class Recovery {
  private readonly automaton: Automaton;
  private readonly expected: Expectations;

  constructor(
    private readonly reader: XmlReader,
    private readonly around: Surroundings,
    private readonly log: ErrorLog,
  ) {
    this.automaton = around.automaton;
    this.expected = new Expectations(this.automaton.derivatives, reader, around.suggestions);
  }

  unexpectedElement(state: State, name: XmlName): Detour {
    const { automaton, expected } = this;
    const { pattern } = state;
    const definitions = automaton.elementsNamed(name);
    if (pattern === NOT_ALLOWED && this.reader.depth > 1) {
      return { child: automaton.inside(definitions), parent: state };
    }
    this.log.reserve();
    const subject = `Element ${quote(name.written)} is not allowed`;

    const later = this.detour(pattern, query(Has.element, name, true));
    if (later.child.pattern !== NOT_ALLOWED) {
      this.report("unexpected-element", `${subject} yet${expected.content(pattern)} first`);
      return { child: later.child, parent: automaton.either(pattern, later.parent.pattern) };
    }

    const isKnown = definitions.some(({ content }) => content !== NOT_ALLOWED);
    const guess = expected.guess(name, pattern, "element", !isKnown);
    const within = isKnown || guess ? "here" : "anywhere";
    const where = this.reader.depth === 1 ? "as the root" : within;
    this.report("unexpected-element", `${subject} ${where}${guess?.hint ?? expected.content(pattern)}`);
    if (state.readsText && (pattern.has & Has.element) === 0) {
      return { child: automaton.inside(definitions), parent: this.anyText(state) };
    }
    // Its content is not judged by a guess: a wrong one would bring false errors.
    const child = automaton.inside(guess ? [] : definitions);
    if (guess === undefined && state.nullable) return { child, parent: state };
    // It may be extra, or it may stand in place of another element.
    const instead = this.detour(pattern, query(Has.element, guess?.name));
    return { child, parent: automaton.either(pattern, instead.parent.pattern) };
  }

  unexpectedAttribute(state: State, attribute: Attribute): State {
    const { expected } = this;
    const { pattern } = state;
    if (pattern === NOT_ALLOWED) return state;
    this.log.reserve();
    const guess = expected.guess(attribute.name, pattern, "attribute", true);
    const subject = `Attribute ${quote(attribute.name.written)} is not allowed on ${this.element()}`;
    const message = subject + (guess?.hint ?? expected.attributes(pattern));
    this.log.add("unexpected-attribute", message, attribute, attributePath(this.reader, attribute));
    return guess === undefined
      ? state
      : this.automaton.either(pattern, this.afterAttribute(pattern, guess.name));
  }

  badAttributeValue(step: Step, attribute: Attribute): State {
    this.log.reserve();
    const literal = new Literal(this.around).begin([...new Set(step.values.flat())]);
    literal.add(attribute.value);
    const { code, message } = explainMismatch(literal, this.around);
    const subject = `Bad value for attribute ${quote(attribute.name.written)}`;
    this.log.add(code, `${subject}: ${message}`, attribute, attributePath(this.reader, attribute));
    return this.afterAnyLeaf(step);
  }

  missingAttributes(state: State): State {
    const { automaton } = this;
    if (state.pattern === NOT_ALLOWED) return state;
    this.log.reserve();
    const missing = this.expected.missing(state.pattern, "attribute") ?? "a required attribute";
    this.report("missing-attribute", `Element ${quote(this.reader.element.name.text)} lacks ${missing}`);
    return automaton.stateOf(automaton.derivatives.excuseAttributes(state.pattern));
  }

  /** `beforeChild` is set when the reader has gone on into a child element already. */
  unexpectedText(state: State, stray: StrayText, beforeChild: boolean): void {
    if (state.pattern === NOT_ALLOWED) return;
    this.log.reserve();
    const { element } = this.reader;
    const { name, path } = beforeChild ? (element.parent ?? element) : element;
    const subject = `Text ${quote(trimSpace(stray.beginning))} is not allowed here in element ${quote(name.text)}`;
    this.log.add("unexpected-text", subject + this.expected.content(state.pattern), stray.position, path);
  }

  /** A value that spans lines is placed at its end tag, where it became complete. */
  badText(step: Step, literal: Literal, start: Position): State {
    const { reader } = this;
    this.log.reserve();
    const { code, message } = explainMismatch(literal, this.around);
    const position = start.line === reader.line ? start : reader;
    this.log.add(code, `Bad value for ${this.element()}: ${message}`, position, reader.element.path);
    return this.afterAnyLeaf(step);
  }

  incomplete(state: State): State {
    const { expected } = this;
    if (state.pattern === NOT_ALLOWED) return state;
    this.log.reserve();
    const missing = expected.missing(state.pattern, "element");
    const fault =
      missing === undefined ? `is incomplete${expected.content(state.pattern)}` : `lacks ${missing}`;
    this.report("missing-element", `Element ${quote(this.reader.element.name.text)} ${fault}`);
    return this.anyText(state);
  }

  /** The same elements, with content that takes any text and may end. */
  private anyText({ pattern }: State): State {
    const { automaton } = this;
    const { builder } = automaton.derivatives;
    const elements = alternativesOf(automaton.elementsOf(alternativesOf(pattern)));
    return automaton.stateOf(builder.choice(elements.map((element) => builder.inside(TEXT, element))));
  }

  private detour(pattern: Pattern, elements: Query): Detour {
    const { automaton } = this;
    const leaves = automaton.derivatives.firstLeaves(pattern, elements);
    const parent = automaton.stateOf(automaton.derivatives.derive(pattern, elements, leaves));
    return { child: automaton.inside(leaves), parent };
  }

  private afterAttribute(pattern: Pattern, name: Name): Pattern {
    const { derivatives } = this.automaton;
    const attributes = query(Has.attribute, name);
    return derivatives.derive(pattern, attributes, derivatives.firstLeaves(pattern, attributes));
  }

  private afterAnyLeaf(step: Step): State {
    return this.automaton.stateOf(this.automaton.derivatives.derive(step.from, step.query, step.leaves));
  }

  private element(): string {
    return `element ${quote(this.reader.element.name.text)}`;
  }

  private report(code: ValidationErrorCode, message: string): void {
    this.log.add(code, message, this.reader, this.reader.element.path);
  }
}
