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
