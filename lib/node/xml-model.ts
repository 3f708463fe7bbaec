// "Associating Schemas with XML documents 1.0": the xml-model instructions in a document's prolog.
import { type Position, quote } from "../datatypes/internal";
import {
  DEFAULT_XML_LIMITS,
  FatalError,
  resolveUri,
  type XmlHandler,
  XmlInput,
  XmlReader,
} from "../xml/internal";

/** One instruction, with its place. */
export type XmlModel = Position & { readonly start: number; readonly end: number } & Association;

type Association =
  | { readonly kind: "grammar"; readonly uri: string; readonly syntax: "compact" | undefined }
  | { readonly kind: "rules"; readonly uri: string; readonly phase: string | undefined }
  /** A schema in another language, such as a DTD or a W3C XML Schema. */
  | { readonly kind: "other"; readonly uri: string }
  | { readonly kind: "broken"; readonly reason: string };

type Language = "grammar" | "rules" | "other";

const LANGUAGES = new Map<string, Language>([
  ["http://relaxng.org/ns/structure/1.0", "grammar"],
  ["http://purl.oclc.org/dsdl/schematron", "rules"],
  ["http://www.ascc.net/xml/schematron", "rules"],
]);
const COMPACT_TYPE = /^application\/(x-rnc|relax-ng-compact-syntax)\b/i;
const ESCAPES: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescape(value: string): string {
  return value.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (whole, name?: string, code?: string) => {
      const point = Number(`0${code ?? ""}`);
      return ESCAPES[name ?? ""] ?? (point <= 0x10ffff ? String.fromCodePoint(point) : whole);
    },
  );
}

/** Undefined unless the data is a row of `name="value"`, each name once. */
function readPseudoAttributes(data: string): Map<string, string> | undefined {
  const attributes = new Map<string, string>();
  const text = data.trim();
  const attribute = /\s*([^\s="']+)\s*=\s*("[^"]*"|'[^']*')/y;
  while (attribute.lastIndex < text.length) {
    const match = attribute.exec(text);
    if (match === null || attributes.has(match[1])) return undefined;
    attributes.set(match[1], unescape(match[2].slice(1, -1)).trim());
  }
  return attributes;
}

/** The namespace says most, then the media type, then the file's extension. */
function languageOf(uri: string, type: string, namespace: string): Language {
  if (namespace !== "") return LANGUAGES.get(namespace) ?? "other";
  if (COMPACT_TYPE.test(type)) return "grammar";
  if (/^application\/xml-dtd\b/i.test(type) || /\.(xsd|dtd|nvdl)$/i.test(uri)) return "other";
  return /\.(iso)?sch$/i.test(uri) ? "rules" : "grammar";
}

function associate(data: string, baseUri: string | undefined): Association | undefined {
  const attributes = readPseudoAttributes(data);
  if (!attributes) {
    return {
      kind: "broken",
      reason: 'An xml-model instruction must hold name="value" pairs, each name once',
    };
  }
  // A schema in a named group applies only when that group is asked for.
  if (attributes.get("group")) return undefined;
  const href = attributes.get("href");
  if (!href) return { kind: "broken", reason: "The xml-model instruction has no href" };
  const uri = resolveUri(href, baseUri);
  if (uri === undefined) return { kind: "broken", reason: `The href ${quote(href)} cannot be resolved` };
  const type = attributes.get("type") ?? "";
  const kind = languageOf(uri, type, attributes.get("schematypens") ?? "");
  if (kind === "grammar") return { kind, uri, syntax: COMPACT_TYPE.test(type) ? "compact" : undefined };
  return kind === "rules" ? { kind, uri, phase: attributes.get("phase") || undefined } : { kind, uri };
}

/** Made once, since an error costs a stack trace. */
const END_OF_PROLOG = new Error("The prolog has ended");
/** Small, so that little more than the prolog is decoded. */
const PIECE_LENGTH = 2048;

/**
 * The xml-model instructions of a document, of which only the prolog is read and no other file. `fault` is what
 * made the reading stop before the root's start tag was complete.
 */
export function readXmlModels(
  chunks: Iterable<string> | Iterable<Uint8Array>,
  baseUri: string | undefined,
): { readonly models: XmlModel[]; readonly fault?: Position & { readonly error: FatalError } } {
  const models: XmlModel[] = [];
  const ignore = (): void => undefined;
  const createHandler = (reader: XmlReader): XmlHandler => ({
    startElement() {
      throw END_OF_PROLOG;
    },
    text: ignore,
    endElement: ignore,
    instruction(target, data) {
      const association = target === "xml-model" ? associate(data, baseUri) : undefined;
      const { line, column, start, end } = reader;
      if (association) models.push({ ...association, line, column, start, end });
    },
  });
  const reader = new XmlReader(DEFAULT_XML_LIMITS, { baseUri }, createHandler);
  try {
    const input = new XmlInput(reader);
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += PIECE_LENGTH) input.write(chunk.slice(at, at + PIECE_LENGTH));
    }
    input.end();
  } catch (error) {
    if (error instanceof FatalError) {
      const { line, column } = reader.locate(error);
      return { models, fault: { error, line, column } };
    }
    if (error !== END_OF_PROLOG) throw error;
  }
  return { models };
}
