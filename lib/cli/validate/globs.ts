import { isAbsolute, sep } from "node:path";
import { globSync } from "tinyglobby";

/** The files that match, in the order of their names. */
export function expandGlob(pattern: string): string[] {
  const options = { absolute: isAbsolute(pattern), expandDirectories: false };
  return globSync(pattern.replaceAll(sep, "/"), options).sort();
}
