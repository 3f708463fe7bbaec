import { DatatypeDefinitionError, excerpt, isBytes, type XsdLimits } from "../../datatypes/internal";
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

/** A schema document as text, bytes, a DOM document or its root element. */
export type XsdSource = string | Uint8Array | DomNode;

interface Place {
  readonly uri?: string;
  readonly line?: number;
  readonly column?: number;
}

/** An error whose message ends with its place. */
export function locatedError(
  reason: string,
  place: Place,
  details: { facet?: string; cause?: unknown } = {},
): DatatypeDefinitionError {
  const { uri } = place;
  // A DOM node that was not parsed from text has line 0.
  const { line, column } = place.line ? place : ({} as Place);
  const where = [line === undefined ? "" : `line ${line}`, uri === undefined ? "" : excerpt(uri, 300)].filter(
    Boolean,
  );
  return new DatatypeDefinitionError(where.length > 0 ? `${reason} (${where.join(" of ")})` : reason, {
    ...details,
    uri,
    line,
    column,
  });
}

export interface ParsedXsd {
  readonly root: DomElement;
  readonly uri: string | undefined;
  readonly isXml11: boolean;
}

/** The reader's words, with the limits and options that this caller has. */
function reasonOf({ code, reason }: XmlError, limits: XsdLimits): string {
  if (reason === "The document is empty") return "The schema document is empty";
  if (code === "not-well-formed") return `The schema document is not well-formed XML: ${reason}`;
  if (code === "external-entity") {
    return `${reason.replace(/, .*/, "")}; a schema document is read without external entities`;
  }
  if (code === "limit" && reason.includes("entityExpansion")) {
    return `Entities expand past the limit of ${limits.literalLength} characters (literalLength)`;
  }
  if (code === "limit" && reason.includes("entityDepth")) {
    return `Entities nest past the limit of ${limits.typeDepth} (typeDepth)`;
  }
  return reason;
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
    if (error.reason.startsWith("The XML declaration must be the very first")) {
      const reason = "The XML declaration must come first; remove the blank space or comment before it";
      throw locatedError(reason, { uri, line: 1 });
    }
    throw locatedError(
      reasonOf(error, limits),
      { uri, line: error.line, column: error.column },
      { cause: error },
    );
  }
  if (!root || !isElement(root)) {
    throw locatedError("A schema document must be text, bytes or a DOM document", { uri });
  }
  return { root, uri, isXml11: (root.ownerDocument as { xmlVersion?: string }).xmlVersion === "1.1" };
}
