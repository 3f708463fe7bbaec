// The elements that rules are written in.
import { didYouMean, quote, trimSpace } from "../../datatypes/internal";
import { type Place, SchemaError } from "../../validator/internal";
import type { TreeNode } from "../../xpath/internal";

export const ISO_NAMESPACE = "http://purl.oclc.org/dsdl/schematron";
export const OLD_NAMESPACE = "http://www.ascc.net/xml/schematron";
const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";

/** The local name of one of Schematron's elements, "xsl:" and that of one of XSLT's, or else "". */
export function kindOf({ kind, name }: TreeNode): string {
  if (kind !== "element") return "";
  if (name.uri === ISO_NAMESPACE || name.uri === OLD_NAMESPACE) return name.local;
  return name.uri === XSLT_NAMESPACE ? `xsl:${name.local}` : "";
}

export function placeOf({ tree, scope, line, column }: TreeNode): Place {
  return { uri: scope.file ?? tree.uri, line, column };
}

export function illegal(reason: string, element: TreeNode): SchemaError {
  return new SchemaError(reason, placeOf(element));
}

/** An attribute's value, without space around it. */
export function optional(element: TreeNode, name: string): string | undefined {
  const attribute = element.attribute(name);
  return attribute && trimSpace(attribute.value);
}

export function required(element: TreeNode, name: string): string {
  const value = optional(element, name);
  if (value !== undefined) return value;
  throw illegal(`The element ${quote(element.name.written)} needs the attribute "${name}"`, element);
}

export function isAbstract(element: TreeNode): boolean {
  return optional(element, "abstract") === "true";
}

export function ofKind(elements: readonly TreeNode[], ...kinds: string[]): TreeNode[] {
  return elements.filter((element) => kinds.includes(kindOf(element)));
}

export const VARIABLE_KINDS = ["let", "xsl:variable", "xsl:param"];

/** Refuses what would otherwise be passed over, such as a misspelt assertion. */
export function checkKinds(elements: readonly TreeNode[], allowed: readonly string[], where: string): void {
  for (const element of elements) {
    const kind = kindOf(element);
    const { uri, local } = element.name;
    if (
      uri === "" &&
      element.kind === "element" &&
      ["pattern", "rule", "assert", "report"].includes(local) &&
      allowed.includes(local)
    ) {
      throw illegal(`The element ${quote(local)} is not in Schematron's namespace`, element);
    }
    if (kind === "" || kind === "title" || kind === "p" || allowed.includes(kind)) continue;
    if (kind.startsWith("xsl:")) throw unsupported(element);
    const reason = `The element ${quote(element.name.written)} is not allowed ${where}`;
    throw illegal(reason + didYouMean(kind, allowed), element);
  }
}

export function unsupported(element: TreeNode): SchemaError {
  return illegal(`The XSLT instruction ${quote(element.name.written)} cannot be run here`, element);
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
      `There is no ${this.what} with the id ${quote(id)}${didYouMean(id, this.byId.keys())}`,
      referrer,
    );
  }
}
