// The elements that rules are written in.
import { didYouMean, isBlank, type Phrase, quote, trimSpace } from "../../datatypes/internal";
import { type Place, type SchemaError, schemaError } from "../../validator/internal";
import type { FaultDetails } from "../../xml/internal";
import type { TreeNode } from "../../xpath/internal";

export const ISO_NAMESPACE = "http://purl.oclc.org/dsdl/schematron";
export const OLD_NAMESPACE = "http://www.ascc.net/xml/schematron";
export const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";

/** The local name of one of Schematron's elements, "xsl:" and that of one of XSLT's, or else "". */
export function kindOf({ kind, name }: TreeNode): string {
  if (kind !== "element") return "";
  if (name.uri === ISO_NAMESPACE || name.uri === OLD_NAMESPACE) return name.local;
  return name.uri === XSLT_NAMESPACE ? `xsl:${name.local}` : "";
}

export function placeOf({ tree, scope, line, column }: TreeNode): Place {
  return { uri: scope.file ?? tree.uri, line, column };
}

export function describePlace({ uri, line }: Place): string {
  return uri === undefined
    ? `at line ${line} of the schema`
    : `at ${uri.slice(uri.lastIndexOf("/") + 1)}:${line}`;
}

export function illegal(reason: string | FaultDetails, words: Phrase, element: TreeNode): SchemaError {
  return schemaError(reason, words, placeOf(element));
}

/** An attribute's value, without space around it. */
export function optional(element: TreeNode, name: string): string | undefined {
  const attribute = element.attribute(name);
  return attribute && trimSpace(attribute.value);
}

export function required(element: TreeNode, name: string): string {
  const value = optional(element, name);
  if (value !== undefined) return value;
  const words = `The element ${quote(element.name.written)} needs the attribute "${name}"`;
  throw illegal("missing-attribute", words, element);
}

export function labelsOf(element: TreeNode, ...names: string[]): Record<string, string | undefined> {
  return Object.fromEntries(names.map((name) => [name, optional(element, name)]));
}

export function hasContent({ children }: TreeNode): boolean {
  return children.some(({ kind, value }) => kind === "element" || (kind === "text" && !isBlank(value)));
}

/** One of XSLT's attributes that hold for all that lies inside their element. */
export function inherited(element: TreeNode, name: string): string | undefined {
  for (let node: TreeNode | undefined = element; node; node = node.parent) {
    const attribute = node.attribute(name, node.name.uri === XSLT_NAMESPACE ? "" : XSLT_NAMESPACE);
    if (attribute) return trimSpace(attribute.value);
  }
  return undefined;
}

export const isYes = (value: string | undefined): boolean => ["yes", "true", "1"].includes(value ?? "");

export function isAbstract(element: TreeNode): boolean {
  return optional(element, "abstract") === "true";
}

export function ofKind(elements: readonly TreeNode[], ...kinds: string[]): TreeNode[] {
  return elements.filter((element) => kinds.includes(kindOf(element)));
}

export const VARIABLE_KINDS = ["let", "xsl:variable", "xsl:param"];

export function misplaced(element: TreeNode, where: string, allowed: readonly string[] = []): SchemaError {
  const words = `The element ${quote(element.name.written)} is not allowed ${where}`;
  return illegal("misplaced-element", words + didYouMean(kindOf(element), allowed), element);
}

/** Finds elements by their `id`. */
export class IdTable {
  private readonly byId = new Map<string, TreeNode>();

  constructor(
    private readonly what: string,
    elements: readonly TreeNode[],
  ) {
    for (const element of elements) {
      const id = optional(element, "id");
      if (id !== undefined && !this.byId.has(id)) this.byId.set(id, element);
    }
  }

  find(id: string): TreeNode | undefined {
    return this.byId.get(id);
  }

  get(id: string, referrer: TreeNode): TreeNode {
    const element = this.find(id);
    if (element) return element;
    throw illegal(
      "unknown-reference",
      `There is no ${this.what} with the id ${quote(id)}${didYouMean(id, this.byId.keys())}`,
      referrer,
    );
  }
}
