function contentsOf(value: object): unknown[] {
  if (value instanceof Date) return [value.getTime()];
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  // An object such as a URL shows its contents only as text.
  return entries.length > 0 ? entries : [(value as { toString?(): string }).toString?.()];
}

/** Equality by contents, for the values of a user's type. NaN is the same as itself. */
export function sameStructure(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const [ofA, ofB] = [contentsOf(a), contentsOf(b)];
  return ofA.length === ofB.length && ofA.every((part, i) => sameStructure(part, ofB[i]));
}
