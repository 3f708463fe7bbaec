/** A set of integers: the first and last of each range in turn, ascending, no two ranges touching. */
export type Counts = readonly number[];

/**
 * For each counted repeat around a place in the pattern, innermost first: how many more rounds it may take.
 * It stands for every combination of those numbers, so `a{1000000}` needs no more room than `a{2}`.
 */
export class Counters {
  // A class, as `Thread` is. Once the cache has kept many objects from a literal, V8 would make all later ones
  // in its old generation, and an uncached step would take three times as long.
  constructor(
    readonly counts: Counts,
    readonly outer: Counters | null,
  ) {}
}

/** What remains after one more round. */
export function decrement(counts: Counts): Counts {
  const remaining = counts[1] === 0 ? counts.slice(2) : counts.slice();
  for (let i = 0; i < remaining.length; i++) if (remaining[i] > 0) remaining[i]--;
  return remaining;
}

function includes(large: Counts, small: Counts): boolean {
  if (large === small) return true;
  for (let i = 0, j = 0; j < small.length; j += 2) {
    while (i < large.length && large[i + 1] < small[j]) i += 2;
    if (i === large.length || large[i] > small[j] || large[i + 1] < small[j + 1]) return false;
  }
  return true;
}

function unite(a: Counts, b: Counts): Counts {
  const united: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const takesA = j === b.length || (i < a.length && a[i] <= b[j]);
    const first = takesA ? a[i++] : b[j++];
    const last = takesA ? a[i++] : b[j++];
    const top = united.length - 1;
    if (top > 0 && first <= united[top] + 1) united[top] = Math.max(united[top], last);
    else united.push(first, last);
  }
  return united;
}

/** Whether `large` allows all that `small` does. Both belong to one place in the pattern. */
export function covers(large: Counters | null, small: Counters | null): boolean {
  for (; large !== small && large && small; large = large.outer, small = small.outer) {
    if (!includes(large.counts, small.counts)) return false;
  }
  return true;
}

export function sameCounters(a: Counters | null, b: Counters | null): boolean {
  return covers(a, b) && covers(b, a);
}

/** One value that allows just what the two do, which exists when they differ in a single repeat. */
export function merge(a: Counters | null, b: Counters | null): Counters | null {
  if (!a || !b) return null;
  if (sameCounters(a.outer, b.outer)) return new Counters(unite(a.counts, b.counts), a.outer);
  const outer = includes(a.counts, b.counts) && includes(b.counts, a.counts) ? merge(a.outer, b.outer) : null;
  return outer && new Counters(a.counts, outer);
}
