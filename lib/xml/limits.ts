import { didYouMean, quote, withDetails } from "../datatypes/internal";
import { FatalError, fault, type FaultDetails } from "./errors";

/** Bounds on what reading a document may cost. The validator's `Limits` describes each. */
export const DEFAULT_XML_LIMITS = Object.freeze({
  entityExpansion: 10_000_000,
  entityDepth: 64,
  documentDepth: 10_000,
  attributeCount: 10_000,
  markupLength: 32_000_000,
  includeDepth: 64,
  includeRepeats: 100_000_000,
  pointerSteps: 100_000_000,
  pointerMemory: 160_000_000,
  dtdMemory: 100_000_000,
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

/** For `entityDepth`, the reason is "entity-depth-limit". */
export function limitDetails(limit: string): FaultDetails {
  return { reason: `${limit.replace(/[A-Z]/g, "-$&").toLowerCase()}-limit`, limit };
}

export function limitError<Name extends string>(
  what: string,
  name: Name,
  limits: Record<Name, number>,
): FatalError {
  return fault("limit", pastLimit(what, name, limits), limitDetails(name));
}

/** Limits can be raised beyond what the call stack holds. Engines differ in the class of this error. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
}

/** The fault that has ended a reading, if what was thrown is one. */
export function asFault(error: unknown): FatalError | undefined {
  if (error instanceof FatalError) return error;
  const message = "Patterns or entities are nested beyond the limit of the call stack";
  return isStackOverflow(error) ? fault("limit", message, { reason: "call-stack-limit" }) : undefined;
}

export function checkCount(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0 && Math.floor(value) === value) return value;
  throw withDetails(
    new RangeError(`${name} must be a positive whole number or Infinity, not ${quote(String(value))}`),
    { reason: "bad-limit" },
  );
}

export function resolveLimits<Name extends string>(
  defaults: Readonly<Record<Name, number>>,
  given: Partial<Record<Name, number>> = {},
): Record<Name, number> {
  const limits: Record<Name, number> = { ...defaults };
  for (const [name, value] of Object.entries<unknown>(given)) {
    if (!Object.hasOwn(defaults, name)) {
      throw withDetails(
        new RangeError(`There is no limit ${quote(name)}${didYouMean(name, Object.keys(defaults))}`),
        { reason: "unknown-limit" },
      );
    }
    if (value !== undefined) limits[name as Name] = checkCount(`The limit ${name}`, value);
  }
  return limits;
}
