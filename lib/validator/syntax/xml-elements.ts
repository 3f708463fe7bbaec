import { quote } from "../../text/quote";
import { skipSpace, trimSpace } from "../../text/whitespace";
import { didYouMean } from "../../text/suggest";
import { FatalError } from "../../xml/errors";
import { type Place, SchemaError } from "../errors";
import { type Limits, pastLimit } from "../limits";
import { isLibraryUri } from "../uri";
import { XmlInput } from "../../xml/input";
import type { XmlName } from "../../xml/names";
import { type Attribute, type XmlHandler, XmlReader } from "../../xml/reader";
import { DEFAULT_BASE_URI, isSchematron, type LiteralScope, RELAX_NG_NAMESPACE } from "./tree";

type OwnAttribute = "name" | "type" | "combine" | "href";

/** An element of the RELAX NG namespace, without annotations, and with what it inherits (sections 4.1-4.3). */
export interface SchemaElement extends Place, Record<OwnAttribute, string | undefined> {
  readonly tag: string;
  children: readonly SchemaElement[];
  text: string;
  library: string;
  scope: LiteralScope;
  hasOwnNs: boolean;
}

const WITHOUT_ATTRIBUTES =
  "group interleave choice optional zeroOrMore oneOrMore list mixed empty text notAllowed grammar div except name anyName nsName";

/** Section 3: the attributes that each element takes besides `ns` and `datatypeLibrary`. */
const ATTRIBUTES = new Map<string, readonly OwnAttribute[]>([
  ...WITHOUT_ATTRIBUTES.split(" ").map((tag) => [tag, []] as const),
  ...["element", "attribute", "ref", "parentRef", "param"].map((tag) => [tag, ["name"]] as const),
  ["data", ["type"]],
  ["value", ["type"]],
  ["externalRef", ["href"]],
  ["include", ["href"]],
  ["start", ["combine"]],
  ["define", ["name", "combine"]],
]);

const NO_CHILDREN: readonly SchemaElement[] = [];

function holdsText({ tag }: SchemaElement): boolean {
  return tag === "value" || tag === "param" || tag === "name";
}

export function readSchemaElements(
  source: string | Uint8Array,
  uri: string | undefined,
  limits: Limits,
): { root: SchemaElement; hasSchematron: boolean } {
  const reader = new XmlReader(
    limits,
    uri ?? DEFAULT_BASE_URI,
    (self) => new ElementCollector(self, uri, limits),
  );
  try {
    const input = new XmlInput(reader);
    input.write(source);
    input.end();
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const { line, column } = error.position ?? reader;
    const preface = error.code === "not-well-formed" ? "The schema is not well-formed XML: " : "";
    throw new SchemaError(preface + error.message, { uri, line, column });
  }
  return { root: reader.handler.siblings[0], hasSchematron: reader.handler.hasSchematron };
}

class ElementCollector implements XmlHandler {
  /** The open elements, each followed by its children so far. In the end, the root alone. */
  readonly siblings: SchemaElement[] = [];
  hasSchematron = false;
  private readonly firstChildren: number[] = [];
  private readonly open: SchemaElement[] = [];
  private foreignDepth = 0;
  private size = 0;

  constructor(
    private readonly reader: XmlReader,
    private readonly uri: string | undefined,
    private readonly limits: Limits,
  ) {}

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    const { reader, open } = this;
    const parent = open.at(-1);
    if (parent !== undefined && holdsText(parent)) this.fail(`<${parent.tag}> can hold only text`);
    if (this.foreignDepth > 0 || name.namespaceUri !== RELAX_NG_NAMESPACE) {
      if (parent === undefined) this.fail(describeForeignRoot(name));
      this.hasSchematron ||= isSchematron(name.namespaceUri, name.localName);
      this.foreignDepth++;
      return;
    }
    const tag = name.localName;
    const allowed =
      ATTRIBUTES.get(tag) ??
      this.fail(`RELAX NG has no element ${quote(tag)}${didYouMean(tag, ATTRIBUTES.keys())}`);
    const { limits } = this;
    if (open.length >= limits.schemaDepth) {
      this.fail(pastLimit("The schema is nested too deeply", "schemaDepth", limits));
    }
    if (++this.size > limits.schemaSize) {
      this.fail(pastLimit("The schema is too large", "schemaSize", limits));
    }
    const element: SchemaElement = {
      uri: this.uri,
      line: reader.line,
      column: reader.column,
      tag,
      children: NO_CHILDREN,
      text: "",
      library: parent?.library ?? "",
      scope: this.scopeWithin(parent),
      hasOwnNs: false,
      name: undefined,
      type: undefined,
      combine: undefined,
      href: undefined,
    };
    for (let i = 0; i < count; i++) this.readAttribute(element, attributes[i], allowed);
    this.siblings.push(element);
    this.firstChildren.push(this.siblings.length);
    open.push(element);
  }

  text(source: string, start: number, end: number): void {
    if (this.foreignDepth > 0) return;
    const element = this.open[this.open.length - 1];
    if (holdsText(element)) {
      element.text += source.slice(start, end);
    } else if (skipSpace(source, start, end) < end) {
      const text = quote(trimSpace(source.slice(start, end)));
      throw new SchemaError(`<${element.tag}> cannot hold text, but holds ${text}`, element);
    }
  }

  endElement(): void {
    if (this.foreignDepth > 0) {
      this.foreignDepth--;
      return;
    }
    const element = this.open.pop();
    const first = this.firstChildren.pop() ?? 0;
    if (element !== undefined && first < this.siblings.length) element.children = this.siblings.splice(first);
  }

  private scopeWithin(parent: SchemaElement | undefined): LiteralScope {
    const { element, namespaces } = this.reader;
    const declaresNothing = element.namespaceMark === namespaces.mark;
    if (parent !== undefined && declaresNothing && element.base === undefined) return parent.scope;
    return {
      ns: parent?.scope.ns ?? null,
      prefixes: new Map(namespaces.bindings),
      baseUri: this.reader.getBaseUri() ?? undefined,
    };
  }

  private readAttribute(
    element: SchemaElement,
    attribute: Attribute,
    allowed: readonly OwnAttribute[],
  ): void {
    const { name, value, line, column } = attribute;
    if (name.namespaceUri !== "" && name.namespaceUri !== RELAX_NG_NAMESPACE) return;
    const own = allowed[allowed.indexOf(name.written as OwnAttribute)] as OwnAttribute | undefined;
    if (own !== undefined) {
      element[own] = own === "href" ? value : trimSpace(value);
    } else if (name.written === "ns") {
      element.scope = { ...element.scope, ns: value };
      element.hasOwnNs = true;
    } else if (name.written === "datatypeLibrary" && isLibraryUri(value)) {
      element.library = value;
    } else {
      const hint = didYouMean(name.written, [...allowed, "ns", "datatypeLibrary"]);
      const reason =
        name.written === "datatypeLibrary"
          ? `The datatypeLibrary ${quote(value)} must be an absolute URI without a fragment`
          : `<${element.tag}> cannot have the attribute ${quote(name.written)}${hint}`;
      throw new SchemaError(reason, { uri: this.uri, line, column });
    }
  }

  private fail(reason: string): never {
    throw new SchemaError(reason, { uri: this.uri, line: this.reader.line, column: this.reader.column });
  }
}

function describeForeignRoot({ written, localName, namespaceUri }: XmlName): string {
  if (namespaceUri === "http://www.w3.org/2001/XMLSchema") {
    return "This is a W3C XML Schema (.xsd), not a RELAX NG schema (.rng or .rnc)";
  }
  if (localName === "grammar" || localName === "element") {
    return `The root element ${quote(written)} must be in RELAX NG's namespace; declare xmlns="${RELAX_NG_NAMESPACE}"`;
  }
  return `This is not a RELAX NG schema: its root element is ${quote(written)}. Was a document given in place of the schema?`;
}
