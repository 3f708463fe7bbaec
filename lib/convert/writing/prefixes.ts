import { XML_NAMESPACE } from "../../datatypes/internal";
import { ANNOTATIONS_NAMESPACE, type Namespace, RELAX_NG_NAMESPACE } from "../../validator/internal";
import type { ForeignName } from "../model";
import { OLD_SCHEMATRON, SCHEMATRON, XHTML, XSLT } from "../prose";

const USUAL = new Map<Namespace, string>([
  [null, "inherited"],
  ["", "local"],
  [ANNOTATIONS_NAMESPACE, "a"],
  [RELAX_NG_NAMESPACE, "rng"],
  [SCHEMATRON, "sch"],
  [OLD_SCHEMATRON, "sch"],
  [XSLT, "xsl"],
  [XHTML, "html"],
]);

/** The prefixes of a file that is being written: the author's, and new ones as they are needed. */
export class Prefixes {
  private readonly bindings: Map<string, Namespace>;
  private readonly firstOf = new Map<Namespace, string>();

  constructor(given: Iterable<readonly [string, Namespace]>) {
    this.bindings = new Map([["xml", XML_NAMESPACE], ...given]);
    for (const [prefix, ns] of this.bindings) if (!this.firstOf.has(ns)) this.firstOf.set(ns, prefix);
  }

  get declarations(): [string, Namespace][] {
    return [...this.bindings].filter(([prefix]) => prefix !== "xml").sort(([a], [b]) => (a < b ? -1 : 1));
  }

  has(ns: Namespace): boolean {
    return this.firstOf.has(ns);
  }

  for(ns: Namespace, written = ""): string {
    if (this.bindings.get(written) === ns) return written;
    let prefix = this.firstOf.get(ns);
    if (prefix !== undefined) return prefix;
    const stem = (prefix = written || (USUAL.get(ns) ?? "ns"));
    for (let number = 2; this.bindings.has(prefix); number++) prefix = `${stem}${number}`;
    this.bindings.set(prefix, ns);
    this.firstOf.set(ns, prefix);
    return prefix;
  }

  qualify({ namespaceUri, prefix, localName }: ForeignName): string {
    return namespaceUri === "" ? localName : `${this.for(namespaceUri, prefix)}:${localName}`;
  }
}
