// The objects of the export `fields`, before they are written.
import { type QName, XsdType } from "../../datatypes/internal";
import { documentationAt } from "../fields/field";
import { type Content, isFault, type Member, type Target } from "../fields/model";
import { spell, stepsIn, TEXT_STEP } from "../fields/paths";
import { Structure } from "../fields/structure";
import { faultsOf, type PathFault } from "../fields/walk";
import { keyOf } from "../reader/components";
import type { Reading } from "../reader/read-schemas";

export interface Entry {
  readonly key: string;
  readonly documentation: readonly string[];
  value: Shape | XsdType;
}

/** An object with a key for each child and attribute, and for simple content. */
export interface Shape {
  /** What to name it after. */
  readonly name: string;
  readonly entries: Entry[];
}

const hasMembers = ({ children, attributes }: Content): boolean => children.size + attributes.size > 0;

/** The base that a complex type adds nothing to. */
function originOf(content: Content): Content {
  const membersOf = ({ children, attributes }: Content): Member[] => [
    ...children.values(),
    ...attributes.values(),
  ];
  const { base, text } = content;
  if (!base?.component || base.text !== text) return content;
  const [own, inherited] = [membersOf(content), membersOf(base)];
  return own.length === inherited.length && own.every((each, i) => each === inherited[i])
    ? originOf(base)
    : content;
}

function notesOn(target: Target): string[] {
  const notes = [
    target.member.isAbstract && "Abstract: another element stands in for it.",
    target.fixed !== undefined && `Fixed: ${JSON.stringify(target.fixed)}`,
    target.default !== undefined && `Default: ${JSON.stringify(target.default)}`,
  ].filter((note) => note !== false);
  const lines = documentationAt(target);
  return lines.length > 0 && notes.length > 0 ? [...lines, "", ...notes] : [...lines, ...notes];
}

/** The global elements of all readings. A name goes to the first reading that has it as its own. */
function globalsOf(readings: readonly Reading[]): [string, { structure: Structure; member: Member }][] {
  const all = readings.flatMap((reading) => {
    const structure = Structure.of(reading);
    return Array.from(structure.top.children.values(), (member) => ({ structure, member }));
  });
  const own = all.filter(({ structure, member }) =>
    structure.reading.ownNamespaces.has(member.name.namespaceUri),
  );
  const byName = new Map<string, (typeof all)[number]>();
  for (const each of [...own, ...all]) {
    if (!byName.has(keyOf(each.member.name))) byName.set(keyOf(each.member.name), each);
  }
  return spell([...byName.values()], ({ member }): QName => member.name, readings[0].targetNamespace);
}

export class Shapes {
  /** The first is that of the global elements. */
  all: Shape[] = [{ name: "", entries: [] }];
  /** The types of the fields, each with the name of the first that has it. */
  readonly types = new Map<XsdType, string>();
  /** What is left out. */
  readonly faults: PathFault[] = [];

  constructor(readings: readonly Reading[]) {
    const shapes = new Map<Content, Shape>();
    const told = new Set<string>();
    const queue = globalsOf(readings).map(([key, each]) => ({
      ...each,
      key,
      path: `/${key}`,
      owner: this.all[0],
    }));
    for (const { structure, member, key, path, owner } of queue) {
      const target = structure.follow(member);
      for (const error of faultsOf(target)) {
        if (!told.has(error.message)) this.faults.push({ path, error });
        told.add(error.message);
      }
      if (isFault(target)) continue;
      const { content } = target;
      const text = target.text instanceof XsdType ? target.text : undefined;
      if (text && !this.types.has(text)) this.types.set(text, member.name.localName);
      let value: Entry["value"] | undefined = content && hasMembers(content) ? undefined : text;
      if (!value && content) {
        value = shapes.get(content);
        if (!value) {
          const entries = text ? [{ key: TEXT_STEP, documentation: [], value: text }] : [];
          value = { name: originOf(content).component?.name ?? member.name.localName, entries };
          shapes.set(content, value);
          this.all.push(value);
          for (const [step, inner] of stepsIn(structure, content)) {
            queue.push({ structure, member: inner, key: step, path: `${path}/${step}`, owner: value });
          }
        }
      }
      if (value) owner.entries.push({ key, documentation: notesOn(target), value });
    }
  }

  /**
   * Keeps one of each set of shapes that say the same, as UBL's hundreds of amounts and codes do, and the types that
   * several readings share. The sets are split until the entries of each lead to the same sets.
   */
  merge(standInFor: (type: XsdType) => XsdType): void {
    const numbers = new Map<unknown, number>();
    const numberOf = (thing: unknown): number =>
      numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
    const classify = (signatureOf: (shape: Shape) => unknown): Map<Shape, Shape> => {
      const firsts = new Map<string, Shape>();
      return new Map(
        this.all.map((shape) => {
          const signature = JSON.stringify(signatureOf(shape));
          if (!firsts.has(signature)) firsts.set(signature, shape);
          return [shape, firsts.get(signature) ?? shape];
        }),
      );
    };
    let sets = classify(
      (shape) => shape === this.all[0] || shape.entries.map(({ key, documentation }) => [key, documentation]),
    );
    const standIn = ({ value }: Entry): Entry["value"] =>
      value instanceof XsdType ? standInFor(value) : (sets.get(value) ?? value);
    for (let count = 0; count < new Set(sets.values()).size;) {
      count = new Set(sets.values()).size;
      sets = classify((shape) => [sets.get(shape), ...shape.entries.map(standIn)].map(numberOf));
    }
    this.all = [...new Set(sets.values())];
    for (const entry of this.all.flatMap(({ entries }) => entries)) entry.value = standIn(entry);
  }
}
