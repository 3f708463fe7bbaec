import { getHeapStatistics } from "node:v8";

const HEAP_STEP = 400 * 2 ** 20;
const MOST_STEPS = 10;

/** The limits on what is held in memory, in step with the heap. The first step fits a heap of 256 MB. */
export function limitsForHeap(
  heapBytes: number = getHeapStatistics().heap_size_limit,
): Record<string, number> {
  const steps = Math.min(Math.max(Math.floor(heapBytes / HEAP_STEP), 1), MOST_STEPS);
  return { pointerMemory: steps * 160_000_000, ruleNodes: steps * 1_000_000 };
}
