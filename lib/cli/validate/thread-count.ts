import { statSync } from "node:fs";
import type { ListedDocument } from "../../node/internal";
import type { Plan } from "./plan";

/** The bytes of documents that repay a thread, which loads the schema and warms up its compiler anew. */
const BYTES_FOR_A_THREAD = 25_000_000;
/** What opening a document is reckoned to cost. */
const BYTES_FOR_A_FILE = 2000;
/** How many times as long a document takes with rules, or with the files that it draws in. */
const HEAVY_FACTOR = 3;
const MOST_THREADS = 64;

/** Undefined for what can be read only once, such as a pipe. A file that is missing is so to every thread. */
function sizeOf(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() || stats.isDirectory() ? stats.size : undefined;
  } catch {
    return path === "-" ? undefined : 0;
  }
}

/** `jobs` is the user's number. With 1, no thread is started. */
export async function countThreads(
  plan: Plan,
  documents: readonly ListedDocument[],
  jobs: number | undefined,
): Promise<number> {
  if (documents.length < 2 || jobs === 1) return 1;
  const doubtful = [...plan.paths, ...documents.flatMap(({ path, isFile }) => (isFile ? [] : path))];
  if (doubtful.some((path) => sizeOf(path) === undefined)) return 1;
  const most = Math.min(documents.length, MOST_THREADS);
  if (jobs !== undefined && jobs !== Infinity) return Math.min(jobs, most);
  const { schematron, given, xinclude, externalEntities } = plan.settings;
  const isHeavy = schematron || xinclude || externalEntities || given.some(({ kind }) => kind === "rules");
  let [work, largest] = [0, 0];
  for (const { path } of documents) {
    const bytes = ((sizeOf(path) ?? 0) + BYTES_FOR_A_FILE) * (isHeavy ? HEAVY_FACTOR : 1);
    [work, largest] = [work + bytes, Math.max(largest, bytes)];
  }
  // No number of threads is done sooner than the largest document.
  const repaid = jobs ?? Math.min(Math.floor(work / BYTES_FOR_A_THREAD), Math.round(work / largest));
  return repaid < 2 ? 1 : Math.min(repaid, most, (await import("node:os")).availableParallelism());
}
