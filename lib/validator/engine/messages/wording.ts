import { excerpt, quote } from "../../../datatypes/internal";
import type { XmlReader } from "../../../xml/internal";
import { addTo } from "../../multimap";
import type { Name, Wildcard } from "../../patterns/name-class";
import type { Named } from "../../patterns/pattern";

const LONGEST_URI = 100;
const MOST_PREFIXES = 100;
/** A list is cut short once it has this many characters. */
const LIST_LENGTH = 100;

/** "a, b or c", with a count in place of what does not fit. */
export function list(entries: readonly string[], word = "or", omitted = 0): string {
  const shown: string[] = [];
  for (let length = 0; length < LIST_LENGTH && shown.length < entries.length;) {
    length += entries[shown.length].length + 2;
    shown.push(entries[shown.length]);
  }
  // To name one more takes hardly more room than to count it.
  if (shown.length === entries.length - 1 && omitted === 0) shown.push(entries[shown.length]);
  const rest = entries.length - shown.length + omitted;
  if (rest > 0) shown.push(rest === Infinity ? "more" : `${rest} more`);
  const last = shown.pop() ?? "";
  return shown.length === 0 ? last : `${shown.join(", ")} ${word} ${last}`;
}

export function describeNamespace(uri: string, longest: number = LONGEST_URI): string {
  return uri === "" ? "no namespace" : `the namespace ${quote(uri, longest)}`;
}

export function namesOf(leaves: readonly Named[]): Name[] {
  return leaves.flatMap(({ nameClass }) => nameClass.names);
}

/** Writes a schema's names as the document would, with the prefixes that were in scope when it was made. */
export class Labels {
  private readonly defaultUri: string;
  private readonly prefixes = new Map<string, string>();

  constructor({ namespaces }: XmlReader) {
    this.defaultUri = namespaces.defaultUri;
    let count = 0;
    for (const [prefix, uri] of namespaces.bindings) {
      if (++count > MOST_PREFIXES) break;
      this.prefixes.set(uri, `${prefix}:`);
    }
  }

  /** `"a"`, `"p:a"`, or `"a" in the namespace "u"`. */
  name(name: Name, kind: Named["kind"]): string {
    const [label, suffix] = this.parts(name, kind);
    return label + suffix;
  }

  /** `element "a", "b" or "c"`, after the phrases in `before`. A namespace without a prefix is named once. */
  all(leaves: readonly Named[], before: readonly string[] = [], word = "or", omitted = 0): string {
    const groups = new Map<string, string[]>([["", []]]);
    const wildcards: string[] = [];
    for (const { kind, nameClass } of leaves) {
      for (const name of nameClass.names) {
        const [label, suffix] = this.parts(name, kind);
        addTo(groups, suffix, label);
      }
      for (const wildcard of nameClass.wildcards) wildcards.push(this.wildcard(wildcard, kind));
    }
    const entries = [...before];
    for (const [suffix, all] of groups) {
      const labels = [...new Set(all)];
      if (labels.length === 0) continue;
      labels[0] = `${leaves[0].kind}${word === "and" && labels.length > 1 ? "s" : ""} ${labels[0]}`;
      if (suffix === "") entries.push(...labels);
      else entries.push(list(labels, word) + suffix);
    }
    return list([...entries, ...new Set(wildcards)], word, omitted);
  }

  private parts({ namespaceUri, localName }: Name, kind: Named["kind"]): [label: string, suffix: string] {
    const prefix =
      namespaceUri === (kind === "element" ? this.defaultUri : "") ? "" : this.prefixes.get(namespaceUri);
    const suffix = prefix === undefined ? ` in ${describeNamespace(namespaceUri)}` : "";
    return [`"${excerpt((prefix ?? "") + localName)}"`, suffix];
  }

  private wildcard({ namespaceUri, except }: Wildcard, kind: Named["kind"]): string {
    const uris = except?.wildcards.map((each) => each.namespaceUri ?? "") ?? [];
    const closed = uris.filter(Boolean).map((uri) => quote(uri, LONGEST_URI));
    const names = except?.names.map((name) => this.name(name, kind)) ?? [];
    let text = `any ${kind}`;
    if (namespaceUri !== undefined) text += ` in ${describeNamespace(namespaceUri)}`;
    if (uris.includes("")) text += " that has a namespace";
    if (closed.length > 0) {
      text += ` outside the namespace${closed.length > 1 ? "s" : ""} ${list(closed, "and")}`;
    }
    return names.length > 0 ? `${text} other than ${list(names)}` : text;
  }
}
