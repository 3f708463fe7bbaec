import { evaluateXPathToNodes, type Node } from "fontoxpath";

export function selectNodes(
  expression: string,
  document: object,
  namespaces: ReadonlyMap<string, string>,
): object[] {
  return evaluateXPathToNodes<Node>(expression, document, null, null, {
    namespaceResolver: (prefix) => namespaces.get(prefix) ?? null,
  });
}
