import type { Limits } from "../limits";
import type { SchemaSource } from "../syntax/files";
import { childrenOf, firstOf, type SchemaNode } from "../syntax/tree";
import { type AnnotationElement, readCompactAnnotations } from "./compact";
import { isDocumentation, type Outline } from "./outline";

export function outlineCompact(source: SchemaSource, limits: Limits): Outline {
  const { root, bySubject } = readCompactAnnotations(source, limits);

  function documentationOf(subject: SchemaNode): string[] {
    return (bySubject.get(subject) ?? []).filter(isDocumentation).map(textOf);
  }

  function namesOf(node: SchemaNode): Outline["names"] {
    if (node.kind === "choice") return childrenOf(node).flatMap(namesOf);
    return node.kind === "name" ? [{ localName: node.name, documentation: documentationOf(node) }] : [];
  }

  function outline(node: SchemaNode): Outline {
    const { kind } = node;
    return {
      kind,
      at: node,
      documentation: documentationOf(node),
      names: kind === "element" || kind === "attribute" ? namesOf(firstOf(node)) : [],
      children: childrenOf(node).map(outline),
    };
  }

  return outline(root);
}

/** Without recursion, since annotations may nest to any depth. */
function textOf(element: AnnotationElement): string {
  let text = "";
  const rest: (AnnotationElement | string)[] = [element];
  for (let next = rest.pop(); next !== undefined; next = rest.pop()) {
    if (typeof next === "string") text += next;
    else for (let i = next.children.length - 1; i >= 0; i--) rest.push(next.children[i]);
  }
  return text;
}
