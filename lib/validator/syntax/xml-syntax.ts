import {
  didYouMean,
  excerpt,
  type Phrase,
  phrase,
  quote,
  skipSpace,
  trimSpace,
} from "../../datatypes/internal";
import {
  type Attribute,
  DEFAULT_BASE_URI,
  FatalError,
  readWhole,
  type XmlHandler,
  type XmlName,
  XmlReader,
} from "../../xml/internal";
import { type Place, schemaError, type SchemaError } from "../errors";
import type { Limits } from "../limits";
import {
  createNode,
  firstOf,
  isSchematron,
  RELAX_NG_NAMESPACE,
  type SchemaFile,
  type SchemaNode,
  type Scope,
  tooDeep,
  tooLarge,
} from "./tree";
import { readAttributes, setName } from "./xml-attributes";
import {
  CHARACTERS,
  describeLack,
  describeMisplaced,
  EXCEPT,
  LIKE_PARENT,
  NAME_CLASS,
  NOTHING,
  PATTERN,
  type Rule,
  RULES,
} from "./xml-rules";

/** Reads one file in the XML syntax. */
export function readXmlSyntax(
  source: string | Uint8Array,
  uri: string | undefined,
  limits: Required<Limits>,
): SchemaFile {
  const reader = new XmlReader(
    limits,
    { baseUri: uri ?? DEFAULT_BASE_URI },
    (self) => new TreeBuilder(self, uri, limits),
  );
  try {
    readWhole(source, reader);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const { line, column } = reader.locate(error);
    throw schemaError(error.details, describeFault(error), { uri, line, column });
  }
  return reader.handler.finish();
}

/** The reader's advice is for documents: a schema has no such option. */
function describeFault({ code, words, details: { reason, name = "" } }: FatalError): Phrase {
  if (code === "not-well-formed") return phrase`The schema is not well-formed XML: ${words}`;
  const subject = `The entity "&${excerpt(name)};"`;
  if (reason === "unread-entity") return `${subject} is external, and is never read for a RELAX NG schema`;
  if (reason !== "unread-dtd") return words;
  return `${subject} is not declared in the document itself, and external DTDs are never read for a RELAX NG schema`;
}

/** An element whose end tag is still to come. The object serves the next one at its depth too. */
class Frame {
  inner: Frame | undefined = undefined;
  lastChild: SchemaNode | undefined = undefined;
  /** The roles that the next child may play. */
  expects = PATTERN;
  needsChild = false;

  constructor(
    public node: SchemaNode,
    readonly outer: Frame | undefined,
    readonly depth: number,
  ) {}
}

/** The symbol of a name outside RELAX NG's namespace. That of any other is the index of its rule. */
const FOREIGN = RULES.length;

class TreeBuilder implements XmlHandler {
  /** Tells the reader that white space need not be reported. */
  skipsSpace = true;
  private frame: Frame;
  private foreignDepth = 0;
  private size = 0;
  private readonly references: SchemaNode[] = [];
  private hasSchematron = false;
  /** Held back, because a missing end tag explains a misplaced element better. */
  private fault: SchemaError | undefined = undefined;
  private readonly place: { -readonly [Key in keyof Place]: Place[Key] };

  constructor(
    private readonly reader: XmlReader,
    uri: string | undefined,
    private readonly limits: Required<Limits>,
  ) {
    this.place = { uri, line: 1, column: 1 };
    const scope = { ns: null, prefixes: new Map(), baseUri: uri, library: "" };
    this.frame = new Frame(createNode("group", this.place, scope, "", undefined), undefined, 0);
  }

  finish(): SchemaFile {
    if (this.fault !== undefined) throw this.fault;
    const { size, references, hasSchematron } = this;
    return { root: firstOf(this.frame.node), size, references, hasSchematron };
  }

  startElement(name: XmlName, attributes: readonly Attribute[], count: number): void {
    if (name.symbol < 0) name.symbol = this.symbolOf(name);
    if (this.foreignDepth > 0) {
      this.foreignDepth++;
      return;
    }
    const { frame, place, reader, limits } = this;
    place.line = reader.line;
    place.column = reader.column;
    if (frame.expects === CHARACTERS) {
      throw schemaError("misplaced-schema-element", `<${frame.node.kind}> can hold only text`, place);
    }
    if (name.symbol >= FOREIGN) {
      if (frame.depth === 0 || name.symbol > FOREIGN) throw schemaError(...describeUnknown(name), place);
      this.foreignDepth = 1;
      return;
    }
    if (frame.depth >= limits.schemaDepth) throw tooDeep(limits, place);
    if (++this.size > limits.schemaSize) throw tooLarge(limits, place);
    const rule = RULES[name.symbol];
    const node = createNode(rule.kind, place, this.scopeWithin(frame), "", undefined);
    if ((rule.roles & frame.expects) === 0) {
      this.fault ??= schemaError(
        "misplaced-schema-element",
        describeMisplaced(node.kind, frame.node.kind, frame.expects),
        node,
      );
    }
    if (this.fault === undefined) readAttributes(node, rule, attributes, count);
    if (rule.key === "href") this.references.push(node);
    this.open(node, rule, frame);
  }

  text(source: string, start: number, end: number): void {
    if (this.foreignDepth > 0) return;
    const { node, expects } = this.frame;
    if (expects === CHARACTERS) {
      node.text += source.slice(start, end);
    } else if (skipSpace(source, start, end) < end) {
      const text = quote(trimSpace(source.slice(start, end)));
      throw schemaError("text-in-schema", `<${node.kind}> cannot hold text, but holds ${text}`, node);
    }
  }

  endElement(): void {
    if (this.foreignDepth > 0) {
      this.foreignDepth--;
      return;
    }
    const { frame } = this;
    const { node } = frame;
    if (frame.needsChild) {
      this.fault ??= schemaError("missing-schema-element", describeLack(node.kind, frame.expects), node);
    }
    if (node.kind === "name" && this.fault === undefined) setName(node, node.text, node.ns);
    this.skipsSpace = true;
    this.frame = frame.outer ?? frame;
  }

  private open(node: SchemaNode, rule: Rule, outer: Frame): void {
    const { expects } = outer;
    const parent = outer.node.kind;
    if (outer.lastChild === undefined) outer.node.first = node;
    else outer.lastChild.next = node;
    outer.lastChild = node;
    outer.needsChild = false;
    if (expects === NAME_CLASS && (parent === "element" || parent === "attribute")) {
      outer.expects = PATTERN;
      outer.needsChild = parent === "element";
    } else if (parent === "attribute" || parent === "start" || (rule.roles & expects) === EXCEPT) {
      outer.expects = NOTHING;
    }

    let holds = node.first === undefined ? rule.holds : PATTERN;
    if (holds === LIKE_PARENT) holds = rule.roles === EXCEPT ? exceptedFrom(parent) : expects;
    const frame = (this.frame = outer.inner ??= new Frame(node, outer, outer.depth + 1));
    frame.node = node;
    frame.lastChild = node.first;
    frame.expects = holds;
    frame.needsChild = holds === NAME_CLASS || (holds === PATTERN && node.kind !== "attribute");
    this.skipsSpace = holds !== CHARACTERS;
  }

  private symbolOf({ namespaceUri, localName }: XmlName): number {
    this.hasSchematron ||= isSchematron(namespaceUri, localName);
    if (namespaceUri !== RELAX_NG_NAMESPACE) return FOREIGN;
    const index = RULES.findIndex(({ kind }) => kind === localName);
    return index < 0 ? FOREIGN + 1 : index;
  }

  private scopeWithin({ node: { scope }, depth }: Frame): Scope {
    const { reader } = this;
    const { element, namespaces } = reader;
    if (depth > 0 && element.namespaceMark === namespaces.mark && element.base === undefined) return scope;
    // Counted, so that many prefixes on many elements cannot take the square.
    this.size += namespaces.bindings.size >> 2;
    return { ...scope, prefixes: new Map(namespaces.bindings), baseUri: reader.getBaseUri() ?? undefined };
  }
}

function exceptedFrom(parent: string): number {
  return parent === "data" ? PATTERN : NAME_CLASS;
}

/** By the namespace of their root. */
const OTHER_LANGUAGES = new Map([
  ["http://www.w3.org/2001/XMLSchema", "a W3C XML Schema (.xsd)"],
  ["http://purl.oclc.org/dsdl/nvdl/ns/structure/1.0", "an NVDL script (.nvdl)"],
  ["http://www.thaiopensource.com/validate/nrl", "an NRL script (.nrl)"],
  ["http://purl.oclc.org/dsdl/schematron", "a file of Schematron rules (.sch)"],
  ["http://www.ascc.net/xml/schematron", "a file of Schematron rules (.sch)"],
  ["http://www.w3.org/1999/XSL/Transform", "an XSLT stylesheet"],
  ["http://relaxng.org/ns/structure/0.9", "a schema in the draft 0.9 of RELAX NG"],
]);

export function describeLanguage(language: string): [reason: string, message: string] {
  return ["other-schema-language", `This is ${language}, not a RELAX NG schema (.rng or .rnc)`];
}

function describeUnknown({ written, localName, namespaceUri }: XmlName): [reason: string, message: string] {
  if (namespaceUri === RELAX_NG_NAMESPACE) {
    const kinds = RULES.map(({ kind }) => kind);
    return [
      "unknown-schema-element",
      `RELAX NG has no element ${quote(localName)}${didYouMean(localName, kinds)}`,
    ];
  }
  const language = OTHER_LANGUAGES.get(namespaceUri);
  if (language !== undefined) return describeLanguage(language);
  if (localName === "grammar" || localName === "element") {
    return [
      "wrong-schema-namespace",
      `The root element ${quote(written)} must be in RELAX NG's namespace; declare xmlns="${RELAX_NG_NAMESPACE}"`,
    ];
  }
  return [
    "not-a-schema",
    `This is not a RELAX NG schema: its root element is ${quote(written)}. Was a document given in place of the schema?`,
  ];
}
