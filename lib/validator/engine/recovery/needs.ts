import { PatternBuilder } from "../../patterns/builder";
import { EMPTY, Has, isComposite, type Named, NOT_ALLOWED, type Pattern } from "../../patterns/pattern";

/** What a pattern cannot do without. */
export interface Needs {
  /** What every way to complete it has. */
  readonly required: readonly Named[];
  /** What some way begins with. */
  readonly first: readonly Named[];
}

/** No message lists more, and definitions that double would otherwise fill the memory. */
const MOST_NAMES = 200;

function isSameName({ kind, nameClass }: Named, other: Named): boolean {
  const [a, b] = [nameClass.names.at(0), other.nameClass.names.at(0)];
  return kind === other.kind && a?.localName === b?.localName && a?.namespaceUri === b?.namespaceUri;
}

function join(lists: readonly (readonly Named[])[]): Named[] {
  return [...new Set(lists.flat())].slice(0, MOST_NAMES);
}

/** Undefined if the pattern can do without the leaves that have one of the `Has` bits. */
export function needsOf(
  pattern: Pattern,
  kinds: number,
  known: Map<Pattern, Needs | undefined> = new Map(),
): Needs | undefined {
  if (pattern.nullable || (kinds === Has.attribute && (pattern.has & kinds) === 0)) return undefined;
  if (!isComposite(pattern)) {
    const leaves = "nameClass" in pattern ? [pattern] : [];
    return { required: leaves.filter(({ nameClass }) => nameClass.names.length === 1), first: leaves };
  }
  if (known.has(pattern)) return known.get(pattern);
  const { kind } = pattern;
  const members = kind === "inside" ? [pattern.members[0]] : pattern.members;
  const parts = members.flatMap((member) => needsOf(member, kinds, known) ?? []);
  let needs: Needs | undefined;
  if (kind === "choice" ? parts.length === members.length : parts.length > 0) {
    const isCommon = (leaf: Named): boolean =>
      parts.every(({ required }) => required.some((other) => isSameName(leaf, other)));
    needs = {
      required:
        kind === "choice" ? parts[0].required.filter(isCommon) : join(parts.map((part) => part.required)),
      first:
        kind === "group" && kinds === Has.element ? parts[0].first : join(parts.map((part) => part.first)),
    };
  }
  known.set(pattern, needs);
  return needs;
}

/** The pattern of all that may come before one of the leaves. */
export function contentBefore(root: Pattern, leaves: readonly Pattern[]): Pattern {
  const builder = new PatternBuilder();
  const known = new Map<Pattern, Pattern>(leaves.map((leaf) => [leaf, EMPTY]));
  const leafBits = leaves.reduce((bits, leaf) => bits | leaf.leafBits, 0);
  const before = (pattern: Pattern): Pattern => {
    let result = known.get(pattern);
    if (result !== undefined || !isComposite(pattern) || (pattern.leafBits & leafBits) === 0) {
      return result ?? NOT_ALLOWED;
    }
    const { kind, members } = pattern;
    const ways = (kind === "inside" ? [members[0]] : members).map(before);
    if (kind === "group") ways[1] = builder.pair(kind, members[0], ways[1]);
    known.set(pattern, (result = builder.choice(ways)));
    return result;
  };
  return before(root);
}
