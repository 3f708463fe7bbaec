// The productions that documents and DTDs have in common, but for references.
import { isSpace, quote } from "../../datatypes/internal";
import { notWellFormed } from "../errors";
import { END, QUESTION } from "./characters";
import type { Scanner } from "./scanner";

const IN_DECLARATION = "in the XML declaration";

function readPseudoAttribute(
  scanner: Scanner,
  name: string,
  form: RegExp,
  wanted: string,
): string | undefined {
  if (!scanner.accept(name)) return undefined;
  scanner.skipSpace();
  scanner.expect("=", IN_DECLARATION);
  scanner.skipSpace();
  const delimiter = scanner.acceptQuote();
  if (delimiter === END) throw scanner.unexpected("unquoted-value", `The ${name} must be in quotes`);
  const start = scanner.at;
  while (![delimiter, QUESTION].includes(scanner.peek())) scanner.readCharacter();
  const value = scanner.text.slice(start, scanner.at);
  if (scanner.peek() !== delimiter) throw scanner.notAllowed("bad-declaration", `in the ${name}`);
  if (!form.test(value)) {
    throw scanner.unexpected("bad-declaration", `The ${name} must be ${wanted}, not ${quote(value)}`);
  }
  scanner.at++;
  if (!scanner.skipSpace() && scanner.peek() !== QUESTION) {
    throw scanner.unexpected("bad-declaration", `Expected a space or "?>" ${IN_DECLARATION}`);
  }
  return value;
}

/** [23] XMLDecl, or for an entity [77] TextDecl, if the text begins with one. */
export function readXmlDeclaration(
  scanner: Scanner,
  isEntity: boolean,
): { isXml11: boolean; isStandalone: boolean } {
  if (!scanner.sees("<?xml") || !(isSpace(scanner.peek(5)) || scanner.peek(5) === QUESTION)) {
    return { isXml11: false, isStandalone: false };
  }
  scanner.at += "<?xml".length;
  scanner.skipSpace();
  const version = readPseudoAttribute(scanner, "version", /^1\.\d+$/, '"1.0" or "1.1"');
  if (version === undefined && !isEntity) {
    throw scanner.unexpected("bad-declaration", `Expected "version" ${IN_DECLARATION}`);
  }
  const encoding = readPseudoAttribute(scanner, "encoding", /^[a-z][-\w.]*$/i, 'a name such as "UTF-8"');
  if (encoding === undefined && isEntity) {
    throw scanner.unexpected(
      "bad-declaration",
      `Expected "encoding" ${IN_DECLARATION}, which an entity's must have`,
    );
  }
  const standalone = !isEntity && readPseudoAttribute(scanner, "standalone", /^(yes|no)$/, '"yes" or "no"');
  scanner.expect("?>", IN_DECLARATION);
  // Section 2.8: a version that is not known is read as 1.0.
  return { isXml11: version === "1.1", isStandalone: standalone === "yes" };
}

/** Begins an external entity. It follows its document's version, and may not have a later one. */
export function readTextDeclaration(scanner: Scanner, isInXml11: boolean): void {
  if (readXmlDeclaration(scanner, true).isXml11 && !isInXml11) {
    throw notWellFormed(
      "entity-of-later-version",
      "An XML 1.0 document cannot use an entity that is XML 1.1",
      scanner.here(),
    );
  }
  scanner.isXml11 = isInXml11;
}

/** Namespaces in XML, section 7: the name of an entity, a notation or a target. */
export function refuseColon(name: string, position: ReturnType<Scanner["here"]>): string {
  if (name.includes(":")) {
    throw notWellFormed("colon-in-name", `The name ${quote(name)} cannot have a colon here`, position);
  }
  return name;
}

/** [17] PITarget and the space after it. */
export function readTarget(scanner: Scanner): string {
  const position = scanner.here();
  const target = refuseColon(scanner.readName(), position);
  if (target === "") {
    throw scanner.unexpected("bad-instruction", "A processing instruction must begin with a name");
  }
  if (!scanner.skipSpace() && !scanner.sees("?>")) {
    throw scanner.peek() === QUESTION && scanner.peek(1) !== END
      ? notWellFormed("bad-instruction", "A processing instruction needs a space after its target")
      : scanner.notAllowed("bad-instruction", "in the target of a processing instruction");
  }
  if (target === "xml") {
    throw notWellFormed(
      "misplaced-declaration",
      "The XML declaration must be the very first thing in the file, with no blank line, space or comment before it",
    );
  }
  if (target.toLowerCase() === "xml") {
    throw notWellFormed("reserved-target", `The target ${quote(target)} is reserved`);
  }
  return target;
}

/** What follows the first "--" in a [15] Comment. */
export function readCommentEnd(scanner: Scanner): void {
  if (!scanner.accept(">")) throw scanner.unexpected("hyphens-in-comment", 'A comment cannot hold "--"');
}
