import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { DatatypeLibraryCollection } from "../collection";
import type { DatatypeLibrary, DatatypeLibraryFactory } from "../contracts/datatype";
import { messageOf } from "../contracts/errors";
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

/** The specifier is a path, or a package that the working folder can require. CommonJS and ES modules both do. */
export async function registerModule(
  collection: DatatypeLibraryCollection,
  specifier: string,
): Promise<void> {
  let exported: unknown;
  try {
    const path = createRequire(resolve("index.js")).resolve(
      existsSync(specifier) ? resolve(specifier) : specifier,
    );
    exported = await import(pathToFileURL(path).href);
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
