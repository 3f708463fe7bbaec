import type { Name } from "../validator/patterns/name-class";

const USUAL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["http://www.w3.org/2001/XMLSchema-instance", "xsi"],
  ["http://www.w3.org/2001/XMLSchema", "xs"],
  ["http://www.w3.org/2001/XInclude", "xi"],
  ["http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf"],
  ["http://purl.org/dc/elements/1.1/", "dc"],
]);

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
  /** The default namespace has the prefix "". */
  constructor(private readonly uris: ReadonlyMap<string, string>) {}

  static of({ defaultUri, bindings }: { defaultUri: string; bindings: ReadonlyMap<string, string> }): Scope {
    return new Scope(new Map([["", defaultUri], ...bindings]));
  }

  get prefixes(): string[] {
    return [...this.uris.keys()];
  }

  resolve(prefix: string): string {
    return this.uris.get(prefix) ?? "";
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
      if (prefix !== "" && uri === namespaceUri) return this.plain(`${prefix}:${localName}`);
    }
    return undefined;
  }

  private declare(prefix: string, { namespaceUri, localName }: Name): Spelling {
    return {
      written: prefix === "" ? localName : `${prefix}:${localName}`,
      declaration: ` xmlns${prefix && ":"}${prefix}="${escapeValue(namespaceUri, '"')}"`,
      scope: new Scope(new Map([...this.uris, [prefix, namespaceUri]])),
    };
  }

  /** The last word of a namespace name, as in ".../1999/xlink", is mostly its customary prefix. */
  private freePrefix(uri: string): string {
    const word = uri
      .toLowerCase()
      .match(/\b(?!xml)[a-z]{1,8}\b/g)
      ?.at(-1);
    const stem = USUAL_PREFIXES.get(uri) ?? word ?? "ns";
    let prefix = stem;
    for (let number = 2; this.uris.has(prefix); number++) prefix = `${stem}${number}`;
    return prefix;
  }
}
