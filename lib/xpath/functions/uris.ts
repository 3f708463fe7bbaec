import { quote } from "../../datatypes/internal";
import { hasBrokenEscape } from "../../xml/internal";
import { XPathError } from "../errors";
import type { Focus } from "../run";
import { Lexical } from "../values/items";
import type { FunctionTable, Implementation } from "./signature";

/** RFC 3986, section 3. Each part keeps its delimiter, and is "" if it is absent. */
const PARTS = /^([^:/?#]*:|)(\/\/[^/?#]*|)([^?#]*)(\?[^#]*|)([^]*)$/;
const SCHEME = /^[a-z][a-z0-9+.-]*:/i;

export function anyUri(text: string | undefined): Lexical | undefined {
  return text === undefined ? undefined : new Lexical("anyURI", text);
}

/** RFC 3986, 5.2.4, for a path that begins with "/". */
function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/").slice(1);
  segments.forEach((segment, i) => {
    if (segment === "..") kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (i === segments.length - 1) kept.push("");
  });
  return kept.map((segment) => `/${segment}`).join("");
}

/** RFC 3986, 5.2.2. `URL` would escape letters, drop a default port and change the case of a host. */
function resolveAgainst(reference: string, base: string): string | undefined {
  const [, scheme, authority, path, query, fragment] = PARTS.exec(reference) ?? [];
  const [, baseScheme, baseAuthority, basePath, baseQuery, baseFragment] = PARTS.exec(base) ?? [];
  const isHierarchical = baseAuthority !== "" || basePath.startsWith("/");
  if (scheme || !SCHEME.test(baseScheme) || !isHierarchical || baseFragment) return undefined;
  if (hasBrokenEscape(reference) || hasBrokenEscape(base) || fragment.includes("#", 1)) return undefined;
  if (!authority && !path) {
    return base.slice(0, base.length - baseQuery.length) + (query || baseQuery) + fragment;
  }
  const folder =
    authority || path.startsWith("/") ? "" : basePath.slice(0, basePath.lastIndexOf("/") + 1) || "/";
  return baseScheme + (authority || baseAuthority) + withoutDots(folder + path) + query + fragment;
}

function resolve({ frame }: Focus, reference?: string, given?: string): Lexical | undefined {
  if (reference === undefined || (SCHEME.test(reference) && !hasBrokenEscape(reference))) {
    return anyUri(reference);
  }
  const base = given ?? frame.settings.baseUri?.split("#")[0];
  if (base === undefined) {
    throw new XPathError("FONS0005", `There is no base URI to resolve ${quote(reference)} against`);
  }
  frame.budget.spend(50 + reference.length + base.length);
  const uri = resolveAgainst(reference, base);
  if (uri !== undefined) return anyUri(uri);
  throw new XPathError("FORG0002", `Cannot resolve ${quote(reference)} against ${quote(base)}`);
}

function percentEncoded(text: string): string {
  const bytes = new TextEncoder().encode(text);
  return Array.from(bytes, (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

function escaping(escaped: RegExp): Implementation {
  return ({ frame: { budget } }, text: string) => {
    budget.spend(text.length >> 1);
    return text.replace(escaped, (run) => (budget.spend(20 + 12 * run.length), percentEncoded(run)));
  };
}

export const URI_FUNCTIONS: FunctionTable = {
  "resolve-uri(string?, [string]) string": resolve,
  "static-base-uri() string": ({ frame }) => anyUri(frame.settings.baseUri),
  "encode-for-uri(text) string": escaping(/[^-\w.~]+/g),
  "iri-to-uri(text) string": escaping(/(?:[^!-~]|[<>"{}|\\^`])+/g),
  "escape-html-uri(text) string": escaping(/[^ -~]+/g),
};
