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
  readonly names: Name[];
  readonly wildcards: Wildcard[];
}

/** Cannot occur in a name or a namespace, so it stands for any that a schema does not mention. */
const OTHER = "\0";

export function listsName({ names }: NameClass, { namespaceUri, localName }: Name): boolean {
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
export class Vocabulary {
  private readonly symbols = new Map<string, Map<string, number>>();
  private count = 0;

  add(nameClass: NameClass): void {
    for (const { namespaceUri, localName } of representatives(nameClass)) {
      let locals = this.symbols.get(namespaceUri);
      if (locals === undefined) this.symbols.set(namespaceUri, (locals = new Map<string, number>()));
      if (!locals.has(localName)) locals.set(localName, ++this.count);
    }
  }

  symbolOf({ namespaceUri, localName }: Name): number {
    const locals = this.symbols.get(namespaceUri);
    return locals?.get(localName) ?? locals?.get(OTHER) ?? 0;
  }
}
