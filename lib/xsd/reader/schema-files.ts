import { excerpt, messageOf, quote, trimSpace, type XsdLimits } from "../../datatypes/internal";
import { resolveReference } from "../../xml/internal";
import { attributeOf } from "../../dom/internal";
import { parseXsd } from "./parse-xsd";
import type { ParsedXsd, XsdSource } from "./parse-xsd";

/** A schema document, and where it was found: its relative references go on from there. */
export interface XsdFile {
  readonly uri: string | undefined;
  readonly content: XsdSource;
}

/** Gives the schema document at a URI, or throws. */
export type LoadXsd = (uri: string) => XsdSource | { readonly uri: string; readonly content: XsdSource };

/** Why a document cannot be had. */
export interface Missing {
  readonly reason: string;
  readonly cause?: unknown;
}

/** Where the documents of one reading come from. */
export interface XsdSupply {
  readonly load?: LoadXsd;
  /** Documents that may meet an import of a namespace that has no location, or none that can be loaded. */
  readonly offer?: (namespace: string) => readonly XsdFile[];
}

function toFile(answer: ReturnType<LoadXsd>, uri: string): XsdFile {
  const found = Object(answer) as Partial<XsdFile>;
  const isLoaded = typeof found.uri === "string" && found.content !== undefined;
  return isLoaded ? (found as XsdFile) : { uri, content: answer as XsdSource };
}

/** Loads and parses each document once. */
export class SchemaFiles {
  private readonly byUri = new Map<string, ParsedXsd>();
  private readonly given: ParsedXsd[] = [];

  constructor(
    private readonly supply: XsdSupply,
    private readonly limits: XsdLimits,
  ) {}

  /** A document that the caller gave. It meets the others' imports of its namespace. */
  add(file: XsdFile): ParsedXsd {
    const parsed = this.parse(file);
    this.given.push(parsed);
    return parsed;
  }

  open(uri: string): ParsedXsd | Missing {
    const { load } = this.supply;
    const known = this.byUri.get(uri);
    if (known) return known;
    if (!load) return { reason: `pass the option load to read ${quote(uri, 300)}` };
    let file: XsdFile;
    try {
      file = toFile(load(uri), uri);
    } catch (cause) {
      return { reason: `${quote(uri, 300)} cannot be loaded: ${excerpt(messageOf(cause), 300)}`, cause };
    }
    const parsed = this.parse(file);
    this.byUri.set(uri, parsed);
    return parsed;
  }

  /** The documents at hand for a namespace, the last given first. */
  ofNamespace(namespace: string): ParsedXsd[] {
    const fits = ({ root }: ParsedXsd): boolean =>
      trimSpace(attributeOf(root, "targetNamespace") ?? "") === namespace;
    const given = this.given.filter(fits).reverse();
    if (given.length > 0) return given;
    return (this.supply.offer?.(namespace) ?? []).map((file) => this.parse(file)).filter(fits);
  }

  private parse({ uri, content }: XsdFile): ParsedXsd {
    if (uri === undefined) return parseXsd(content, uri, this.limits);
    const key = resolveReference(uri, null);
    const parsed = this.byUri.get(key) ?? parseXsd(content, uri, this.limits);
    this.byUri.set(key, parsed);
    return parsed;
  }
}
