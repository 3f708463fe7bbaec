// The patterns of a simplified schema (section 5), and those that validation derives from them.
import { ID_TYPE_NULL, type IdType } from "../../datatypes/internal";
import type { Place } from "../errors";
import type { TypeSlot, ValueSet } from "./datatypes";
import type { NameClass } from "./name-class";

export { bitOf } from "./name-class";

/** One bit for each kind of pattern, two for facts that section 7 needs, and one for messages. */
export const Has = {
  notAllowed: 0,
  choice: 0,
  inside: 0,
  empty: 1,
  text: 2,
  data: 4,
  value: 8,
  list: 16,
  element: 32,
  attribute: 64,
  group: 128,
  interleave: 256,
  oneOrMore: 512,
  groupedAttribute: 1024,
  unrepeatedWildcard: 2048,
  /** A choice with both attributes and content, so that the first may rule out the second. */
  decidingAttribute: 4096,
} as const;

export const HAS_STRING = Has.data | Has.value | Has.list;

export const HAS_CONTENT = HAS_STRING | Has.text | Has.element;

interface Common {
  readonly id: number;
  readonly nullable: boolean;
  /** The `Has` bits of the pattern and its members, without looking into any element, attribute or list. */
  readonly has: number;
  readonly nameBits: number;
  /** The same for the ids of the leaves. */
  readonly leafBits: number;
  /** Undefined for constants and derived patterns. */
  readonly place: Place | undefined;
}

/**
 * A choice has any number of members; a group or interleave has two, and oneOrMore has one.
 * "inside" is the rest of an element's content, then the element's own pattern, to say what is being matched.
 */
export interface Composite extends Common {
  readonly kind: "choice" | "group" | "interleave" | "oneOrMore" | "inside";
  readonly members: readonly Pattern[];
}

export interface Constant extends Common {
  readonly kind: "empty" | "text" | "notAllowed";
}

export interface Named extends Common {
  readonly kind: "element" | "attribute";
  readonly nameClass: NameClass;
  /** An element's is set after it is made, since it may refer to the element. */
  content: Pattern;
}

export class Data implements Common {
  readonly kind = "data";
  readonly id = ++lastId;
  readonly nullable = false;
  readonly has = Has.data;
  readonly nameBits = 0;
  readonly leafBits = lastBit();
  private leaves: readonly Pattern[] | undefined = undefined;

  constructor(
    readonly slot: TypeSlot,
    readonly except: Pattern | undefined,
    readonly place: Place | undefined,
  ) {}

  /** The data and values that `except` is a choice of. */
  get exceptions(): readonly Pattern[] {
    return (this.leaves ??= leavesOf(this.except ?? NOT_ALLOWED, HAS_STRING));
  }
}

/** A choice of values of one type. */
export interface Values extends Common {
  readonly kind: "value";
  readonly set: ValueSet;
}

export interface List extends Common {
  readonly kind: "list";
  readonly content: Pattern;
}

export type Pattern = Composite | Constant | Named | Data | Values | List;

const LEAF_BITS = 30;

let lastId = 0;

function lastBit(): number {
  return 1 << (lastId % LEAF_BITS);
}

/** To be called before a schema's patterns are made: their bits, and so the work to match them, are then its own. */
export function alignIds(): void {
  lastId += LEAF_BITS - (lastId % LEAF_BITS);
}

/** These kinds share one shape, since V8 reads a property quickly only where it has met at most four. */
function createLeaf(
  kind: (Constant | Values | List)["kind"],
  place?: Place,
  set?: ValueSet,
  content?: Pattern,
): Pattern {
  const nullable = kind === "empty" || kind === "text";
  return {
    kind,
    id: ++lastId,
    nullable,
    has: Has[kind],
    nameBits: 0,
    leafBits: lastBit(),
    place,
    set,
    content,
  } as Pattern;
}

export const EMPTY = createLeaf("empty");
export const TEXT = createLeaf("text");
export const NOT_ALLOWED = createLeaf("notAllowed");

export function isComposite(pattern: Pattern): pattern is Composite {
  return "members" in pattern;
}

export function createComposite(
  kind: Composite["kind"],
  members: readonly Pattern[],
  place?: Place,
): Composite {
  let { nullable, has, nameBits, leafBits } = members[0];
  for (let i = kind === "inside" ? members.length : 1; i < members.length; i++) {
    const member = members[i];
    nullable = kind === "choice" ? nullable || member.nullable : nullable && member.nullable;
    has |= member.has;
    nameBits |= member.nameBits;
    leafBits |= member.leafBits;
  }
  if (kind === "oneOrMore") has &= ~Has.unrepeatedWildcard;
  else if (has & Has.attribute && (kind === "group" || kind === "interleave")) has |= Has.groupedAttribute;
  else if (has & Has.attribute && has & HAS_CONTENT && kind === "choice") has |= Has.decidingAttribute;
  return { kind, id: ++lastId, nullable, has: has | Has[kind], nameBits, leafBits, place, members };
}

export function createNamed(
  kind: Named["kind"],
  nameClass: NameClass,
  content: Pattern,
  place: Place,
): Named {
  const isOpen = nameClass.wildcards.length > 0;
  const has = Has[kind] | (isOpen && kind === "attribute" ? Has.unrepeatedWildcard : 0);
  return {
    kind,
    id: ++lastId,
    nullable: false,
    has,
    nameBits: nameClass.bits,
    leafBits: lastBit(),
    place,
    nameClass,
    content,
  };
}

export function createValues(set: ValueSet, place: Place | undefined): Pattern {
  return createLeaf("value", place, set);
}

export function createList(content: Pattern, place: Place): Pattern {
  return createLeaf("list", place, undefined, content);
}

export function idTypeOf(leaf: Pattern): IdType {
  if (leaf.kind === "data") return leaf.slot.datatype.getIdType();
  return leaf.kind === "value" ? leaf.set.slot.datatype.getIdType() : ID_TYPE_NULL;
}

export function alternativesOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === "choice" ? pattern.members : [pattern];
}

/** The patterns without members, anywhere in `root`, that have one of the bits and, if given, of the name bits. */
export function leavesOf(root: Pattern, bits: number, nameBits?: number): Pattern[] {
  const leaves: Pattern[] = [];
  if ((root.has & bits) === 0) return leaves;
  if (!isComposite(root)) return [root];
  const found = new Set<Pattern>([root]);
  for (const pattern of found) {
    if (!isComposite(pattern)) {
      leaves.push(pattern);
      continue;
    }
    for (const member of pattern.members) {
      if (member.has & bits && (nameBits === undefined || member.nameBits & nameBits)) found.add(member);
    }
  }
  return leaves;
}
