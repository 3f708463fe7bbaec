// Finds the top-level elements of Schematron: in a schema of its own, or among RELAX NG's annotations.
import { quote } from "../../datatypes/internal";
import {
  type AnnotationElement,
  ANNOTATIONS_NAMESPACE,
  DEFAULT_LIMITS,
  type Limits,
  readCompactAnnotations,
  readSources,
  RELAX_NG_NAMESPACE,
  type SchemaSource,
  type SourceOptions,
} from "../../validator/internal";
import { XINCLUDE_NAMESPACE } from "../../xml/internal";
import { type Tree, TreeBuilder, type TreeNode } from "../../xpath/internal";
import { illegal, ISO_NAMESPACE, kindOf, OLD_NAMESPACE } from "./elements";
import type { RuleFiles } from "./files";

export interface Declarations {
  readonly elements: readonly TreeNode[];
  /** The `schema` element, if there is one. */
  readonly schema: TreeNode | undefined;
  readonly isEmbedded: boolean;
}

function compactTree(source: SchemaSource, limits: Limits): Tree {
  const { elements, prefixes } = readCompactAnnotations(source, limits);
  const builder = new TreeBuilder(source.uri);
  const scope = { file: undefined, baseUri: source.uri, namespaces: prefixes };
  const nameOf = ({ namespaceUri, prefix, localName }: Omit<AnnotationElement, "attributes" | "children">) =>
    builder.nameOf(namespaceUri, prefix ? `${prefix}:${localName}` : localName);

  function add(element: AnnotationElement | string): void {
    if (typeof element === "string") {
      builder.text(element);
    } else if (element.namespaceUri !== ANNOTATIONS_NAMESPACE) {
      builder.open(nameOf(element), scope, element);
      for (const attribute of element.attributes) {
        builder.attribute(nameOf(attribute), attribute.value, false, attribute);
      }
      element.children.forEach(add);
      builder.close();
    }
  }

  elements.forEach(add);
  builder.close();
  return builder.tree;
}

/** The outermost elements of Schematron and XSLT, but for those that documentation shows. */
function embeddedElements({ nodes }: Tree): TreeNode[] {
  const found = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    const isFound = kindOf(node) !== "";
    if (isFound) found.push(node);
    if (isFound || (node.name.uri === ANNOTATIONS_NAMESPACE && node.kind === "element")) at = node.end;
  }
  return found;
}

function embeddedIn(trees: readonly Tree[], files: RuleFiles): Declarations {
  const outermost = trees.flatMap(embeddedElements);
  const elements = outermost.flatMap((element) =>
    kindOf(element) === "schema" ? element.children : [element],
  );
  const schema = outermost.find((element) => kindOf(element) === "schema");
  return { elements: files.expand(elements), schema, isEmbedded: true };
}

function beginsWithMarkup(source: string | Uint8Array): boolean {
  const isVisible = (code: number): boolean => code > 0x20 && code < 0x7f;
  return typeof source === "string" ? /^[^!-~]*</.test(source) : source.find(isVisible) === 0x3c;
}

const rootElementOf = (tree: Tree): TreeNode =>
  tree.nodes.find(({ kind }) => kind === "element") ?? tree.root;

const refersToFile = ({ name }: TreeNode): boolean =>
  name.uri === RELAX_NG_NAMESPACE && (name.local === "include" || name.local === "externalRef");

export function findDeclarations(
  source: string | Uint8Array,
  options: SourceOptions & { readonly limits: Limits },
  files: RuleFiles,
): Declarations {
  const { baseUri, syntax = beginsWithMarkup(source) ? "xml" : "compact", limits } = options;
  const treeOf = (file: SchemaSource): Tree =>
    file.syntax === "xml" ? files.parse(file.content, file.uri, false) : compactTree(file, limits);
  // RELAX NG's reader knows only its own limits.
  const ownLimits = Object.fromEntries(Object.entries(limits).filter(([name]) => name in DEFAULT_LIMITS));
  const allFiles = () => readSources(source, { ...options, limits: ownLimits });
  if (syntax === "compact") return embeddedIn(allFiles().map(treeOf), files);
  const tree = files.parse(source, baseUri, false);
  const root = rootElementOf(tree);
  if (kindOf(root) === "schema") {
    // RELAX NG takes an XInclude element for an annotation, but here it would stand for rules that are never run.
    const usesXInclude = tree.nodes.some(({ name }) => name.uri === XINCLUDE_NAMESPACE);
    const schema = usesXInclude ? rootElementOf(files.parse(source, baseUri)) : root;
    return { elements: files.childrenOf(schema), schema, isEmbedded: false };
  }
  if (root.name.uri === RELAX_NG_NAMESPACE) {
    const others = tree.nodes.some(refersToFile) ? allFiles().slice(1) : [];
    return embeddedIn([tree, ...others.map(treeOf)], files);
  }
  const expected = `a RELAX NG schema, or the element "schema" in ${ISO_NAMESPACE} or ${OLD_NAMESPACE}`;
  const namespace = root.name.uri ? quote(root.name.uri, 200) : "no namespace";
  throw illegal(
    "not-a-schema",
    `Expected ${expected}, but found ${quote(root.name.local)} in ${namespace}`,
    root,
  );
}
