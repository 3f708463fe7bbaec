// A pattern's sets are predicates, which is all that matching needs. A search must know every member.
import { NAME_TABLES } from "../../text/name-characters";
import { runsOf } from "../../text/runs";
import { blocksOf } from "../blocks";
import { CATEGORIES } from "../char-set";
import type { CharSet } from "../char-set";
import type { PatternTree } from "../tree";

/** The code points at which a set begins and ends, in turn and ascending. An end is no member. */
export type Ranges = readonly number[];

export const END_OF_UNICODE = 0x110000;
const FIRST_SURROGATE = 0xd800;
const AFTER_SURROGATES = 0xe000;

export const SPACES: Ranges = [0x09, 0x0b, 0x0d, 0x0e, 0x20, 0x21];
export const XML_CHARACTERS: Ranges = [
  ...[0x09, 0x0b, 0x0d, 0x0e, 0x20, FIRST_SURROGATE],
  ...[AFTER_SURROGATES, 0xfffe, 0x10000, END_OF_UNICODE],
];

export const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

/** A set for each of the characters. */
export function singletons(characters: Iterable<string>): Ranges[] {
  return Array.from(new Set(characters), (character) => [codeOf(character), codeOf(character) + 1]);
}

export function has(ranges: Ranges, codePoint: number): boolean {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle] <= codePoint) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function sizeOf(ranges: Ranges): number {
  return ranges.reduce((size, edge, i) => (i % 2 === 0 ? size - edge : size + edge), 0);
}

export function ascending(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** `edges` must hold every code point at which the set may begin or end. */
export function rangesBy(edges: readonly number[], set: CharSet): Ranges {
  const ranges: number[] = [];
  for (const edge of ascending([0, ...edges])) {
    if (edge < END_OF_UNICODE && set(edge) !== (ranges.length % 2 === 1)) ranges.push(edge);
  }
  return ranges.length % 2 === 1 ? [...ranges, END_OF_UNICODE] : ranges;
}

/** Every code point but the surrogates, in order. */
function allCharacters(): string {
  const units = new Uint16Array(0xf800 + 0x200000);
  let length = 0;
  for (let unit = 0; unit < 0x10000; unit++) {
    if (unit < FIRST_SURROGATE || unit >= AFTER_SURROGATES) units[length++] = unit;
  }
  for (let astral = 0; astral < 0x100000; astral++) {
    units[length++] = FIRST_SURROGATE + (astral >> 10);
    units[length++] = 0xdc00 + (astral & 0x3ff);
  }
  return new TextDecoder("utf-16le").decode(units);
}

let characters: WeakRef<{ text: string }> | undefined;
const categories = new Map<string, Ranges>();

/** A general category, by the JavaScript engine's Unicode tables. */
export function categoryRanges(name: string): Ranges {
  const known = categories.get(name);
  if (known) return known;
  const all = characters?.deref() ?? { text: allCharacters() };
  characters = new WeakRef(all);
  const edges = [FIRST_SURROGATE, AFTER_SURROGATES];
  // Runs are cut short, since the engine keeps a place to return to for each character of one.
  const runs = new RegExp(`\\p{${name}}{1,4096}|\\P{${name}}{1,4096}`, "gu");
  for (const [run] of all.text.matchAll(runs)) edges.push(codeOf(run));
  const member = new RegExp(`\\p{${name}}`, "u");
  const ranges = rangesBy(edges, (codePoint) => member.test(String.fromCodePoint(codePoint)));
  categories.set(name, ranges);
  return ranges;
}

function nameEdges(): number[] {
  return NAME_TABLES.flatMap((table) => {
    let edge = 0;
    return runsOf(table).map((size) => (edge += size));
  });
}

const PART = /\\p\{([^}]*)\}|\\(.)|./gisu;
const CATEGORIES_OF_ESCAPES: Partial<Record<string, string[]>> = { d: ["Nd"], w: ["P", "Z", "C"] };

/** The categories that the source of a set names, by themselves or by an escape such as \d. */
export function categoriesIn(source: string): string[] {
  const names = [...source.matchAll(PART)].flatMap(([, property = "", letter = ""]) =>
    CATEGORIES.includes(property) ? property : (CATEGORIES_OF_ESCAPES[letter.toLowerCase()] ?? []),
  );
  return [...new Set(names)];
}

/** More than the set's true edges, in any dialect. */
function edgesIn(source: string): number[] {
  const written = [...source.matchAll(PART)].flatMap(([part, property = "", letter = ""]) => {
    if (/[ic]/i.test(letter)) return nameEdges();
    if (property === "") return [codeOf(letter || part), codeOf(letter || part) + 1];
    const blocks = [blocksOf("1.0"), blocksOf("1.1")].flatMap((each) => each.get(property.slice(2)) ?? []);
    return blocks.flatMap((edge) => [edge, edge + 1]);
  });
  return [0x0a, ...SPACES, ...written, ...categoriesIn(source).flatMap(categoryRanges)];
}

const rangesOfSets = new WeakMap<CharSet, Ranges>();

export function rangesOf({ set, source }: PatternTree & { kind: "set" }): Ranges {
  const ranges = rangesOfSets.get(set) ?? rangesBy(edgesIn(source), set);
  rangesOfSets.set(set, ranges);
  return ranges;
}
