// The forms in which identifiers are compared: XML Catalogs 1.1, sections 6.2 to 6.4.
import { resolveUri } from "../../xml/internal";

export function normalizePublicId(publicId: string): string {
  return publicId.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "");
}

/** References reach a loader as the URL parser writes them, so a catalog's absolute ones are written so too. */
export function normalizeUri(uri: string): string {
  return (resolveUri(uri, undefined) ?? uri)
    .replace(/[^!-~]+|["<>\\^`{|}]/g, (text) => Buffer.from(text).toString("hex").replace(/../g, "%$&"))
    .replace(/%[0-9a-f]{2}/gi, (escape) => escape.toUpperCase());
}

/** `normalizeUri` for the beginning of a URI, to which the parser must not add a slash. */
export function normalizeUriStart(start: string): string {
  const normalized = normalizeUri(start);
  return start.endsWith("/") ? normalized : normalized.replace(/\/$/, "");
}

const UNWRAPPED: Partial<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** The public identifier that a `urn:publicid:` stands for (RFC 3151); undefined for anything else. */
export function unwrapUrn(identifier: string): string | undefined {
  const wrapped = /^urn:publicid:(.*)$/is.exec(identifier)?.[1];
  if (wrapped === undefined) return undefined;
  return normalizePublicId(
    wrapped.replace(/[+:;]|%(?:2[357BF]|3[ABF])/gi, (part) => UNWRAPPED[part] ?? decodeURIComponent(part)),
  );
}
