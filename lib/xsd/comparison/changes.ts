import type { NamedType, Reading } from "../reader/read-schemas";
import { findNarrowings } from "../../datatypes/internal";
import { ExampleFinder } from "./examples";
import type { ShownNarrowing } from "./examples";

/** A type that was removed, and so has no `after`, or that may now refuse a literal. */
export interface Change {
  readonly before: NamedType;
  readonly after?: NamedType;
  readonly narrowings: readonly ShownNarrowing[];
}

const namespacesOf = ({ targetNamespace, types }: Reading): Set<string> =>
  new Set([targetNamespace, ...types.map(({ namespaceUri }) => namespaceUri)]);

/**
 * The namespaces that have given way to another, as when each version has its own. The target namespace gives way
 * to the new one; an imported one, to the new namespace that has most of its names.
 */
export function findMoves(before: Reading, after: Reading): Map<string, string> {
  const [was, is] = [namespacesOf(before), namespacesOf(after)];
  const moves = new Map<string, string>();
  for (const gone of [...was].filter((uri) => !is.has(uri))) {
    const names = new Set(before.types.filter((type) => type.namespaceUri === gone).map(({ name }) => name));
    const shared = new Map<string, number>();
    for (const { name, namespaceUri } of after.types) {
      if (names.has(name) && !was.has(namespaceUri)) {
        shared.set(namespaceUri, (shared.get(namespaceUri) ?? 0) + 1);
      }
    }
    const heir = gone === before.targetNamespace ? after.targetNamespace : mostOf(shared);
    if (heir !== undefined) moves.set(gone, heir);
  }
  return moves;
}

function mostOf(counts: ReadonlyMap<string, number>): string | undefined {
  return [...counts].sort(([, a], [, b]) => b - a).at(0)?.[0];
}

/** A union's members, or a list's items, may each give the same reason. */
function withoutRepeats<Item extends { message: string }>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [item.message, item])).values()];
}

export function findChanges(old: Reading, current: Reading, moves: ReadonlyMap<string, string>): Change[] {
  const keyOf = (name: string, namespaceUri: string): string => `${name} ${namespaceUri}`;
  const successors = new Map(current.types.map((type) => [keyOf(type.name, type.namespaceUri), type]));
  const finder = new ExampleFinder(old.origins);
  return old.types.flatMap((before): Change[] => {
    const after = successors.get(keyOf(before.name, moves.get(before.namespaceUri) ?? before.namespaceUri));
    if (!after) return [{ before, narrowings: [] }];
    const narrowings = withoutRepeats(findNarrowings(before, after));
    if (narrowings.length === 0) return [];
    return [{ before, after, narrowings: finder.illustrate(narrowings, before, after) }];
  });
}
