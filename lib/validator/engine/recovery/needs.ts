import { Has, isComposite, type Named, type Pattern } from "../../patterns/pattern";
import type { Derivatives } from "../automaton/derivatives";

/** What a pattern cannot do without. */
export interface Needs {
  /** What every way to complete it has. */
  readonly required: readonly Named[];
  /** What some way begins with. */
  readonly first: readonly Named[];
}

/** No message lists more, and definitions that double would otherwise fill the memory. */
export const MOST_NAMES = 100;
/** How many of one alternative's required names are looked for in the others. */
const MOST_COMPARED = 20;

/** By the `Has` bits that were asked for. */
const knownNeeds: (WeakMap<Pattern, Needs | undefined> | undefined)[] = [];

export function isSameName({ kind, nameClass }: Named, other: Named): boolean {
  const [a, b] = [nameClass.names.at(0), other.nameClass.names.at(0)];
  return kind === other.kind && a?.localName === b?.localName && a?.namespaceUri === b?.namespaceUri;
}

function join(lists: readonly (readonly Named[])[]): Named[] {
  const all = new Set<Named>();
  for (const list of lists) for (const leaf of list) if (all.add(leaf).size === MOST_NAMES) return [...all];
  return [...all];
}

/** Undefined if the pattern can do without the leaves that have one of the `Has` bits. */
export function needsOf(pattern: Pattern, kinds: number, derivatives: Derivatives): Needs | undefined {
  if (pattern.nullable || (kinds === Has.attribute && (pattern.has & kinds) === 0)) return undefined;
  if (!isComposite(pattern)) {
    const leaves = "nameClass" in pattern ? [pattern] : [];
    return { required: leaves.filter(({ nameClass }) => nameClass.names.length === 1), first: leaves };
  }
  const known = (knownNeeds[kinds] ??= new WeakMap<Pattern, Needs | undefined>());
  if (known.has(pattern)) return known.get(pattern);
  const { kind } = pattern;
  const members = kind === "inside" ? [pattern.members[0]] : pattern.members;
  const parts = members.flatMap((member) => needsOf(member, kinds, derivatives) ?? []);
  derivatives.spend(parts.reduce((sum, { required, first }) => sum + required.length + first.length, 0));
  let needs: Needs | undefined;
  if (kind === "choice" ? parts.length === members.length : parts.length > 0) {
    const isCommon = (leaf: Named): boolean =>
      parts.every(({ required }) => required.some((other) => isSameName(leaf, other)));
    needs = {
      required:
        kind === "choice"
          ? parts[0].required.slice(0, MOST_COMPARED).filter(isCommon)
          : join(parts.map((part) => part.required)),
      first:
        kind === "group" && kinds === Has.element ? parts[0].first : join(parts.map((part) => part.first)),
    };
  }
  known.set(pattern, needs);
  return needs;
}
