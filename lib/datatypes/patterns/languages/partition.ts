import { ascending, codeOf, END_OF_UNICODE, has, singletons, SPACES, XML_CHARACTERS } from "./ranges";
import type { Ranges } from "./ranges";
import { charge } from "./work";

/** Characters that a search need not tell apart. */
export interface Kind {
  readonly ranges: Ranges;
  /** The one that stands for them all. */
  readonly character: string;
}

/** In the order of preference, so that what is found looks like data. */
const PLAINEST = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-._:/+";

function rankOf(codePoint: number): number {
  const plain = codePoint < 0x80 ? PLAINEST.indexOf(String.fromCharCode(codePoint)) : -1;
  if (plain >= 0) return plain - PLAINEST.length;
  if (!has(XML_CHARACTERS, codePoint)) return 3 * END_OF_UNICODE + codePoint;
  if (codePoint === 0x20) return 0x7f;
  if (codePoint < 0x20) return END_OF_UNICODE + codePoint;
  return codePoint >= 0x7f && codePoint <= 0xa0 ? 2 * END_OF_UNICODE + codePoint : codePoint;
}

/** The places at which the plainest member of a range may lie, beside its start. */
const LANDMARKS = [...singletons(PLAINEST).flat(), 0x21, 0x7f, 0xa1];

/** Cuts all code points into the fewest kinds of which each set is made. The plainest come first. */
export function partition(given: readonly Ranges[]): Kind[] {
  const sets = [...new Map([...given, SPACES, XML_CHARACTERS].map((set) => [set.join(), set])).values()];
  const edges = ascending([0, END_OF_UNICODE, ...LANDMARKS, ...sets.flat()]);
  const places = new Map(edges.map((edge, i) => [edge, i]));
  const memberships = edges.map(() => "");
  charge(50 * edges.length);
  sets.forEach((set, number) => {
    for (let i = 0; i < set.length; i += 2) {
      const [from, to] = [places.get(set[i]) ?? 0, places.get(set[i + 1]) ?? 0];
      charge(5 * (to - from));
      for (let place = from; place < to; place++) memberships[place] += `${number} `;
    }
  });
  const kinds = new Map<string, { ranges: number[]; plainest: number }>();
  edges.slice(0, -1).forEach((edge, i) => {
    const kind = kinds.get(memberships[i]) ?? { ranges: [], plainest: edge };
    kinds.set(memberships[i], kind);
    if (kind.ranges.at(-1) === edge) kind.ranges.pop();
    else kind.ranges.push(edge);
    kind.ranges.push(edges[i + 1]);
    if (rankOf(edge) < rankOf(kind.plainest)) kind.plainest = edge;
  });
  return [...kinds.values()]
    .map(({ ranges, plainest }) => ({ ranges, character: String.fromCodePoint(plainest) }))
    .sort((a, b) => rankOf(codeOf(a.character)) - rankOf(codeOf(b.character)));
}
