// What a caller may pass as a literal, or as a piece of one.
import { withDetails } from "./details";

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
