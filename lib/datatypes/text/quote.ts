import { isHighSurrogate } from "./strings";

/** How many characters of a user's text a message shows. */
export const EXCERPT_LENGTH = 60;

const SHORT_ESCAPES: Partial<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

// Built on first use: V8 resolves Unicode properties when it parses a RegExp literal, at start-up.
let invisible: RegExp | undefined;

/** Escapes what cannot be seen or could steer a terminal: controls, format characters and unusual spaces. */
export function escapeInvisible(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  invisible ??= new RegExp("(?! )[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Z}]", "gu");
  return text.replace(invisible, (character) => {
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`);
  });
}

/**
 * Escapes only what could steer a terminal or mislead: controls, line breaks, lone surrogates, and overrides of
 * direction. For sentences, whose language may need no-break spaces and joiners; `quote` reveals those in a literal.
 */
export function escapeUnsafe(text: string): string {
  return text.replace(/[^ -~\xA0-\u2027\u202F-\u2065\u206A-\uD7FF\uE000-\u{10FFFF}]/gu, escapeInvisible);
}

/** A short, printable excerpt of a user's text. */
export function excerpt(text: string, length: number = EXCERPT_LENGTH): string {
  if (text.length <= length) return escapeInvisible(text);
  const end = isHighSurrogate(text.charCodeAt(length - 1)) ? length - 1 : length;
  return `${escapeInvisible(text.slice(0, end))}…`;
}

/** An excerpt in double quotes. */
export function quote(text: string, length: number = EXCERPT_LENGTH): string {
  return `"${excerpt(text, length)}"`;
}

/** "a, b or c", cut short after `most` entries. */
export function listAlternatives(entries: readonly string[], most = 10): string {
  if (entries.length > most) return `${entries.slice(0, most).join(", ")} or ${entries.length - most} more`;
  return entries.length < 2
    ? entries.join("")
    : `${entries.slice(0, -1).join(", ")} or ${entries.at(-1) ?? ""}`;
}
