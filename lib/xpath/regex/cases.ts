// Functions and Operators 3.1, 5.6.2: two characters are variants if they have the same upper or lower case.

/** Beyond it, a character has no variants but its own upper and lower case. */
const END_OF_ODD_CASES = 0x2200;

let sharing: Map<string, number[]> | undefined;

function charactersByCase(): Map<string, number[]> {
  const table = new Map<string, number[]>();
  for (let code = 0; code < END_OF_ODD_CASES; code++) {
    const character = String.fromCharCode(code);
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    if (lower === upper) continue;
    for (const key of [lower, upper]) table.set(key, [...(table.get(key) ?? []), code]);
  }
  return table;
}

/** For the few thousand characters that have a case. */
const known = new Map<number, readonly number[]>();
const CASED = /\p{Changes_When_Casemapped}/u;

/** It may be among them itself. */
export function caseVariants(codePoint: number): readonly number[] {
  let variants = known.get(codePoint);
  if (!variants && CASED.test(String.fromCodePoint(codePoint))) {
    known.set(codePoint, (variants = findVariants(codePoint)));
  }
  return variants ?? [];
}

function findVariants(codePoint: number): number[] {
  const table = (sharing ??= charactersByCase());
  const character = String.fromCodePoint(codePoint);
  return [character.toLowerCase(), character.toUpperCase()].flatMap((text) => [
    ...(table.get(text) ?? []),
    ...(text.length === character.length ? [text.codePointAt(0) ?? codePoint] : []),
  ]);
}
