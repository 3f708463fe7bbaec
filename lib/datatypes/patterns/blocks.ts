import { EARLY_BLOCKS, LATER_BLOCKS } from "./block-table";

/** The first and last code point of each range, in turn. */
type Ranges = readonly number[];

/** Unicode 3.1's names that were later changed. XSD 1.1 keeps them (Part 2, G.4.2.3). */
const FORMER_NAMES: [string, Ranges][] = [
  ["Greek", [0x370, 0x3ff]],
  ["CombiningMarksforSymbols", [0x20d0, 0x20ff]],
  ["PrivateUse", [0xe000, 0xf8ff, 0xf0000, 0xffffd, 0x100000, 0x10fffd]],
];

/** The blocks whose extent in Unicode 3.1, which XSD 1.0 lists, differs from today's. */
const FORMER_EXTENTS: [string, Ranges][] = [
  ["CJKUnifiedIdeographsExtensionA", [0x3400, 0x4db5]],
  ["HangulSyllables", [0xac00, 0xd7a3]],
  ["ArabicPresentationForms-B", [0xfe70, 0xfefe]],
  ["Specials", [0xfeff, 0xfeff, 0xfff0, 0xfffd]],
  ["CJKUnifiedIdeographsExtensionB", [0x20000, 0x2a6d6]],
];

function readTable(table: string): [string, Ranges][] {
  let end = 0;
  return Array.from(table.matchAll(/((?:-1|[^\d\n])+)(\d+)(\+\d+)?/g), ([, name, size, gap = 0]) => {
    const first = end + Number(gap) * 16;
    end = first + Number(size) * 16;
    return [name, [first, end - 1]];
  });
}

const blocksByVersion: Partial<Record<string, ReadonlyMap<string, Ranges>>> = {};

/** The blocks that `\p{IsName}` may name in a version of XSD. */
export function blocksOf(version: "1.0" | "1.1"): ReadonlyMap<string, Ranges> {
  return (blocksByVersion[version] ??= new Map([
    ...readTable(EARLY_BLOCKS),
    ...FORMER_NAMES,
    ...(version === "1.0" ? FORMER_EXTENTS : readTable(LATER_BLOCKS)),
  ]));
}
