import { XML_NAMESPACE } from "../../datatypes/internal";
import type { Attribute, XmlHandler, XmlName, XmlReader } from "../../xml/internal";
import { TreeBuilder } from "./builder";
import type { NodeName, Scope } from "./node";

/** Characters that take about as much memory as a node. */
const CHARACTERS_PER_NODE = 64;

/** Builds a tree from a reader's events. */
export class TreeHandler implements XmlHandler {
  readonly builder: TreeBuilder;
  private readonly names = new WeakMap<XmlName, NodeName>();
  /** For each open element, the reader's bindings and how many declarations they have had. */
  private readonly marks: { namespaces: object; mark: number }[] = [];

  /** `account` is told how much memory is taken, counted in nodes. It may throw `FatalError`. */
  constructor(
    private readonly reader: XmlReader,
    private readonly account: (nodes: number) => void,
  ) {
    this.builder = new TreeBuilder(reader.options.baseUri);
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { builder, reader } = this;
    this.account(1);
    builder.open(this.nameOf(name), this.elementScope(), reader);

    for (let i = 0; i < count; i++) {
      const attribute = attributes[i];
      this.account(1 + attribute.value.length / CHARACTERS_PER_NODE);
      const node = builder.attribute(this.nameOf(attribute.name), attribute.value, attribute.isId, attribute);
      if (!attribute.isIdRef) continue;
      // Each of its tokens may make a list.
      this.account(attribute.value.length / 8);
      builder.refer(node);
    }
  }

  endElement(): void {
    this.builder.close();
    this.marks.pop();
  }

  text(source: string, start: number, end: number): void {
    if (this.marks.length === 0 || start === end) return;
    this.account(1 + (end - start) / CHARACTERS_PER_NODE);
    this.builder.text(source.slice(start, end), this.leafScope(), this.reader);
  }

  comment(text: string): void {
    this.account(1 + text.length / CHARACTERS_PER_NODE);
    this.builder.comment(text, this.leafScope(), this.reader);
  }

  instruction(target: string, data: string): void {
    this.account(1 + (target.length + data.length) / CHARACTERS_PER_NODE);
    this.builder.instruction(target, data, this.leafScope(), this.reader);
  }

  private nameOf(name: XmlName): NodeName {
    let known = this.names.get(name);
    if (!known) {
      this.account(2 + name.written.length / CHARACTERS_PER_NODE);
      this.names.set(name, (known = this.builder.nameOf(name.namespaceUri, name.written)));
    }
    return known;
  }

  private leafScope(): Scope {
    const { scope } = this.builder.parent;
    return this.reader.uri === scope.file ? scope : { ...scope, file: this.reader.uri };
  }

  private elementScope(): Scope {
    const { reader } = this;
    const { namespaces } = reader;
    const { scope } = this.builder.parent;
    const outer = this.marks.at(-1);
    const hasSameBindings = outer?.namespaces === namespaces && outer.mark === namespaces.mark;
    this.marks.push(hasSameBindings ? outer : { namespaces, mark: namespaces.mark });
    const { baseUri } = reader.scope;
    if (hasSameBindings && reader.uri === scope.file && baseUri === scope.baseUri) return scope;
    this.account(1 + (baseUri?.length ?? 0) / CHARACTERS_PER_NODE);
    return { file: reader.uri, baseUri, namespaces: hasSameBindings ? scope.namespaces : this.bindings() };
  }

  private bindings(): Map<string, string> {
    const { bindings, defaultUri } = this.reader.namespaces;
    this.account(2 + bindings.size / 3);
    const all = new Map([["xml", XML_NAMESPACE], ...bindings]);
    return defaultUri === "" ? all : all.set("", defaultUri);
  }
}
