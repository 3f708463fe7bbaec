import type { File } from "./loader";

const MOST_BYTES = 32_000_000;
/** What an entry costs beside its content. */
const ENTRY_BYTES = 500;

/**
 * DTD and entity files that were read before. The XML reader parses a DTD only once as long as it is given the
 * very same content again. Past a bound on their size, those unused for the longest are forgotten.
 */
export class KeptFiles<Entry extends { readonly file: File }> {
  private readonly entries = new Map<string, Entry>();
  private bytes = 0;

  get(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    if (entry) this.set(key, entry);
    return entry;
  }

  set(key: string, entry: Entry): void {
    this.forget(key);
    if (entry.file.content.length > MOST_BYTES / 2) return;
    this.entries.set(key, entry);
    this.bytes += entry.file.content.length + ENTRY_BYTES;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= MOST_BYTES) break;
      this.forget(oldest);
    }
  }

  private forget(key: string): void {
    const entry = this.entries.get(key);
    if (entry) this.bytes -= entry.file.content.length + ENTRY_BYTES;
    this.entries.delete(key);
  }
}
