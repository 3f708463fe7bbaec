// The one walk of the file system, for folders and for globs. Whatever it cannot read, it reports.
import { type Dirent, lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { isAbsolute, sep } from "node:path";
import { causeOf } from "../files";

/** Any number of folders. It follows no link, since links can lead in a ring. */
export const ANY_DEPTH = Symbol("**");

/** A name, a test of names, or any number of folders. */
export type Step = string | ((name: string) => boolean) | typeof ANY_DEPTH;

export interface Route {
  /** The path from which the steps begin, or "" for the current folder. */
  readonly start: string;
  readonly steps: readonly Step[];
}

export interface Visitor {
  /** Says whether to leave out a file, or a folder with all that it holds. */
  skips(path: string): boolean;
  file(path: string): void;
  linkToFolder(path: string): void;
  unreadable(path: string, cause: string): void;
}

/** Not `resolve`, which would cancel a ".." against a link. */
export const within = (cwd: string, path: string): string => (isAbsolute(path) ? path : cwd + sep + path);

export function statsOf(path: string, stat = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    // Reading the file will tell the cause.
    return undefined;
  }
}

const isMissing = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");

const join = (folder: string, name: string): string =>
  folder === "" || folder.endsWith(sep) || folder.endsWith("/") ? folder + name : folder + sep + name;

/** Visits the files of a route in the order of their names. Only a step that names node_modules enters it. */
export function walk({ start, steps }: Route, cwd: string, visitor: Visitor): void {
  function attempt<Result>(path: string, read: (path: string) => Result): Result | undefined {
    try {
      return read(within(cwd, path));
    } catch (error) {
      if (!isMissing(error)) visitor.unreadable(path || ".", causeOf(error));
      return undefined;
    }
  }

  /** A link that leads nowhere counts as a file, so that it is reported. */
  function arrive(path: string, entry: Dirent | Stats | undefined): void {
    const isFile = entry?.isSymbolicLink() ? statsOf(within(cwd, path))?.isFile() !== false : entry?.isFile();
    if (isFile && !visitor.skips(path)) visitor.file(path);
  }

  /** `places` are the numbers of the steps that may come next. */
  function enter(folder: string, places: readonly number[]): void {
    if (folder !== "" && visitor.skips(folder)) return;
    const next = [...new Set(places.flatMap((i) => (steps[i] === ANY_DEPTH ? [i, i + 1] : [i])))];
    const entries = new Map<string, Dirent | undefined>();
    for (const step of next.map((i) => steps[i])) if (typeof step === "string") entries.set(step, undefined);
    if (next.some((i) => typeof steps[i] !== "string")) {
      const listed = attempt(folder, (path) => readdirSync(path, { withFileTypes: true }));
      if (listed === undefined) return;
      for (const entry of listed) entries.set(entry.name, entry);
    }
    for (const name of [...entries.keys()].sort()) {
      const path = join(folder, name);
      const entry = entries.get(name);
      const isOpen = name !== "node_modules";
      const onward = next
        .filter((i) => {
          const step = steps[i];
          return step === name || (typeof step === "function" && entry !== undefined && isOpen && step(name));
        })
        .map((i) => i + 1);
      if (onward.includes(steps.length)) arrive(path, entry ?? attempt(path, (each) => lstatSync(each)));
      const inner = onward.filter((i) => i < steps.length);
      const deeper = isOpen && !name.startsWith(".") ? next.filter((i) => steps[i] === ANY_DEPTH) : [];
      if (entry?.isDirectory()) inner.push(...deeper);
      else if (deeper.length > 0 && entry?.isSymbolicLink() && statsOf(within(cwd, path))?.isDirectory()) {
        if (!visitor.skips(path)) visitor.linkToFolder(path);
      }
      if (inner.length > 0 && !entry?.isFile()) enter(path, inner);
    }
  }

  if (steps.length > 0) enter(start, [0]);
}
