// "Associating Schemas with XML documents 1.0": the xml-model instructions in a document's prolog.
import { didYouMean, nearestName, type Position, quote } from "../datatypes/internal";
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

interface Reference {
  readonly uri: string;
  readonly charset?: string;
  /** A slip in the instruction, for which a part of it, or all, has no effect. */
  readonly slip?: string;
}

type Association =
  | (Reference & { readonly kind: "grammar"; readonly syntax: "compact" | undefined })
  | (Reference & { readonly kind: "rules"; readonly phase: string | undefined })
  /** A schema in another language, such as a DTD or a W3C XML Schema. */
  | (Reference & { readonly kind: "other" })
  | { readonly kind: "broken"; readonly reason: string };

type Language = "grammar" | "rules" | "other";

const RELAX_NG = "http://relaxng.org/ns/structure/1.0";
const SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
const LANGUAGES = new Map<string, Language>([
  [RELAX_NG, "grammar"],
  [SCHEMATRON, "rules"],
  ["http://www.ascc.net/xml/schematron", "rules"],
]);
const PSEUDO_ATTRIBUTES = ["href", "type", "schematypens", "charset", "title", "group", "phase"];
const COMPACT_TYPE = /^application\/(x-rnc|relax-ng-compact-syntax)\b/i;
/** Media types that any of our languages may be given. */
const VAGUE_TYPE = /^($|text\/plain|(text|application)\/(xml|[^;]*\+xml|octet-stream)\s*(;|$))/i;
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

export const looksLikeRules = (name: string): boolean => /\.(iso)?sch$/i.test(name);
export const looksLikeSchema = (name: string): boolean => /\.rn[gc]$/i.test(name) || looksLikeRules(name);

/** The namespace says most, then the media type, then the file's extension. */
function languageOf(name: string, type: string, namespace: string): Language {
  if (namespace !== "") return LANGUAGES.get(namespace) ?? "other";
  if (COMPACT_TYPE.test(type)) return "grammar";
  if (/^application\/xml-dtd\b/i.test(type) || /\.(xsd|dtd|nvdl|css)$/i.test(name)) return "other";
  if (looksLikeRules(name)) return "rules";
  return VAGUE_TYPE.test(type) || looksLikeSchema(name) ? "grammar" : "other";
}

/** The specification has whatever is unknown passed over, so a typing slip would drop a check unseen. */
function findSlip(name: string, attributes: ReadonlyMap<string, string>): string | undefined {
  const namespace = attributes.get("schematypens") ?? "";
  if (namespace !== "" && !LANGUAGES.has(namespace)) {
    const byExtension = looksLikeRules(name) ? SCHEMATRON : RELAX_NG;
    const meant =
      nearestName(namespace, LANGUAGES.keys()) ?? (looksLikeSchema(name) ? byExtension : undefined);
    const href = quote(attributes.get("href") ?? "", 300);
    if (meant) {
      return `${href} is not used, since its schematypens is ${quote(namespace)}; did you mean "${meant}"?`;
    }
  }
  for (const key of attributes.keys()) {
    const hint = PSEUDO_ATTRIBUTES.includes(key) ? "" : didYouMean(key, PSEUDO_ATTRIBUTES);
    if (hint) return `${quote(key)} has no effect in an xml-model instruction${hint}`;
  }
  return undefined;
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
  const name = href.replace(/[?#].*/s, "");
  const type = attributes.get("type") ?? "";
  const kind = languageOf(name, type, attributes.get("schematypens") ?? "");
  const reference = {
    uri,
    charset: attributes.get("charset") || undefined,
    slip: findSlip(name, attributes),
  };
  if (kind === "grammar") {
    return { kind, ...reference, syntax: COMPACT_TYPE.test(type) ? "compact" : undefined };
  }
  return kind === "rules"
    ? { kind, ...reference, phase: attributes.get("phase") || undefined }
    : { kind, ...reference };
}

function misspelt(target: string): Association | undefined {
  const hint = didYouMean(target, ["xml-model"]);
  return hint
    ? { kind: "other", uri: "", slip: `The instruction ${quote(target)} has no effect${hint}` }
    : undefined;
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
      const association = target === "xml-model" ? associate(data, baseUri) : misspelt(target);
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
