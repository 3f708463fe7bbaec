import { splitOnSpace, trimSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { XPathError } from "../errors";
import { append, type Focus } from "../run";
import { liesIn, outermost, sortNodes } from "../tree/order";
import type { Tree, TreeNode } from "../tree/node";
import { parseQName } from "../values/cast";
import { Lexical, QNameValue, type Sequence } from "../values/items";
import { FUNCTIONS_URI, type FunctionTable } from "./signature";
import { anyUri } from "./uris";

function documentOf({ tree }: TreeNode): Tree {
  if (tree.root.kind === "document") return tree;
  throw new XPathError("FODC0001", "IDs can only be sought in a tree whose root is a document");
}

function elementsWithIds({ frame: { budget } }: Focus, lists: readonly string[], node: TreeNode): Sequence {
  const { ids } = documentOf(node);
  for (const list of lists) budget.spend(5 + list.length);
  return sortNodes(
    lists.flatMap(splitOnSpace).flatMap((id) => ids.get(id) ?? []),
    budget,
  );
}

function referencesTo({ frame: { budget } }: Focus, ids: readonly string[], node: TreeNode): Sequence {
  const { references } = documentOf(node);
  const found: TreeNode[] = [];
  for (const id of ids) append(found, references.get(trimSpace(id)) ?? [], budget);
  return sortNodes(found, budget);
}

function innermost({ frame }: Focus, given: readonly TreeNode[]): Sequence {
  return sortNodes(given, frame.budget).filter(
    (node, i, nodes) => i === nodes.length - 1 || !liesIn(nodes[i + 1], node),
  );
}

/** Functions and Operators 3.1, 13.4. */
function stepTo(node: TreeNode, { frame }: Focus): string {
  const { kind, name } = node;
  const expanded = `Q{${name.uri}}${name.local}`;
  if (kind === "attribute") return `@${name.uri ? expanded : name.local}`;
  if (kind === "namespace") return `namespace::${name.local || `*[Q{${FUNCTIONS_URI}}local-name()=""]`}`;
  let position = 0;
  for (let other: TreeNode | undefined = node; other; other = other.previous) {
    frame.budget.spend(1);
    if (other.kind === kind && other.name.local === name.local && other.name.uri === name.uri) position++;
  }
  return `${kind === "element" ? expanded : `${kind}(${name.local})`}[${position}]`;
}

function pathOf(focus: Focus, node: TreeNode | undefined): string | undefined {
  if (!node) return undefined;
  let path = "";
  for (let step = node; step.parent; step = step.parent) path = `/${stepTo(step, focus)}${path}`;
  focus.frame.budget.spend(path.length >> 1);
  return node.tree.root.kind === "document" ? path || "/" : `Q{${FUNCTIONS_URI}}root()${path}`;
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
  "base-uri(node? = .) string": (_, node?: TreeNode) =>
    anyUri(node?.kind === "namespace" ? undefined : node?.scope.baseUri),
  "document-uri(node? = .) string": (_, node?: TreeNode) =>
    anyUri(node?.kind === "document" ? node.tree.uri : undefined),
  "generate-id(node? = .) string": generateId,
  "id(string*, node = /) nodes": elementsWithIds,
  "element-with-id(string*, node = /) nodes": elementsWithIds,
  "idref(string*, node = /) nodes": referencesTo,
  "innermost(node*) nodes": innermost,
  "outermost(node*) nodes": ({ frame }, nodes: TreeNode[]) => outermost(sortNodes(nodes, frame.budget)),
  "path(node? = .) string": pathOf,
  "lang(text, node = .) boolean": hasLanguage,
  "in-scope-prefixes(element) string": ({ frame }, { scope }: TreeNode) => {
    frame.budget.spend(scope.namespaces.size);
    return [...scope.namespaces.keys()];
  },
  "namespace-uri-for-prefix(text, element) string": (_, prefix: string, node: TreeNode) =>
    anyUri(node.scope.namespaces.get(prefix)),
  "resolve-QName(string?, element) name": (_, name: string | undefined, { scope }: TreeNode) =>
    name === undefined ? undefined : parseQName(name, (prefix) => scope.namespaces.get(prefix), "FOCA0002"),
  "QName(text, string) name": (_, uri: string, name: string) => {
    if (name !== trimSpace(name)) throw new XPathError("FOCA0002", "A name cannot have spaces around it");
    if (uri === "" && name.includes(":")) {
      throw new XPathError("FOCA0002", "A name with a prefix needs a namespace");
    }
    return parseQName(name, () => uri, "FOCA0002");
  },
  "prefix-from-QName(QName?) string": (_, name?: QNameValue) => ncName(name?.prefix),
  "local-name-from-QName(QName?) string": (_, name?: QNameValue) => ncName(name?.local),
  "namespace-uri-from-QName(QName?) string": (_, name?: QNameValue) => anyUri(name?.uri),
};
