import { withDetails } from "../contracts/details";

export function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xd800;
}

export function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}

/**
 * A copy that shares no memory with `text`. In V8 a substring points into its parent and keeps all of it
 * alive; slicing a concatenation flattens it into new memory first.
 */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/** 32-bit FNV-1a over UTF-16 code units. */
export function hashString(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** Guards against callers without types: a number has no characters, and so would pass as an empty literal. */
export function expectString(literal: unknown): void {
  if (typeof literal !== "string") throw notAString(literal);
}

function notAString(literal: unknown): TypeError {
  return withDetails(new TypeError(`A literal must be a string, not ${typeof literal}`), {
    reason: "not-a-string",
  });
}

/** The text that a call of `addCharacters` means. */
export function pieceOf(text: string, start?: number, length?: number): string {
  expectString(text);
  // As a callback of `forEach`, the method is given an index and an array, which are no range.
  if (typeof start !== "number" || typeof length !== "number") return text;
  const end = start + length;
  if (start >= 0 && start <= end && end <= text.length) return text.slice(start, end);
  throw withDetails(new RangeError("The range must lie within the text"), { reason: "bad-argument" });
}
