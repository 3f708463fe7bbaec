// The documents of a run: those that operands mean, or all of a project's.
import { isAbsolute, join, relative, resolve } from "node:path";
import { quote } from "../datatypes/internal";
import {
  createExcluder,
  findDocuments,
  isFolder,
  type FoundDocuments,
  type ListedDocument,
} from "../node/internal";
import type { Settings } from "./settings";
import type { Problem } from "./verdict";

export interface Listing extends FoundDocuments {
  /** The globs of the settings that found nothing. */
  readonly problems: readonly Problem[];
}

const EXCLUDED = "No document is left to check once the exclusions are applied";

/** With paths from the current folder. */
async function findFrom(
  cwd: string,
  operands: readonly string[],
  { exclude }: Settings,
): Promise<FoundDocuments> {
  // The walk can leave out whole folders by the globs that start where it does.
  const own = exclude.filter(({ folder }) => folder === cwd).map(({ glob }) => glob);
  const others = exclude
    .filter(({ folder }) => folder !== cwd)
    .map(({ glob, folder }) => createExcluder([glob], folder));
  const { documents, links, passedOver } = await findDocuments(operands, { cwd, exclude: own });
  const way = relative(".", cwd);
  const fromHere = (path: string): string =>
    way === "" || isAbsolute(path) ? path : relative(".", join(cwd, path));
  const isKept = (path: string): boolean =>
    path === "-" || !others.some((excludes) => excludes(resolve(path)));
  return {
    documents: documents
      .map((document) => ({ ...document, path: fromHere(document.path) }))
      .filter(({ path, failure }) => failure?.reason === "no-documents" || isKept(path)),
    links: links.map(fromHere).filter(isKept),
    passedOver,
  };
}

export async function listOperands(operands: readonly string[], settings: Settings): Promise<Listing> {
  const found = await findFrom(resolve("."), operands, settings);
  if (found.documents.length > 0 || operands.length === 0) return { ...found, problems: [] };
  return { ...found, problems: [{ severity: "error", reason: "no-documents", words: EXCLUDED }] };
}

/** Each document once, in the order of the globs. */
export async function listProject(settings: Settings): Promise<Listing> {
  const documents = new Map<string, ListedDocument>();
  const links = new Set<string>();
  const problems: Problem[] = [];
  const fail = (words: string, place?: object): number =>
    problems.push({ severity: "error", reason: "no-documents", words, ...place });
  for (const { glob, folder, place } of settings.schemas) {
    const operand = glob.includes("/") ? glob : `**/${glob}`;
    // The walk would take a folder for its .xml files, but no document would get the schemas of such a key.
    if (isFolder(resolve(folder, glob))) {
      const meant = `${glob.replace(/\/+$/, "")}/**/*.xml`;
      fail(`${quote(glob, 300)} is a folder; for its documents, write ${quote(meant, 300)}`, place);
      continue;
    }
    const found = await findFrom(folder, [operand], settings);
    const isEmpty = found.documents.some(({ failure }) => failure?.reason === "no-documents");
    // A glob all of whose files are excluded has found them, and is no mistake.
    if (
      isEmpty &&
      (await findDocuments([operand], { cwd: folder })).documents.some(
        ({ failure }) => failure?.reason === "no-documents",
      )
    ) {
      fail(`No file matches ${quote(glob, 300)}`, place);
    }
    for (const document of isEmpty ? [] : found.documents) documents.set(resolve(document.path), document);
    for (const link of found.links) links.add(link);
  }
  if (documents.size + problems.length === 0) {
    fail(
      settings.schemas.length > 0
        ? EXCLUDED
        : 'The project has no documents; list them under "schemas", as in "docs/**/*.xml": "schema.rng"',
    );
  }
  return { documents: [...documents.values()], links: [...links], passedOver: new Map(), problems };
}
