import { NAME_CHAR, NAME_RE, NAME_START_CHAR } from "xmlchars/xml/1.0/ed5";
import { quote } from "../text/quote";
import { skipSpace } from "../text/whitespace";
import { type Position, positionAfter } from "../text/position";
import { FatalError, notWellFormed } from "./errors";
import { BARE_AMPERSAND, type Dtd, type Entity, normalizeTokens, referencedCharacter } from "./dtd";

const NAME = new RegExp(`[${NAME_START_CHAR}][${NAME_CHAR}]*`, "uy");
const NAME_TOKEN = new RegExp(`[${NAME_CHAR}]+`, "uy");
const LITERAL = /"[^"]*"|'[^']*'/y;
const ATTRIBUTE_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?|NOTATION/y;
const PUBLIC_ID = /^[-\w \r\n'()+,./:=?;!*#@$%]*$/;

/** Reads what stands between "<!DOCTYPE" and ">", which begins at `start`, into `dtd`. */
export function readDoctype(text: string, start: Position, dtd: Dtd): void {
  const reader = new DeclarationReader(text, dtd, new Map());
  try {
    reader.readDoctype();
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    throw error.at(positionAfter(start, text.slice(0, reader.offset)));
  }
}

/** XML 1.0, sections 2.8, 3.2, 3.3, 4.2 and 4.7. Of two declarations of a name, the first holds. */
class DeclarationReader {
  offset = 0;

  constructor(
    private readonly text: string,
    private readonly dtd: Dtd,
    private readonly parameterEntities: Map<string, Entity>,
  ) {}

  readDoctype(): void {
    this.nameAfterSpace();
    if (this.skipSpace() && this.readExternalId(false)) this.dtd.hasUnreadParts = true;
    this.skipSpace();
    if (this.accept("[")) {
      this.readDeclarations();
      this.expect("]", "a declaration");
      this.skipSpace();
    }
    if (this.offset < this.text.length) this.fail('">"');
  }

  private readDeclarations(): void {
    for (;;) {
      this.skipSpace();
      if (this.accept("%")) this.readParameterReference();
      else if (this.accept("<!--")) this.readComment();
      else if (this.accept("<?")) this.readInstruction();
      else if (this.accept("<!")) this.readDeclaration();
      else return;
    }
  }

  private readDeclaration(): void {
    if (this.accept("ENTITY")) this.readEntity();
    else if (this.accept("ATTLIST")) this.readAttributeList();
    else if (this.accept("ELEMENT")) this.readElement();
    else if (this.accept("NOTATION")) this.readNotation();
    else this.fail("ELEMENT, ATTLIST, ENTITY or NOTATION");
    this.skipSpace();
    this.expect(">");
  }

  private readComment(): void {
    this.skipPast("--");
    this.expect(">");
  }

  private readInstruction(): void {
    if (this.name().toLowerCase() === "xml") this.fail('a target other than "xml"');
    if (this.accept("?>")) return;
    this.requireSpace();
    this.skipPast("?>");
  }

  private readParameterReference(): void {
    const name = this.name();
    this.expect(";");
    const entity = this.parameterEntities.get(name);
    if (entity?.kind !== "internal") {
      this.dtd.hasUnreadParts = true;
      return;
    }
    this.dtd.enter(`%${name};`, entity.text);
    const inner = new DeclarationReader(entity.text, this.dtd, this.parameterEntities);
    inner.readDeclarations();
    if (inner.offset < entity.text.length) inner.fail("a declaration");
    this.dtd.leave();
  }

  private readEntity(): void {
    this.requireSpace();
    const isParameter = this.accept("%");
    const name = isParameter ? this.nameAfterSpace() : this.name();
    this.requireSpace();
    let entity: Entity = { kind: "external" };
    if (!this.readExternalId(false)) {
      entity = { kind: "internal", text: replacementText(this.literal()) };
    } else if (!isParameter && this.skipSpace() && this.accept("NDATA")) {
      this.nameAfterSpace();
      entity = { kind: "unparsed" };
    }
    const entities = isParameter ? this.parameterEntities : this.dtd.entities;
    if (!entities.has(name)) entities.set(name, entity);
  }

  private readNotation(): void {
    this.dtd.notations.add(this.nameAfterSpace());
    this.requireSpace();
    if (!this.readExternalId(true)) this.fail("SYSTEM or PUBLIC");
  }

  private readExternalId(mayLackSystemId: boolean): boolean {
    if (this.accept("PUBLIC")) {
      this.requireSpace();
      if (!PUBLIC_ID.test(this.literal())) {
        throw notWellFormed("The public identifier has an illegal character");
      }
      if (mayLackSystemId && this.text[skipSpace(this.text, this.offset, this.text.length)] === ">") {
        return true;
      }
    } else if (!this.accept("SYSTEM")) {
      return false;
    }
    this.requireSpace();
    this.literal();
    return true;
  }

  private readAttributeList(): void {
    const element = this.nameAfterSpace();
    const list = this.dtd.attributeLists.get(element) ?? { isTokenized: new Map(), defaults: new Map() };
    this.dtd.attributeLists.set(element, list);
    while (this.skipSpace() && this.text[this.offset] !== ">") {
      const name = this.name();
      this.requireSpace();
      const isTokenized = this.readAttributeType() !== "CDATA";
      this.requireSpace();
      const value = this.readDefault();
      if (list.isTokenized.has(name)) continue;
      list.isTokenized.set(name, isTokenized);
      if (value !== undefined) list.defaults.set(name, isTokenized ? normalizeTokens(value) : value);
    }
  }

  private readAttributeType(): string {
    const type = this.text[this.offset] === "(" ? "" : this.match(ATTRIBUTE_TYPE, "an attribute type");
    if (type === "NOTATION") this.requireSpace();
    else if (type !== "") return type;
    this.expect("(");
    do {
      this.skipSpace();
      this.match(type === "" ? NAME_TOKEN : NAME, "a name");
      this.skipSpace();
    } while (this.accept("|"));
    this.expect(")");
    return type;
  }

  private readDefault(): string | undefined {
    if (this.accept("#REQUIRED") || this.accept("#IMPLIED")) return undefined;
    if (this.accept("#FIXED")) this.requireSpace();
    return this.dtd.normalizeAttribute(this.literal());
  }

  /** Only the syntax matters: the schema, not the DTD, says what is valid. */
  private readElement(): void {
    this.nameAfterSpace();
    this.requireSpace();
    if (this.accept("EMPTY") || this.accept("ANY")) return;
    this.expect("(", 'EMPTY, ANY or "("');
    this.skipSpace();
    if (this.accept("#PCDATA")) this.readMixedContent();
    else this.readChildren();
  }

  private readMixedContent(): void {
    let hasNames = false;
    for (this.skipSpace(); this.accept("|"); this.skipSpace()) {
      this.skipSpace();
      this.name();
      hasNames = true;
    }
    this.expect(hasNames ? ")*" : ")");
    if (!hasNames) this.accept("*");
  }

  private readChildren(): void {
    // For each open parenthesis, its separator once that is known.
    const separators = [""];
    for (;;) {
      for (this.skipSpace(); this.accept("("); this.skipSpace()) separators.push("");
      this.name();
      for (;;) {
        this.match(/[?*+]?/y, "");
        if (separators.length === 0) return;
        this.skipSpace();
        if (!this.accept(")")) break;
        separators.pop();
      }
      const separator = separators.pop() || (this.text[this.offset] === "|" ? "|" : ",");
      this.expect(separator, `"${separator}" or ")"`);
      separators.push(separator);
    }
  }

  private name(): string {
    return this.match(NAME, "a name");
  }

  private nameAfterSpace(): string {
    this.requireSpace();
    return this.name();
  }

  private literal(): string {
    return this.match(LITERAL, "a text in quotes").slice(1, -1);
  }

  private match(pattern: RegExp, expected: string): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0] ?? this.fail(expected);
    this.offset += found.length;
    return found;
  }

  private accept(word: string): boolean {
    const found = this.text.startsWith(word, this.offset);
    if (found) this.offset += word.length;
    return found;
  }

  private expect(word: string, expected = `"${word}"`): void {
    if (!this.accept(word)) this.fail(expected);
  }

  private skipPast(word: string): void {
    const at = this.text.indexOf(word, this.offset);
    if (at < 0) this.fail(`a closing "${word}"`);
    this.offset = at + word.length;
  }

  private skipSpace(): boolean {
    const start = this.offset;
    this.offset = skipSpace(this.text, start, this.text.length);
    return this.offset > start;
  }

  private requireSpace(): void {
    if (!this.skipSpace()) this.fail("a space");
  }

  private fail(expected: string): never {
    const rest = this.text.slice(this.offset, this.offset + 21);
    const found = rest === "" ? "its end" : quote(rest, 20);
    throw notWellFormed(`Expected ${expected} in the document type declaration, but found ${found}`);
  }
}

/** XML 1.0, section 4.5: character references are expanded now, and entity references when it is used. */
function replacementText(literal: string): string {
  return literal.replace(/&([^&;]*);|[&%]/g, (match, name: string | undefined) => {
    if (match === "%") {
      throw notWellFormed('An entity value in the internal subset cannot hold "%"; write "&#37;"');
    }
    if (name?.startsWith("#")) return referencedCharacter(name);
    if (name === undefined || !NAME_RE.test(name)) throw notWellFormed(BARE_AMPERSAND);
    return match;
  });
}
