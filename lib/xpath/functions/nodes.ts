import { splitOnSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { XPathError } from "../errors";
import type { Focus } from "../run";
import { inDocumentOrder, type TreeNode } from "../tree/node";
import { parseQName } from "../values/cast";
import { Lexical, QNameValue, type Sequence } from "../values/items";
import type { FunctionTable } from "./signature";
import { anyUri } from "./strings";

function elementsWithIds({ frame }: Focus, lists: readonly string[], { tree }: TreeNode): Sequence {
  for (const list of lists) frame.budget.spend(5 + list.length);
  return inDocumentOrder(lists.flatMap(splitOnSpace).flatMap((id) => tree.ids.get(id) ?? []));
}

function hasLanguage({ frame }: Focus, wanted: string, start: TreeNode): boolean {
  for (let node: TreeNode | undefined = start; node; node = node.parent) {
    frame.budget.spend(1 + (node.attributeCount >> 2));
    const language = node.attribute("lang", XML_NAMESPACE)?.value;
    if (language !== undefined) return `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }
  return false;
}

function nodeName(node: TreeNode | undefined): QNameValue | undefined {
  if (!node?.name.local) return undefined;
  const { uri, local, written } = node.name;
  return new QNameValue(uri, written.slice(0, Math.max(0, written.indexOf(":"))), local);
}

/** Documents are numbered as a run meets them, so that an ID does not depend on earlier runs. */
const createTreeNumbers = (): Map<object, number> => new Map();

function generateId({ frame }: Focus, node: TreeNode | undefined): string {
  if (!node) return "";
  const numbers = frame.run.memo(createTreeNumbers);
  const number = numbers.get(node.tree) ?? numbers.size + 1;
  numbers.set(node.tree, number);
  return `d${number}n${String(node.order).replace(/\W/g, "x")}`;
}

const ncName = (text: string | undefined): Lexical | undefined =>
  text ? new Lexical("NCName", text) : undefined;

export const NODE_FUNCTIONS: FunctionTable = {
  "name(node? = .) string": (_, node?: TreeNode) => node?.name.written ?? "",
  "local-name(node? = .) string": (_, node?: TreeNode) => node?.name.local ?? "",
  "namespace-uri(node? = .) string": (_, node?: TreeNode) => anyUri(node?.name.uri ?? ""),
  "node-name(node? = .) name": (_, node?: TreeNode) => nodeName(node),
  "root(node? = .) nodes": (_, node?: TreeNode) => node?.tree.root,
  "has-children(node? = .) boolean": (_, node?: TreeNode) => node?.firstChild !== undefined,
  "nilled(node? = .) boolean": (_, node?: TreeNode) => (node?.kind === "element" ? false : undefined),
  "base-uri(node? = .) string": (_, node?: TreeNode) => anyUri(node?.scope.baseUri),
  "document-uri(node? = .) string": (_, node?: TreeNode) =>
    anyUri(node?.kind === "document" ? node.tree.uri : undefined),
  "generate-id(node? = .) string": generateId,
  "id(string*, node = /) nodes": elementsWithIds,
  "element-with-id(string*, node = /) nodes": elementsWithIds,
  "lang(text, node = .) boolean": hasLanguage,
  "in-scope-prefixes(node) string": ({ frame }, { scope }: TreeNode) => {
    frame.budget.spend(scope.namespaces.size);
    return [...scope.namespaces.keys()];
  },
  "namespace-uri-for-prefix(text, node) string": (_, prefix: string, node: TreeNode) =>
    anyUri(node.scope.namespaces.get(prefix)),
  "resolve-QName(string?, node) name": (_, name: string | undefined, { scope }: TreeNode) =>
    name === undefined ? undefined : parseQName(name, (prefix) => scope.namespaces.get(prefix)),
  "QName(text, string) name": (_, uri: string, name: string) => {
    if (uri === "" && name.includes(":")) {
      throw new XPathError("FOCA0002", "A name with a prefix needs a namespace");
    }
    return parseQName(name, () => uri);
  },
  "prefix-from-QName(QName?) string": (_, name?: QNameValue) => ncName(name?.prefix),
  "local-name-from-QName(QName?) string": (_, name?: QNameValue) => ncName(name?.local),
  "namespace-uri-from-QName(QName?) string": (_, name?: QNameValue) => anyUri(name?.uri),
};
