import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** What to call the file at a URI: the path that the user gave, if it is that file, or else a short one. */
export function fileNameOf(uri: string | undefined, given: string): string {
  if (uri === undefined || uri === pathToFileURL(given).href) return given;
  if (!uri.startsWith("file:///")) return uri;
  const path = fileURLToPath(uri);
  const nearby = relative(".", path);
  return nearby.startsWith("..") ? path : nearby;
}
