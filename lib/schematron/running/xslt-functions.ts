// The functions that XSLT adds to XPath, and those that open other documents.
import { trimSpace } from "../../datatypes/internal";
import {
  append,
  type Atomic,
  atomize,
  createLibrary,
  type Focus,
  type FunctionTable,
  isNode,
  type Item,
  type Library,
  nameKey,
  type Sequence,
  sortNodes,
  standardLibrary,
  stringOf,
  type TreeNode,
  XPathError,
} from "../../xpath/internal";
import { CANNOT_LOAD } from "./documents";
import { RuleRun } from "./rule-run";

function runOf({ frame: { run } }: Focus): RuleRun {
  if (run instanceof RuleRun) return run;
  throw new TypeError("XSLT's functions can only be called by rules");
}

function key(focus: Focus, name: string, values: readonly Atomic[], top: TreeNode): Sequence {
  const { budget, settings } = focus.frame;
  const index = runOf(focus).nodesByKey(nameKey(trimSpace(name), settings.resolvePrefix), top.tree);
  const lists = values.map((value) => index.get(stringOf(value, "1.0")) ?? []);
  if (lists.length === 1 && top.kind === "document") return lists[0];
  const nodes: TreeNode[] = [];
  for (const list of lists) append(nodes, list, budget);
  return sortNodes(
    nodes.filter(({ order }) => order >= top.order && order <= top.end),
    budget,
  );
}

/** A reference in a node is relative to that node, and any other to the rules. */
export function openDocuments(
  run: RuleRun,
  references: Sequence,
  base: (item: Item) => string | undefined,
): readonly TreeNode[] {
  const roots = references.flatMap((item) => {
    const reference = stringOf(atomize(item, run.budget));
    const tree = run.documents.open(reference, base(item));
    const id = reference.split("#").at(1);
    return id ? (tree.ids.get(id) ?? []) : tree.root;
  });
  return sortNodes(roots, run.budget);
}

function isAvailable(focus: Focus, reference: string | undefined): boolean {
  const { documents } = runOf(focus);
  if (reference === undefined) return false;
  try {
    documents.open(reference, focus.frame.settings.baseUri);
    return true;
  } catch (error) {
    // Without a way to look, "false" could be a wrong answer.
    if (error instanceof XPathError && error.code === CANNOT_LOAD && documents.canLoad) return false;
    throw error;
  }
}

const XSLT_FUNCTIONS: FunctionTable = {
  "current() nodes": ({ frame }) => frame.current,
  "key(string, atomic*, node = /) nodes": key,
  "document(item*, [node]) nodes": (focus, references: Sequence, base?: TreeNode) =>
    openDocuments(runOf(focus), references, (item) => {
      const node = base ?? item;
      return isNode(node) ? node.scope.baseUri : focus.frame.settings.baseUri;
    }),
  "doc(string?) nodes": (focus, reference?: string) =>
    reference === undefined
      ? undefined
      : runOf(focus).documents.open(reference, focus.frame.settings.baseUri).root,
  "doc-available(string?) boolean": isAvailable,
  "exsl:node-set(item*)": (_, items: Sequence) => items,
};

let library: Library | undefined;

export function xsltLibrary(): Library {
  return (library ??= createLibrary([XSLT_FUNCTIONS], standardLibrary()));
}
