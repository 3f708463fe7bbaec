// XInclude's xpointer(), as far as it is XPath 1.0. Points and ranges are not supported.
import { quote } from "../datatypes/internal";
import { CDATA, COMMENT, ELEMENT, INSTRUCTION, TEXT } from "../xml/internal";
import { Budget } from "./budget";
import { compileExpression } from "./compile";
import { XPathError } from "./errors";
import { Run } from "./run";
import { TreeBuilder } from "./tree/builder";
import type { Tree, TreeNode } from "./tree/node";
import { describe, isNode } from "./values/items";

/** The members that are read, of whichever kind of node has them. */
interface SourceNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly namespaceURI?: string | null;
  readonly data?: string;
  readonly value?: string;
  readonly target?: string;
  readonly isId?: boolean;
  readonly attributes?: ArrayLike<SourceNode> | null;
  readonly parentNode: SourceNode | null;
  readonly firstChild?: SourceNode | null;
  readonly nextSibling?: SourceNode | null;
}

interface Copy {
  readonly tree: Tree;
  /** By a node's order, what it was made from: several nodes for a text that came in pieces. */
  readonly sources: SourceNode[][];
}

const MAX_STEPS = 20_000_000;
const RANGE_FUNCTION =
  /"(range-to|string-range|range|range-inside|start-point|end-point|here|origin)" is not known/;

function copyDocument(document: SourceNode): Copy {
  const builder = new TreeBuilder(undefined);
  const sources = [[document]];
  const note = (node: TreeNode | undefined, source: SourceNode): void => {
    if (node) (sources[node.order] ??= []).push(source);
  };
  const nameOf = ({ namespaceURI, nodeName }: SourceNode) => builder.nameOf(namespaceURI ?? "", nodeName);

  function enter(node: SourceNode): void {
    const { nodeType, data = "", target = node.nodeName } = node;
    const isInside = builder.parent.kind === "element";
    if (nodeType === COMMENT) note(builder.comment(data), node);
    if (nodeType === INSTRUCTION && target !== "xml") note(builder.instruction(target, data), node);
    if ((nodeType === TEXT || nodeType === CDATA) && isInside) note(builder.text(data), node);
    if (nodeType !== ELEMENT) return;
    note(builder.open(nameOf(node)), node);
    for (const attribute of Array.from(node.attributes ?? [])) {
      if (/^xmlns(:|$)/.test(attribute.nodeName)) continue;
      note(builder.attribute(nameOf(attribute), attribute.value ?? "", attribute.isId), attribute);
    }
  }

  const open: SourceNode[] = [];
  for (let node = document.firstChild; node || open.length > 0;) {
    if (node) enter(node);
    else builder.close();
    if (node?.nodeType === ELEMENT) open.push(node);
    node = node?.nodeType === ELEMENT ? node.firstChild : (node ?? open.pop())?.nextSibling;
  }
  builder.close();
  return { tree: builder.tree, sources };
}

/** A book may point into one file many times. */
const copies = new WeakMap<object, Copy>();

/** The nodes that an expression selects, in document order. Throws an `Error` that says why not. */
export function selectNodes(
  expression: string,
  document: object,
  namespaces: ReadonlyMap<string, string>,
): object[] {
  const copy = copies.get(document) ?? copyDocument(document as SourceNode);
  copies.set(document, copy);
  const resolvePrefix = (prefix: string): string | undefined => (prefix ? namespaces.get(prefix) : undefined);
  try {
    const compiled = compileExpression(expression, { dialect: "1.0", resolvePrefix });
    return compiled.evaluate(new Run(new Budget(MAX_STEPS)), copy.tree.root).flatMap((item) => {
      if (isNode(item) && item.kind !== "namespace") return copy.sources[item.order];
      throw new Error(`The expression gives ${describe(item)}, which cannot be included`);
    });
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const name = RANGE_FUNCTION.exec(error.message)?.[1];
    const advice = error.code === "XPST0081" ? "; bind it by an xmlns() part before this one" : "";
    const reason = name
      ? `XPointer's points and ranges, such as ${quote(name)}, are not supported`
      : error.message;
    throw new Error(reason + advice, { cause: error });
  }
}
