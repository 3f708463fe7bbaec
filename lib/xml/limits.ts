/** Bounds on what reading a document may cost. The validator's `Limits` describes each. */
export const DEFAULT_XML_LIMITS = Object.freeze({
  entityExpansion: 10_000_000,
  entityDepth: 64,
  documentDepth: 10_000,
  attributeCount: 10_000,
  markupLength: 32_000_000,
  includeDepth: 64,
  includeRepeats: 100_000_000,
});

export type XmlLimits = Readonly<Record<keyof typeof DEFAULT_XML_LIMITS, number>>;

/** A refusal that names the limit to raise. */
export function pastLimit<Name extends string>(
  what: string,
  name: Name,
  limits: Record<Name, number>,
): string {
  return `${what}: the limit ${name} is ${limits[name]}`;
}
