import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type DatatypeLibrary,
  type DatatypeLibraryCollection,
  type DatatypeLibraryFactory,
  messageOf,
} from "../../datatypes/internal";
import { Failure } from "./failure";

type Source = DatatypeLibrary | DatatypeLibraryFactory;

/** The libraries and factories among a module's exports, which may stand in an object or an array. */
function sourcesIn(value: unknown, depth: number): Source[] {
  if (typeof value !== "object" || value === null) return [];
  const members = value as Partial<DatatypeLibrary & DatatypeLibraryFactory>;
  const isLibrary = typeof members.uri === "string" && typeof members.createDatatype === "function";
  if (isLibrary || typeof members.createDatatypeLibrary === "function") return [value as Source];
  return depth === 0 ? [] : Object.values(value).flatMap((member) => sourcesIn(member, depth - 1));
}

/**
 * The file that `import` would take from a folder. Node resolves in that way only from the asking module's own
 * place, so a child that stands in the folder is asked.
 */
function resolveAsImport(specifier: string, folder: string): string | undefined {
  const script = "process.stdout.write(await import.meta.resolve(process.argv[1]))";
  const words = ["--experimental-import-meta-resolve", "--input-type=module", "-e", script, "--", specifier];
  try {
    const url = execFileSync(process.execPath, words, { cwd: folder, encoding: "utf8", stdio: "pipe" });
    return existsSync(new URL(url)) ? url : undefined;
  } catch {
    return undefined;
  }
}

/** A package may refer to itself by its name, which is the only way to its `exports`. */
function resolvePackageFolder(folder: string): string | undefined {
  const manifest = resolve(folder, "package.json");
  if (!existsSync(manifest)) return undefined;
  const { name } = JSON.parse(readFileSync(manifest, "utf8")) as { name?: string };
  return name === undefined ? undefined : resolveAsImport(name, folder);
}

function urlOfModule(specifier: string): string {
  const isPath = existsSync(specifier);
  try {
    const path = createRequire(resolve("index.js")).resolve(isPath ? resolve(specifier) : specifier);
    return pathToFileURL(path).href;
  } catch (error) {
    const url = isPath ? resolvePackageFolder(specifier) : resolveAsImport(specifier, ".");
    if (url === undefined) throw error;
    return url;
  }
}

/** The specifier is a path, or a package that the working folder can require or import. */
export async function registerModule(
  collection: DatatypeLibraryCollection,
  specifier: string,
): Promise<void> {
  let exported: unknown;
  try {
    exported = await import(urlOfModule(specifier));
  } catch (error) {
    throw new Failure(`Cannot load the module: ${messageOf(error).split("\n")[0]}`, { file: specifier });
  }
  const sources = new Set(sourcesIn(exported, 3));
  if (sources.size === 0) {
    throw new Failure("The module exports no datatype library; export what defineLibrary gives", {
      file: specifier,
    });
  }
  for (const source of sources) collection.register(source, { replace: true });
}
