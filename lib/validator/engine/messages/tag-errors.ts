import { phrase, type Position, quote, XML_NAMESPACE } from "../../../datatypes/internal";
import type { Attribute, Statement, XmlName, XmlReader } from "../../../xml/internal";
import type { ValidationErrorCode } from "../../errors";
import type { Name } from "../../patterns/name-class";
import { Has, type Named, NOT_ALLOWED, type Pattern } from "../../patterns/pattern";
import type { State, Step } from "../automaton/automaton";
import type { Frame } from "../checking/frame";
import { attributeOutcome, Literal, type Surroundings } from "../checking/literal";
import type { Candidates } from "../recovery/candidates";
import { needsOf } from "../recovery/needs";
import type { AttributeEffects } from "./attribute-effects";
import type { ErrorLog, Site } from "./error-log";
import { Expectations } from "./expectations";
import { type Repair, type Span, trimSpan } from "./finding";
import { attributePath, attributeSite, tagSite, valueSpan } from "./sites";
import { explainMismatch } from "./values";
import { Labels, namesOf } from "./wording";

/** How many of the attributes before a refused one are tried as the one that rules it out. */
const MOST_RIVALS = 20;

/** Kept, since the description of many values is remembered by the array. */
const valueLeaves = new WeakMap<Step, Pattern[]>();

type Tag = Pick<Frame, "name" | "tag" | "tagFindings">;

function replacement(target: Span, values: readonly string[] = []): Repair[] {
  return values.length === 0 ? [] : [{ kind: "replace-value", target, values }];
}

/**
 * The errors that need no look-ahead: in a start tag, in a value, and at an end tag. Each method gives the state
 * to go on in. Inside an element that the schema does not know, the state is notAllowed, and nothing is reported.
 */
export class TagErrors {
  constructor(
    private readonly reader: XmlReader,
    private readonly around: Surroundings,
    private readonly candidates: Candidates,
    private readonly effects: AttributeEffects,
    private readonly log: ErrorLog,
  ) {}

  /** Checks a misspelt element's start tag as that of the element that was meant, and closes it. */
  asIf(name: XmlName, state: State, attributes: readonly Attribute[]): Tag {
    const { automaton } = this.around;
    const frame: Tag = { name, tag: state, tagFindings: undefined };
    attributes.forEach((attribute, i) => {
      const step = automaton.attributeStep(state, attribute.name);
      const outcome = attributeOutcome(step, attribute.value, this.around);
      if (outcome !== step.unmatched) state = automaton.stateAfter(step, outcome);
      else if (step.leaves.length > 0) state = this.badAttributeValue(frame, state, attribute);
      else state = this.unexpectedAttribute(frame, state, attributes, i);
    });
    frame.tag = state;
    // An attribute that is refused may well stand for the one that is missing.
    if (!frame.tagFindings && automaton.closeStartTag(state).pattern === NOT_ALLOWED) {
      this.missingAttributes(frame);
    }
    frame.tag = automaton.stateOf(automaton.derivatives.excuseAttributes(state.pattern));
    return frame;
  }

  unexpectedAttribute(frame: Tag, state: State, attributes: readonly Attribute[], index: number): State {
    if (state.pattern === NOT_ALLOWED) return state;
    const { automaton } = this.around;
    const expected = this.begin();
    const attribute = attributes[index];
    const { name } = attribute;
    const site = attributeSite(this.reader, attribute, state);
    const isKnown = automaton.attributeStep(frame.tag, name).leaves.length > 0;
    const guess = isKnown ? undefined : this.candidates.guess(name, state, "attribute", true);
    let ending = guess ? expected.meant(name, guess, "attribute") : expected.next(state, "attribute");
    if (isKnown) {
      const rival = attributes.slice(0, Math.min(index, MOST_RIVALS)).find((other) => {
        const step = automaton.attributeStep(frame.tag, other.name);
        const after = automaton.stateAfter(step, attributeOutcome(step, other.value, this.around));
        return after.pattern !== NOT_ALLOWED && automaton.attributeStep(after, name).leaves.length === 0;
      });
      ending = ` together with ${rival ? `${rival.name.written}=${quote(rival.value)}` : "the attributes before it"}`;
    }
    const message = `Attribute ${quote(name.written)} is not allowed on element ${quote(frame.name.written)}${ending}`;
    const target = { start: site.start, end: site.end };
    const repair: Repair = guess
      ? { kind: "rename-attribute", target, names: [guess] }
      : { kind: "remove", target };
    let reason = isKnown ? "excluded-attribute" : "unknown-attribute";
    if (guess) reason = guess.localName === name.localName ? "wrong-namespace" : "misspelt-attribute";
    this.inStartTag(
      frame,
      "unexpected-attribute",
      [message, { reason, ...(guess && { suggestion: guess.localName }) }],
      site,
      [repair],
      attribute,
    );
    return guess ? automaton.either(state.pattern, this.effects.after(state, guess).pattern) : state;
  }

  badAttributeValue(frame: Tag, state: State, attribute: Attribute): State {
    this.log.reserve();
    const step = this.around.automaton.attributeStep(state, attribute.name);
    const leaves = valueLeaves.get(step) ?? [...new Set(step.values.flat())];
    valueLeaves.set(step, leaves);
    const literal = new Literal(this.around).begin(leaves);
    literal.add(attribute.value);
    const { code, words, details, repairs } = explainMismatch(literal, this.around);
    const focus = valueSpan(attribute);
    const site = { ...attributeSite(this.reader, attribute, state), focus };
    const subject = `Bad value for attribute ${quote(attribute.name.written)}`;
    this.inStartTag(
      frame,
      code,
      [phrase`${subject}: ${words}`, details],
      site,
      replacement(focus, repairs),
      attribute,
    );
    return this.afterAnyLeaf(step);
  }

  missingAttributes(frame: Tag): State {
    const { automaton } = this.around;
    const { tag: state } = frame;
    if (state.pattern === NOT_ALLOWED) return state;
    const expected = this.begin();
    const site = tagSite(this.reader, state);
    const { needs = { required: [], first: [] } } = this.candidates.allowed(state, "attribute");
    const [what, choice, additions] = expected.missing(needs, "attribute");
    const isFixUp = ({ namespaceUri, localName }: Name): boolean =>
      namespaceUri === XML_NAMESPACE && (localName === "base" || localName === "lang");
    const fixUp = this.reader.stage?.isInclusionRoot ? additions.flat().find(isFixUp) : undefined;
    const remark = fixUp
      ? `; XInclude adds no xml:${fixUp.localName} here, so write it in the included file`
      : "";
    const repairs = additions.map((names): Repair => ({ kind: "insert-attribute", target: site, names }));
    this.inStartTag(
      frame,
      "missing-attribute",
      [
        `Element ${quote(frame.name.written)} lacks ${what}${choice}${remark}`,
        { reason: fixUp ? "no-xinclude-fix-up" : "missing-attribute" },
      ],
      site,
      repairs,
    );
    return (frame.tag = automaton.stateOf(automaton.derivatives.excuseAttributes(state.pattern)));
  }

  /** A value that spans lines is placed at its end tag, where it became complete. */
  badText(frame: Frame, state: State, literal: Literal, start: Position & { uri?: string }): State {
    const { reader } = this;
    this.log.reserve();
    const { code, words, details, repairs: values } = explainMismatch(literal, this.around);
    const { line, column, uri } = start.line === reader.line && start.uri === reader.uri ? start : reader;
    const content = { start: frame.contentStart, end: frame.contentEnd };
    const span = literal.isBlank ? { start: frame.start, end: frame.end } : trimSpan(content, literal.text);
    const site = { line, column, uri, ...span, state, order: reader.elementCount };
    const subject = `Bad value for element ${quote(frame.name.written)}`;
    const repairs = replacement(span, literal.isBlank ? [] : values);
    this.log.add(code, [phrase`${subject}: ${words}`, details], site, reader.element.path, repairs);
    return this.afterAnyLeaf(this.around.automaton.textStep(state));
  }

  incomplete(frame: Frame, state: State): void {
    const { reader } = this;
    const expected = this.begin();
    const site = tagSite(reader, state, reader.start > frame.start);
    const { needs } = this.candidates.allowed(state, "element");
    let fault = `is incomplete${expected.next(state, "element")}`;
    let reason = "incomplete-content";
    let repairs: Repair[] = [];
    if (needs?.first.length) {
      const attributes = frame.hasChild ? [] : this.completingAttributes(frame.tag);
      const substitutes = this.effects.substitutes(frame.tag, state, needs);
      const [what, choice, additions] = expected.missing(needs, "element", substitutes);
      fault = `lacks ${what}${choice}`;
      reason = attributes.length > 0 || substitutes ? "missing-attribute-or-element" : "missing-element";
      repairs = additions.map((names) => ({ kind: "insert-element", at: frame.contentEnd, names }));
      if (attributes.length > 0) {
        const children = expected.labels.all(this.candidates.rank(needs.first));
        fault = `needs ${expected.labels.all(attributes)}, or else ${children}`;
        const target = { start: frame.start, end: frame.contentStart };
        repairs = [{ kind: "insert-attribute", target, names: namesOf(attributes) }];
      }
    }
    this.log.add(
      "missing-element",
      [`Element ${quote(frame.name.written)} ${fault}`, { reason }],
      site,
      reader.element.path,
      repairs,
    );
  }

  /** The attributes of which one would let the element be empty. */
  private completingAttributes(tag: State): Named[] {
    const { automaton } = this.around;
    return (needsOf(tag.pattern, Has.attribute | Has.element, automaton.derivatives)?.first ?? []).filter(
      ({ kind, nameClass: { names } }) => {
        return (
          kind === "attribute" &&
          names.length > 0 &&
          automaton.closeStartTag(this.effects.after(tag, names[0])).nullable
        );
      },
    );
  }

  private begin(): Expectations {
    this.log.reserve();
    return new Expectations(this.around, this.candidates, new Labels(this.reader));
  }

  private inStartTag(
    frame: Tag,
    code: ValidationErrorCode,
    statement: Statement,
    site: Site,
    repairs: Repair[],
    attribute?: Attribute,
  ): void {
    const path = attribute ? attributePath(this.reader, attribute) : this.reader.element.path;
    (frame.tagFindings ??= []).push(this.log.add(code, statement, site, path, repairs));
  }

  private afterAnyLeaf({ from, query, leaves }: Step): State {
    const { automaton } = this.around;
    return automaton.stateOf(automaton.derivatives.derive(from, query, leaves));
  }
}
