import type { Dialect } from "../options";
import { lexicalAutomaton } from "./lexical";
import type { TextSpace } from "./space";
import { stringSpace } from "./string";

/**
 * A URI reference of RFC 2396 with RFC 2732's brackets. XLink (5.4) first escapes every character that a URI
 * may not hold, except # % [ ], so each part is described by the few characters that it cannot have.
 */
function uriReference(): string {
  const without = (excluded: string): string => `([^#%${excluded}]|%[0-9a-fA-F]{2})`;
  const any = without("");
  const path = `(/${without("?\\[\\]")}*)`;

  const groups = "[0-9a-fA-F]{1,4}(:[0-9a-fA-F]{1,4})*";
  const ipv4 = "[0-9]{1,3}(\\.[0-9]{1,3}){3}";
  const tail = `(${groups}(:${ipv4})?|${ipv4})`;
  const ipv6Server = `(${without("/?@\\[\\]")}*@)?\\[(${groups}(:${ipv4})?|(${groups})?::${tail}?)\\](:[0-9]*)?`;
  const rooted = `(//${ipv6Server}${path}?|${path})`;
  const query = `(\\?${any}*)?`;
  const absolute = `[a-zA-Z][a-zA-Z0-9+.\\-]*:(${rooted}${query}|${without("/")}${any}*)`;
  const relative = `(${rooted}|${without(":/?\\[\\]")}+${path}?)?${query}`;
  return `(${absolute}|${relative})(#${any}*)?`;
}

/** In XSD 1.1 any text is an anyURI (3.3.17.2). */
export function uriSpace({ version }: Dialect): TextSpace<string> {
  const form =
    'a URI reference, with %25 for "%", %5B and %5D for brackets, one "#" at most, and a letter first in a scheme';
  return {
    ...stringSpace(version === "1.0" ? () => lexicalAutomaton(uriReference()) : null, form),
    primitive: "anyURI",
  };
}
