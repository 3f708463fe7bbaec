import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { dirname, join, parse, resolve, sep } from "node:path";

const MOST_LINKS = 40;

/** Follows a path step by step for as long as it leads somewhere, and appends the rest as it is. */
function followPartly(path: string, linksLeft: number): string {
  let known = parse(path).root;
  const steps = path.slice(known.length).split(sep);
  for (const [i, step] of steps.entries()) {
    known = join(known, step);
    let target: string | undefined;
    try {
      if (!lstatSync(known).isSymbolicLink()) continue;
      if (linksLeft > 0) target = resolve(dirname(known), readlinkSync(known));
    } catch {
      // The path leads no further.
    }
    const whole = join(target ?? known, steps.slice(i + 1).join(sep));
    return target === undefined ? whole : followPartly(whole, linksLeft - 1);
  }
  return known;
}

/**
 * An absolute path with its links resolved. That of a missing file is where the file would lie, so that a
 * refusal does not tell whether a file outside the allowed folders exists.
 */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return followPartly(resolve(path), MOST_LINKS);
  }
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Both are real paths. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export const liesIn = (folders: readonly string[], path: string): boolean =>
  folders.some((folder) => isWithin(folder, path));
