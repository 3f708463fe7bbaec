import { ID_TYPE_ID, trimSpace, XML_NAMESPACE } from "../../datatypes/internal";
import { ANY_TEXT, idTypeOf, leavesOf, type Schema } from "../../validator/internal";
import { type Attribute, type DomNode, readDom, type XmlName } from "../../xml/internal";
import { type Source, Walk } from "./walk";

export class IdWalk extends Walk {
  private readonly ids = new Set<string>();

  /** Reads the DOM, if one is given, in place of the text. */
  collect(dom?: DomNode): Set<string> {
    if (dom === undefined) this.read();
    else {
      this.attempt(() => {
        readDom(dom, this.reader);
      });
    }
    return this.ids;
  }

  override startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    super.startElement(name, attributes, count);
    for (let i = 0; i < count; i++) {
      if (this.isId(attributes[i].name)) this.ids.add(trimSpace(attributes[i].value));
    }
  }

  /** Where the schema says nothing of an attribute, as on a misspelt element, its name decides. */
  private isId(name: XmlName): boolean {
    const { opened } = this;
    const values = opened ? this.ahead.nextNamed(opened.pattern, "attribute", name) : [];
    if (name.localName === "id" && (values.length === 0 || name.namespaceUri === XML_NAMESPACE)) return true;
    return values.some(({ content }) =>
      leavesOf(content, ANY_TEXT).some((leaf) => idTypeOf(leaf) === ID_TYPE_ID),
    );
  }
}

/** The IDs of a whole document, in its order. */
export function idsIn(schema: Schema, source: Source): Set<string> {
  return new IdWalk(schema, source).collect();
}
