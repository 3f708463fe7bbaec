/** A map that forgets its oldest entry when full. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  obtain(key: string, create: () => Value): Value {
    const known = this.entries.get(key);
    if (known !== undefined) return known;
    const value = create();
    for (const oldest of this.entries.keys()) {
      if (this.entries.size < this.capacity) break;
      this.entries.delete(oldest);
    }
    this.entries.set(key, value);
    return value;
  }
}
