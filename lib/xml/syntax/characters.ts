// The classes of characters in XML 1.0 (fifth edition) and 1.1, sections 2.2 and 2.3.
import { isChar, isNameChar, isNameStartChar } from "xmlchars/xml/1.0/ed5";

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const EXCLAMATION = 0x21;
export const QUOTE = 0x22;
export const PERCENT = 0x25;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const SLASH = 0x2f;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION = 0x3f;
export const RIGHT_BRACKET = 0x5d;
/** In place of a character, where a file or an entity ends. */
export const END = -1;

export const NAME_START = 1;
export const NAME_PART = 2;
/** Characters that stand for themselves: in content, in an attribute value, and wherever they are. */
export const PLAIN_IN_TEXT = 4;
export const PLAIN_IN_VALUE = 8;
export const PLAIN_ANYWHERE = 16;

export const ASCII_CLASSES = new Uint8Array(0x80);
ASCII_CLASSES[TAB] = PLAIN_IN_TEXT | PLAIN_ANYWHERE;
for (let code = 0x20; code < 0x7f; code++) {
  const unless = (special: string, bit: number): number =>
    special.includes(String.fromCharCode(code)) ? 0 : bit;
  ASCII_CLASSES[code] =
    (isNameStartChar(code) ? NAME_START : 0) |
    (isNameChar(code) ? NAME_PART : 0) |
    unless("<&]", PLAIN_IN_TEXT) |
    unless("<&\"'", PLAIN_IN_VALUE) |
    unless("<&\"'%-?]", PLAIN_ANYWHERE);
}

export { isNameChar as isNamePart, isNameStartChar as isNameStart };

/** For a code unit beyond ASCII: whether it is a whole character that both versions of XML take as it is. */
export function isPlainUnit(code: number): boolean {
  return code > 0x9f && code < 0xfffe && code !== 0x2028 && (code & 0xf800) !== 0xd800;
}

/** [2] Char: what a character reference may stand for. */
export function isCharacter(code: number, isXml11: boolean): boolean {
  return isChar(code) || (isXml11 && code > 0 && code < 0x20);
}

/** XML 1.1, [2a] RestrictedChar: what may be written only as a reference. */
export function isRestricted(code: number): boolean {
  return code < 0x20 ? !isChar(code) : code >= 0x7f && code <= 0x9f && code !== 0x85;
}

/** The offset of the first character that XML has no way to write, or -1. */
export function findIllegalCharacter(text: string, isXml11: boolean): number {
  return text.search(
    isXml11 ? /[\0\ud800-\udfff\ufffe\uffff]/u : /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u,
  );
}
