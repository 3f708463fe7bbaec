import { childrenOf, type DomElement, type DomNode, isElement, isText } from "../../dom/internal";
import { XSD_NAMESPACE } from "../../datatypes/internal";

function partsNamed(element: DomElement, name: string): DomElement[] {
  const children = childrenOf(element).filter(isElement);
  return children.filter((child) => child.namespaceURI === XSD_NAMESPACE && child.localName === name);
}

/** Elements side by side, such as UBL's fields or HTML's paragraphs, get a line each. */
function textOf(root: DomElement): string {
  let text = "";
  const stack: (DomNode | string)[] = [root];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (typeof node === "string") text += node;
    else if (isText(node)) text += node.nodeValue ?? "";
    else if (isElement(node)) {
      const children = childrenOf(node);
      const isProse = children.some((child) => isText(child) && child.nodeValue?.trim());
      if (isProse) for (const child of children.reverse()) stack.push(child);
      else {
        children
          .filter(isElement)
          .reverse()
          .forEach((child, i) => stack.push(i === 0 ? "" : "\n", child));
      }
    }
  }
  return text;
}

/** The lines of the elements' `<documentation>`, with one empty line between paragraphs. */
export function documentationOf(...elements: DomElement[]): string[] {
  const lines = elements
    .flatMap((element) => partsNamed(element, "annotation"))
    .flatMap((annotation) => partsNamed(annotation, "documentation"))
    .flatMap((documentation) => [...textOf(documentation).split("\n"), ""])
    .map((line) => line.replace(/\s+/g, " ").trim());
  return lines.filter((line, i) => line !== "" || (i > 0 && lines[i - 1] !== "")).slice(0, -1);
}
