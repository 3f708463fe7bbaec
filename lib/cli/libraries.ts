import {
  BuiltIns,
  createDefaultCollection,
  type Datatype,
  type DatatypeLibrary,
  type DatatypeLibraryCollection,
  DEFAULT_XSD_LIMITS,
  didYouMean,
  getXsdLibrary,
  OTHER_TYPES,
  quote,
  resolveDialect,
  type ValidationContext,
  XSD_NAMESPACE,
  type XsdLibrary,
  type XsdOptions,
} from "../datatypes/internal";
import type { Loader } from "../node/internal";
import { LAZY_XPATH } from "../project/internal";
import type { Reading } from "../xsd/internal";
import { parseCount } from "./call/arguments";
import type { Arguments } from "./call/arguments";
import { Failure } from "./call/failure";
import type { TypeFiles } from "./datatypes/type-files";

/** The libraries that a call makes available. */
export interface Libraries {
  readonly options: XsdOptions;
  readonly collection: DatatypeLibraryCollection;
  readonly xsd: XsdLibrary;
  /** Those of --types and --library. */
  readonly added: readonly DatatypeLibrary[];
  /** Those among them that --types brought only by imports. Their names do not hide the built-in types. */
  readonly imported: readonly DatatypeLibrary[];
  /** Those of --types, if there are any. */
  readonly schemas?: { readonly files: TypeFiles; readonly readings: readonly Reading[] };
  /** The limits that are not the datatypes' own. */
  readonly otherLimits: Record<string, number>;
}

/** What a call says of datatypes. It is plain data, so a worker thread can be sent it. */
export interface LibrarySettings {
  readonly options: Omit<XsdOptions, "xpath">;
  /** The paths of --types. */
  readonly typeFiles: readonly string[];
  /** The specifiers of --library. */
  readonly modules: readonly string[];
  /** The limits that are not the datatypes' own. */
  readonly otherLimits: Record<string, number>;
}

export function readLibrarySettings(args: Arguments): LibrarySettings {
  const version = args.value("xsd-version") ?? "1.0";
  if (version !== "1.0" && version !== "1.1") {
    throw new Failure(`--xsd-version must be 1.0 or 1.1, not ${quote(version)}`);
  }
  const given = args
    .pairs("limit")
    .map(([name, value]) => [name, parseCount(`The limit ${quote(name)}`, value)] as const);
  const isForTypes = (name: string): boolean =>
    args.command !== "validate" || Object.hasOwn(DEFAULT_XSD_LIMITS, name);
  const limits = Object.fromEntries(given.filter(([name]) => isForTypes(name)));
  return {
    options: { version, lenientEscapes: args.has("lenient-escapes"), limits },
    typeFiles: args.values("types"),
    modules: args.values("library"),
    otherLimits: Object.fromEntries(given.filter(([name]) => !isForTypes(name))),
  };
}

export const optionsOf = ({ options }: LibrarySettings): XsdOptions => ({ ...options, xpath: LAZY_XPATH });

/** `getLoader` gives what opens schema documents, and is called only if there are some. */
export async function openLibraries(
  settings: LibrarySettings,
  getLoader: () => Loader | Promise<Loader>,
): Promise<Libraries> {
  const { typeFiles, modules, otherLimits } = settings;
  const options = optionsOf(settings);
  const collection = createDefaultCollection(options);
  const standard = new Set(collection.listLibraries().map((uri) => collection.getLibrary(uri)));
  let imported: DatatypeLibrary[] = [];
  let schemas: Libraries["schemas"];
  if (typeFiles.length > 0) {
    const { TypeFiles } = await import("./datatypes/type-files.js");
    const files = new TypeFiles(await getLoader(), options, typeFiles);
    schemas = { files, readings: files.read() };
    imported = files.register(collection, schemas.readings);
  }
  if (modules.length > 0) {
    const { registerModule } = await import("./call/modules.js");
    for (const specifier of modules) await registerModule(collection, specifier);
  }
  const added = collection
    .listLibraries()
    .map((uri) => collection.getLibrary(uri))
    .filter((library) => !standard.has(library));
  return { options, collection, xsd: getXsdLibrary(options), added, imported, schemas, otherLimits };
}

export function loadLibraries(args: Arguments): Promise<Libraries> {
  return openLibraries(readLibrarySettings(args), async () =>
    (await import("./call/catalogs.js")).schemaLoaderFor(args),
  );
}

export const isPath = (name: string): boolean => name.startsWith("/");

/** TYPE is a name, for which the added libraries are asked first; or `xs:name`; or `{uri}name`. */
export function findType(
  libraries: Libraries,
  name: string,
  params: [string, string][],
  context: ValidationContext,
): Datatype {
  const { collection, xsd, added, imported } = libraries;
  const qualified = /^Q?\{([^}]*)\}(.*)$/.exec(name);
  if (qualified) {
    const [, uri, localName] = qualified;
    const isAdded = added.some((each) => each.uri === uri && each.hasType(localName));
    const library = uri === XSD_NAMESPACE && !isAdded ? xsd : collection.getLibrary(uri);
    return library.createDatatype(localName, params, context);
  }
  const unprefixed = name.replace(/^xsd?:/, "");
  const isBuiltIn = xsd.hasType(unprefixed) || Object.hasOwn(OTHER_TYPES, unprefixed);
  const holders = added.filter((each) => each.hasType(name));
  const library = holders.find((each) => !imported.includes(each)) ?? (isBuiltIn ? undefined : holders.at(0));
  if (!library && Object.hasOwn(OTHER_TYPES, unprefixed)) {
    const type = BuiltIns.of(resolveDialect(libraries.options)).get(unprefixed);
    return params.length === 0 ? type : type.withParams(params, context);
  }
  if (!library && added.length > 0 && !isBuiltIn) {
    const ofSchemas = added.find((each) => each.uri === XSD_NAMESPACE && each.hasType(unprefixed));
    if (ofSchemas) return ofSchemas.createDatatype(unprefixed, params, context);
    const advice = libraries.schemas ? "; a field is named by its path, and types / lists those" : "";
    const names = [...added, xsd].flatMap((each) => each.listDatatypes());
    throw new Failure(`No library has a type ${quote(name)}${didYouMean(name, names) || advice}`);
  }
  return (library ?? xsd).createDatatype(library ? name : unprefixed, params, context);
}
