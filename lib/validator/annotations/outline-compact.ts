import type { Limits } from "../limits";
import type { Annotated } from "../syntax/compact-annotations";
import type { SchemaSource } from "../syntax/files";
import type { Component, DefinitionNode, NameClassNode, PatternNode } from "../syntax/tree";
import { type AnnotationElement, readCompactAnnotations } from "./compact";
import { isDocumentation, type Outline } from "./outline";

export function outlineCompact(source: SchemaSource, limits: Limits): Outline {
  const { root, bySubject } = readCompactAnnotations(source, limits);

  function documentationOf(subject: Annotated): string[] {
    return (bySubject.get(subject) ?? []).filter(isDocumentation).map(textOf);
  }

  function namesOf(node: NameClassNode): Outline["names"] {
    if (node.kind === "choice") return node.members.flatMap(namesOf);
    return node.kind === "name" ? [{ localName: node.localName, documentation: documentationOf(node) }] : [];
  }

  function outline(node: PatternNode | DefinitionNode): Outline {
    return {
      kind: node.kind,
      at: node.kind === "value" ? node.literal.at : node.at,
      documentation: documentationOf(node),
      names: node.kind === "element" || node.kind === "attribute" ? namesOf(node.name) : [],
      children: childrenOf(node).map(outline),
    };
  }

  return outline(root);
}

function childrenOf(node: PatternNode | DefinitionNode): readonly (PatternNode | DefinitionNode)[] {
  if (node.kind === "grammar") return node.components.flatMap(definitionsOf);
  if ("members" in node) return node.members;
  return "content" in node ? [node.content] : [];
}

function definitionsOf(component: Component): DefinitionNode[] {
  return component.kind === "define" ? [component] : component.overrides.flatMap(definitionsOf);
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
