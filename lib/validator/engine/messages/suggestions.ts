import { nearestName } from "../../../text/suggest";

/** Finds near misses for one document, and stops when many errors among many names have cost too much. */
export class Suggestions {
  private comparisonsLeft = 300_000;

  nearest(name: string, candidates: Iterable<string>, count: number): string | undefined {
    if (count > this.comparisonsLeft) return undefined;
    this.comparisonsLeft -= count;
    return nearestName(name, candidates);
  }
}
