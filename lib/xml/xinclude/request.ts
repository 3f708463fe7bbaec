// The attributes of an xi:include (XInclude 1.0, section 3.1), with those that version 1.1 adds.
import { didYouMean, quote } from "../../datatypes/internal";
import { type FatalError, fault } from "../errors";
import type { XmlReader } from "../reader";
import { fileUri, hasBrokenEscape } from "../sources/uri";
import { readTextRange, type TextRange } from "./text";

export interface Request {
  /** Undefined for the document itself. */
  readonly uri: string | undefined;
  readonly isText: boolean;
  readonly pointer: string | undefined;
  readonly range: TextRange | undefined;
  readonly encoding: string | undefined;
  /** Attributes for the outermost elements that are included. One without a value is removed. */
  readonly overrides: readonly (readonly [name: string, value: string | undefined])[];
}

const KNOWN = ["href", "parse", "xpointer", "fragid", "set-xml-id", "encoding", "accept", "accept-language"];
const LOCAL_ATTRIBUTES = "http://www.w3.org/2001/XInclude/local-attributes";

function objectionTo(
  attributes: ReadonlyMap<string, string>,
  { uri, isText, pointer, range }: Request,
): string | undefined {
  const [href = "", parse = "xml", xpointer, fragid] = KNOWN.map((name) => attributes.get(name));
  if (!isText && parse !== "xml") return `The attribute "parse" must be "xml" or "text", not ${quote(parse)}`;
  if (isText && xpointer !== undefined) return 'An xi:include with parse="text" cannot have an xpointer';
  if (isText && fragid !== undefined && range === undefined) {
    return `The fragid ${quote(fragid)} is not supported: for text it must be a range such as "line=0,10" or "char=0,80"`;
  }
  if (href.includes("#")) return 'An href cannot have a fragment; use the attribute "xpointer"';
  if (href !== "" && uri === undefined) return `The reference ${quote(href)} cannot be resolved to a URI`;
  if (href === "" && !isText && pointer === undefined) return 'An xi:include needs "href" or "xpointer"';
  const headers = `${attributes.get("accept") ?? ""}${attributes.get("accept-language") ?? ""}`;
  return /[^ -~]/.test(headers) ? '"accept" and "accept-language" can hold only printable ASCII' : undefined;
}

/** Of the tag being read, or else what is wrong with it. */
export function readRequest(reader: XmlReader, count: number): Request | FatalError {
  const attributes = new Map<string, string>();
  const overrides: [string, string | undefined][] = [];
  const ignore = (name: string, why: string): void => {
    const message = `The attribute ${quote(name)} of xi:include is ignored${why}`;
    reader.warn(fault("xinclude", message, { reason: "ignored-include-attribute" }));
  };
  for (const { name, value } of reader.attributes.list.slice(0, count)) {
    const { namespaceUri, localName } = name;
    if (namespaceUri === LOCAL_ATTRIBUTES && localName !== "xmlns") overrides.push([localName, value]);
    if (namespaceUri !== "") continue;
    attributes.set(localName, value);
    if (localName === "set-xml-id") overrides.push(["xml:id", value || undefined]);
    if (!KNOWN.includes(localName)) ignore(localName, didYouMean(localName, KNOWN));
  }
  const [href = "", parse, xpointer, fragid, , encoding] = KNOWN.map((name) => attributes.get(name));
  const isText = parse === "text";
  if (fragid !== undefined && fragid !== (xpointer ?? fragid)) {
    ignore("fragid", ", since its xpointer differs");
  }
  const request = {
    uri: href === "" || hasBrokenEscape(href) ? undefined : fileUri(href, reader.scope.baseUri),
    isText,
    pointer: isText ? undefined : (xpointer ?? fragid),
    range: isText && fragid !== undefined ? readTextRange(fragid) : undefined,
    encoding,
    overrides,
  };
  const objection = objectionTo(attributes, request);
  return objection === undefined
    ? request
    : fault("xinclude", objection, { reason: "bad-include-attribute" });
}
