import { trimSpace } from "../../datatypes/internal";
import { readWhole, type XmlHandler, type XmlName, XmlReader } from "../../xml/internal";
import type { Limits } from "../limits";
import type { SchemaSource } from "../syntax/files";
import { RELAX_NG_NAMESPACE } from "../syntax/tree";
import { isDocumentation, type Outline } from "./outline";

export function outlineXml({ content, uri }: SchemaSource, limits: Required<Limits>): Outline {
  const reader = new XmlReader(limits, { baseUri: uri }, (self) => new Outliner(self));
  readWhole(content, reader);
  return reader.handler.open[0];
}

class Outliner implements XmlHandler {
  /** The file, then the open elements of RELAX NG. */
  readonly open: Outline[];
  private foreignDepth = 0;
  /** Where the text of the open `a:documentation` goes. */
  private target: string[] | undefined;
  private characters = "";

  constructor(private readonly reader: XmlReader) {
    this.open = [this.create("grammar")];
  }

  startElement(name: XmlName): void {
    const parent = this.open[this.open.length - 1];
    if (this.foreignDepth === 0) this.characters = "";
    if (this.foreignDepth === 0 && name.namespaceUri === RELAX_NG_NAMESPACE) {
      const outline = this.create(name.localName);
      parent.children.push(outline);
      this.open.push(outline);
    } else if (this.foreignDepth++ === 0 && isDocumentation(name)) {
      // DTD Compatibility, section 5: an element that can hold only text is followed by its documentation.
      const previous = parent.children.at(-1);
      const follows = previous !== undefined && ["value", "name", "param"].includes(previous.kind);
      this.target = (follows ? previous : parent).documentation;
    }
  }

  text(source: string, start: number, end: number): void {
    this.characters += source.slice(start, end);
  }

  endElement(): void {
    if (this.foreignDepth > 0) {
      if (--this.foreignDepth > 0) return;
      this.target?.push(this.characters);
      this.target = undefined;
      return;
    }
    const closed = this.open.pop();
    if (closed?.kind !== "name") return;
    const owner = this.open.filter(({ kind }) => kind !== "choice").at(-1);
    const localName = trimSpace(this.characters).replace(/^.*:/, "");
    owner?.names.push({ localName, documentation: closed.documentation });
  }

  private create(kind: string): Outline {
    const { line, column } = this.reader;
    return { kind, at: { line, column }, documentation: [], names: [], children: [] };
  }
}
