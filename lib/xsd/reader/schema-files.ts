import {
  fileNamed,
  isBytes,
  phrase,
  type Phrase,
  phraseOf,
  trimSpace,
  type XsdLimits,
} from "../../datatypes/internal";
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
  readonly words: Phrase;
  readonly cause?: unknown;
}

/** Where the documents of one reading come from. */
export interface XsdSupply {
  readonly load?: LoadXsd;
  /** Documents that are read only to meet imports of their namespaces. */
  readonly spares?: readonly XsdFile[];
  /** More documents that may meet an import of a namespace that has no location, or none that can be loaded. */
  readonly offer?: (namespace: string) => readonly XsdFile[];
}

function toFile(answer: ReturnType<LoadXsd>, uri: string): XsdFile {
  const found = Object(answer) as Partial<XsdFile>;
  const isLoaded = typeof found.uri === "string" && found.content !== undefined;
  return isLoaded ? (found as XsdFile) : { uri, content: answer as XsdSource };
}

/** In a path, two slashes are as one. */
function identityOf(uri: string): string {
  const whole = resolveReference(uri, null);
  return whole.startsWith("file:") ? whole.replace(/(?<=[^:/])\/{2,}/g, "/") : whole;
}

const namespaceOf = ({ root }: ParsedXsd): string => trimSpace(attributeOf(root, "targetNamespace") ?? "");

/** Loads and parses each document once. */
export class SchemaFiles {
  private readonly byUri = new Map<string | undefined, ParsedXsd>();
  private readonly contents = new Map<ParsedXsd, XsdSource>();
  private readonly given: ParsedXsd[] = [];
  /** For each document that a given one redefines or overrides, that one. */
  private readonly revisions = new Map<ParsedXsd, ParsedXsd>();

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
    const known = this.byUri.get(identityOf(uri));
    if (known) return known;
    if (!load) return { words: phrase`pass the option load to read "${fileNamed(uri)}"` };
    let file: XsdFile;
    try {
      file = toFile(load(uri), uri);
    } catch (cause) {
      return { words: phrase`"${fileNamed(uri)}" cannot be loaded: ${phraseOf(cause)}`, cause };
    }
    const parsed = this.parse(file);
    this.byUri.set(identityOf(uri), parsed);
    return parsed;
  }

  /** From now on an import of one of the parts brings the whole. */
  revise(parts: Iterable<ParsedXsd>, whole: ParsedXsd): void {
    for (const part of parts) this.revisions.set(part, whole);
  }

  revisionOf(file: ParsedXsd, namespace: string): ParsedXsd | undefined {
    return [...this.revisions].find(
      ([part, whole]) => namespaceOf(whole) === namespace && this.isCopy(part, file),
    )?.[1];
  }

  /** The documents at hand for a namespace, the last given first. */
  ofNamespace(namespace: string): ParsedXsd[] {
    const fits = (file: ParsedXsd): boolean => namespaceOf(file) === namespace;
    const given = this.given.filter(fits).reverse();
    if (given.length > 0) return given;
    return (this.supply.offer?.(namespace) ?? []).map((file) => this.parse(file)).filter(fits);
  }

  /** Whether two documents are one, or have the same content, as a file has that is reached by a link. */
  isCopy(a: ParsedXsd, b: ParsedXsd): boolean {
    const [first, second] = [this.contents.get(a), this.contents.get(b)];
    if (first === second) return true;
    if (!isBytes(first) || !isBytes(second)) return false;
    return first.length === second.length && first.every((byte, i) => byte === second[i]);
  }

  private parse({ uri, content }: XsdFile): ParsedXsd {
    const key = uri === undefined ? undefined : identityOf(uri);
    const parsed = this.byUri.get(key) ?? parseXsd(content, uri, this.limits);
    if (key !== undefined) this.byUri.set(key, parsed);
    this.contents.set(parsed, content);
    return parsed;
  }
}
