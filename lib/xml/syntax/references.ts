// References, and the attribute values that they may stand in.
import { excerpt, isSpace } from "../../datatypes/internal";
import type { Dtd } from "../dtd/dtd";
import { FatalError, fault, notWellFormed } from "../errors";
import { TextBuffer } from "./text-buffer";
import { AMPERSAND, END, isCharacter, LESS, NAME_PART, PLAIN_IN_VALUE } from "./characters";
import { Scanner } from "./scanner";

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map([
  ["amp", "&"],
  ["lt", "<"],
  ["gt", ">"],
  ["quot", '"'],
  ["apos", "'"],
]);

export type Report = (error: FatalError) => void;

export function rethrow(error: FatalError): never {
  throw error;
}

/** [67] Reference, at its "&". Gives what stands before the ";", such as "amp" or "#38". */
export function readReference(scanner: Scanner): string {
  const start = ++scanner.at;
  const isWhole = scanner.skipName(scanner.accept("#") ? NAME_PART : undefined) && scanner.accept(";");
  if (isWhole) return scanner.text.slice(start, scanner.at - 1);
  scanner.at = start;
  throw notWellFormed(
    "bare-ampersand",
    'An "&" must begin a reference that ends in ";"; write "&amp;" for the character',
  );
}

/** [66] CharRef, and the five entities that need no declaration. Undefined for any other entity. */
export function characterOf(reference: string, isXml11: boolean): string | undefined {
  if (!reference.startsWith("#")) return PREDEFINED_ENTITIES.get(reference);
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : NaN;
  if (isCharacter(code, isXml11)) return String.fromCodePoint(code);
  throw notWellFormed(
    "bad-character-reference",
    `"&${excerpt(reference)};" does not stand for a character that XML allows`,
  );
}

/** What a reference to a general entity adds to an attribute's value (section 4.4.5). */
export function expandInAttribute(name: string, dtd: Dtd): string {
  const { text } = dtd.parsedEntity(name);
  if (text === undefined) {
    const message = `The entity "&${excerpt(name)};" is external, so it cannot stand in an attribute value`;
    throw fault("external-entity", message, { reason: "external-entity-in-value", name });
  }
  dtd.enter(name, text.length);
  try {
    return readAttributeValue(new Scanner(text, true, dtd.isXml11, true), END, dtd, rethrow);
  } finally {
    dtd.leave();
  }
}

function readReferenceInValue(scanner: Scanner, dtd: Dtd, report: Report): string {
  const position = scanner.here();
  try {
    const reference = readReference(scanner);
    return characterOf(reference, dtd.isXml11) ?? expandInAttribute(reference, dtd);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    report(error.at(position && { ...position, end: scanner.offset + scanner.at }));
    return "";
  }
}

/** [10] AttValue after its opening quote, normalized as section 3.3.3 says. */
export function readAttributeValue(scanner: Scanner, delimiter: number, dtd: Dtd, report: Report): string {
  const start = scanner.at;
  scanner.skipPlain(PLAIN_IN_VALUE);
  const plain = scanner.text.slice(start, scanner.at);
  const value =
    scanner.peek() === delimiter ? plain : plain + readRestOfValue(scanner, delimiter, dtd, report);
  scanner.at++;
  return value;
}

function readRestOfValue(scanner: Scanner, delimiter: number, dtd: Dtd, report: Report): string {
  const value = new TextBuffer();
  for (let code = scanner.peek(); code !== delimiter; code = scanner.peek()) {
    if (code === LESS) {
      throw delimiter === END
        ? notWellFormed(
            "less-than-through-entity",
            'An attribute value cannot hold "<", not even through an entity',
          )
        : scanner.notAllowed(
            "less-than-in-value",
            'in an attribute value; write "&lt;", or close the value with its quote',
          );
    }
    const piece =
      code === AMPERSAND ? readReferenceInValue(scanner, dtd, report) : scanner.readPiece(PLAIN_IN_VALUE);
    value.add(code !== AMPERSAND && isSpace(piece.charCodeAt(0)) && piece.length === 1 ? " " : piece);
    if (code === AMPERSAND) dtd.checkValue(value.length);
  }
  return value.take();
}
