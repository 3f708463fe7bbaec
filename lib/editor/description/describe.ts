import { skipSpace, skipSpaceBack, trimSpace } from "../../datatypes/internal";
import {
  ANY_TEXT,
  describePattern,
  HAS_STRING,
  leavesOf,
  type Pattern,
  type Schema,
  type ValueEntry,
} from "../../validator/internal";
import type { Attribute, XmlName } from "../../xml/internal";
import type { Description, Range } from "../results";
import { matchOf, type Target } from "./rivals";
import { notationOf } from "./type-notation";
import { touches } from "../reading/typed-tag";
import { type Source, Walk } from "../reading/walk";

/** A name or a value under the cursor. */
interface Word extends Range, Target {
  readonly localName: string;
  /** Set for a value. */
  readonly value?: string;
}

class WordWalk extends Walk {
  private word: Word | undefined;
  private count = 0;
  private readonly open: { element: number; name: XmlName }[] = [];
  /** Where the content of the last element began, while that has no child. */
  private contentStart: number | undefined;

  constructor(
    schema: Schema,
    source: Source,
    private readonly offset: number,
  ) {
    super(schema, source);
  }

  find(): Word | undefined {
    this.read();
    return this.word;
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const element = this.count++;
    this.open.push({ element, name });
    this.contentStart = undefined;
    if (!this.isHere) return;
    const { start, end } = this.reader;
    this.contentStart = end;
    if (start > this.offset) this.stop();
    if (end < this.offset) return;
    this.tryName(start, "<", name, element);
    for (const attribute of attributes.slice(0, count)) this.tryAttribute(attribute, element);
  }

  override text(): void {
    // A value is taken from the source, between its element's tags.
  }

  override endElement(): void {
    const { contentStart, offset } = this;
    const { element, name } = this.open[this.open.length - 1];
    const { start, end } = this.reader;
    this.open.pop();
    this.contentStart = undefined;
    if (!this.isHere || end < offset) return;
    if (contentStart !== undefined && contentStart <= offset && offset <= start) {
      const { text } = this.source;
      const from = skipSpace(text, contentStart, start);
      const to = skipSpaceBack(text, from, start);
      if (from < to) {
        this.accept({ from, to, element, localName: name.localName, value: text.slice(from, to) });
      }
    }
    this.tryName(start, "</", name, element);
  }

  private tryName(start: number, opening: string, { written, localName }: XmlName, element: number): void {
    // What an entity holds lies at the reference, where there is no name.
    if (this.offset < start || !this.source.text.startsWith(opening + written, start)) return;
    const from = start + opening.length;
    this.accept({ from, to: from + written.length, element, localName }, start);
  }

  private tryAttribute({ name, value, start, valueStart, end }: Attribute, element: number): void {
    const { text } = this.source;
    if (!text.startsWith(name.written, start)) return;
    const subject = { element, attribute: name.written, localName: name.localName };
    this.accept({ ...subject, from: start, to: start + name.written.length });
    const isClosed = end > valueStart && text[end - 1] === text[valueStart - 1];
    this.accept({ ...subject, from: valueStart, to: isClosed ? end - 1 : end, value }, valueStart - 1);
  }

  private accept(word: Word, from: number = word.from): void {
    if (!touches({ from, to: word.to }, this.offset)) return;
    this.word = word;
    this.stop();
  }
}

function entryFor(leaves: readonly Pattern[], value: string): ValueEntry | undefined {
  const entries = leaves.flatMap((leaf) => (leaf.kind === "value" ? leaf.set.entries : []));
  return entries.find(({ literal }) => trimSpace(literal.text) === trimSpace(value));
}

export function describeIn(schema: Schema, source: Source, offset: number): Description | null {
  const word = new WordWalk(schema, source, offset).find();
  const match = word && matchOf(schema, source, word);
  const owner = match && describePattern(schema, match.subject, word.localName);
  if (!owner) return null;
  const { from, to, attribute, value } = word;
  const leaves = attribute === undefined ? match.texts : leavesOf(match.subject.content, ANY_TEXT);
  const isTyped = leaves.some((leaf) => leaf.has & HAS_STRING);
  if (value !== undefined && attribute === undefined && !isTyped) return null;
  const part =
    value === undefined
      ? undefined
      : (entryFor(leaves, value) ?? (leaves.length === 1 ? leaves[0] : undefined));
  const own = part && describePattern(schema, part);
  const documentation = [...new Set([own?.documentation ?? [], owner.documentation ?? []].flat())].join(
    "\n\n",
  );
  const { uri, line, column } = owner.definition;
  return {
    from,
    to,
    ...(documentation !== "" && { documentation }),
    ...(isTyped && { type: notationOf(leaves) }),
    definition: { ...(uri !== undefined && { uri }), line, column },
  };
}
