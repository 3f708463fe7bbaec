import {
  adviseOnVersion,
  type BuiltIns,
  didYouMean,
  fileNamed,
  namesInSchemas,
  phrase,
  type QName,
  quote,
  trimSpace,
  XML_NAMESPACE,
  XSD_NAMESPACE,
} from "../../datatypes/internal";
import { attributeOf, baseUriOf, childrenOf, type DomElement, isElement } from "../../dom/internal";
import { resolveReference } from "../../xml/internal";
import {
  type Component,
  ComponentTable,
  isSimple,
  type Kind,
  type NamedComponent,
  nameOf,
} from "./components";
import { type ParsedXsd, parseXsd } from "./parse-xsd";
import { SchemaDocument } from "./schema-document";
import type { Missing, SchemaFiles } from "./schema-files";
import { XML_ATTRIBUTES } from "./xml-attributes";

const KINDS = new Map<string, Kind>([
  ["simpleType", "type"],
  ["complexType", "type"],
  ["element", "element"],
  ["attribute", "attribute"],
  ["group", "group"],
  ["attributeGroup", "attributeGroup"],
  ["notation", "notation"],
]);

/**
 * The components of a schema document and of all that it includes and imports. A fault of a simple type or a notation
 * is thrown at once. That of any other component waits until a field needs it.
 */
export class SchemaSet {
  readonly main: SchemaDocument;
  readonly builtInNames: readonly string[];
  /** The simple types inside global elements and attributes. */
  readonly anonymous: Component[] = [];
  /** The documents that are included, redefined or overridden. */
  readonly parts = new Set<ParsedXsd>();
  private readonly ownParts = new Set<ParsedXsd>();
  /** The namespaces of imports that led to no document. */
  private readonly unmet = new Set<string>();
  private readonly tables = new Map<Kind, ComponentTable>();
  /** Each document is read once for a namespace, which also ends cycles of includes: XSD allows those. */
  private readonly read = new Map<ParsedXsd, Set<string>>();
  /** Each `<redefine>` and `<override>`, inner ones first. They wait, since a cycle may bring an original late. */
  private readonly replacements: Component[] = [];
  /** Documents that stand in for unmet imports were not written as one schema, so they may repeat a definition. */
  private allowsRepeats = false;
  private hasXmlAttributes = false;

  constructor(
    main: ParsedXsd,
    readonly builtIns: BuiltIns,
    private readonly files: SchemaFiles,
  ) {
    this.builtInNames = namesInSchemas(builtIns);
    this.main = new SchemaDocument(main.root, main.uri, builtIns);
    this.isNew(main, this.main.targetNamespace);
    this.collect(this.main, 0);
    this.allowsRepeats = true;
    for (const namespace of this.unmet) {
      for (const file of files.ofNamespace(namespace)) {
        if (this.isNew(file, namespace)) this.collect(new SchemaDocument(file.root, file.uri, builtIns), 0);
      }
    }
    for (const replacement of this.replacements) this.replace(replacement);
  }

  /** The parts in the main namespace, if it redefines or overrides any. */
  get revisedParts(): ParsedXsd[] {
    const isOwn = ({ document }: Component): boolean =>
      document.targetNamespace === this.main.targetNamespace;
    return this.replacements.some(isOwn) ? [...this.ownParts] : [];
  }

  table(kind: Kind): ComponentTable {
    const table = this.tables.get(kind) ?? new ComponentTable(kind);
    this.tables.set(kind, table);
    return table;
  }

  /** Throws if the name is defined twice. */
  find(kind: Kind, name: QName): NamedComponent | undefined {
    const table = this.table(kind);
    if (name.namespaceUri !== XML_NAMESPACE) return table.get(name);
    if (!table.peek(name) && !this.hasXmlAttributes) {
      this.hasXmlAttributes = true;
      const { root } = parseXsd(XML_ATTRIBUTES, XML_NAMESPACE, this.builtIns.dialect.limits);
      this.collect(new SchemaDocument(root, XML_NAMESPACE, this.builtIns), 0);
    }
    // Schemas bring various editions of xml.xsd, which all describe the same attributes.
    return table.peek(name);
  }

  /** Notes that a document is read for a namespace, and tells whether that is the first time. */
  private isNew(file: ParsedXsd, namespace: string): boolean {
    const namespaces = this.read.get(file) ?? new Set();
    if (namespaces.has(namespace)) return false;
    this.read.set(file, namespaces.add(namespace));
    return true;
  }

  private collect(document: SchemaDocument, depth: number): void {
    if (!document.isIncluded(document.root)) return;
    for (const element of document.childElements(document.root)) {
      const tag = element.localName;
      const kind = KINDS.get(tag);
      if (kind) this.declare(kind, element, document);
      else if (tag === "annotation") document.checkAnnotation(element);
      else if (tag === "import") this.import(element, document, depth);
      else if (["include", "redefine", "override"].includes(tag)) this.include(element, document, depth);
      else if (tag !== "defaultOpenContent") {
        const advice = didYouMean(tag, [...KINDS.keys(), "include", "import"]);
        throw document.misplaced(element, `a schema has no such part${advice}`);
      }
    }
  }

  private declare(kind: Kind, element: DomElement, document: SchemaDocument): void {
    if (kind === "notation") checkNotation(element, document);
    if (kind === "element" || kind === "attribute") this.declareAnonymous(element, document);
    const component = componentOf(element, document);
    // The schema for schemas describes the built-in types, in ways that no other schema may.
    if (kind === "type" && document.targetNamespace === XSD_NAMESPACE && this.isBuiltIn(component.name)) {
      return;
    }
    const table = this.table(kind);
    const first = table.peek(nameOf(component));
    if (first && this.allowsRepeats) return;
    const clash = table.add(component);
    if (clash && first && (kind === "notation" || isSimple(component) || isSimple(first))) throw clash;
  }

  private isBuiltIn(name: string): boolean {
    return this.builtInNames.includes(name) || adviseOnVersion(name) !== undefined;
  }

  private declareAnonymous(owner: DomElement, document: SchemaDocument): void {
    for (const element of childrenOf(owner).filter(isElement)) {
      const isType = element.namespaceURI === XSD_NAMESPACE && element.localName === "simpleType";
      if (isType && document.isIncluded(element)) this.anonymous.push(document.siteOf(element));
    }
  }

  /** An import that cannot be loaded is an error only if one of its components is needed (Part 1, 4.2.3). */
  private import(element: DomElement, document: SchemaDocument, depth: number): void {
    const namespace = trimSpace(attributeOf(element, "namespace") ?? "");
    const hasNamespace = attributeOf(document.root, "targetNamespace") !== undefined;
    if (namespace === document.targetNamespace && hasNamespace) {
      throw document.error(element, "own-import", "A document may not import its own namespace; use include");
    }
    const failure =
      attributeOf(element, "schemaLocation") === undefined
        ? { words: "its import has no schemaLocation" }
        : this.follow(element, document, namespace, depth);
    if (failure) this.unmet.add(namespace);
    document.imports.set(namespace, failure?.words);
  }

  private include(element: DomElement, document: SchemaDocument, depth: number): void {
    const failure = this.follow(element, document, document.targetNamespace, depth);
    if (failure) {
      const words = phrase`The ${element.localName} failed: ${failure.words}`;
      throw document.error(element, "include-failed", words, { cause: failure.cause });
    }
    if (element.localName !== "include") this.replacements.push({ element, document });
  }

  private replace({ element, document }: Component): void {
    const isRedefinition = element.localName === "redefine";
    for (const child of document.childElements(element)) {
      const kind = KINDS.get(child.localName);
      if (!kind) continue;
      const component = componentOf(child, document);
      const table = this.table(kind);
      const original = table.peek(nameOf(component));
      const keepsVariety = original && isSimple(original) === isSimple(component);
      if ((keepsVariety || !isRedefinition) && table.replace(component, isRedefinition)) continue;
      if (!isRedefinition) continue;
      const error = document.error(
        child,
        "nothing-to-redefine",
        `There is no ${kind} ${quote(component.name)} to redefine`,
      );
      if (isSimple(component)) throw error;
      table.spoil(nameOf(component), error);
    }
  }

  /** Reads the document that an element points to. If it cannot be had, gives the reason. */
  private follow(
    element: DomElement,
    from: SchemaDocument,
    namespace: string,
    depth: number,
  ): Missing | undefined {
    const { typeDepth } = this.builtIns.dialect.limits;
    const location = trimSpace(from.required(element, "schemaLocation"));
    const uri = resolveReference(location, baseUriOf(element, from.uri ?? null));
    const found = this.files.open(uri);
    if ("words" in found) return found;
    const isImport = element.localName === "import";
    const file = isImport ? (this.files.revisionOf(found, namespace) ?? found) : found;
    if (!isImport) this.parts.add(file);
    if (!isImport && namespace === this.main.targetNamespace) this.ownParts.add(file);
    if (!this.isNew(file, namespace)) return undefined;
    if (depth >= typeDepth) {
      const words = `Documents include each other past the limit of ${typeDepth} (typeDepth)`;
      throw from.error(element, "type-depth", words);
    }
    const document = new SchemaDocument(file.root, file.uri, this.builtIns, isImport ? "" : namespace);
    if (document.targetNamespace !== namespace) {
      const [found, wanted] = [document.targetNamespace, namespace].map((each) => quote(each, 200));
      const words = phrase`"${fileNamed(uri)}" has the targetNamespace ${found}, not ${wanted}`;
      throw from.error(element, "wrong-target-namespace", words);
    }
    this.collect(document, depth + 1);
    return undefined;
  }
}

function componentOf(element: DomElement, document: SchemaDocument): NamedComponent {
  const isChecked = element.localName === "simpleType" || element.localName === "notation";
  const name = isChecked ? document.nameOf(element) : trimSpace(attributeOf(element, "name") ?? "");
  return { element, document, name };
}

function checkNotation(element: DomElement, document: SchemaDocument): void {
  const extra = document.contentOf(element, ["name", "public", "system"]).at(0);
  if (extra) throw document.misplaced(extra, "a notation holds only an annotation");
  if (attributeOf(element, "system") === undefined) document.required(element, "public");
}
