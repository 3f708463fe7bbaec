// The content of messages, and of the variables and keys that have content in place of an expression.
import { isBlank } from "../../datatypes/internal";
import {
  isCastTarget,
  NameParser,
  type Parameter,
  Tokens,
  TreeBuilder,
  type TreeNode,
  XSD_NAMESPACE,
} from "../../xpath/internal";
import type { Definition, Insertion, Template } from "../model";
import { checkKinds, illegal, kindOf, optional } from "./elements";
import type { ExpressionReader, Scope } from "./expressions";

const INSERTIONS = ["name", "value-of", "xsl:value-of", "xsl:sequence", "xsl:copy-of"];

function readInsertion(element: TreeNode, scope: Scope, reader: ExpressionReader): Insertion {
  const takesName = kindOf(element) === "name";
  const attribute = takesName ? "path" : "select";
  const isImplied = takesName && !element.attribute(attribute);
  return {
    expression: isImplied
      ? reader.compile(".", element, attribute, scope)
      : reader.read(element, attribute, scope),
    takesName,
    takesFirstNode: takesName || (kindOf(element).endsWith("value-of") && reader.takesFirstNode(element)),
    separator: element.attribute("separator")?.value ?? " ",
  };
}

/** Markup gives its text. Where `keepsSpace` is false, as in XSLT, whitespace between elements is dropped. */
export function readTemplate(
  parent: TreeNode,
  scope: Scope,
  reader: ExpressionReader,
  keepsSpace = true,
): Template {
  const children = reader.files.childrenOf(parent);
  // Authors write links and the like without leaving Schematron's namespace, and processors keep their text.
  const mayAct = (child: TreeNode): boolean =>
    kindOf(child).startsWith("xsl:") || Boolean(child.attribute("select") ?? child.attribute("test"));
  checkKinds(children.filter(mayAct), ["xsl:text", ...INSERTIONS], "in a message");
  return children.flatMap((child): Template => {
    if (child.kind === "text") return keepsSpace || !isBlank(child.value) ? [child.value] : [];
    if (INSERTIONS.includes(kindOf(child))) return [readInsertion(child, scope, reader)];
    return child.kind === "element" ? readTemplate(child, scope, reader) : [];
  });
}

/** A document that holds a copy of the element's content. */
function copyContent(holder: TreeNode, reader: ExpressionReader): TreeNode {
  const builder = new TreeBuilder(undefined);
  function copy(node: TreeNode): void {
    if (node.kind === "text" && !isBlank(node.value)) builder.text(node.value);
    if (node.kind !== "element") return;
    if (kindOf(node) !== "") {
      throw illegal("A variable's content cannot mix elements with instructions", node);
    }
    builder.open(node.name, node.scope);
    for (const { name, value } of node.attributes) builder.attribute(name, value);
    node.children.forEach(copy);
    builder.close();
  }
  reader.files.charge((holder.end - holder.order) / 4, holder);
  holder.children.forEach(copy);
  builder.close();
  return builder.tree.root;
}

/** What the attribute `as` asks a value to be converted to. */
function readType(element: TreeNode, reader: ExpressionReader): Parameter | undefined {
  const written = optional(element, "as");
  if (written === undefined) return undefined;
  const { atomic, node, min, max } = reader.attempt(element, "type", written, () =>
    new NameParser(new Tokens(written), reader.resolverAt(element)).sequenceType(),
  );
  const type = atomic ?? (node ? "node" : "item");
  if (max > 1) return { type, count: "*" };
  return { type, count: min === 0 ? "?" : "" };
}

/** The expression that makes a value of an atomic type from the context node. */
function castTo(type: string): string | undefined {
  if (type === "item" || type === "node") return undefined;
  return isCastTarget(type) ? `Q{${XSD_NAMESPACE}}${type}(.)` : "data(.)";
}

export function readDefinition(
  element: TreeNode,
  attribute: string,
  scope: Scope,
  reader: ExpressionReader,
): Definition {
  const type = readType(element, reader);
  const content = element.children.filter(
    ({ kind, value }) => kind === "element" || (kind === "text" && !isBlank(value)),
  );
  if (
    content.length === 0 &&
    kindOf(element) !== "let" &&
    attribute === "select" &&
    !element.attribute(attribute)
  ) {
    return { items: [""] };
  }
  if (element.attribute(attribute) || content.length === 0) {
    return { expression: reader.read(element, attribute, scope), type };
  }
  if (content.length === 1 && kindOf(content[0]) === "xsl:sequence") {
    return { expression: reader.read(content[0], "select", scope), type };
  }
  if (content.every((node) => node.kind === "text" || kindOf(node) !== "")) {
    const cast = type && castTo(type.type);
    const convert = cast === undefined ? undefined : reader.compile(cast, element, "type", scope);
    return { template: readTemplate(element, scope, reader, false), convert };
  }
  const document = copyContent(element, reader);
  return { items: type ? document.children : [document] };
}
