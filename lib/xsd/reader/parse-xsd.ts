import { isBytes, phrase, type Phrase, phraseOf, quote, type XsdLimits } from "../../datatypes/internal";
import {
  asXml,
  type DomElement,
  type DomNode,
  isDocument,
  isElement,
  isNode,
  parseDocument,
  XmlError,
} from "../../dom/internal";
import type { FaultDetails } from "../../xml/internal";
import { locatedError } from "./errors";

/** A schema document as text, bytes, a DOM document or its root element. */
export type XsdSource = string | Uint8Array | DomNode;

export interface ParsedXsd {
  readonly root: DomElement;
  readonly uri: string | undefined;
  readonly isXml11: boolean;
}

/** The reader's words, with the limits and options that this caller has. */
function wordsFor(error: XmlError, limits: XsdLimits): Phrase {
  const { reason, limit, name = "" } = error.details as FaultDetails;
  if (reason === "empty-document") return "The schema document is empty";
  if (reason === "misplaced-declaration") {
    return "The XML declaration must come first; remove the blank space or comment before it";
  }
  if (reason === "unread-entity" || reason === "unread-dtd") {
    const problem = reason === "unread-dtd" ? "is not declared in the document itself" : "is external";
    return `The entity ${quote(`&${name};`)} ${problem}; a schema document is read without external entities`;
  }
  if (limit === "entityExpansion") {
    return `Entities expand past the limit of ${limits.literalLength} characters (literalLength)`;
  }
  if (limit === "entityDepth") return `Entities nest past the limit of ${limits.typeDepth} (typeDepth)`;
  const words = phraseOf({ details: error.details, message: error.reason });
  return error.code === "not-well-formed"
    ? phrase`The schema document is not well-formed XML: ${words}`
    : words;
}

function readRoot(source: XsdSource, baseUri: string | undefined, limits: XsdLimits): DomNode | null {
  const options = {
    isBudgetFixed: true,
    baseUri,
    limits: { entityExpansion: limits.literalLength, entityDepth: limits.typeDepth },
  };
  if (typeof source === "string" || isBytes(source)) return parseDocument(source, options).documentElement;
  if (!isNode(source)) return null;
  const root = isDocument(source) ? source.documentElement : source;
  return root && isElement(root) ? asXml(root, options) : null;
}

/** Gives the document as XML defines it, whether it comes as text, bytes or a DOM. */
export function parseXsd(source: XsdSource, uri: string | undefined, limits: XsdLimits): ParsedXsd {
  let root: DomNode | null;
  try {
    root = readRoot(source, uri, limits);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { reason } = error.details;
    // What stands before a misplaced declaration is at fault.
    const { line, column } = reason === "misplaced-declaration" ? { line: 1, column: undefined } : error;
    throw locatedError(reason, wordsFor(error, limits), { uri, line, column }, { cause: error });
  }
  if (!root || !isElement(root)) {
    throw locatedError("not-a-document", "A schema document must be text, bytes or a DOM document", { uri });
  }
  return { root, uri, isXml11: (root.ownerDocument as { xmlVersion?: string }).xmlVersion === "1.1" };
}
