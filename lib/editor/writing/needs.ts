// What a pattern cannot do without, and the least that would satisfy it.
import {
  Has,
  isComposite,
  leavesOf,
  type Name,
  type Named,
  NOT_ALLOWED,
  type Pattern,
} from "../../validator/internal";

export function keyOf(kind: Named["kind"], { namespaceUri, localName }: Name): string {
  return `${kind} ${localName} ${namespaceUri}`;
}

const NOTHING: ReadonlySet<string> = new Set();
const knownRequired = new WeakMap<Pattern, ReadonlySet<string>>();

/** The keys of the elements and attributes that are in every match of the pattern. */
export function requiredKeys(pattern: Pattern): ReadonlySet<string> {
  if (pattern.nullable) return NOTHING;
  if ("nameClass" in pattern) {
    const { names, wildcards } = pattern.nameClass;
    return names.length === 1 && wildcards.length === 0 ? new Set([keyOf(pattern.kind, names[0])]) : NOTHING;
  }
  if (!isComposite(pattern)) return NOTHING;
  let keys = knownRequired.get(pattern);
  if (keys === undefined) {
    const parts = partsOf(pattern).map(requiredKeys);
    keys = new Set(
      pattern.kind === "choice"
        ? [...parts[0]].filter((key) => parts.every((part) => part.has(key)))
        : parts.flatMap((part) => [...part]),
    );
    knownRequired.set(pattern, keys);
  }
  return keys;
}

function partsOf(pattern: Pattern): readonly Pattern[] {
  if (!isComposite(pattern)) return [];
  return pattern.kind === "inside" ? [pattern.members[0]] : pattern.members;
}

/** How many levels of required descendants count when alternatives are compared. Schemas may recurse. */
const LOOKAHEAD = 4;
/** An element that has only a wildcard for a name is the last resort. */
const UNNAMED_COST = 1000;
const knownCosts = Array.from({ length: LOOKAHEAD + 1 }, () => new WeakMap<Pattern, number>());

/** Roughly, how many elements and attributes the smallest match has. */
function costOf(pattern: Pattern, levels: number): number {
  if (pattern.nullable) return 0;
  if (pattern === NOT_ALLOWED) return Infinity;
  let cost = knownCosts[levels].get(pattern);
  if (cost !== undefined) return cost;
  if ("nameClass" in pattern) {
    cost = pattern.nameClass.names.length === 0 ? UNNAMED_COST : 1;
    if (pattern.kind === "element" && levels > 0) cost += costOf(pattern.content, levels - 1);
  } else {
    const costs = partsOf(pattern).map((part) => costOf(part, levels));
    cost =
      pattern.kind === "choice" ? costs.reduce((a, b) => Math.min(a, b)) : costs.reduce((a, b) => a + b, 0);
  }
  knownCosts[levels].set(pattern, cost);
  return cost;
}

/** Of equals, the one that stands first in the schema. */
export function cheapest<Kind extends Pattern>(patterns: readonly Kind[]): Kind {
  return patterns.reduce((best, each) => (costOf(each, LOOKAHEAD) < costOf(best, LOOKAHEAD) ? each : best));
}

/** A choice among more names than this is the author's to make. */
const FEW_NAMES = 4;
const knownWide = new WeakMap<Pattern, boolean>();

function isWide(choice: Pattern): boolean {
  let wide = knownWide.get(choice);
  if (wide === undefined) {
    const names = new Set<string | undefined>();
    for (const alternative of partsOf(choice)) {
      const isNested = alternative.kind === "choice";
      const leaves = isNested
        ? leavesOf(alternative, Has.element)
        : smallestMatch(alternative, true).slice(0, 1);
      for (const leaf of leaves) {
        if (leaf.kind === "choice") wide = true;
        if ("nameClass" in leaf) names.add(leaf.nameClass.names.at(0)?.localName);
      }
    }
    knownWide.set(choice, (wide ??= names.size > FEW_NAMES && requiredKeys(choice).size === 0));
  }
  return wide;
}

/** A choice's alternatives. Among many names, the everyday one tends to be the shortest, as "para" or "p". */
function byNameLength(choice: Pattern): Pattern[] {
  const all = new Set([choice]);
  for (const each of all) if (each.kind === "choice") for (const member of each.members) all.add(member);
  const lengthOf = (each: Pattern): number =>
    ("nameClass" in each ? each.nameClass.names.at(0)?.localName.length : undefined) ??
    Number.MAX_SAFE_INTEGER;
  return [...all].filter(({ kind }) => kind !== "choice").sort((a, b) => lengthOf(a) - lengthOf(b));
}

/** References can double a pattern's smallest match at each level. */
const MOST_PARTS = 500;

/**
 * The leaves of a smallest match, in order. A choice of values stays whole and so, if `leavesOpen`, does a
 * choice among many names.
 */
export function smallestMatch(root: Pattern, leavesOpen: boolean): Pattern[] {
  const parts: Pattern[] = [];
  const visit = (pattern: Pattern): void => {
    if (pattern.nullable || parts.length >= MOST_PARTS) return;
    if (!isComposite(pattern) || (pattern.has & (Has.element | Has.attribute)) === 0) parts.push(pattern);
    else if (pattern.kind !== "choice") partsOf(pattern).forEach(visit);
    else if (!isWide(pattern)) visit(cheapest(pattern.members));
    else if (leavesOpen) parts.push(pattern);
    else visit(cheapest(byNameLength(pattern)));
  };
  visit(root);
  return parts;
}
