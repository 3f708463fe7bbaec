import { excerpt, listAlternatives, quote } from "../../../text/quote";
import type { Name, Wildcard } from "../../patterns/name-class";
import { Has, HAS_STRING, isComposite, type Named, NOT_ALLOWED, type Pattern } from "../../patterns/pattern";
import type { XmlName } from "../../../xml/names";
import type { XmlReader } from "../../../xml/reader";
import { type Derivatives, query } from "../automaton/derivatives";
import { describeLeaves } from "./values";
import type { Suggestions } from "./suggestions";

const LONGEST_URI = 200;

/** A name that the author probably meant, and the end of a message that says so. */
export interface Guess {
  readonly name: Name;
  readonly hint: string;
}

/** What a pattern cannot do without: all of `required`, and perhaps some more of `helpful`. */
interface Needs {
  readonly required: ReadonlySet<string>;
  readonly helpful: ReadonlySet<string>;
}

function describeNamespace(uri: string): string {
  return uri === "" ? "no namespace" : `the namespace ${quote(uri, LONGEST_URI)}`;
}

function describeWildcard({ namespaceUri, except }: Wildcard): string {
  const range = namespaceUri === undefined ? "any name" : `any name in ${describeNamespace(namespaceUri)}`;
  return except === undefined ? range : `${range} but those excepted`;
}

/** Puts into words what a schema expects, with the prefixes of the document. */
export class Expectations {
  /** One mistake is often repeated, and a large schema is slow to describe. */
  private readonly described = new WeakMap<Pattern, { prefixes: string; text: string }>();
  private lastNames: { pattern: Pattern; kind: Named["kind"]; names: ReadonlyMap<string, Name> } | undefined;

  constructor(
    private readonly derivatives: Derivatives,
    private readonly reader: XmlReader,
    private readonly suggestions: Suggestions,
  ) {}

  /** The elements or attributes that may come next. */
  private candidates(pattern: Pattern, kind: Named["kind"]): Named[] {
    const leaves = this.derivatives.firstLeaves(pattern, query(Has[kind])) as Named[];
    return leaves.filter(({ content }) => content !== NOT_ALLOWED);
  }

  /** `; expected ...` for the content of an element, or "" if nothing at all would do. */
  content(pattern: Pattern): string {
    const { defaultUri, bindings } = this.reader.namespaces;
    const prefixes = JSON.stringify([defaultUri, ...bindings]);
    let known = this.described.get(pattern);
    if (known?.prefixes !== prefixes) known = { prefixes, text: this.describeContent(pattern) };
    this.described.set(pattern, known);
    return known.text;
  }

  private describeContent(pattern: Pattern): string {
    const texts = describeLeaves(this.derivatives.firstLeaves(pattern, query(HAS_STRING | Has.text)));
    const elements = this.labels(this.candidates(pattern, "element"));
    if (elements.length > 0) elements[0] = `element ${elements[0]}`;
    const all = [...(pattern.nullable ? ["the end tag"] : []), ...texts, ...elements];
    return all.length === 0 ? "" : `; expected ${listAlternatives(all, 12)}`;
  }

  attributes(pattern: Pattern): string {
    const labels = this.labels(this.candidates(pattern, "attribute"));
    return labels.length === 0 ? "" : `; expected ${listAlternatives(labels, 12)}`;
  }

  /** `the required element "a"` and the like, or undefined if no element or attribute would help. */
  missing(pattern: Pattern, kind: Named["kind"]): string | undefined {
    const needs = this.needs(pattern, kind, new Map());
    if (needs === undefined || needs.helpful.size === 0) return undefined;
    const required = [...needs.required];
    if (required.length === 0) {
      return `a required ${kind}: ${listAlternatives([...needs.helpful].sort(), 12)}`;
    }
    const names = listAlternatives(required, 12).replace(/ or (?!.* or )/, " and ");
    return `the required ${kind}${required.length > 1 ? "s" : ""} ${names}`;
  }

  /** Looks among the candidates for the same name in another namespace and, if asked, for a near miss. */
  guess(actual: XmlName, pattern: Pattern, kind: Named["kind"], maybeMisspelt: boolean): Guess | undefined {
    const names = this.candidateNames(pattern, kind);
    const elsewhere = names.get(actual.localName);
    if (elsewhere !== undefined) {
      if (elsewhere.namespaceUri === actual.namespaceUri) return undefined;
      const [found, wanted] = [actual, elsewhere].map(({ namespaceUri }) => describeNamespace(namespaceUri));
      return {
        name: elsewhere,
        hint: `: it is in ${found}; did you mean ${quote(actual.localName)} in ${wanted}?`,
      };
    }
    const nearest = maybeMisspelt
      ? this.suggestions.nearest(actual.localName, names.keys(), names.size)
      : undefined;
    const name = names.get(nearest ?? "");
    return name && { name, hint: `; did you mean ${this.label(name, kind)}?` };
  }

  /** The first candidate of each local name. */
  private candidateNames(pattern: Pattern, kind: Named["kind"]): ReadonlyMap<string, Name> {
    if (this.lastNames?.pattern === pattern && this.lastNames.kind === kind) return this.lastNames.names;
    const names = new Map<string, Name>();
    for (const { nameClass } of this.candidates(pattern, kind)) {
      for (const name of nameClass.names) if (!names.has(name.localName)) names.set(name.localName, name);
    }
    this.lastNames = { pattern, kind, names };
    return names;
  }

  private label({ namespaceUri, localName }: Name, kind: Named["kind"]): string {
    const { defaultUri, bindings } = this.reader.namespaces;
    if (namespaceUri === (kind === "element" ? defaultUri : "")) return quote(localName);
    for (const [prefix, uri] of bindings) if (uri === namespaceUri) return quote(`${prefix}:${localName}`);
    return `"{${excerpt(namespaceUri, LONGEST_URI)}}${excerpt(localName)}"`;
  }

  private labels(leaves: readonly Named[]): string[] {
    const labels = leaves.flatMap(({ kind, nameClass: { names, wildcards } }) => [
      ...names.map((name) => this.label(name, kind)),
      ...wildcards.map(describeWildcard),
    ]);
    return [...new Set(labels)].sort();
  }

  /** Undefined if the pattern can do without. */
  private needs(
    pattern: Pattern,
    kind: Named["kind"],
    known: Map<Pattern, Needs | undefined>,
  ): Needs | undefined {
    if (kind === "element" ? pattern.nullable : (pattern.has & Has.attribute) === 0) return undefined;
    if (!isComposite(pattern)) {
      const labels = pattern.kind === kind ? this.labels([pattern]) : [];
      return { required: new Set(labels.length === 1 ? labels : []), helpful: new Set(labels) };
    }
    if (known.has(pattern)) return known.get(pattern);
    const members = pattern.kind === "inside" ? [pattern.members[0]] : pattern.members;
    const parts = members.flatMap((member) => this.needs(member, kind, known) ?? []);
    let needs: Needs | undefined;
    if (pattern.kind === "choice" ? parts.length === members.length : parts.length > 0) {
      const required =
        pattern.kind === "choice"
          ? [...parts[0].required].filter((label) => parts.every((part) => part.required.has(label)))
          : parts.flatMap((part) => [...part.required]);
      needs = { required: new Set(required), helpful: new Set(parts.flatMap((part) => [...part.helpful])) };
    }
    known.set(pattern, needs);
    return needs;
  }
}
