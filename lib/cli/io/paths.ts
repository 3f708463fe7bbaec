import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { pathOf } from "../../node/internal";

/** A short name for the file at a URI: its path from the current folder, if it lies there. */
export function shortNameOf(uri: string): string {
  try {
    const path = pathOf(uri);
    const nearby = relative(".", path);
    return nearby === "" || nearby.split(sep)[0] === ".." || isAbsolute(nearby) ? path : nearby;
  } catch {
    return uri;
  }
}

/** What to call the file at a URI: the path that the user gave, if it is that file, or else a short one. */
export function fileNameOf(uri: string | undefined, given: string): string {
  return uri === undefined || uri === pathToFileURL(given).href ? given : shortNameOf(uri);
}
