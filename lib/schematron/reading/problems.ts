// What is wrong with a set of rules. A part that is illegal is noted and left out, so that the rest can run.
import { didYouMean, quote } from "../../datatypes/internal";
import { SchemaError } from "../../validator/internal";
import type { FaultDetails } from "../../xml/internal";
import type { TreeNode } from "../../xpath/internal";
import { illegal, kindOf, misplaced } from "./elements";

/** Any of Schematron's elements may be described by these. */
const DESCRIPTIVE = "id name role flag see icon fpi class";
/** Any of XSLT's may have these. */
const STANDARD = "version use-when xpath-default-namespace expand-text exclude-result-prefixes";
const ASSERTION = "test severity diagnostics properties subject";

/** The attributes that are obeyed, or that cannot change a verdict. */
const ATTRIBUTES: Partial<Record<string, string>> = {
  schema: "queryBinding defaultPhase schemaVersion schematronEdition version ns",
  ns: "prefix uri",
  phase: "from when",
  active: "pattern",
  pattern: "abstract is-a documents",
  group: "abstract is-a documents",
  param: "value as",
  let: "value as",
  rule: "context abstract severity subject visit-each",
  extends: "rule href",
  key: "match path",
  assert: ASSERTION,
  report: ASSERTION,
  diagnostic: "",
  property: "scheme",
  name: "path",
  "value-of": "select separator",
  "xsl:analyze-string": "select regex flags",
  "xsl:attribute": "name namespace select separator",
  "xsl:copy": "copy-namespaces inherit-namespaces",
  "xsl:copy-of": "select copy-namespaces",
  "xsl:element": "name namespace inherit-namespaces",
  "xsl:for-each": "select",
  "xsl:function": "name as override visibility cache new-each-time",
  "xsl:if": "test",
  "xsl:key": "name match use",
  "xsl:message": "select terminate error-code",
  "xsl:param": "name select as required static",
  "xsl:sequence": "select",
  "xsl:sort": "select order data-type lang case-order collation stable",
  "xsl:value-of": "select separator disable-output-escaping",
  "xsl:variable": "name select as static visibility",
  "xsl:when": "test",
};

const KNOWN = new Map(
  Object.entries(ATTRIBUTES).map(([kind, own = ""]) => [
    kind,
    `${own} ${kind.startsWith("xsl:") ? STANDARD : DESCRIPTIVE}`.split(" "),
  ]),
);

export class Problems {
  /** By their messages, since a part that is used many times is read as often. */
  readonly faults = new Map<string, SchemaError>();
  readonly warnings = new Map<string, SchemaError>();
  private readonly postponed: (() => void)[] = [];

  /** Undefined if the part is illegal. Past a limit on the whole, nothing more can be read. */
  attempt<Part>(read: () => Part, list = this.faults): Part | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SchemaError) || (error.details as FaultDetails).limit) throw error;
      list.set(error.message, error);
      return undefined;
    }
  }

  /** The parts that are legal. */
  attemptEach<Part>(elements: readonly TreeNode[], read: (element: TreeNode) => Part): Part[] {
    return elements.flatMap((element) => this.attempt(() => [read(element)]) ?? []);
  }

  /** For a declaration that has turned out to be needed. */
  postpone(read: () => void): void {
    this.postponed.push(read);
  }

  finish(): void {
    for (const read of this.postponed) this.attempt(read);
    this.postponed.length = 0;
  }

  warn(reason: string, words: string, element: TreeNode): void {
    const warning = illegal(reason, words, element);
    this.warnings.set(warning.message, warning);
  }

  checkAttributes(element: TreeNode): void {
    const known = KNOWN.get(kindOf(element));
    for (const { name } of known ? element.attributes : []) {
      if (name.uri !== "" || known?.includes(name.local)) continue;
      const what = `The attribute ${quote(name.local)} of ${quote(element.name.written)}`;
      this.warn("unknown-attribute", `${what} has no effect${didYouMean(name.local, known ?? [])}`, element);
    }
  }

  /** Notes what would otherwise be passed over, such as a misspelt assertion. */
  checkChildren(children: readonly TreeNode[], allowed: readonly string[], where: string): void {
    this.attemptEach(children, (element) => {
      const kind = kindOf(element);
      const { uri, local } = element.name;
      const isAlien = uri === "" && element.kind === "element" && allowed.includes(local);
      if (isAlien && ["pattern", "rule", "assert", "report"].includes(local)) {
        const words = `The element ${quote(local)} is not in Schematron's namespace`;
        throw illegal("wrong-namespace", words, element);
      }
      if (allowed.includes(kind)) this.checkAttributes(element);
      else if (!["", "title", "p"].includes(kind)) throw misplaced(element, where, allowed);
    });
  }
}
