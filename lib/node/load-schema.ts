import { withDetails } from "../datatypes/internal";
import { type Schema, SchemaError, type SchemaOptions } from "../validator";
import { type Loaded, toLoadedFile } from "../xml/internal";
import { CatalogError, Catalogs } from "./catalog";
import { checkPlaces } from "./create-loader";
import { toUri } from "./files";
import { createOpenLoader } from "./loader";
import { openSchemaFile, parseSchemaFile } from "./read-schema";

/** The options of `loadSchema`. */
export interface LoadSchemaOptions extends SchemaOptions {
  /** OASIS XML catalogs, as paths or file URLs, that map the schema's URI and those that it refers to. */
  readonly catalogs?: readonly (string | URL)[];
}

function readCatalogs(catalogs: readonly (string | URL)[]): Catalogs | undefined {
  try {
    return checkPlaces("catalogs", catalogs).length === 0 ? undefined : new Catalogs(catalogs);
  } catch (error) {
    if (!(error instanceof CatalogError)) throw error;
    throw withDetails(new SchemaError(error.reason, error, error), { reason: "unreadable-catalog" });
  }
}

/** The caller's own `load` is asked for what the catalogs map a URI to. */
function behind(catalogs: Catalogs, load: (uri: string) => Loaded): (uri: string) => Loaded {
  return (uri) => {
    const mapped = catalogs.resolve(uri)?.uri ?? uri;
    const answer = load(mapped);
    return toLoadedFile(answer, mapped) ?? answer;
  };
}

/**
 * Reads a schema from a path, a file URL or a URI that a catalog maps, and the files that it refers to. The
 * extension .rnc means the compact syntax and .rng the XML syntax; with any other, the content decides.
 * Throws `SchemaError`.
 */
export function loadSchema(path: string | URL, options: LoadSchemaOptions = {}): Schema {
  const { catalogs = [], ...schemaOptions } = options;
  const known = readCatalogs(catalogs);
  const loader = createOpenLoader(known);
  const load = known && options.load ? behind(known, options.load) : options.load;
  return parseSchemaFile(openSchemaFile(toUri(path), loader), loader, { ...schemaOptions, load });
}
