// The markup declarations of XML 1.0, sections 3.2, 3.3, 4.2 and 4.7.
import { detach, normalizeSpace } from "../../datatypes/internal";
import { notWellFormed } from "../errors";
import { AMPERSAND, END, GREATER, NAME_PART, PERCENT } from "../syntax/characters";
import { refuseColon } from "../syntax/prolog";
import { characterOf, readAttributeValue, readReference, rethrow } from "../syntax/references";
import { TextBuffer } from "../syntax/text-buffer";
import { type AttributeDefinition, type Declaration, type Dtd, type Entity, normalizeTokens } from "./dtd";
import type { DtdInput } from "./input";

const ATTRIBUTE_TYPES = [
  "CDATA",
  "IDREFS",
  "IDREF",
  "ID",
  "ENTITY",
  "ENTITIES",
  "NMTOKENS",
  "NMTOKEN",
  "NOTATION",
];
const PUBLIC_ID = /^[-\w \r\n'()+,./:=?;!*#@$%]*$/;

export class DeclarationReader {
  constructor(
    private readonly input: DtdInput,
    private readonly dtd: Dtd,
  ) {}

  /** [29] markupdecl, after the "<!". */
  readDeclaration(): void {
    let declaration: Declaration | undefined;
    if (this.accept("ENTITY")) declaration = this.readEntity();
    else if (this.accept("ATTLIST")) declaration = this.readAttributeList();
    else if (this.accept("NOTATION")) declaration = this.readNotation();
    else if (this.accept("ELEMENT")) this.readElement();
    else throw this.input.expected("ELEMENT, ATTLIST, ENTITY or NOTATION");
    this.input.skipSpace();
    this.expect(">");
    if (declaration !== undefined) this.input.declare(declaration);
  }

  /** [75] ExternalID, or for a notation also [83] PublicID. */
  readExternalId(mayLackSystemId = false): Pick<Entity, "publicId" | "systemId"> | undefined {
    let publicId: string | undefined;
    if (this.accept("PUBLIC")) {
      this.requireSpace();
      const literal = this.readLiteral();
      if (!PUBLIC_ID.test(literal)) {
        throw notWellFormed("bad-public-id", "The public identifier has an illegal character");
      }
      publicId = normalizeSpace(literal, "collapse");
    } else if (!this.accept("SYSTEM")) {
      return undefined;
    }
    const hasSpace = this.input.skipSpace();
    if (mayLackSystemId && publicId !== undefined && this.input.scanner.peek() === GREATER) {
      return { publicId };
    }
    if (!hasSpace) throw this.input.expected("a space");
    return { publicId, systemId: this.readLiteral() };
  }

  readNameAfterSpace(): string {
    this.requireSpace();
    return this.readName();
  }

  accept(word: string): boolean {
    return this.input.scanner.accept(word);
  }

  expect(word: string, expected = `"${word}"`): void {
    if (!this.accept(word)) throw this.input.expected(expected);
  }

  /** [70] EntityDecl. */
  private readEntity(): Declaration {
    const { input } = this;
    const { baseUri, outer } = input.frame;
    const isDeclaredOutside = outer !== undefined;
    this.requireSpace();
    const isParameter = this.accept("%");
    if (isParameter) this.requireSpace();
    const name = (isParameter ? "%" : "") + this.readNameWithoutColon();
    this.requireSpace();
    const id = this.readExternalId();
    if (id === undefined) {
      const text = detach(this.readEntityValue(this.readQuote()));
      return { kind: "entity", name, entity: { text, author: input.author, isDeclaredOutside } };
    }
    const isUnparsed = !isParameter && input.skipSpace() && this.accept("NDATA");
    if (isUnparsed) this.readNameAfterSpace();
    return {
      kind: "entity",
      name,
      entity: { ...id, baseUri, author: input.author, isUnparsed, isDeclaredOutside },
    };
  }

  /** [9] EntityValue. Section 4.5: references to general entities are left for when it is used. */
  private readEntityValue(delimiter: number): string {
    const { input } = this;
    const { scanner, isExternal } = input.frame;
    const text = new TextBuffer();
    for (let code = scanner.peek(); code !== delimiter; code = scanner.peek()) {
      if (code === AMPERSAND) {
        const reference = readReference(scanner);
        text.add((reference.startsWith("#") && characterOf(reference, scanner.isXml11)) || `&${reference};`);
      } else if (code !== PERCENT) {
        text.add(scanner.readPiece());
      } else if (!isExternal) {
        throw notWellFormed(
          "percent-in-entity-value",
          'An entity value in the internal subset cannot hold "%"; write "&#37;"',
        );
      } else if (input.readReference(true)) {
        text.add(this.readEntityValue(END));
        input.leave();
        this.dtd.checkRoom(2 * text.length);
      }
    }
    scanner.at++;
    return text.take();
  }

  /** [82] NotationDecl. */
  private readNotation(): Declaration {
    this.requireSpace();
    const name = this.readNameWithoutColon();
    this.requireSpace();
    if (this.readExternalId(true) === undefined) throw this.input.expected("SYSTEM or PUBLIC");
    return { kind: "notation", name };
  }

  /** [52] AttlistDecl. */
  private readAttributeList(): Declaration {
    const { input } = this;
    const element = this.readNameAfterSpace();
    const definitions: AttributeDefinition[] = [];
    while (input.skipSpace() && input.scanner.peek() !== GREATER) {
      const name = this.readName();
      this.requireSpace();
      const type = this.readAttributeType();
      this.requireSpace();
      const value = this.readDefault();
      definitions.push({ name, type, value: value && type !== "CDATA" ? normalizeTokens(value) : value });
    }
    return { kind: "attributes", name: element, definitions };
  }

  /** [54] AttType. */
  private readAttributeType(): string {
    const type = ATTRIBUTE_TYPES.find((each) => this.accept(each)) ?? "";
    if (type === "NOTATION") this.requireSpace();
    else if (type !== "") return type;
    this.expect("(", type === "" ? "an attribute type" : undefined);
    do {
      this.input.skipSpace();
      this.readName(type === "" ? NAME_PART : undefined);
      this.input.skipSpace();
    } while (this.accept("|"));
    this.expect(")");
    return type;
  }

  /** [60] DefaultDecl. */
  private readDefault(): string | undefined {
    if (this.accept("#REQUIRED") || this.accept("#IMPLIED")) return undefined;
    if (this.accept("#FIXED")) this.requireSpace();
    const delimiter = this.readQuote();
    return readAttributeValue(this.input.scanner, delimiter, this.dtd, rethrow);
  }

  /** [45] elementdecl. Only the syntax matters: the schema, not the DTD, says what is valid. */
  private readElement(): void {
    this.readNameAfterSpace();
    this.requireSpace();
    if (this.accept("EMPTY") || this.accept("ANY")) return;
    this.expect("(", 'EMPTY, ANY or "("');
    this.input.skipSpace();
    if (this.accept("#PCDATA")) this.readMixedContent();
    else this.readChildren();
  }

  /** [51] Mixed. */
  private readMixedContent(): void {
    const { input } = this;
    let hasNames = false;
    for (input.skipSpace(); this.accept("|"); input.skipSpace()) {
      input.skipSpace();
      this.readName();
      hasNames = true;
    }
    this.expect(hasNames ? ")*" : ")");
    if (!hasNames) this.accept("*");
  }

  /** [47] children, without recursion, since parentheses may be nested to any depth. */
  private readChildren(): void {
    const { input } = this;
    // For each open parenthesis, its separator once that is known.
    const separators = [""];
    for (;;) {
      for (input.skipSpace(); this.accept("("); input.skipSpace()) separators.push("");
      this.readName();
      for (;;) {
        if (!this.accept("?") && !this.accept("*")) this.accept("+");
        if (separators.length === 0) return;
        input.skipSpace();
        if (!this.accept(")")) break;
        separators.pop();
      }
      const separator = separators.pop() || (input.scanner.sees("|") ? "|" : ",");
      this.expect(separator, `"${separator}" or ")"`);
      separators.push(separator);
    }
  }

  private readName(first?: number): string {
    const name = this.input.scanner.readName(first);
    if (name === "") throw this.input.expected("a name");
    return name;
  }

  private readNameWithoutColon(): string {
    const position = this.input.scanner.here();
    return refuseColon(this.readName(), position);
  }

  private readQuote(): number {
    const delimiter = this.input.scanner.acceptQuote();
    if (delimiter === END) throw this.input.expected("a text in quotes");
    return delimiter;
  }

  private readLiteral(): string {
    return this.input.scanner.readUntil(String.fromCharCode(this.readQuote()));
  }

  private requireSpace(): void {
    if (!this.input.skipSpace()) throw this.input.expected("a space");
  }
}
