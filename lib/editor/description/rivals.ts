// Several patterns may take one name. What follows in the document decides among them: attributes, content,
// and even later siblings. So each is followed on its own until one is left.
import { isBlank } from "../../datatypes/internal";
import {
  elementsOf,
  type Name,
  type Named,
  NOT_ALLOWED,
  type Pattern,
  type Schema,
} from "../../validator/internal";
import type { Attribute, XmlName } from "../../xml/internal";
import { type Source, Walk } from "../reading/walk";

/** An element by its number among all start tags, or one of its attributes by its written name. */
export interface Target {
  readonly element: number;
  readonly attribute?: string;
}

export interface Rival {
  readonly subject: Named;
  /** For an element, what its text may be, given its attributes. */
  readonly texts: readonly Pattern[];
  /** What may follow in the element being read, if this is the pattern that matches. */
  readonly rest: Pattern;
}

class RivalWalk extends Walk {
  private rivals: Rival[] = [];
  private count = 0;
  /** For each open element, its name and what its parent allowed in its place. */
  private readonly open: { name: Name; before: Pattern }[] = [];
  /** The depth of the element whose content the rivals are in. */
  private level = -1;
  private pendingText = "";
  private hasChild = false;

  constructor(
    schema: Schema,
    source: Source,
    private readonly target: Target,
  ) {
    super(schema, source);
  }

  decide(): Rival | undefined {
    this.read();
    return this.rivals.at(0);
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    if (this.open.length === this.level) this.takeText(true);
    this.open.push({ name, before: this.rest });
    super.startElement(name, attributes, count);
    if (this.count++ === this.target.element) this.begin(attributes.slice(0, count));
  }

  override text(source: string, start: number, end: number): void {
    super.text(source, start, end);
    if (this.open.length === this.level) this.pendingText += source.slice(start, end);
  }

  override endElement(): void {
    const { ahead, level } = this;
    const depth = this.open.length;
    if (depth === level) this.takeText(this.hasChild);
    super.endElement();
    const { name, before } = this.open[depth - 1];
    this.open.pop();
    if (depth === level + 1) {
      const matched = elementsOf(this.ended, true);
      this.narrow((rest) => ahead.afterNamed(rest, "element", name, matched));
    } else if (depth === level) {
      this.narrow((rest) => (rest.nullable ? rest : NOT_ALLOWED));
      if (!this.narrow((rest) => ahead.afterNamed(before, "element", name, elementsOf(rest, true)))) {
        this.stop();
      }
      this.level--;
      this.hasChild = true;
    }
  }

  private begin(attributes: readonly Attribute[]): void {
    const { ahead } = this;
    const opened = this.opened?.pattern ?? NOT_ALLOWED;
    const own = attributes.find(({ name }) => name.written === this.target.attribute);
    if (own === undefined) {
      this.rivals = elementsOf(opened).map((subject) => ({
        subject,
        texts: [],
        rest: ahead.inside([subject]),
      }));
    } else {
      const all = ahead.nextNamed(opened, "attribute", own.name);
      const fitting = all.filter((each) => ahead.takesValue(each, own.value));
      this.rivals = (fitting.length > 0 ? fitting : all).map((subject) => ({
        subject,
        texts: [],
        rest: ahead.afterNamed(opened, "attribute", own.name, [subject]),
      }));
    }
    // A pattern that has the very name says more than a wildcard.
    this.rivals.sort((a, b) => a.subject.nameClass.wildcards.length - b.subject.nameClass.wildcards.length);
    for (const attribute of attributes) {
      if (attribute !== own) this.keep((rest) => ahead.afterAttribute(rest, attribute));
    }
    if (!this.keep((rest) => ahead.afterStartTag(rest, false))) {
      this.keep((rest) => ahead.afterStartTag(rest, true));
    }
    this.rivals = this.rivals.map((rival) => ({ ...rival, texts: ahead.nextTexts(rival.rest) }));
    this.level = this.open.length;
    this.narrow((rest) => rest);
  }

  private takeText(isBesideChild: boolean): void {
    const text = this.pendingText;
    this.pendingText = "";
    this.hasChild = isBesideChild;
    if (!isBesideChild || !isBlank(text)) this.narrow((rest) => this.ahead.afterText(rest, text));
  }

  /** Takes a step with each rival. If none can take it, the document is at fault, and all stay as they are. */
  private keep(step: (rest: Pattern) => Pattern): boolean {
    const stepped = this.rivals.map((rival) => ({ ...rival, rest: step(rival.rest) }));
    const left = stepped.filter(({ rest }) => rest !== NOT_ALLOWED);
    if (left.length > 0) this.rivals = left;
    return left.length > 0;
  }

  /** `keep`, and the end of the walk once nothing more can tell the rivals apart. */
  private narrow(step: (rest: Pattern) => Pattern): boolean {
    const hasStepped = this.keep(step);
    if (this.rivals.every(({ rest }) => rest === this.rivals[0].rest)) this.stop();
    return hasStepped;
  }
}

/** The pattern that matches the target; of several that do, the first. */
export function matchOf(schema: Schema, source: Source, target: Target): Rival | undefined {
  return new RivalWalk(schema, source, target).decide();
}
