import { CHECKS } from "../datatypes/types/search/brute-force";
import type { Recorder, Suite } from "./cases";

const PAIRS = 200;

function run(_file: string, record: Recorder): void {
  for (const [name, check] of CHECKS) {
    try {
      const tally = check(PAIRS);
      record(name, Math.min(tally.safe, tally.lost) > 5 * tally.undecided ? null : JSON.stringify(tally));
    } catch (error) {
      record(name, String((error as Error).cause ?? error));
    }
  }
}

// The pairs are generated, so the file only says when to run them.
export const suites: Suite[] = [[/conformance\/types\.jsonl$/, ", narrowings by brute force", run]];
