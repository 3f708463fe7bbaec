import { quote } from "../text/quote";
import { BARE_AMPERSAND } from "./dtd";

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [
    /XML declaration must (be|appear) at/,
    "The XML declaration must be the very first thing in the file, with no blank line, space or comment before it",
  ],
  [/^document must contain a root/, "The document has no root element"],
  [/^documents may contain only one root/, "A document can have only one root element"],
  [/^text data outside/, "There is text outside the root element"],
  [/^malformed comment/, 'A comment cannot hold "--"'],
  [/^malformed character entity/, "The reference does not stand for a character that XML allows"],
  [/^empty entity name/, BARE_AMPERSAND],
  [/^incorrect syntax/, 'Expected "--", "[CDATA[" or "DOCTYPE" after "<!"'],
  [/^unexpected end/, "The document ends in the middle of markup"],
  [/^unquoted attribute value/, "An attribute value must be in quotes"],
  [/^attribute without value/, 'An attribute needs "=" and a value'],
];

/** One of saxes's complaints as a sentence; `character` is the last one that it read. */
export function reword(complaint: string, character: string): string {
  const reworded = REWORDINGS.find(([pattern]) => pattern.test(complaint))?.[1];
  if (reworded !== undefined) return reworded;
  const text = complaint.replace(/\.$/, "");
  const where = /^disallowed character(?: in (.+))?$/.exec(text);
  if (where === null) return text[0].toUpperCase() + text.slice(1);
  const subject = `The character ${quote(character)} is not allowed`;
  if (where[0] === "disallowed character") {
    return character === "<" ? `${subject} in an attribute value; write "&lt;"` : `${subject} in XML`;
  }
  const hint = where[1] === "tag name" ? '; write "&lt;" for a "<" that begins no tag' : "";
  return `${subject} in the ${where[1]}${hint}`;
}
