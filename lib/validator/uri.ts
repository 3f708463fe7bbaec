import { hasBrokenEscape } from "../xml/internal";

/** RELAX NG, section 3: empty, or an absolute URI without a fragment. */
export function isLibraryUri(uri: string): boolean {
  return uri === "" || (/^[a-z][a-z0-9+.-]*:[^#]+$/i.test(uri) && !hasBrokenEscape(uri));
}
