/** How many bytes of DTD and entity files a loader keeps. The reader parses a DTD once while it is kept. */
export const KEPT_DTD_BYTES = 32_000_000;

/** What an entry costs beside its content. */
const ENTRY_BYTES = 500;

/** Values that were costly to get. Past a bound on their size, those unused for the longest are forgotten. */
export class Kept<Value> {
  private readonly entries = new Map<string, { readonly value: Value; readonly bytes: number }>();
  private bytes = 0;

  constructor(private readonly mostBytes: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry === undefined) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** The newest value stays, whatever its size. */
  set(key: string, value: Value, bytes: number): void {
    this.forget(key);
    this.bytes += bytes + ENTRY_BYTES;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.mostBytes) break;
      this.forget(oldest);
    }
    this.entries.set(key, { value, bytes: bytes + ENTRY_BYTES });
  }

  private forget(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
