/** Stands in for the base URI of a file that was given none. */
export const DEFAULT_BASE_URI = "file:///";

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

/** `resolveUri`, but where the base is itself relative or missing, the result is relative too. */
export function resolveReference(reference: string, base: string | null | undefined): string {
  const folder = reference.startsWith("/") ? "" : (base ?? "").replace(/[^/]*$/, "");
  return resolveUri(reference, base ?? undefined) ?? folder + reference;
}

/** The URI to ask `load` for, which is absolute whatever the base is. */
export function fileUri(reference: string, base: string | undefined): string | undefined {
  return resolveUri(reference, resolveUri(base ?? "", DEFAULT_BASE_URI));
}
