// @xmldom/xmldom keeps the internal DTD subset as text, and does not act on it.

export interface Declarations {
  /** The replacement text of each internal general entity. */
  readonly entities: ReadonlyMap<string, string>;
  readonly unparsedEntities: ReadonlySet<string>;
  readonly notations: ReadonlySet<string>;
}

/** Comments, processing instructions and quoted literals are single tokens, so nothing inside them counts. */
const TOKEN = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|"[^"]*"|'[^']*'|<![A-Z]+|>|[^\s"'<>]+/g;

export function readDeclarations(subset: string): Declarations {
  const [entities, unparsedEntities, notations] = [
    new Map<string, string>(),
    new Set<string>(),
    new Set<string>(),
  ];
  const declared = new Set<string>();
  let tokens: string[] = [];
  for (const [token] of subset.matchAll(TOKEN)) {
    if (token.startsWith("<")) tokens = [];
    tokens.push(token);
    if (token !== ">" || tokens.length < 4) continue;
    const [keyword, name, definition] = tokens;
    if (keyword === "<!NOTATION") notations.add(name);
    // The first declaration of an entity is the one that holds (XML 1.0, 4.2).
    if (keyword !== "<!ENTITY" || name === "%" || declared.has(name)) continue;
    declared.add(name);
    if (/^["']/.test(definition)) entities.set(name, definition.slice(1, -1));
    else if (tokens.at(-3) === "NDATA") unparsedEntities.add(name);
  }
  return { entities, unparsedEntities, notations };
}
