// Seeded edits of a document, each of them one mistake that an author might make.
import { DEFAULT_LIMITS } from "../../lib/validator/limits";
import { readWhole } from "../../lib/xml/input";
import { XmlReader } from "../../lib/xml/reader";

export interface Element {
  name: string;
  start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
  attributes: { name: string; start: number; valueStart: number; end: number }[];
  next?: Element;
}

export interface Edit {
  start: number;
  end: number;
  insert: string;
}

/** Gives a whole number below `count`. */
export type Random = (count: number) => number;

export function seeded(seed: number): Random {
  return (count) => {
    seed = (seed + 0x9e3779b9) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 8) % count;
  };
}

/** The elements below the root that stand in the text itself, not in an entity. */
export function elementsOf(text: string): Element[] {
  const all: Element[] = [];
  const open: { element?: Element; last?: Element }[] = [{}];
  const reader: XmlReader = new XmlReader(DEFAULT_LIMITS, {}, () => ({
    startElement({ written: name }, given, count) {
      const attributes = given
        .slice(0, count)
        .map(({ name, start, valueStart, end }) => ({ name: name.written, start, valueStart, end }))
        .filter(({ name, start }) => text.startsWith(name, start));
      const element = {
        name,
        start: reader.start,
        contentStart: reader.end,
        contentEnd: 0,
        end: 0,
        attributes,
      };
      const parent = open.at(-1)!;
      if (!reader.isPinned && open.length > 1) {
        if (parent.last) parent.last.next = element;
        all.push((parent.last = element));
      }
      open.push({ element });
    },
    text() {},
    endElement() {
      const element = open.pop()!.element!;
      element.contentEnd = Math.max(element.contentStart, reader.start);
      element.end = reader.end;
    },
  }));
  readWhole(text, reader);
  return all;
}

export function apply(text: string, ...edits: Edit[]): string {
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((edited, { start, end, insert }) => edited.slice(0, start) + insert + edited.slice(end), text);
}

/** Drops, doubles, changes or swaps a letter of the local name. */
function misspell(name: string, random: Random): string {
  const from = name.indexOf(":") + 1;
  const at = from + random(name.length - from);
  const [before, letter, after] = [name.slice(0, at), name[at], name.slice(at + 1)];
  const slips = [
    after,
    letter + letter + after,
    "aeinst"[random(6)] + after,
    after.slice(0, 1) + letter + after.slice(1),
  ];
  return before + slips[random(slips.length)];
}

export function renamed(text: string, element: Omit<Element, "attributes">, name: string): string {
  const { start, contentEnd, end } = element;
  const rest = text.slice(start + 1 + element.name.length, contentEnd);
  return `<${name}${rest}${contentEnd < end ? `</${name}>` : ""}`;
}

type Editor = (text: string, element: Element, all: Element[], random: Random) => Edit | undefined;

const whole = (text: string, { start, end }: Element) => text.slice(start, end);
const replace = ({ start, end }: { start: number; end: number }, insert: string): Edit => ({
  start,
  end,
  insert,
});

function ofAttribute(edit: (attribute: Element["attributes"][0], random: Random) => Edit): Editor {
  return (_, { attributes }, __, random) =>
    attributes.length > 0 ? edit(attributes[random(attributes.length)], random) : undefined;
}

export const KINDS: Record<string, Editor> = {
  "element removed": (_, element) => replace(element, ""),
  "element repeated": (text, element) => replace(element, whole(text, element).repeat(2)),
  "element misspelt": (text, element, _, random) =>
    replace(element, renamed(text, element, misspell(element.name, random))),
  "neighbours swapped": (text, element) => {
    const { start, end, next } = element;
    return (
      next &&
      replace(
        { start, end: next.end },
        whole(text, next) + text.slice(end, next.start) + whole(text, element),
      )
    );
  },
  "tags lost": (text, element) =>
    element.contentStart < element.contentEnd
      ? replace(element, text.slice(element.contentStart, element.contentEnd))
      : undefined,
  "extra wrapper": (text, first, all, random) => {
    let last = first;
    for (let more = random(3); more > 0 && last.next; more--) last = last.next;
    const name = random(4) === 0 ? "wrapper" : all[random(all.length)].name;
    return replace(
      { start: first.start, end: last.end },
      `<${name}>${text.slice(first.start, last.end)}</${name}>`,
    );
  },
  "attribute removed": ofAttribute((attribute) => replace(attribute, "")),
  "attribute misspelt": ofAttribute(({ name, start }, random) =>
    replace({ start, end: start + name.length }, misspell(name, random)),
  ),
  "attribute's value spoilt": ofAttribute(({ end }, random) =>
    replace({ start: end - 1, end: end - 1 }, ["x", " !", ":", "-"][random(4)]),
  ),
};
