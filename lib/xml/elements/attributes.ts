import { quote } from "../../datatypes/internal";
import { type AttributeDefinition, normalizeTokens } from "../dtd/dtd";
import { type FatalError, notWellFormed } from "../errors";
import { type WrittenName, XmlName } from "./names";
import type { Namespaces } from "./namespaces";

const UNRESOLVED = new XmlName("", "", "");

/** An attribute of the tag being read. The object is used again for the next tag. */
export class Attribute {
  name = UNRESOLVED;
  value = "";
  /** Whether the DTD declares it as an ID, or as a reference to one or more. */
  isId = false;
  isIdRef = false;
  line = 0;
  column = 0;
  /** Offsets in the file's text: of the name, of the value after its opening quote, and past the closing quote. */
  start = 0;
  valueStart = 0;
  end = 0;

  constructor(public written: WrittenName) {}

  declareAs(type: string): void {
    this.isId = type === "ID";
    this.isIdRef = type.startsWith("IDREF");
  }
}

/** The attributes of one tag, and the rules of Namespaces in XML for them. */
export class Attributes {
  /** Once resolved, the namespace declarations come after the others. */
  readonly list: Attribute[] = [];
  length = 0;
  private tagNumber = 0;

  constructor(private readonly report: (error: FatalError) => void) {}

  clear(): void {
    this.length = 0;
  }

  add(written: WrittenName): Attribute {
    if (this.length === this.list.length) this.list.push(new Attribute(written));
    const attribute = this.list[this.length++];
    attribute.written = written;
    attribute.isId = attribute.isIdRef = false;
    return attribute;
  }

  /** Applies the declared types, and gives the definitions whose defaults are to be added. */
  applyTypes(
    definitions: ReadonlyMap<string, AttributeDefinition>,
    defaulted: readonly AttributeDefinition[],
  ): AttributeDefinition[] {
    const given = new Set<AttributeDefinition>();
    for (let i = 0; i < this.length; i++) {
      const attribute = this.list[i];
      const definition = definitions.get(attribute.written.text);
      if (definition === undefined) continue;
      given.add(definition);
      attribute.declareAs(definition.type);
      if (definition.type !== "CDATA") attribute.value = normalizeTokens(attribute.value);
    }
    return defaulted.filter((definition) => !given.has(definition));
  }

  /** Acts on the namespace declarations, names the other attributes, and counts those. */
  resolve(namespaces: Namespaces): number {
    const { list } = this;
    const tag = ++this.tagNumber;
    let count = 0;
    for (let i = 0; i < this.length; i++) {
      const attribute = list[i];
      const { written } = attribute;
      if (written.lastTag === tag) {
        this.refuseRepeated(attribute);
      } else if (written.declares === undefined) {
        list[i] = list[count];
        list[count++] = attribute;
      } else {
        const objection = namespaces.objection(written.declares, attribute.value);
        if (objection === undefined) namespaces.declare(written.declares, attribute.value);
        else this.report(notWellFormed("bad-namespace-declaration", objection, attribute));
      }
      written.lastTag = tag;
    }
    let prefixed = 0;
    for (let i = 0; i < count; i++) {
      const attribute = list[i];
      const { written } = attribute;
      if (written.prefix !== "" && written.prefix !== "xml") prefixed++;
      attribute.name = written.inNamespace(
        written.prefix && this.resolvePrefix(written, namespaces, attribute),
      );
    }
    if (prefixed > 1) this.checkDistinct(count);
    return count;
  }

  resolvePrefix({ prefix, text }: WrittenName, namespaces: Namespaces, attribute?: Attribute): string {
    const uri = namespaces.resolve(prefix);
    if (uri === "") {
      this.report(
        notWellFormed(
          { reason: "undeclared-prefix", name: text },
          `The prefix ${quote(prefix)} of ${quote(text)} is not declared`,
          attribute,
        ),
      );
    }
    return uri;
  }

  /** Two prefixes may stand for one namespace. */
  private checkDistinct(count: number): void {
    const seen = new Set<string>();
    for (const attribute of this.list.slice(0, count)) {
      const key = `${attribute.name.localName} ${attribute.name.namespaceUri}`;
      if (seen.has(key)) this.refuseRepeated(attribute);
      seen.add(key);
    }
  }

  private refuseRepeated(attribute: Attribute): void {
    this.report(
      notWellFormed(
        "duplicate-attribute",
        `Attribute ${quote(attribute.written.text)} is given twice`,
        attribute,
      ),
    );
  }
}
