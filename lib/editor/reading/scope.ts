import type { Name } from "../../validator/internal";
import type { Namespaces } from "../../xml/internal";

export const USUAL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["http://www.w3.org/2001/XMLSchema-instance", "xsi"],
  ["http://www.w3.org/2001/XMLSchema", "xs"],
  ["http://www.w3.org/1999/xlink", "xlink"],
  ["http://www.w3.org/2001/XInclude", "xi"],
  ["http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf"],
  ["http://purl.org/dc/elements/1.1/", "dc"],
]);

const MOST_KEPT = 100;

const ESCAPES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", '"': "&quot;", "'": "&apos;" };

/** A value as it must be typed between these quotes or, without any, in an element. */
export function escapeValue(value: string, quote = ""): string {
  const special = quote === "" ? /[&<\r]|(?<=\]\])>/g : new RegExp(`[&<\t\n\r${quote}]`, "g");
  return value.replace(special, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** How to write a name, and what that takes. */
export interface Spelling {
  readonly written: string;
  /** "" or a namespace declaration for the same tag, with a space before it. */
  readonly declaration: string;
  /** The scope with that declaration. */
  readonly scope: Scope;
}

/** The namespaces at one place of a document. It never changes. */
export class Scope {
  private known: ReadonlyMap<string, string> | undefined;

  /** `declared` is what this scope adds to the outer one. The default namespace has the prefix "". */
  constructor(
    private readonly declared: ReadonlyMap<string, string>,
    private readonly outer?: Scope,
  ) {}

  static of({ defaultUri, bindings }: Namespaces): Scope {
    return new Scope(new Map([["", defaultUri], ...bindings]));
  }

  /** By prefix. It is put together only when asked for, since most scopes never are. */
  get uris(): ReadonlyMap<string, string> {
    if (this.known !== undefined) return this.known;
    const uris = new Map(this.declared);
    for (let scope = this.outer; scope !== undefined; scope = scope.outer) {
      for (const [prefix, uri] of scope.declared) if (!uris.has(prefix)) uris.set(prefix, uri);
    }
    // Only a small table is kept: a document can nest declarations very deeply.
    if (uris.size <= MOST_KEPT) this.known = uris;
    return uris;
  }

  resolve(prefix: string): string {
    let uri = this.declared.get(prefix);
    for (let scope = this.outer; uri === undefined && scope; scope = scope.outer) {
      uri = scope.declared.get(prefix);
    }
    return uri ?? "";
  }

  element(name: Name): Spelling {
    if (name.namespaceUri === this.resolve("")) return this.plain(name.localName);
    return this.prefixed(name) ?? this.declare("", name);
  }

  attribute(name: Name): Spelling {
    return name.namespaceUri === "" ? this.plain(name.localName) : this.withPrefix(name);
  }

  /** For an element around content that is there already, whose default namespace should stay as it is. */
  around(name: Name): Spelling {
    const isPlain = name.namespaceUri === "" || name.namespaceUri === this.resolve("");
    return isPlain ? this.element(name) : this.withPrefix(name);
  }

  private withPrefix(name: Name): Spelling {
    return this.prefixed(name) ?? this.declare(this.freePrefix(name.namespaceUri), name);
  }

  private plain(written: string): Spelling {
    return { written, declaration: "", scope: this };
  }

  private prefixed({ namespaceUri, localName }: Name): Spelling | undefined {
    for (const [prefix, uri] of this.uris) {
      if (prefix !== "" && uri !== "" && uri === namespaceUri) return this.plain(`${prefix}:${localName}`);
    }
    return undefined;
  }

  private declare(prefix: string, { namespaceUri, localName }: Name): Spelling {
    return {
      written: prefix === "" ? localName : `${prefix}:${localName}`,
      declaration: ` xmlns${prefix && ":"}${prefix}="${escapeValue(namespaceUri, '"')}"`,
      scope: new Scope(new Map([[prefix, namespaceUri]]), this),
    };
  }

  /** The last word of a namespace name, as in ".../1999/xlink", is mostly its customary prefix. */
  private freePrefix(uri: string): string {
    const word = uri
      .toLowerCase()
      .match(/\b(?!xml)[a-z]{1,8}\b/g)
      ?.at(-1);
    const stem = USUAL_PREFIXES.get(uri) ?? word ?? "ns";
    const { uris } = this;
    let prefix = stem;
    for (let number = 2; uris.has(prefix); number++) prefix = `${stem}${number}`;
    return prefix;
  }
}
