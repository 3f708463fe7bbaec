// The grammar of the XML syntax (section 3) as a table.
import type { NodeKind } from "./tree";

// The roles that an element can play, as bits.
export const NOTHING = 0;
export const PATTERN = 1;
export const NAME_CLASS = 2;
const DEFINITION = 4;
const INCLUDE = 8;
const PARAM = 16;
export const EXCEPT = 32;
export const CHARACTERS = 64;
/** Holds what its parent holds. */
export const LIKE_PARENT = 128;

export interface Rule {
  readonly kind: NodeKind;
  readonly roles: number;
  /** The roles that its first child may play. */
  readonly holds: number;
  /** The attribute that names something. Besides, all take `ns` and `datatypeLibrary`. */
  readonly key: "name" | "type" | "href" | undefined;
}

function rules(roles: number, holds: number, kinds: NodeKind[], key?: Rule["key"]): Rule[] {
  return kinds.map((kind) => ({ kind, roles, holds, key }));
}

export const RULES: readonly Rule[] = [
  ...rules(PATTERN, PATTERN, ["group", "interleave", "optional", "zeroOrMore", "oneOrMore", "list", "mixed"]),
  ...rules(PATTERN | NAME_CLASS, LIKE_PARENT, ["choice"]),
  ...rules(PATTERN, NOTHING, ["empty", "text", "notAllowed"]),
  ...rules(PATTERN, NAME_CLASS, ["element", "attribute"], "name"),
  ...rules(PATTERN, NOTHING, ["ref", "parentRef"], "name"),
  ...rules(PATTERN, NOTHING, ["externalRef"], "href"),
  ...rules(PATTERN, PARAM | EXCEPT, ["data"], "type"),
  ...rules(PATTERN, CHARACTERS, ["value"], "type"),
  ...rules(PARAM, CHARACTERS, ["param"], "name"),
  ...rules(EXCEPT, LIKE_PARENT, ["except"]),
  ...rules(PATTERN, DEFINITION | INCLUDE, ["grammar"]),
  ...rules(INCLUDE, DEFINITION, ["include"], "href"),
  ...rules(DEFINITION, LIKE_PARENT, ["div"]),
  ...rules(DEFINITION, PATTERN, ["start"]),
  ...rules(DEFINITION, PATTERN, ["define"], "name"),
  ...rules(NAME_CLASS, CHARACTERS, ["name"]),
  ...rules(NAME_CLASS, EXCEPT, ["anyName", "nsName"]),
];

const EXPECTED: Partial<Record<number, string>> = {
  [PATTERN]: "a pattern",
  [NAME_CLASS]: "<name>, <anyName>, <nsName> or <choice>",
  [DEFINITION]: "<start>, <define> or <div>",
  [DEFINITION | INCLUDE]: "<start>, <define>, <div> or <include>",
  [PARAM | EXCEPT]: "<param> or <except>",
  [EXCEPT]: "<except>",
};

export function describeMisplaced(kind: NodeKind, parent: NodeKind, expected: number): string {
  if (expected === NOTHING && (parent === "attribute" || parent === "start")) {
    return `<${parent}> can hold only one pattern`;
  }
  return `<${kind}> is not allowed here; expected ${EXPECTED[expected] ?? `the end of <${parent}>`}`;
}

export function describeLack(kind: NodeKind, expected: number): string {
  if (expected === PATTERN) return `<${kind}> needs a pattern inside; write <empty/> for no content`;
  const isNamed = kind === "element" || kind === "attribute";
  return `<${kind}> needs ${isNamed ? "a name attribute or a name class" : "a name class inside"}`;
}
