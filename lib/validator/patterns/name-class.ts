import { hashString } from "../../datatypes/internal";

export interface Name {
  readonly namespaceUri: string;
  readonly localName: string;
}

/** `anyName` when it has no namespace, else `nsName`. */
export interface Wildcard {
  readonly namespaceUri: string | undefined;
  readonly except: NameClass | undefined;
}

/** A choice of names and wildcards. */
export interface NameClass {
  /** Within a schema, one object stands for each name. */
  readonly names: readonly Name[];
  readonly wildcards: readonly Wildcard[];
  /** The `bitOf` each name that it can match. */
  readonly bits: number;
}

/** One of thirty bits. A search for a name passes over patterns whose `nameBits` lack it. */
export function bitOf(name: Name): number {
  return 1 << ((hashString(name.localName) >>> 0) % 30);
}

/** Cannot occur in a name or a namespace, so it stands for any that a schema does not mention. */
export const OTHER = "\0";

/** A class with more names than this is searched through an index. */
const MANY_NAMES = 50;
const indexes = new WeakMap<readonly Name[], Set<string>>();

function keyOf({ namespaceUri, localName }: Name): string {
  return `${localName} ${namespaceUri}`;
}

export function listsName({ names }: NameClass, sought: Name): boolean {
  if (names.length > MANY_NAMES) {
    let index = indexes.get(names);
    if (index === undefined) indexes.set(names, (index = new Set(names.map(keyOf))));
    return index.has(keyOf(sought));
  }
  const { namespaceUri, localName } = sought;
  for (const name of names) {
    if (name.localName === localName && name.namespaceUri === namespaceUri) return true;
  }
  return false;
}

export function containsName(nameClass: NameClass, name: Name): boolean {
  if (listsName(nameClass, name)) return true;
  for (const { namespaceUri = name.namespaceUri, except } of nameClass.wildcards) {
    if (namespaceUri === name.namespaceUri && (except === undefined || !containsName(except, name))) {
      return true;
    }
  }
  return false;
}

/** One name for each kind that the class tells apart: if two classes overlap, they do so in one of these. */
export function representatives({ names, wildcards }: NameClass): readonly Name[] {
  if (wildcards.length === 0) return names;
  return names.concat(
    wildcards.flatMap(({ namespaceUri = OTHER, except }) => [
      { namespaceUri, localName: OTHER },
      ...(except === undefined ? [] : representatives(except)),
    ]),
  );
}

export function isUnnamed(name: Name): boolean {
  return name.localName === OTHER;
}

/** Numbers the kinds of name that a schema tells apart, so that no table grows with a document's names. */
export interface Vocabulary {
  /** Small and dense; 0 for a name that the schema knows nothing of. */
  symbolOf(name: Name): number;
}
