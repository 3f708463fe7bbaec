import { type Catalogs, createOpenLoader, type Loader } from "../../node/internal";
import type { Arguments } from "./arguments";
import { Failure } from "./failure";
import { fileNameOf } from "../io/paths";

const known = new WeakMap<Arguments, Catalogs>();

/** The catalogs of --catalog, then those that XML_CATALOG_FILES lists with spaces between. */
async function catalogsFor(args: Arguments): Promise<Catalogs | undefined> {
  const given = args.values("catalog");
  const inherited = process.env.XML_CATALOG_FILES?.match(/\S+/g) ?? [];
  if (known.has(args) || given.length + inherited.length === 0) return known.get(args);
  const { CatalogError, Catalogs } = await import("../../node/internal.js");
  try {
    known.set(args, new Catalogs(given, inherited));
  } catch (error) {
    if (!(error instanceof CatalogError)) throw error;
    const { reason, uri, line, column } = error;
    throw new Failure(reason, { file: fileNameOf(uri, given[0]), line, column });
  }
  return known.get(args);
}

/** Loads the schemas that the user chose, and whatever they refer to. */
export async function schemaLoaderFor(args: Arguments): Promise<Loader> {
  return createOpenLoader(await catalogsFor(args));
}
