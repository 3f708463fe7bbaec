// From the operands of `validate` to the documents that they mean.
import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { causeOf } from "../../node/internal";

export interface ListedDocument {
  readonly path: string;
  /** False for standard input and pipes, which can be read only once. */
  readonly isFile: boolean;
  /** Why a folder or a pattern gave no documents. */
  readonly failure?: string;
}

export const looksLikeGlob = (operand: string): boolean => /[*?]|\[.*\]|\{.*\}|[!@+]\(/.test(operand);

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // Reading the file will tell the cause.
    return undefined;
  }
}

/** Hidden names are passed over, as by a glob; and so are links to folders, which could lead in a ring. */
function* walk(folder: string): Generator<ListedDocument> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { path: folder, isFile: false, failure: `Cannot read the folder: ${causeOf(error)}` };
    return;
  }
  const prefix = folder.endsWith(sep) || folder.endsWith("/") ? folder : folder + sep;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith(".")) continue;
    const path = (folder === "." ? "" : prefix) + entry.name;
    if (entry.isDirectory()) yield* walk(path);
    else if (/\.xml$/i.test(entry.name) && isDocument(entry, path)) yield { path, isFile: true };
  }
}

/** A link that leads nowhere counts, so that it is reported. */
function isDocument(entry: Dirent, path: string): boolean {
  return entry.isFile() || (entry.isSymbolicLink() && statsOf(path)?.isFile() !== false);
}

/** A file that is named is always taken; one that a folder or a pattern brings up again is not. */
export async function listDocuments(operands: readonly string[]): Promise<ListedDocument[]> {
  const documents: ListedDocument[] = [];
  const seen = new Set<string>();
  function addFound(operand: string, found: readonly ListedDocument[], failure: string): void {
    if (found.length === 0) documents.push({ path: operand, isFile: false, failure });
    for (const document of found) {
      if (!seen.has(document.path)) documents.push(document);
      seen.add(document.path);
    }
  }
  for (const path of operands) {
    const stats = path === "-" ? undefined : statsOf(path);
    if (stats?.isDirectory()) {
      addFound(
        path,
        [...walk(path)],
        "The folder has no .xml file; for other extensions, give a quoted glob",
      );
    } else if (stats === undefined && looksLikeGlob(path)) {
      const { expandGlob } = await import("./globs.js");
      const found = expandGlob(path).map((match) => ({ path: match, isFile: true }));
      addFound(path, found, "No file matches the pattern");
    } else {
      documents.push({ path, isFile: stats?.isFile() ?? false });
      seen.add(path);
    }
  }
  return documents;
}
