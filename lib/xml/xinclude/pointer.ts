// The XPointer Framework, with the schemes element(), xmlns() and xpointer().
import { messageOf, quote, XML_NAMESPACE, type XPathEngine } from "../../datatypes/internal";
import { FatalError } from "../errors";
import { Scanner } from "../syntax/scanner";
import type { TreeNode } from "./tree";

function isNcName(text: string): boolean {
  return !text.includes(":") && text !== "" && new Scanner(text, true, false).readName() === text;
}

/** Each part's scheme and its data without escapes, or undefined if the syntax is wrong. */
function readParts(pointer: string): [scheme: string, data: string][] | undefined {
  if (isNcName(pointer)) return [["element", pointer]];
  const scanner = new Scanner(pointer, true, false);
  const parts: [string, string][] = [];
  do {
    const scheme = scanner.readName();
    if (scheme === "" || !scanner.accept("(")) return undefined;
    let data = "";
    for (let depth = 1; ;) {
      let character = pointer.charAt(scanner.at++);
      if (character === "(") depth++;
      if (character === ")" && --depth === 0) break;
      if (character === "^") character = /[()^]/.exec(pointer.charAt(scanner.at++))?.[0] ?? "";
      if (character === "") return undefined;
      data += character;
    }
    parts.push([scheme, data]);
    scanner.skipSpace();
  } while (scanner.at < pointer.length);
  return parts;
}

/** An ID, numbers of children, or both. */
function selectElement(data: string, document: TreeNode): TreeNode[] {
  const [id, ...steps] = data.split("/");
  if (data === "" || (id !== "" && !isNcName(id))) return [];
  let node = id === "" ? document : document.getElementById(id);
  for (const step of steps) {
    const index = /^[1-9]\d*$/.test(step) ? Number(step) - 1 : NaN;
    node = node?.children[index];
  }
  return node === undefined ? [] : [node];
}

/** What the first part that selects anything selects, or else a sentence that says why none does. */
export function select(
  pointer: string,
  document: TreeNode,
  xpath: XPathEngine | undefined,
): TreeNode[] | string {
  const subject = `The xpointer ${quote(pointer, 200)}`;
  const parts = readParts(pointer);
  if (parts === undefined) return `${subject} is neither an ID nor of a form such as "element(/1/2)"`;
  const namespaces = new Map<string, string>();
  let reason = "";
  for (const [scheme, data] of parts) {
    let nodes: TreeNode[] = [];
    if (scheme === "element") {
      nodes = selectElement(data, document);
      if (data === pointer) reason = ": no element has that xml:id, or an ID that the DTD declares";
    } else if (scheme === "xmlns") {
      const binding = /^([^\s=]+)\s*=\s*(.*)$/s.exec(data);
      if (binding !== null) namespaces.set(binding[1], binding[2]);
    } else if (scheme !== "xpointer" && scheme !== "xpath1") {
      reason ||= `: the scheme ${quote(scheme)} is not supported`;
    } else if (xpath === undefined) {
      // Going on to another part, or to a fallback, would include something else than the author meant.
      throw new FatalError("xinclude", `${subject} needs an XPath engine; set the option xpath`);
    } else {
      try {
        nodes = xpath.selectNodes(data, document, namespaces.set("xml", XML_NAMESPACE)) as TreeNode[];
      } catch (error) {
        reason = `: ${messageOf(error)}`;
      }
    }
    if (nodes.length > 0) return nodes;
  }
  return `${subject} selects nothing${reason}`;
}
