import { DOMParser } from "@xmldom/xmldom";
import { DatatypeDefinitionError } from "../contracts/errors";
import { decodeXml, EncodingError } from "../xml/encoding";
import { isBytes } from "../text/chunks";
import { excerpt, quote } from "../text/quote";
import type { XsdLimits } from "../xsd/options";
import { readDeclarations } from "../dom/internal-subset";
import { isDocument, isElement, isNode } from "../dom/nodes";
import type { DomElement, DomNode } from "../dom/nodes";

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
  const { uri, line } = place;
  const where = [line === undefined ? "" : `line ${line}`, uri === undefined ? "" : excerpt(uri, 300)].filter(
    Boolean,
  );
  return new DatatypeDefinitionError(where.length > 0 ? `${reason} (${where.join(" of ")})` : reason, {
    ...details,
    ...place,
  });
}

const UNTOUCHED_OR_REFERENCE =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|&([^#&;\s<]+);/g;
const PREDEFINED = ["lt", "gt", "amp", "quot", "apos"];

/** Schemas use entities for parts of patterns. Their text is put on one line, so that line numbers hold. */
function expandEntities(text: string, uri: string | undefined, limits: XsdLimits): string {
  const subsetEnd = text.search(/\]\s*>\s*(?:<!--|<\?|<[^!])/);
  if (subsetEnd < 0 || !text.slice(0, subsetEnd).includes("<!ENTITY")) return text;
  const { entities } = readDeclarations(text.slice(0, subsetEnd));
  let produced = 0;
  const expand = (source: string, open: readonly string[], offset?: number): string =>
    source.replace(UNTOUCHED_OR_REFERENCE, (match, name: string | undefined, at: number) => {
      const value = name === undefined || PREDEFINED.includes(name) ? undefined : entities.get(name);
      if (name === undefined || value === undefined) return match;
      const refuse = (reason: string): never => {
        throw locatedError(reason, {
          uri,
          line: text.slice(0, subsetEnd + (offset ?? at)).split("\n").length,
        });
      };
      if (open.includes(name)) refuse(`The entity ${quote(name)} refers to itself`);
      if (open.length >= limits.typeDepth) {
        refuse(`Entities nest past the limit of ${limits.typeDepth} (typeDepth)`);
      }
      produced += value.length + 1;
      if (produced > limits.literalLength) {
        refuse(`Entities expand past the limit of ${limits.literalLength} characters (literalLength)`);
      }
      const plain = value.replace(/&#(?:38|x26);/g, "&").replace(/\n/g, " ");
      const safe = plain.includes("<") ? plain : plain.replace(/"/g, "&quot;").replace(/'/g, "&apos;");
      return expand(safe, [...open, name], offset ?? at);
    });
  return text.slice(0, subsetEnd) + expand(text.slice(subsetEnd), []);
}

function decode(source: string | Uint8Array, uri: string | undefined): string {
  try {
    return decodeXml(source).replace(/\r\n?/g, "\n");
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw locatedError(error.reason, { uri, line: error.line, column: error.column });
  }
}

function parseText(text: string, uri: string | undefined): DomNode {
  if (text.trim() === "") throw locatedError("The schema document is empty", { uri, line: 1 });
  if (/^\s+<\?xml\s/.test(text)) {
    throw locatedError("The XML declaration must come first; remove the blank space before it", {
      uri,
      line: 1,
    });
  }
  let failure: DatatypeDefinitionError | undefined;
  const parser = new DOMParser({
    // The default is XML 1.1's rule, which would change U+0085 and U+2028 in a pattern.
    normalizeLineEndings: (source) => source,
    onError(_level, message, { locator }: { locator?: { lineNumber?: number; columnNumber?: number } }) {
      if (message.includes("replacement character")) return;
      const place = { uri, line: Math.max(locator?.lineNumber ?? 1, 1), column: locator?.columnNumber };
      throw (failure ??= locatedError(
        `The schema document is not well-formed XML: ${excerpt(message, 200)}`,
        place,
      ));
    },
  });
  try {
    return parser.parseFromString(text, "text/xml");
  } catch (cause) {
    throw failure ?? locatedError("The schema document is not well-formed XML", { uri, line: 1 }, { cause });
  }
}

export interface ParsedXsd {
  readonly root: DomElement;
  readonly uri: string | undefined;
  readonly isXml11: boolean;
}

export function parseXsd(source: XsdSource, uri: string | undefined, limits: XsdLimits): ParsedXsd {
  const text = typeof source === "string" || isBytes(source) ? decode(source, uri) : undefined;
  const node: unknown = text === undefined ? source : parseText(expandEntities(text, uri, limits), uri);
  const root = isNode(node) ? (isDocument(node) ? node.documentElement : node) : null;
  if (!root || !isElement(root)) {
    throw locatedError("A schema document must be text, bytes or a DOM document", { uri });
  }
  const first = root.ownerDocument?.firstChild;
  return {
    root,
    uri,
    isXml11: first?.nodeName === "xml" && /^version\s*=\s*.1\.1/.test(first.nodeValue ?? ""),
  };
}
