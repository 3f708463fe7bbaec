import { didYouMean, type Position, quote, withDetails, XML_NAMESPACE } from "../../datatypes/internal";
import {
  type Attribute,
  DEFAULT_XML_LIMITS,
  FatalError,
  readWhole,
  resolveUri,
  type XmlHandler,
  type XmlName,
  XmlReader,
} from "../../xml/internal";
import { causeOf, isFileUri, pathOf, readRegularFile } from "../files";
import { normalizePublicId, normalizeUri, normalizeUriStart, unwrapUrn } from "./identifiers";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

const MOST_SLIPS = 20;

const asPublicId = (text: string): string => unwrapUrn(text) ?? normalizePublicId(text);

/** For each kind of entry: the attribute that is matched, its normal form, and the attribute it leads to. */
const KINDS = {
  public: ["publicId", asPublicId, "uri"],
  delegatePublic: ["publicIdStartString", asPublicId, "catalog"],
  system: ["systemId", normalizeUri, "uri"],
  rewriteSystem: ["systemIdStartString", normalizeUriStart, "rewritePrefix"],
  systemSuffix: ["systemIdSuffix", normalizeUri, "uri"],
  delegateSystem: ["systemIdStartString", normalizeUriStart, "catalog"],
  uri: ["name", normalizeUri, "uri"],
  rewriteURI: ["uriStartString", normalizeUriStart, "rewritePrefix"],
  uriSuffix: ["uriSuffix", normalizeUri, "uri"],
  delegateURI: ["uriStartString", normalizeUriStart, "catalog"],
  nextCatalog: ["catalog", String, "catalog"],
} as const;

export type EntryKind = keyof typeof KINDS;

export interface Entry {
  readonly key: string;
  /** An absolute URI. */
  readonly target: string;
  /** Whether a public entry also holds when a system identifier is given. */
  readonly prefersPublic: boolean;
}

/** The entries of one catalog file, each kind in the order of the file. */
export type Entries = Partial<Record<EntryKind, Entry[]>> & { readonly slips: CatalogError[] };

/** A catalog file cannot be used; or, with `isSlip`, one entry of it. */
export class CatalogError extends Error {
  constructor(
    readonly reason: string,
    readonly uri: string,
    readonly line?: number,
    readonly column?: number,
    readonly isSlip = false,
  ) {
    super(`${[uri, line, column].filter((part) => part !== undefined).join(":")}: ${reason}`);
    withDetails(this, { reason: "unreadable-catalog" });
  }
}

interface Scope {
  readonly base: string;
  readonly prefersPublic: boolean;
  /** An element of another namespace is passed over with all that it holds. */
  readonly isForeign: boolean;
}

class EntryCollector implements XmlHandler {
  readonly entries: Entries = { slips: [] };
  private readonly scopes: Scope[];

  constructor(
    private readonly uri: string,
    private readonly place: Position,
  ) {
    this.scopes = [{ base: uri, prefersPublic: true, isForeign: false }];
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const valueOf = (localName: string, namespaceUri = ""): string | undefined =>
      attributes.find(
        (each, i) =>
          i < count && each.name.localName === localName && each.name.namespaceUri === namespaceUri,
      )?.value;
    const outer = this.scopes[this.scopes.length - 1];
    const isForeign = outer.isForeign || name.namespaceUri !== CATALOG_NAMESPACE;
    if (this.scopes.length === 1 && (isForeign || name.localName !== "catalog")) {
      const wanted = `<catalog xmlns="${CATALOG_NAMESPACE}">`;
      throw new FatalError("not-well-formed", `Its root must be ${wanted}, not ${quote(name.written)}`);
    }
    const ownBase = valueOf("base", XML_NAMESPACE);
    const base = ownBase === undefined ? outer.base : (resolveUri(ownBase, outer.base) ?? outer.base);
    const prefer = valueOf("prefer")?.trim();
    const prefersPublic = prefer === undefined ? outer.prefersPublic : prefer !== "system";
    this.scopes.push({ base, prefersPublic, isForeign });
    if (isForeign || name.localName === "catalog" || name.localName === "group") return;
    if (!Object.hasOwn(KINDS, name.localName)) {
      const hint = didYouMean(name.localName, Object.keys(KINDS));
      if (hint) this.noteSlip(`The entry ${quote(name.localName)} is unknown, and has no effect${hint}`);
      return;
    }
    const kind = name.localName as EntryKind;
    const [keyName, normalize, targetName] = KINDS[kind];
    const [key, reference] = [valueOf(keyName), valueOf(targetName)];
    const target = reference === undefined ? undefined : resolveUri(reference, base);
    if (key === undefined || target === undefined) {
      this.noteSlip(
        `The entry "${kind}" has no effect without a usable "${key === undefined ? keyName : targetName}"`,
      );
    } else (this.entries[kind] ??= []).push({ key: normalize(key), target, prefersPublic });
  }

  private noteSlip(reason: string): void {
    const { slips } = this.entries;
    if (slips.length < MOST_SLIPS) {
      slips.push(new CatalogError(reason, this.uri, this.place.line, this.place.column, true));
    }
  }

  text(): void {
    // A catalog's text has no meaning.
  }

  endElement(): void {
    this.scopes.pop();
  }
}

/** Reads one catalog file, without its DTD. Throws `CatalogError`. */
export function readEntries(uri: string): Entries {
  let bytes: Uint8Array;
  try {
    if (!isFileUri(uri)) throw new Error("nothing is read from the network");
    bytes = readRegularFile(pathOf(uri));
  } catch (error) {
    throw new CatalogError(`Cannot read the catalog: ${causeOf(error)}`, uri);
  }
  const reader = new XmlReader(DEFAULT_XML_LIMITS, { baseUri: uri }, (own) => new EntryCollector(uri, own));
  try {
    readWhole(bytes, reader);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const { line, column } = reader.locate(error);
    throw new CatalogError(`Cannot read the catalog: ${error.message}`, uri, line, column);
  }
  return reader.handler.entries;
}
