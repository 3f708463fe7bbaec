import { XML_CHARACTERS } from "../../patterns/languages/ranges";
import type { Ranges } from "../../patterns/languages/ranges";
import { hashString } from "../../text/strings";

/** From the plainest up, each with its chance of being asked first: ASCII, letters of Latin-1, the rest that XML can hold. */
const DRAWN: readonly [Ranges, number][] = [
  [[0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b], 0.7],
  [[0x20, 0x7f], 0.3],
  [[0xc0, 0x100], 0.3],
  [[0x391, 0x3aa, 0x410, 0x450, 0x660, 0x66a, 0x4e00, 0x4f00, 0x1f600, 0x1f650], 0.9],
  [XML_CHARACTERS, 1],
];

/** Seeded, so that one seed gives the same samples everywhere. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = hashString(String(seed));
  }

  /** From 0 up to 1: a counter, scrambled by multiplying and folding. */
  next(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** A member of one of the sets, which must not all be empty, with the number of its set. It is mostly a plain one. */
  characterOf(sets: readonly Ranges[], prefersAscii: boolean): [character: string, set: number] {
    const skipped = DRAWN.findIndex(([, chance], i) => this.next() < chance || (prefersAscii && i === 1));
    for (const [drawn] of [DRAWN[skipped], ...DRAWN]) {
      const spans = sets.flatMap((set, i) => overlaps(set, drawn).map(([start, end]) => ({ start, end, i })));
      let place = this.below(spans.reduce((sum, { start, end }) => sum + end - start, 0));
      for (const { start, end, i } of spans) {
        if (start + place < end) return [String.fromCodePoint(start + place), i];
        place -= end - start;
      }
    }
    const at = sets.findIndex(({ length }) => length > 0);
    const [start, end] = sets[at];
    return [String.fromCodePoint(start + this.below(end - start)), at];
  }
}

function overlaps(a: Ranges, b: Ranges): [number, number][] {
  const spans: [number, number][] = [];
  for (let i = 0, k = 0; i < a.length && k < b.length;) {
    const [start, end] = [Math.max(a[i], b[k]), Math.min(a[i + 1], b[k + 1])];
    if (start < end) spans.push([start, end]);
    if (a[i + 1] === end) i += 2;
    else k += 2;
  }
  return spans;
}
