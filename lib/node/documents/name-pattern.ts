// One name of a glob. Not picomatch, whose `!(a|b).xml` misses "ab.xml" and whose bare parentheses are groups.

/** From the offsets at which a piece may begin in a name, to those at which it may end. */
type Piece = (name: readonly string[], starts: readonly number[]) => number[];

/** As strings, since V8 resolves the properties in a literal when it loads the file. */
const CLASSES = new Map([
  ["alnum", "\\p{L}\\d"],
  ["alpha", "\\p{L}"],
  ["blank", " \\t"],
  ["digit", "\\d"],
  ["lower", "\\p{Ll}"],
  ["punct", "\\p{P}\\p{S}"],
  ["space", "\\s"],
  ["upper", "\\p{Lu}"],
  ["word", "\\p{L}\\d_"],
  ["xdigit", "\\da-fA-F"],
]);

const TOKEN = /\\.|\[[!^]?(?:\]|(?![!^]?\]))(?:\[:\w+:\]|\\.|[^\]])*\]|[?*+@!]\(|./gsu;
const MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu;

const one =
  (takes: (character: string) => boolean): Piece =>
  (name, starts) =>
    starts.filter((i) => i < name.length && takes(name[i])).map((i) => i + 1);

const anyText: Piece = (name, starts) =>
  [...name.keys(), name.length].filter((i) => i >= Math.min(...starts));

const follow = (pieces: readonly Piece[], name: readonly string[], starts: readonly number[]): number[] =>
  pieces.reduce((offsets, piece) => piece(name, offsets), [...starts]);

function bracket(token: string): Piece {
  const isNegated = /^.[!^]/.test(token);
  const members = [...token.slice(isNegated ? 2 : 1, -1).matchAll(MEMBER)];
  const code = (character: string): number => character.codePointAt(0) ?? 0;
  return one(
    (character) =>
      members.some(([, named, low, high]) =>
        named
          ? new RegExp(`[${CLASSES.get(named) ?? ""}]`, "u").test(character)
          : code(low) <= code(character) && code(character) <= code(high || low),
      ) !== isNegated,
  );
}

function list(operator: string, alternatives: readonly Piece[][]): Piece {
  const once: Piece = (name, starts) => alternatives.flatMap((pieces) => follow(pieces, name, starts));
  return (name, starts) => {
    if (operator === "!") {
      const others = starts.flatMap((start) => {
        const ends = once(name, [start]);
        return anyText(name, [start]).filter((end) => !ends.includes(end));
      });
      return [...new Set(others)];
    }
    const ends = new Set([...("?*".includes(operator) ? starts : []), ...once(name, starts)]);
    if ("*+".includes(operator)) for (const end of ends) once(name, [end]).forEach((next) => ends.add(next));
    return [...ends];
  };
}

/** The offset of the parenthesis that closes the first token's, and those of the bars between. */
function findBounds(tokens: readonly string[], from: number): number[] | undefined {
  const bounds = [from];
  for (let i = from + 1, depth = 1; i < tokens.length; i++) {
    if (/^[?*+@!]?\($/.test(tokens[i])) depth++;
    else if (tokens[i] === "|" && depth === 1) bounds.push(i);
    else if (tokens[i] === ")" && --depth === 0) return [...bounds, i];
  }
  return undefined;
}

function piecesOf(tokens: string[]): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 0; i < tokens.length; i++) {
    if (/^[?*+@!]\($/.test(tokens[i])) {
      const bounds = findBounds(tokens, i);
      if (bounds !== undefined) {
        const alternatives = bounds.slice(1).map((end, k) => piecesOf(tokens.slice(bounds[k] + 1, end)));
        pieces.push(list(tokens[i][0], alternatives));
        i = bounds[bounds.length - 1];
        continue;
      }
      tokens.splice(i, 1, tokens[i][0], "(");
    }
    const token = tokens[i];
    const literal = token.replace(/^\\(?=.)/s, "");
    if (token === "*") pieces.push(anyText);
    else if (/^\[./s.test(token)) pieces.push(bracket(token));
    else pieces.push(one((character) => token === "?" || character === literal));
  }
  return pieces;
}

/** A test of names, or the one name that the pattern stands for. */
export function parseNamePattern(pattern: string): string | ((name: string) => boolean) {
  const tokens = pattern.match(TOKEN) ?? [];
  if (!tokens.some((token) => /^(?:[*?]|\[.|[+@!]\()/s.test(token))) return pattern.replace(/\\(.)/gs, "$1");
  const pieces = piecesOf(tokens);
  return (name) => {
    const characters = Array.from(name);
    return follow(pieces, characters, [0]).includes(characters.length);
  };
}
