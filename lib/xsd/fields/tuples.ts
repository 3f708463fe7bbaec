/** Tells whether a tuple of things is seen for the first time. */
export class Tuples {
  private readonly numbers = new Map<unknown, number>();
  private readonly seen = new Set<string>();

  isNew(...things: unknown[]): boolean {
    for (const thing of things) if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    const key = things.map((thing) => this.numbers.get(thing)).join();
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }
}
