import { withDetails } from "../datatypes/internal";
import { askersOf, resolveUri } from "../xml/internal";
import { Catalogs } from "./catalog";
import { pathOf, readRegularFile, toUri } from "./files";
import { isWithin } from "./folders";
import { Gate, type Grant } from "./gate";
import { Kept, KEPT_DTD_BYTES } from "./kept";
import { sizeOf } from "./large-files";
import { type File, type Loader } from "./loader";

/** The options of `createLoader`. Each place is a path or a file URL. */
export interface LoaderOptions {
  /** The folders whose files may be read, at any depth. A link counts as the file that it leads to. */
  readonly folders: readonly (string | URL)[];
  /** OASIS XML catalogs, which are searched in this order. What they map to may be read wherever it lies. */
  readonly catalogs?: readonly (string | URL)[];
}

/** Refuses a lone path, whose every character would else be taken for a place: "/" among them. */
export function checkPlaces(name: string, places: unknown): readonly (string | URL)[] {
  const isPlace = (place: unknown): boolean =>
    typeof place === "string" ? place !== "" : "href" in Object(place);
  if (Array.isArray(places) && places.every(isPlace)) return places as (string | URL)[];
  throw withDetails(new TypeError(`${name} must be an array of paths or file URLs`), {
    reason: "bad-option",
  });
}

/** Every quoted string of a file, as a relative reference: that covers DTDs, XML and the compact syntax alike. */
function referencesIn(uri: string): Set<string | undefined> {
  try {
    // Without its zeros, UTF-16 reads as ASCII.
    const text = readRegularFile(pathOf(uri)).toString().replaceAll("\0", "");
    const literals = new Set(text.match(/(?<=["'])[^"'<>:\n]{1,500}(?=["'])/g));
    return new Set(Array.from(literals, (literal) => resolveUri(literal, uri)));
  } catch {
    // A file that is gone names nothing, and the gate then gives its refusal.
    return new Set();
  }
}

/**
 * A function for the option `load` that reads regular files under the given folders, and those that the
 * catalogs map to. It refuses all else, and never uses the network. Throws if a catalog cannot be read.
 */
export function createLoader(options: LoaderOptions): Loader {
  const { folders, catalogs = [] } = Object(options) as Partial<LoaderOptions>;
  const gate = new Gate(
    checkPlaces("folders", folders).map((folder) => pathOf(toUri(folder))),
    checkPlaces("catalogs", catalogs).length === 0 ? undefined : new Catalogs(catalogs),
  );
  const kept = new Kept<File>(KEPT_DTD_BYTES);
  const references = new Map<string, ReadonlySet<string | undefined>>();

  function grantFor(uri: string): Grant | undefined {
    const grants = askersOf(uri).map((asker) => gate.grantOf(asker));
    if (grants.length > 0) return grants.includes(undefined) ? undefined : grants[0];
    // No reader of ours asks, but the program, which may follow a mapped file's references by itself.
    for (const [parent, grant] of gate.grants) {
      if (!references.has(parent)) references.set(parent, referencesIn(parent));
      const isNamed = parent === uri || references.get(parent)?.has(uri) === true;
      if (isNamed && grant.root !== undefined && isWithin(grant.root, pathOf(uri))) return grant;
    }
    return undefined;
  }

  return (uri, hints) => {
    const file = gate.pass(uri, hints, grantFor(uri), ({ read }) => read());
    if (hints === undefined || sizeOf(file) > KEPT_DTD_BYTES) return file;
    // A loader may live long, so the file is read each time; but unchanged, it need not be parsed again.
    const known = kept.get(file.uri);
    if (known && Buffer.compare(known.content, file.content) === 0) return known;
    kept.set(file.uri, file, file.content.length);
    return file;
  };
}
