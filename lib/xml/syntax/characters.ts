// The classes of characters in XML 1.0 (fifth edition) and 1.1, sections 2.2 and 2.3.
import { isSpace, NAME_CHARACTERS } from "../../datatypes/internal";

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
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
ASCII_CLASSES.fill(PLAIN_IN_TEXT | PLAIN_IN_VALUE | PLAIN_ANYWHERE, SPACE, 0x7f);
for (let code = SPACE; code < 0x7f; code++) {
  const character = String.fromCharCode(code);
  if (/[-.:\w]/.test(character)) {
    ASCII_CLASSES[code] |= /[-.\d]/.test(character) ? NAME_PART : NAME_PART | NAME_START;
  }
}
for (const special of "<&]") ASCII_CLASSES[special.charCodeAt(0)] &= ~PLAIN_IN_TEXT;
for (const special of "<&\"'") ASCII_CLASSES[special.charCodeAt(0)] &= ~PLAIN_IN_VALUE;
for (const special of "<&\"'%-?]") ASCII_CLASSES[special.charCodeAt(0)] &= ~PLAIN_ANYWHERE;

export const { isStart: isNameStart, isChar: isNamePart } = NAME_CHARACTERS.fifth;

/** For a code unit beyond ASCII: whether it is a whole character that both versions of XML take as it is. */
export function isPlainUnit(code: number): boolean {
  return code > 0x9f && code < 0xfffe && code !== 0x2028 && (code & 0xf800) !== 0xd800;
}

/** [2] Char: what a character reference may stand for. */
export function isCharacter(code: number, isXml11: boolean): boolean {
  if (code < SPACE) return isXml11 ? code > 0 : isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}

/** XML 1.1, [2a] RestrictedChar: what may be written only as a reference. */
export function isRestricted(code: number): boolean {
  return code < 0x20 ? !isSpace(code) : code >= 0x7f && code <= 0x9f && code !== 0x85;
}

/** The offset of the first character that XML has no way to write, or -1. */
export function findIllegalCharacter(text: string, isXml11: boolean): number {
  return text.search(
    isXml11 ? /[\0\ud800-\udfff\ufffe\uffff]/u : /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u,
  );
}
