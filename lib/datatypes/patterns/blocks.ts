import { EARLY_BLOCKS, LATER_BLOCKS } from "./block-table";
import type { BlockTable } from "./block-table";
import { runsOf } from "../text/runs";

/** The first and last code point of each range, in turn. */
type Ranges = readonly number[];

/** Unicode 3.1 had one name for three blocks. */
const PRIVATE_USE: [string, Ranges] = ["PrivateUse", [0xe000, 0xf8ff, 0xf0000, 0xffffd, 0x100000, 0x10fffd]];

/** The blocks whose extent in Unicode 3.1, which XSD 1.0 lists, differs from today's. */
const FORMER_EXTENTS: [string, Ranges][] = [
  ["CJKUnifiedIdeographsExtensionA", [0x3400, 0x4db5]],
  ["HangulSyllables", [0xac00, 0xd7a3]],
  ["ArabicPresentationForms-B", [0xfe70, 0xfefe]],
  ["Specials", [0xfeff, 0xfeff, 0xfff0, 0xfffd]],
  ["CJKUnifiedIdeographsExtensionB", [0x20000, 0x2a6d6]],
];

function readTable([names, sizes]: BlockTable): [string, Ranges][] {
  const runs = runsOf(sizes);
  let end = 0;
  return names
    .split(",")
    .map((name, i): [string, Ranges] => [name, [end, (end += runs[i] * 16) - 1]])
    .filter(([name]) => name);
}

const blocksByVersion: Partial<Record<string, ReadonlyMap<string, Ranges>>> = {};

/** The blocks that `\p{IsName}` may name in a version of XSD. */
export function blocksOf(version: "1.0" | "1.1"): ReadonlyMap<string, Ranges> {
  return (blocksByVersion[version] ??= new Map([
    ...readTable(EARLY_BLOCKS),
    PRIVATE_USE,
    ...(version === "1.0" ? FORMER_EXTENTS : readTable(LATER_BLOCKS)),
  ]));
}
