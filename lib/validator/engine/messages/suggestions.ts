import { nearestName } from "../../../datatypes/internal";

/** Finds near misses for one document, and stops when many errors among many names have cost too much. */
export class Suggestions {
  private comparisonsLeft = 300_000;

  nearest(name: string, candidates: Iterable<string>, count: number): string | undefined {
    if (count > this.comparisonsLeft) return undefined;
    this.comparisonsLeft -= count;
    return nearestName(name, candidates);
  }

  /** A value may also have been cut short, as "warn" for "warning". */
  value(text: string, values: readonly string[]): string | undefined {
    if (values.length > this.comparisonsLeft) return undefined;
    const longer = values.filter((each) => each !== text && each.startsWith(text));
    return (
      this.nearest(text, values, values.length) ??
      (text.length > 2 && longer.length === 1 ? longer[0] : undefined)
    );
  }
}
