/** The absolute form of a reference, or undefined if it has none. */
export function resolveUri(reference: string, base: string | undefined): string | undefined {
  try {
    return new URL(reference, base).href;
  } catch {
    return undefined;
  }
}

export function hasBrokenEscape(uri: string): boolean {
  return /%(?![0-9a-f]{2})/i.test(uri);
}

/** RELAX NG, section 3: empty, or an absolute URI without a fragment. */
export function isLibraryUri(uri: string): boolean {
  return uri === "" || (/^[a-z][a-z0-9+.-]*:[^#]+$/i.test(uri) && !hasBrokenEscape(uri));
}
