// Which white space in comments and annotations is layout, and which is a part of the text.
import { isBlank, XML_NAMESPACE } from "../datatypes/internal";
import { ANNOTATIONS_NAMESPACE } from "../validator/internal";
import { type Foreign, isForeign, type Note } from "./model";

export const SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
export const OLD_SCHEMATRON = "http://www.ascc.net/xml/schematron";
export const XSLT = "http://www.w3.org/1999/XSL/Transform";
export const XHTML = "http://www.w3.org/1999/xhtml";

const MESSAGES = /^(assert|report|diagnostic|property|p|title|let)$/;

/** Elements in which a space between two children counts, even where they hold no other text. */
const PROSE = new Map([
  [SCHEMATRON, MESSAGES],
  [OLD_SCHEMATRON, MESSAGES],
  [XSLT, /^text$/],
  [XHTML, /^/],
  [ANNOTATIONS_NAMESPACE, /^/],
]);

/** Whether all the white space in an element, at any depth, must stay as it is. */
export function holdsProse({ namespaceUri, localName, attributes, children }: Foreign): boolean {
  return (
    children.some((child) => typeof child === "string" && !(isBlank(child) && child.includes("\n"))) ||
    PROSE.get(namespaceUri)?.test(localName) === true ||
    attributes.some((each) => each.namespaceUri === XML_NAMESPACE && each.localName === "space")
  );
}

export const isDocumentation = (note: Note): note is Foreign =>
  isForeign(note) && note.namespaceUri === ANNOTATIONS_NAMESPACE && note.localName === "documentation";

/** The lines without their common indentation, and without blank ones at either end. */
export function dedent(lines: readonly string[]): string[] {
  const trimmed = lines.map((line) => line.slice(0, lengthWithoutSpace(line)));
  const indents = trimmed.filter((line) => line !== "").map((line) => line.search(/[^ \t]/));
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  while (trimmed.at(-1) === "") trimmed.pop();
  const first = trimmed.findIndex((line) => line !== "");
  return first < 0 ? [""] : trimmed.slice(first).map((line) => line.slice(common));
}

function lengthWithoutSpace(line: string): number {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return end;
}

/** The same for a text in XML, whose first line begins right after a tag and so shows no indentation. */
export function linesOf(text: string): string[] {
  const [first, ...rest] = text.split(/\r\n?|\n/);
  if (isBlank(first) || rest.every(isBlank)) return dedent([first, ...rest]);
  return [...dedent([first]), ...(isBlank(rest[0]) ? [""] : []), ...dedent(rest)];
}
