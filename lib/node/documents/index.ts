// From files, folders and globs to the documents that they mean.
import { lstatSync } from "node:fs";
import { extname, resolve } from "node:path";
import { ANY_DEPTH, type Route, statsOf, walk, within } from "./walk";

export interface ListedDocument {
  /** As the operand writes it: absolute, or from `cwd`. */
  readonly path: string;
  /** False for standard input and pipes, which can be read only once. */
  readonly isFile: boolean;
  /** Present when this is no document, but a folder or a pattern that gave none. */
  readonly failure?: { readonly reason: "unreadable-folder" | "no-documents"; readonly message: string };
}

export interface FoundDocuments {
  readonly documents: ListedDocument[];
  /** How many files the folders held that are not .xml, by extension; "" is for those that have none. */
  readonly passedOver: Map<string, number>;
  /** The links to folders that were not followed. */
  readonly links: string[];
}

export interface FindOptions {
  readonly cwd: string;
  /** Globs from `cwd`. One that matches a folder excludes all that it holds. */
  readonly exclude?: readonly string[];
}

export const looksLikeGlob = (operand: string): boolean => /[*?]|\[.*\]|\{.*\}|[!@+]\(/.test(operand);

/**
 * An operand is a file, `-`, a folder, a glob, or `!` and a glob to exclude. A file that is named is taken each
 * time; one that a folder or a glob brings up again is not.
 */
export async function findDocuments(
  operands: readonly string[],
  { cwd, exclude = [] }: FindOptions,
): Promise<FoundDocuments> {
  const exists = (path: string): boolean => statsOf(within(cwd, path), lstatSync) !== undefined;
  const negated = new Set(operands.filter((operand) => /^![^(]/.test(operand) && !exists(operand)));
  const globs = [...exclude, ...[...negated].map((glob) => glob.slice(1))];
  const isExcluded = globs.length > 0 ? (await import("./glob.js")).createExcluder(globs, cwd) : () => false;
  const documents: ListedDocument[] = [];
  const links = new Set<string>();
  const others = new Set<string>();
  const seen = new Set<string>();

  function fail(path: string, reason: "unreadable-folder" | "no-documents", message: string): void {
    documents.push({ path, isFile: false, failure: { reason, message } });
  }

  function add(path: string): boolean {
    const count = seen.size;
    return seen.add(resolve(cwd, path)).size > count;
  }

  /** Says whether the routes met anything that they were looking for, even if it was excluded. */
  function search(routes: readonly Route[], isWanted: (path: string) => boolean): boolean {
    const from = documents.length;
    let hasMet = false;
    for (const route of routes) {
      walk(route, cwd, {
        skips(path) {
          const skips = isExcluded(path);
          hasMet ||= skips && isWanted(path) && statsOf(within(cwd, path))?.isFile() === true;
          return skips;
        },
        file(path) {
          if (!isWanted(path)) return void others.add(resolve(cwd, path));
          hasMet = true;
          if (add(path)) documents.push({ path, isFile: true });
        },
        linkToFolder: (path) => links.add(path),
        unreadable(path, cause) {
          hasMet = true;
          if (add(path)) fail(path, "unreadable-folder", `Cannot read the folder: ${cause}`);
        },
      });
    }
    // The alternatives of braces are walked one after the other.
    if (routes.length > 1) {
      for (const each of documents.splice(from).sort((a, b) => (a.path < b.path ? -1 : 1))) {
        documents.push(each);
      }
    }
    return hasMet;
  }

  for (const path of operands.filter((operand) => !negated.has(operand))) {
    // An empty operand, as from an unset variable, is not the current folder.
    const stats = path === "-" || path === "" ? undefined : statsOf(within(cwd, path));
    if (path !== "-" && stats !== undefined && isExcluded(path)) continue;
    if (stats?.isDirectory()) {
      const steps = [ANY_DEPTH, (name: string) => !name.startsWith(".")] as const;
      if (!search([{ start: path === "." ? "" : path, steps }], (file) => /\.xml$/i.test(file))) {
        fail(path, "no-documents", "The folder has no .xml file; for other extensions, give a quoted glob");
      }
    } else if (stats === undefined && looksLikeGlob(path) && !exists(path)) {
      const { parseGlob } = await import("./glob.js");
      if (!search(parseGlob(path.replace(/^(\.\/+)+/, "")), () => true)) {
        fail(
          path,
          "no-documents",
          `No file ${isExcluded(path) ? "that is not excluded " : ""}matches the pattern`,
        );
      }
    } else {
      add(path);
      documents.push({ path, isFile: stats?.isFile() ?? false });
    }
  }
  if (documents.length === 0 && operands.length > 0) {
    fail(operands[0], "no-documents", "No document is left to check once the exclusions are applied");
  }
  const passedOver = new Map<string, number>();
  for (const path of others) {
    const extension = extname(path).toLowerCase();
    if (!seen.has(path)) passedOver.set(extension, (passedOver.get(extension) ?? 0) + 1);
  }
  return { documents, passedOver, links: [...links] };
}
