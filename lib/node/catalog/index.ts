// Resolution as in OASIS XML Catalogs 1.1, section 7.
import { type EntityHints, resolveUri } from "../../xml/internal";
import { pathOf, toUri } from "../files";
import { liesIn, realPathOf } from "../folders";
import { OUTSIDE_WORKSPACE } from "../refusals";
import { CatalogError, type Entries, type Entry, readEntries } from "./entries";
import { normalizePublicId, normalizeUri, unwrapUrn } from "./identifiers";

export { CatalogError } from "./entries";

/** Where a catalog sends a reference. */
export interface Mapping {
  readonly uri: string;
  /** Set by a rewrite entry, where the reference chooses the rest of the URI and so could lead out of it. */
  readonly prefix?: string;
  /** Those of the catalog that has the entry. */
  readonly bounds?: readonly string[];
}

/** The entries for an identifier of each kind, in the order in which they are tried. */
const STEPS = {
  system: ["system", "rewriteSystem", "systemSuffix", "delegateSystem"],
  uri: ["uri", "rewriteURI", "uriSuffix", "delegateURI"],
} as const;

interface Query {
  readonly kind: keyof typeof STEPS;
  /** The identifier as it is written, and in its absolute form. None once a public identifier is delegated. */
  readonly ids: readonly string[];
  readonly publicId?: string;
}

/** A search that starts anew in other catalogs, and does not come back. */
interface Delegation {
  readonly query: Query;
  readonly delegates: readonly Entry[];
}

const longestFirst = (entries: readonly Entry[] | undefined, matches: (entry: Entry) => boolean): Entry[] =>
  (entries ?? []).filter(matches).sort((a, b) => b.key.length - a.key.length);

function matchId(entries: Entries, { kind, ids }: Query): Mapping | Delegation | undefined {
  const idStartingWith = ({ key }: Entry): string | undefined => ids.find((id) => id.startsWith(key));
  const isStart = (entry: Entry): boolean => idStartingWith(entry) !== undefined;
  const [whole, rewrites, suffixes, delegations] = STEPS[kind].map((name) => entries[name]);
  const exact = whole?.find(({ key }) => ids.includes(key));
  if (exact) return { uri: exact.target };
  const rewrite = longestFirst(rewrites, isStart).at(0);
  if (rewrite) {
    const uri = rewrite.target + (idStartingWith(rewrite) ?? "").slice(rewrite.key.length);
    return { uri: resolveUri(uri, undefined) ?? uri, prefix: rewrite.target };
  }
  const suffix = longestFirst(suffixes, ({ key }) => ids.some((id) => id.endsWith(key))).at(0);
  if (suffix) return { uri: suffix.target };
  const delegates = longestFirst(delegations, isStart);
  return delegates.length > 0 ? { query: { kind, ids }, delegates } : undefined;
}

function matchPublicId(entries: Entries, { kind, ids, publicId }: Query): Mapping | Delegation | undefined {
  if (publicId === undefined) return undefined;
  const holds = (entry: Entry): boolean => entry.prefersPublic || ids.length === 0;
  const exact = entries.public?.find((entry) => entry.key === publicId && holds(entry));
  if (exact) return { uri: exact.target };
  const delegates = longestFirst(
    entries.delegatePublic,
    (entry) => publicId.startsWith(entry.key) && holds(entry),
  );
  return delegates.length > 0 ? { query: { kind, ids: [], publicId }, delegates } : undefined;
}

/** One name for a catalog, however many URIs lead to it through links or doubled slashes. */
function identityOf(uri: string): string {
  try {
    return realPathOf(pathOf(uri));
  } catch {
    return uri;
  }
}

/** A catalog to search. What one with `bounds` names, through any others, must lie in those real folders. */
export interface CatalogSource {
  readonly uri: string;
  readonly bounds?: readonly string[];
}

interface CatalogFile {
  readonly identity: string;
  readonly entries: Entries | CatalogError;
}

/** A list of catalog files. Each is read once, when a search first reaches it. */
export class Catalogs {
  /** The catalogs that the last `resolve` had to pass over, as section 8 asks. */
  failures: CatalogError[] = [];
  private readonly roots: readonly CatalogSource[];
  private readonly files = new Map<string, CatalogFile>();

  /** `required` are read at once, and throw `CatalogError`; `optional` are searched after them. */
  constructor(
    required: readonly (string | URL)[],
    optional: readonly (string | CatalogSource)[] = [],
    private readonly onRead?: (uri: string) => void,
  ) {
    const others = optional.map((each) => (typeof each === "string" ? { uri: toUri(each) } : each));
    this.roots = [...required.map((each) => ({ uri: toUri(each) })), ...others];
    for (const root of this.roots.slice(0, required.length)) {
      const fault = this.faultsOf(root).find(({ isSlip }) => !isSlip);
      if (fault) throw fault;
    }
  }

  /** Why a catalog cannot be used, or else which of its entries cannot. */
  faultsOf(source: CatalogSource): readonly CatalogError[] {
    const { entries } = this.open(source);
    return entries instanceof CatalogError ? [entries] : entries.slips;
  }

  /**
   * With `hints`, the URI is the system identifier of a DTD or an entity. Catalogs in use often list a file
   * under one kind of entry only, so the other kind is tried when the right one has no answer.
   */
  resolve(uri: string, hints?: EntityHints): Mapping | undefined {
    this.failures = [];
    const given = hints?.publicId;
    const publicId = given === undefined ? undefined : (unwrapUrn(given) ?? normalizePublicId(given));
    const unwrapped = unwrapUrn(uri);
    if (unwrapped !== undefined) {
      return this.search({ kind: "system", ids: [], publicId: publicId ?? unwrapped });
    }
    const ids = [hints?.systemId ?? uri, uri].map(normalizeUri);
    const [first, second] = hints ? (["system", "uri"] as const) : (["uri", "system"] as const);
    return this.search({ kind: first, ids, publicId }) ?? this.search({ kind: second, ids });
  }

  private search(firstQuery: Query): Mapping | undefined {
    let query = firstQuery;
    let pending = [...this.roots].reverse();
    const visited = new Set<string>();
    for (let source = pending.pop(); source !== undefined; source = pending.pop()) {
      const { bounds } = source;
      const { identity, entries } = this.open(source);
      // A delegation drops one of the identifiers, and a catalog may answer the narrower query.
      const visit = `${Number(query.ids.length === 0)}${Number(query.publicId === undefined)}${identity}`;
      if (entries instanceof CatalogError) {
        if (!this.failures.includes(entries)) this.failures.push(entries);
        continue;
      }
      if (visited.has(visit)) continue;
      visited.add(visit);
      const found = matchId(entries, query) ?? matchPublicId(entries, query);
      if (found && "uri" in found) return bounds ? { ...found, bounds } : found;
      if (found) [query, pending] = [found.query, []];
      const next = found?.delegates ?? entries.nextCatalog ?? [];
      for (let i = next.length - 1; i >= 0; i--) pending.push({ uri: next[i].target, bounds });
    }
    return undefined;
  }

  private open({ uri, bounds }: CatalogSource): CatalogFile {
    let file = this.files.get(uri);
    const identity = file?.identity ?? identityOf(uri);
    if (bounds && !liesIn(bounds, identity)) {
      return { identity, entries: new CatalogError(`Cannot read the catalog: ${OUTSIDE_WORKSPACE}`, uri) };
    }
    if (file) return file;
    this.onRead?.(uri);
    try {
      file = { identity, entries: readEntries(uri) };
    } catch (error) {
      if (!(error instanceof CatalogError)) throw error;
      file = { identity, entries: error };
    }
    this.files.set(uri, file);
    return file;
  }
}
