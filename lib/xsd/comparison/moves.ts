import type { QName } from "../../datatypes/internal";
import { keyOf, nameOf } from "../reader/components";
import type { Reading } from "../reader/read-schemas";

/** For each namespace that has given way to another, that one. */
export type Moves = ReadonlyMap<string, string>;

function namesByNamespace({ targetNamespace, schemas }: Reading): Map<string, Set<string>> {
  const names = new Map([[targetNamespace, new Set<string>()]]);
  for (const kind of ["type", "element", "attribute", "group", "attributeGroup"] as const) {
    for (const { namespaceUri, localName } of schemas.table(kind).all().map(nameOf)) {
      names.set(namespaceUri, (names.get(namespaceUri) ?? new Set<string>()).add(`${kind} ${localName}`));
    }
  }
  return names;
}

/**
 * Where each version has namespaces of its own, the target namespace gives way to the new one; an imported one, to
 * the new namespace that has most of its names. The target namespace must have over half: it shares a few by chance.
 */
export function findMoves(before: Reading, after: Reading): Moves {
  const [was, is] = [namesByNamespace(before), namesByNamespace(after)];
  const fresh = [...is].filter(([uri]) => !was.has(uri));
  const moves = new Map<string, string>();
  for (const [gone, names] of [...was].filter(([uri]) => !is.has(uri))) {
    const likeliest = fresh
      .map(([uri, others]) => ({ uri, shared: [...others].filter((name) => names.has(name)).length }))
      .sort((a, b) => b.shared - a.shared)
      .find(({ uri, shared }) => shared > (uri === after.targetNamespace ? names.size / 2 : 0));
    const heir = gone === before.targetNamespace ? after.targetNamespace : likeliest?.uri;
    if (heir !== undefined) moves.set(gone, heir);
  }
  return moves;
}

/** What the new version has under an old name. An unqualified name stays so, whatever the namespace becomes. */
export function successorOf<Item>(
  name: QName,
  items: ReadonlyMap<string, Item> | undefined,
  moves: Moves,
): Item | undefined {
  const namespaceUri = moves.get(name.namespaceUri) ?? name.namespaceUri;
  return items?.get(keyOf({ ...name, namespaceUri })) ?? items?.get(keyOf(name));
}
