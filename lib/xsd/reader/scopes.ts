import type { ValidationContext } from "../../datatypes/internal";
import { contextFromNode, type DomElement, isElement } from "../../dom/internal";

/** The reader works on a DOM of its own, which does not change, so an answer holds for good. */
const contexts = new WeakMap<DomElement, ValidationContext>();

function bindsNothing(element: DomElement, parent: DomElement): boolean {
  return (
    element.prefix === parent.prefix &&
    element.namespaceURI === parent.namespaceURI &&
    !Array.from(element.attributes).some(({ nodeName }) => nodeName.startsWith("xml"))
  );
}

function rememberingContext(element: DomElement): ValidationContext {
  const context = contextFromNode(element);
  const uris = new Map<string, string | null>();
  return {
    ...context,
    resolveNamespacePrefix(prefix) {
      if (!uris.has(prefix)) uris.set(prefix, context.resolveNamespacePrefix(prefix));
      return uris.get(prefix) ?? null;
    },
  };
}

/** The context at an element. Most share that of the root, where each prefix is then looked up once. */
export function contextAt(element: DomElement): ValidationContext {
  let owner = element;
  while (owner.parentNode && isElement(owner.parentNode) && bindsNothing(owner, owner.parentNode)) {
    owner = owner.parentNode;
  }
  const context = contexts.get(owner) ?? rememberingContext(owner);
  contexts.set(owner, context);
  return context;
}
